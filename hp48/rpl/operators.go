package rpl

import "github.com/curio-emu/curio/hp48/object"

// The functions that algebraics treat in a way of their own.
const (
	xIfte       object.Pointer = 0x1A3FE
	xEquals     object.Pointer = 0x1A8D8
	xNegate     object.Pointer = 0x1A995
	xI          object.Pointer = 0x1AB45
	xPlus       object.Pointer = 0x1AB67
	xTimes      object.Pointer = 0x1ADEE
	xOver       object.Pointer = 0x1AF05
	xRoot       object.Pointer = 0x1B1CA // XROOT
	xSin        object.Pointer = 0x1B4AC
	xCos        object.Pointer = 0x1B505
	xDerivative object.Pointer = 0x1EFD2
	xIntegral   object.Pointer = 0x1F223
	xSum        object.Pointer = 0x1F2C9
	xWhere      object.Pointer = 0x1F3F3
	xQuote      object.Pointer = 0x1F500
	xApply      object.Pointer = 0x1F5C5
	xCall       object.Pointer = 0x1F640 // of a user's function, or one of the G series
)

// Precedences, from loose to tight. All infix operators group to the left.
const (
	precEquation = iota + 1
	precWhere
	precOr
	precAnd
	precNot
	precComparison
	precSum
	precProduct
	precNegation
	precPower
	precFactorial
	precRoot
	precAtom
)

// infixPrecedence returns 0 for a word that is no infix operator.
func infixPrecedence(word string) int {
	switch word {
	case "=":
		return precEquation
	case "OR", "XOR":
		return precOr
	case "AND":
		return precAnd
	case "==", "≠", "<", ">", "≤", "≥":
		return precComparison
	case "+", "-", "ADD":
		return precSum
	case "*", "/", "MOD":
		return precProduct
	case "^":
		return precPower
	}
	return 0
}

// prefixPrecedence returns 0 for a word that is no prefix operator.
func prefixPrecedence(word string) int {
	switch word {
	case "NOT":
		return precNot
	case "NEG":
		return precNegation
	case "√":
		return precRoot
	}
	return 0
}

// isWrapped reports whether an argument of a function is stored as an algebraic
// of its own, which keeps it from being evaluated first.
func isWrapped(function string, argument int) bool {
	switch function {
	case "QUOTE", "LININ", "CONST", "TVMROOT", "∂":
		return true
	case "IFTE":
		return argument > 0
	case "∫":
		return argument > 1
	case "APPLY":
		return argument == 0
	}
	return false
}
