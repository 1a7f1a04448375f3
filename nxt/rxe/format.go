package rxe

import (
	"fmt"
	"strconv"
	"strings"
)

// Format returns the instruction on one line, for messages and traces. Symbols
// may be nil; items are then v0, v1 and so on.
func (in Instruction) Format(symbols *Symbols) string {
	if in.Invalid != "" {
		return "(invalid)"
	}
	info := in.Op.Info()
	var words []string
	if info.Compares {
		words = append(words, in.Comparison.String())
	}
	for i, operand := range in.Operands {
		words = append(words, formatOperand(info.Role(i), operand, symbols))
	}
	return info.Name + " " + strings.Join(words, ", ")
}

func formatOperand(role Role, operand uint16, symbols *Symbols) string {
	switch role {
	case RoleImmediate, RoleAddress:
		return strconv.Itoa(int(operand))
	case RoleOffset:
		return fmt.Sprintf("%+d", int16(operand))
	case RoleDependent:
		return strconv.Itoa(int(int16(operand)))
	case RoleClump:
		return symbols.ClumpName(int(operand))
	case RoleSyscall:
		return Syscall(operand).String()
	case RoleInputProperty:
		return InputProperty(operand).String()
	case RoleOutputProperty:
		return OutputProperty(operand).String()
	}
	if operand == NA {
		return "NA"
	}
	return symbols.ItemName(int(operand))
}
