package nex_test

import (
	"bytes"
	"fmt"
	"log"

	"github.com/curio-emu/curio/next/nex"
)

func Example() {
	// The program starts at $8000, in bank 2, but its code is put in bank 3.
	built := &nex.File{Header: nex.Header{PC: 0x8000}}
	built.Banks[3] = &[nex.BankSize]byte{0x18, 0xFE}
	built.UpdateHeader()
	var data bytes.Buffer
	if _, err := built.WriteTo(&data); err != nil {
		log.Fatal(err)
	}

	file, err := nex.Read(bytes.NewReader(data.Bytes()), int64(data.Len()))
	if err != nil {
		log.Fatal(err)
	}
	findings, _ := file.Check()
	fmt.Println(file.Version(), file.StoredBanks(), findings[0].Message)
	// Output: V1.0 [3] PC is $8000, in bank 2, which is not stored
}
