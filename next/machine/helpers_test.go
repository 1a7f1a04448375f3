package machine

import (
	"slices"
	"testing"

	"github.com/curio-emu/curio/next/nex"
)

// Programs lie at $8000, and their interrupt handlers at $8181.
const origin, handler = 0x8000, 0x8181

// Pieces of Z80 code.
const (
	spin         = "\x18\xFE"                 // jr $
	haltForEver  = "\xFB\x76\x18\xFD"         // ei; halt; jr to the halt
	mode2        = "\x3E\x90\xED\x47\xED\x5E" // ld a,$90; ld i,a; im 2
	countAndBack = "\x13\xFB\xED\x4D"         // inc de; ei; reti
)

// program returns a file that runs code and then spins. Every vector of mode 2 leads to the handler.
func program(code ...string) *nex.File {
	f := &nex.File{Header: nex.Header{PC: origin, SP: 0xC000}}
	f.Banks[2] = new([nex.BankSize]byte)
	at := 0
	for _, piece := range append(code, spin) {
		at += copy(f.Banks[2][at:], piece)
	}
	copy(f.Banks[2][0x1000:], slices.Repeat([]byte{0x81}, 257))
	copy(f.Banks[2][handler-origin:], countAndBack)
	return f
}

func nextreg(pairs ...byte) (code string) {
	for pair := range slices.Chunk(pairs, 2) {
		code += "\xED\x91" + string(pair)
	}
	return code
}

func boot(t testing.TB, f *nex.File, config Config) *Machine {
	t.Helper()
	f.UpdateHeader()
	m, err := New(f, config)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// idle returns a machine whose devices a test can set directly.
func idle(t testing.TB) *Machine { return boot(t, program(), Config{}) }

func (m *Machine) set(pairs ...uint8) *Machine {
	loader{Machine: m}.set(pairs...)
	return m
}

func (m *Machine) send(port uint16, values ...uint8) *Machine {
	for _, value := range values {
		m.cpu.Bus.Out(port, value)
	}
	return m
}

func (m *Machine) run(frames int) *Machine {
	for range frames {
		m.RunFrame()
	}
	return m
}

func expect[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %#v, want %#v", what, got, want)
	}
}

// expectColours runs a frame, and takes triples of x, y and an 8-bit colour.
func expectColours(t *testing.T, m *Machine, triples ...int) {
	t.Helper()
	screen := m.run(1).Screen()
	for p := range slices.Chunk(triples, 3) {
		if got := int(nex.NearestColour(screen.At(p[0], p[1])) >> 1); got != p[2] {
			t.Errorf("(%d, %d): got $%02X, want $%02X", p[0], p[1], got, p[2])
		}
	}
}
