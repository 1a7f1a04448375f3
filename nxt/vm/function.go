package vm

import (
	"math"

	"github.com/curio-emu/curio/nxt/rxe"
)

// The enhanced firmware's own factors. The first is short, so its cosine of 90° is 2.63e-5.
const (
	radiansPerDegree float32 = 0.017453
	degreesPerRadian float32 = 57.29578
)

// narrow rounds a function's result to the nearest float. The firmware's library
// is a few units in the last place off that, which is not imitated.
func narrow(x float64) float32 {
	if math.IsNaN(x) {
		return math.Float32frombits(iarDomainError)
	}
	return float32(x)
}

// function computes one of the enhanced firmware's functions of one float.
func function(op rxe.Opcode, a float32) float32 {
	switch op {
	case rxe.OpAcosD, rxe.OpAsinD, rxe.OpAtanD:
		if angle := function(op-rxe.OpAcosD+rxe.OpAcos, a); !isNaN(angle) {
			return angle * degreesPerRadian
		}
		return math.Float32frombits(iarNaN)
	case rxe.OpTanD, rxe.OpTanhD, rxe.OpCosD, rxe.OpCoshD:
		return function(op-rxe.OpTanD+rxe.OpTan, a*radiansPerDegree)
	case rxe.OpSinD, rxe.OpSinhD:
		return function(op-rxe.OpSinD+rxe.OpSin, a*radiansPerDegree)
	case rxe.OpFrac:
		_, fraction := math.Modf(float64(a))
		return narrow(fraction)
	}
	if int(op) < len(functions) && functions[op] != nil {
		return narrow(functions[op](float64(a)))
	}
	return 0
}

var functions = [...]func(float64) float64{
	rxe.OpAcos: math.Acos, rxe.OpAsin: math.Asin, rxe.OpAtan: math.Atan,
	rxe.OpCos: math.Cos, rxe.OpSin: math.Sin, rxe.OpTan: math.Tan,
	rxe.OpCosh: math.Cosh, rxe.OpSinh: math.Sinh, rxe.OpTanh: math.Tanh,
	rxe.OpExp: math.Exp, rxe.OpLog: math.Log, rxe.OpLog10: math.Log10,
	rxe.OpCeil: math.Ceil, rxe.OpFloor: math.Floor, rxe.OpTrunc: math.Trunc,
}

// function2 is function for two floats. Shifts give 0.
func function2(op rxe.Opcode, a, b float32) float32 {
	x, y := float64(a), float64(b)
	switch {
	case op == rxe.OpAtan2:
		return narrow(math.Atan2(x, y))
	case op == rxe.OpAtan2D:
		return narrow(float64(narrow(math.Atan2(x, y)) * degreesPerRadian))
	case op == rxe.OpPow && (x >= 0 || y == math.Trunc(y)):
		return narrow(math.Pow(x, y))
	}
	return 0
}
