package asm_test

import (
	"fmt"
	"log"
	"os"

	"github.com/curio-emu/curio/nxt/asm"
	"github.com/curio-emu/curio/nxt/rxe"
)

// A compiler's output for: beep three times.
func ExampleBuilder() {
	var b asm.Builder
	ubyte, uword := asm.Scalar(rxe.UByte), asm.Scalar(rxe.UWord)
	tone := b.Var("tone", asm.ClusterOf(
		asm.Field{Name: "result", Type: asm.Scalar(rxe.SByte)},
		asm.Field{Name: "hertz", Type: uword},
		asm.Field{Name: "ms", Type: uword},
		asm.Field{Name: "loop", Type: ubyte},
		asm.Field{Name: "volume", Type: ubyte},
	), []int{0, 440, 100, 0, 3})
	left := b.Var("left", ubyte, 3)

	main := b.Thread("main")
	again := main.NewLabel()
	main.Bind(again)
	main.Emit(rxe.OpSyscall, asm.Imm(rxe.SysSoundPlayTone), tone)
	main.Emit(rxe.OpWait, asm.NA, tone.Field("ms"))
	main.Emit(rxe.OpSub, left, left, b.Const(1))
	main.Compare(rxe.OpBrTst, rxe.Greater, again, left)

	file, symbols, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	for in := range file.Instructions(0) {
		fmt.Println(in.Format(symbols))
	}
	data, _ := file.MarshalBinary() // what goes into the .rxe file
	fmt.Printf("%.13s\n", data)
	// Output:
	// syscall SoundPlayTone, tone
	// wait2 NA, tone.ms
	// sub left, left, __constVal1
	// brtst GT, -10, left
	// exit -1, -1
	// MindstormsNXT
}

func ExampleAssemble() {
	_, _, err := asm.Assemble("count.rxasm", []byte(`
dseg segment
  count ubyte 300
dseg ends
thread main
  add count, cuont, 1
endt`))
	fmt.Println(err)
	// Output:
	// count.rxasm:3:15: in the value of count: 300 does not fit ubyte, which holds 0 to 255
	//     count ubyte 300
	//                 ^
	// count.rxasm:6:14: there is no variable 'cuont'; did you mean 'count'?
	//     add count, cuont, 1
	//                ^
}

func ExampleDisassemble() {
	file, _, err := asm.Assemble("wait.rxasm", []byte("thread main\n  wait 500\nendt"))
	if err != nil {
		log.Fatal(err)
	}
	if err := asm.Disassemble(os.Stdout, file, asm.Options{}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// dseg segment
	//   v0 sword 500
	// dseg ends
	//
	// thread clump0
	//   wait2 NA, v0                                 ; v0 = 500
	//   exit
	// endt
}
