package rpl

import (
	"math/big"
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
	prefixes        = "EPTGMkKhHDdcmµnpfa"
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

// splitPrefix parts km into k and m. A name that is itself a unit, like min, or
// that does not end in one, stays whole.
func (m Model) splitPrefix(name string) []object.Object {
	code, size, _ := charset.Next(name)
	known, whole := prefixes, slices.Contains(builtinUnits(), name)
	if m != ModelS {
		known += gSeriesPrefixes
		whole = whole || slices.Contains([]string{"gmol", "lbmol", "rpm", "dB"}, name)
	}
	if whole || !strings.Contains(known, name[:size]) || !slices.Contains(builtinUnits(), name[size:]) {
		return []object.Object{object.String(name)}
	}
	return []object.Object{object.Character(code), object.String(name[size:]), unitPrefix}
}

// A factor is a unit raised to a power.
type factor struct {
	name     string
	power    object.Real
	verbatim bool // the power is stored in full
}

// A unitReader reads the expression after the underscore.
type unitReader struct {
	*compiler
	inQuotes bool // so blanks may stand between its parts
}

// unit reads a unit expression, and attaches it to a number. Like the calculator
// it gathers equal units, and returns the bare number if none is left.
func (c *compiler) unit(number object.Object, inQuotes bool) object.Object {
	r := unitReader{c, inQuotes}
	var above, below []factor
	for _, f := range r.gather(r.product()) {
		if f.power.Mantissa > 0 {
			above = append(above, f)
		} else if f.power.Mantissa < 0 {
			f.power.Mantissa = -f.power.Mantissa
			below = append(below, f)
		}
	}
	unit := c.appendFactors(object.Unit{number}, above)
	switch {
	case above == nil && below == nil:
		return number
	case above == nil:
		unit = append(unit, unitOne)
	}
	if below != nil {
		unit = append(c.appendFactors(unit, below), unitOver)
	}
	return append(unit, unitEnd)
}

func (c *compiler) appendFactors(unit object.Unit, factors []factor) object.Unit {
	for i, f := range factors {
		unit = append(unit, c.Model.splitPrefix(f.name)...)
		if f.power != one() {
			unit = append(unit, value{object: f.power, verbatim: f.verbatim}.element(), unitPower)
		}
		if i > 0 {
			unit = append(unit, unitTimes)
		}
	}
	return unit
}

func one() object.Real { return object.Real{Mantissa: 1e11} }

// gather adds the powers of equal units, in order of first appearance.
func (r unitReader) gather(factors []factor) (gathered []factor) {
	places := map[string]int{}
	for _, f := range factors {
		if i, seen := places[f.name]; seen {
			gathered[i].power = toReal(newFloat().SetRat(new(big.Rat).Add(toRat(gathered[i].power), toRat(f.power))))
		} else {
			places[f.name] = len(gathered)
			gathered = append(gathered, f)
		}
	}
	return gathered
}

// symbol moves past an operator or parenthesis if it comes next.
func (r unitReader) symbol(text string) bool {
	if r.inQuotes {
		r.skipBlanks()
	}
	return r.take(text)
}

// product ends before an operator that no unit follows, as in '2_m*3'.
func (r unitReader) product() []factor {
	factors := r.power()
	for {
		before := r.at
		over := r.symbol("/")
		if !over && !r.symbol("*") || r.symbol("") && r.inQuotes && !r.startsUnit() {
			r.at = before
			return factors
		}
		for _, f := range r.power() {
			if over {
				f.power.Mantissa = -f.power.Mantissa
			}
			factors = append(factors, f)
		}
	}
}

func (r unitReader) startsUnit() bool { return r.peek() == '(' || r.isName(r.run(r.endsName)) }

// maxFactors keeps the work of raising nested products to powers in bounds.
const maxFactors = 64

func (r unitReader) power() []factor {
	factors := r.primary()
	for r.symbol("^") {
		if len(factors) > maxFactors {
			r.failf(r.at, "a product of more than %d units cannot be raised to a power", maxFactors)
		}
		exponent, verbatim := r.exponent()
		for i, f := range factors {
			if f.power == one() {
				factors[i] = factor{f.name, exponent, verbatim}
			} else {
				factors[i].power = toReal(newFloat().SetRat(new(big.Rat).Mul(toRat(f.power), toRat(exponent))))
			}
		}
	}
	return factors
}

func (r unitReader) exponent() (exponent object.Real, verbatim bool) {
	inParentheses := r.symbol("(")
	if r.symbol(""); r.take(r.fractionMark() + "real ") {
		verbatim = true
	}
	exponent = r.real()
	if inParentheses && !r.symbol(")") {
		r.expected(") after the power of a unit")
	}
	return exponent, verbatim
}

func (r unitReader) primary() []factor {
	if r.symbol("(") {
		defer r.nest(&r.structures)()
		start := opening{"(", r.at - 1}
		factors := r.product()
		if !r.symbol(")") {
			r.close(")", start)
		}
		return factors
	}
	name := r.run(r.endsName)
	switch {
	case name == "1":
		r.at++
		return nil
	case !r.isName(name):
		r.expected("the name of a unit")
	}
	r.takeName(name, nil)
	return []factor{{name: name, power: one()}}
}
