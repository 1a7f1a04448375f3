package vm

import "github.com/curio-emu/curio/nxt/rxe"

// lowerPortRead lowers GETIN and GETOUT.
func (l *lowerer) lowerPortRead(in *instruction) bool {
	code, fields := opInput, inputFields[:]
	if in.Op == rxe.OpGetOut {
		code, fields = opOutput, outputFields[:l.profile.OutputProperties]
	}
	if !all(in.items[:2], isInteger) || int(in.Operands[2]) >= len(fields) {
		return false
	}
	f, dest, port := fields[in.Operands[2]], numberOf(in.items[0]), l.as(rxe.ULong, numberOf(in.items[1]))
	value := l.temporary(f.kind) // which has room for the four bytes that the op copies
	return l.emit(code, value.at, port, f.offset) && l.convert(dest, value)
}

// lowerPortWrite lowers SETOUT: one op chooses the motors, and one for each property writes it.
func (l *lowerer) lowerPortWrite(in *instruction) bool {
	switch ports := in.items[0]; {
	case isInteger(ports):
		l.emit(opMotor, 0, l.as(rxe.ULong, numberOf(ports)), 0)
	case ports.Type == rxe.Array && ports.Element.Type == rxe.UByte && ports.Element.Descriptor == 0 && l.vectorOf(ref{Item: ports}).ElementSize == 1:
		l.emit(opMotors, 0, 0, l.vectorOf(ref{Item: ports}).index)
	default:
		return false
	}
	for i := 1; i+1 < len(in.Operands); i += 2 {
		if int(in.Operands[i]) >= l.profile.OutputProperties || !isInteger(in.items[i+1]) {
			return false
		}
		f, code := outputFields[in.Operands[i]], opSetOutput8
		if f.kind.Size() == 4 {
			code = opSetOutput32
		}
		l.nextTemporary = temporaries
		l.emit(code, f.offset, l.as(f.kind, numberOf(in.items[i+1])), 0)
	}
	return len(in.Operands) > 1
}
