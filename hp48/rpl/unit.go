package rpl

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"github.com/curio-emu/curio/hp48/charset"
	"github.com/curio-emu/curio/hp48/object"
)

// The operators inside a unit object, and the numerator of 1/s.
const (
	unitTimes  object.Pointer = 0x10B5E
	unitOver   object.Pointer = 0x10B68
	unitPower  object.Pointer = 0x10B72
	unitPrefix object.Pointer = 0x10B7C
	unitEnd    object.Pointer = 0x10B86
	unitOne    object.Pointer = 0x65358
)

const (
	prefixes        = "EPTGMkhDdcmµnpfa"
	gSeriesPrefixes = "YZzy"
)

// builtinUnits are the units that take a prefix. The four that the G series adds
// (gmol, lbmol, rpm and dB) take none, and are listed apart.
var builtinUnits = sync.OnceValue(func() []string {
	return strings.Fields(`
		? A Bq Btu C Ci F Fdy Gy H Hz J K N P Pa R S St Sv T V W Wb a acre arcmin arcs atm au b
		bar bbl bu c cal cd chain ct cu d dyn eV erg fath fbm fc fermi flam ft ftUS g ga gal galC
		galUK gf grad grain h hp in inH2O inHg kip knot kph l lam lb lbf lbt lm lx lyr m mho mi
		miUS mil min mmHg mol mph nmi oz ozUK ozfl ozt pc pdl ph pk psi pt qt r rad rd rem s sb
		slug sr st t tbsp therm ton tonUK torr tsp u yd yr ° °C °F °R µ Å Ω`)
})

// splitPrefix parts km, or Km, into k and m. A name that is itself a unit, like
// min, or that does not end in one, stays whole and has no prefix.
func (m Model) splitPrefix(name string) (prefix byte, unit string) {
	prefix, size, _ := charset.Next(name)
	if prefix == 'K' || prefix == 'H' {
		prefix += 'a' - 'A'
	}
	known := prefixes
	if m != ModelS {
		known += gSeriesPrefixes
	}
	if m.isUnit(name) || !strings.Contains(known, charset.Char(prefix)) || !slices.Contains(builtinUnits(), name[size:]) {
		return 0, name
	}
	return prefix, name[size:]
}

func (m Model) isUnit(name string) bool {
	return slices.Contains(builtinUnits(), name) || m != ModelS && slices.Contains([]string{"gmol", "lbmol", "rpm", "dB"}, name)
}

// A factor is a unit raised to a power.
type factor struct {
	prefix   byte
	name     string
	power    object.Real
	verbatim bool // the power is stored in full
}

// side is 1 in the numerator and -1 in the denominator.
func (f factor) side() int { return cmp.Compare(f.power.Mantissa, 0) }

// A compound is a number times distinct units, in order of appearance.
type compound struct {
	scale   object.Real
	factors []factor
}

// maxFactors keeps the work of gathering equal units in bounds.
const maxFactors = 64

func one() object.Real { return object.Real{Mantissa: 1e11} }

// times adds the powers of equal units. One that leaves its side of the fraction
// loses its place.
func (a compound) times(b compound) compound {
	a.scale = multiply(a.scale, b.scale)
	for _, f := range b.factors {
		if i := slices.IndexFunc(a.factors, func(g factor) bool { return g.prefix == f.prefix && g.name == f.name }); i >= 0 {
			if f.power = add(a.factors[i].power, f.power); f.side() == a.factors[i].side() {
				a.factors[i] = f
				continue
			}
			a.factors = slices.Delete(a.factors, i, i+1)
		}
		if f.side() != 0 {
			a.factors = append(a.factors, f)
		}
	}
	return a.ordered()
}

// ordered puts the numerator first, as the calculator does after each step.
func (a compound) ordered() compound {
	slices.SortStableFunc(a.factors, func(f, g factor) int { return g.side() - f.side() })
	return a
}

// A unitReader reads the expression after the underscore.
type unitReader struct {
	*compiler
	inQuotes bool // so blanks may stand between its parts
}

// unit reads a unit expression, and attaches it to a number. Like the calculator
// it gathers equal units, and returns the bare number if none is left.
func (c *compiler) unit(number object.Object, inQuotes bool) object.Object {
	whole := unitReader{c, inQuotes}.product()
	if r, _ := asReal(number); whole.scale != one() {
		number = compact(multiply(r, whole.scale))
	}
	above := postfixProduct(whole.factors, 1)
	below := postfixProduct(whole.factors, -1)
	switch {
	case above == nil && below == nil:
		return number
	case above == nil:
		above = object.Unit{unitOne}
	}
	if below != nil {
		below = append(below, unitOver)
	}
	return slices.Concat(object.Unit{number}, above, below, object.Unit{unitEnd})
}

// postfixProduct returns the product of the factors whose powers have a sign.
func postfixProduct(factors []factor, sign int64) (unit object.Unit) {
	for _, f := range factors {
		if f.power.Mantissa *= sign; f.power.Mantissa <= 0 {
			continue
		}
		first := unit == nil
		if f.prefix == 0 {
			unit = append(unit, object.String(f.name))
		} else {
			unit = append(unit, object.Character(f.prefix), object.String(f.name), unitPrefix)
		}
		if f.power != one() {
			unit = append(unit, value{object: f.power, verbatim: f.verbatim}.element(), unitPower)
		}
		if !first {
			unit = append(unit, unitTimes)
		}
	}
	return unit
}

func (r unitReader) skip() {
	if r.inQuotes {
		r.skipBlanks()
	}
}

// symbol moves past an operator or parenthesis if it comes next.
func (r unitReader) symbol(text string) bool {
	r.skip()
	return r.take(text)
}

func (r unitReader) product() compound {
	whole := r.power()
	for len(whole.factors) <= maxFactors {
		switch {
		case r.symbol("/"):
			whole = whole.times(r.raise(r.power(), object.Real{Mantissa: -1e11}, false))
		case r.symbol("*"):
			whole = whole.times(r.power())
		default:
			return whole
		}
	}
	r.failf(r.at, "a unit has at most %d factors", maxFactors)
	return whole
}

func (r unitReader) power() compound {
	base := r.primary()
	for r.symbol("^") {
		inParentheses := r.inQuotes && r.symbol("(")
		verbatim := r.symbol(r.fractionMark() + "real ")
		if r.peek() == '+' && !r.inQuotes {
			r.expected("a power without a plus")
		}
		base = r.raise(base, r.real(), verbatim)
		if inParentheses && !r.symbol(")") {
			r.expected(")")
		}
	}
	if r.inQuotes && r.symbol("_") {
		defer r.nest(&r.structures)()
		return base.times(r.product())
	}
	return base
}

func (r unitReader) raise(base compound, exponent object.Real, verbatim bool) compound {
	var ok bool
	if base.scale, ok = raise(base.scale, exponent); !ok {
		r.failf(r.at, "a number in a unit cannot be raised to this power")
	}
	for i, f := range base.factors {
		base.factors[i].power, base.factors[i].verbatim = multiply(f.power, exponent), f.verbatim || verbatim
	}
	base.factors = slices.DeleteFunc(base.factors, func(f factor) bool { return f.power.Mantissa == 0 })
	return base.ordered()
}

func (r unitReader) primary() compound {
	if r.symbol("(") {
		defer r.nest(&r.structures)()
		start := opening{"(", r.at - 1}
		whole := r.product()
		if !r.symbol(")") {
			r.close(")", start)
		}
		return whole
	}
	if r.startsNumber(r.rest()) {
		return compound{scale: r.real()}
	}
	name := r.ahead(r.endsName)
	if !r.isName(name) || r.Model.command(name) != nil && !r.Model.isUnit(name) {
		r.expected("the name of a unit")
	}
	r.takeName(name, nil)
	f := factor{power: one()}
	f.prefix, f.name = r.Model.splitPrefix(name)
	return compound{one(), []factor{f}}
}
