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
	xUnit       object.Pointer = 0x1FAEB // _ before what is not a unit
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
	precUnit // of _ towards its left; on its right it takes in a whole product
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

// argumentKinds has a letter for each of a function's first arguments: w if it is
// wrapped in an algebraic of its own, which keeps it from being evaluated first,
// and n if it is so wrapped and must be a name.
func argumentKinds(function string) string {
	switch function {
	case "QUOTE":
		return "w"
	case "CONST", "TVMROOT", "APPLY":
		return "n"
	case "LININ":
		return "wn"
	case "IFTE":
		return "-ww"
	case "∫":
		return "--wn"
	}
	return ""
}
