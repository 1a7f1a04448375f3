package asm_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/curio-emu/curio/nxt/asm"
	"github.com/curio-emu/curio/nxt/rxe"
)

func referencePrograms(t testing.TB) []string {
	paths, _ := filepath.Glob("../../testdata/nxt/*/*.rxe")
	if len(paths) == 0 {
		t.Fatal("no reference programs")
	}
	return paths
}

func readFile(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func assemble(t testing.TB, listing string) (*rxe.File, *rxe.Symbols) {
	t.Helper()
	file, symbols, err := asm.Assemble("a.rxasm", []byte(listing))
	if err != nil {
		t.Fatalf("%v\nin:\n%.3000s", err, listing)
	}
	return file, symbols
}

func marshal(t testing.TB, file *rxe.File) []byte {
	t.Helper()
	data, err := file.MarshalBinary()
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// roundTrip returns the listing of a file, having checked that it gives the file back.
func roundTrip(t testing.TB, data []byte, options asm.Options) string {
	t.Helper()
	file, err := rxe.Parse(data)
	if err != nil {
		t.Fatal(err)
	}
	var listing strings.Builder
	if err := asm.Disassemble(&listing, file, options); err != nil {
		t.Fatal(err)
	}
	if again, _ := assemble(t, listing.String()); !bytes.Equal(marshal(t, again), data) {
		t.Fatalf("this listing gives other bytes:\n%.3000s", &listing)
	}
	return listing.String()
}

func TestReferenceProgramsComeBackUnchanged(t *testing.T) {
	for _, path := range referencePrograms(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			roundTrip(t, readFile(t, path), asm.Options{})
			roundTrip(t, readFile(t, path), asm.Options{Hex: true})
		})
	}
}
