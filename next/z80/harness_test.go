package z80

// A board is 64K of RAM and ports that answer with a function of their address.
type board struct {
	CPU
	ram      [1 << 16]byte
	input    func(port uint16) uint8
	outputs  [][2]uint16
	vector   uint8
	returned int
}

func newBoard(code ...byte) *board {
	b := &board{input: func(port uint16) uint8 { return high(port) ^ low(port)*3 }}
	for slot := range b.Read {
		b.Read[slot] = (*Page)(b.ram[slot*PageSize:])
	}
	b.Opcodes, b.Write, b.Bus = b.Read, b.Read, b
	copy(b.ram[:], code)
	return b
}

func (b *board) In(port uint16) uint8 { return b.input(port) }
func (b *board) Out(port uint16, value uint8) {
	b.outputs = append(b.outputs, [2]uint16{port, uint16(value)})
}
func (b *board) NextReg(register, value uint8) { b.Out(0xFF00|uint16(register), value) }
func (b *board) Acknowledge() uint8            { return b.vector }
func (b *board) ReturnFromInterrupt()          { b.returned++ }

// step runs one instruction, with any prefix that has no effect on it.
func (b *board) step() (states int64) {
	start := b.Cycles
	for {
		first, before := b.ram[b.PC], b.Cycles
		b.Run(b.Cycles + 1)
		if first&^0x20 != 0xDD || b.Cycles-before != 4+b.ReadWait {
			return b.Cycles - start
		}
	}
}
