package rpl

import (
	"math/big"
	"strconv"

	"github.com/curio-emu/curio/hp48/object"
)

// The compiler's little arithmetic, for units and polar coordinates, is done with
// far more bits than a real has, and in software, so that every host rounds alike.
const precision = 160

func newFloat() *big.Float { return new(big.Float).SetPrec(precision) }

func toRat(r object.Real) *big.Rat {
	value, _ := new(big.Rat).SetString(r.String())
	return value
}

func toFloat(r object.Real) *big.Float { return newFloat().SetRat(toRat(r)) }

// toReal rounds to 12 digits. What is out of range becomes the nearest real.
func toReal(f *big.Float) object.Real {
	r, err := object.ParseReal(f.Text('E', 11))
	if err != nil && f.MantExp(nil) > 0 {
		return object.Real{Mantissa: int64(f.Sign()) * 999999999999, Exponent: 499}
	}
	return r
}

func product(a, b *big.Float) *big.Float { return newFloat().Mul(a, b) }

func add(a, b object.Real) object.Real { return toReal(newFloat().Add(toFloat(a), toFloat(b))) }

func multiply(a, b object.Real) object.Real {
	switch {
	case a == one():
		return b
	case b == one():
		return a
	}
	return toReal(product(toFloat(a), toFloat(b)))
}

// raise reports false unless the base is 1 or the exponent a small whole number.
func raise(base, exponent object.Real) (object.Real, bool) {
	if base == one() {
		return base, true
	}
	n, err := strconv.ParseInt(exponent.String(), 10, 5)
	if err != nil || n < 0 && base.Mantissa == 0 {
		return base, false
	}
	result := newFloat().SetInt64(1)
	for range max(n, -n) {
		result.Mul(result, toFloat(base))
	}
	if n < 0 {
		result.Quo(toFloat(one()), result)
	}
	return toReal(result), true
}
