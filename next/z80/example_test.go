package z80_test

import (
	"fmt"

	"github.com/curio-emu/curio/next/z80"
)

func ExampleCPU() {
	// ld de,$0607; mul d,e; halt. It uses no port, so it needs no bus.
	memory := &z80.Page{0x11, 0x07, 0x06, 0xED, 0x30, 0x76}
	var cpu z80.CPU
	cpu.Opcodes[0], cpu.Read[0], cpu.Write[0] = memory, memory, memory
	cpu.Run(1000)
	fmt.Println(cpu.DE, "after", cpu.Cycles, "T-states")
	// Output: 42 after 22 T-states
}

func ExampleDisassemble() {
	fmt.Println(z80.Disassemble([]byte{0xED, 0x91, 0x07, 0x03}, 0x8000).Text)
	// Output: nextreg $07,$03
}
