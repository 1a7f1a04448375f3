package rpl

import (
	"math"
	"math/big"

	"github.com/curio-emu/curio/hp48/object"
)

const (
	piDigits    = "3.14159265358979323846264338327950288419716939937510582"
	seriesTerms = 32 // enough for angles up to a right angle
)

// rightAngle is a quarter of a turn in this unit.
func (a Angle) rightAngle() *big.Rat {
	switch a {
	case Radians:
		pi, _ := new(big.Rat).SetString(piDigits)
		return pi.Quo(pi, big.NewRat(2, 1))
	case Grads:
		return big.NewRat(100, 1)
	}
	return big.NewRat(90, 1)
}

// sinCos is exact at multiples of a right angle.
func (a Angle) sinCos(angle *big.Rat) (sin, cos *big.Float) {
	quarters := new(big.Rat).Quo(angle, a.rightAngle())
	whole := new(big.Int).Quo(quarters.Num(), quarters.Denom())
	quarters.Sub(quarters, new(big.Rat).SetInt(whole))
	x := newFloat().SetRat(quarters.Mul(quarters, Radians.rightAngle()))

	sin, cos = newFloat(), newFloat()
	term := newFloat().SetInt64(1)
	for n := int64(1); n < 2*seriesTerms; n += 2 {
		cos.Add(cos, term)
		term.Quo(term.Mul(term, x), newFloat().SetInt64(n))
		sin.Add(sin, term)
		term.Quo(term.Mul(term, x), newFloat().SetInt64(-n-1))
	}
	for range whole.Mod(whole, big.NewInt(4)).Int64() {
		sin, cos = cos, sin.Neg(sin)
	}
	return sin, cos
}

func (a Angle) fromPolar(radius, theta object.Real) (x, y object.Real) {
	sin, cos := a.sinCos(toRat(theta))
	return toReal(product(toFloat(radius), cos)), toReal(product(toFloat(radius), sin))
}

// fromSpherical takes phi from the z axis.
func (a Angle) fromSpherical(radius, theta, phi object.Real) (x, y, z object.Real) {
	sin, cos := a.sinCos(toRat(theta))
	sinPhi, cosPhi := a.sinCos(toRat(phi))
	across := product(toFloat(radius), sinPhi)
	return toReal(product(across, cos)), toReal(product(across, sin)), toReal(product(toFloat(radius), cosPhi))
}

func (a Angle) toPolar(x, y *big.Float) (radius, theta *big.Float) {
	radius = newFloat().Sqrt(newFloat().Add(product(x, x), product(y, y)))
	if radius.Sign() == 0 {
		return radius, newFloat()
	}
	x, y = newFloat().Quo(x, radius), newFloat().Quo(y, radius)
	roughX, _ := x.Float64()
	roughY, _ := y.Float64()
	// One correction of the rough angle triples its digits.
	rough := new(big.Rat).SetFloat64(math.Atan2(roughY, roughX))
	sin, cos := Radians.sinCos(rough)
	theta = newFloat().Sub(product(y, cos), product(x, sin))
	theta.Add(theta, newFloat().SetRat(rough))
	return radius, theta.Mul(theta, newFloat().SetRat(new(big.Rat).Quo(a.rightAngle(), Radians.rightAngle())))
}

// inCoordinates rewrites two or three rectangular coordinates.
func (o Options) inCoordinates(values ...object.Real) []coordinate {
	result := make([]coordinate, len(values))
	for i, r := range values {
		result[i].Real = r
	}
	if o.Coordinates == Rectangular {
		return result
	}
	radius, theta := o.Angle.toPolar(toFloat(values[0]), toFloat(values[1]))
	if len(values) == 3 && o.Coordinates == Spherical {
		var phi *big.Float
		radius, phi = o.Angle.toPolar(toFloat(values[2]), radius)
		result[2] = coordinate{toReal(phi), true}
	}
	result[0].Real, result[1] = toReal(radius), coordinate{toReal(theta), true}
	return result
}
