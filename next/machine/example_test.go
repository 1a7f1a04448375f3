package machine_test

import (
	"fmt"
	"log"

	"github.com/curio-emu/curio/next/machine"
	"github.com/curio-emu/curio/next/nex"
)

func Example() {
	// A program that shows the joystick in the border: in a,($1F); out ($FE),a; jr back.
	file := &nex.File{Header: nex.Header{PC: 0x8000}}
	file.Banks[2] = &[nex.BankSize]byte{0xDB, 0x1F, 0xD3, 0xFE, 0x18, 0xFA}
	file.UpdateHeader()

	next, err := machine.New(file, machine.Config{})
	if err != nil {
		log.Fatal(err)
	}
	next.Input.Joysticks[0] = machine.Left
	next.RunFrame()
	fmt.Println(next.Status(), next.Time(), next.Screen().At(0, 0))
	// Output: running 20.259ms {182 0 0 255}
}
