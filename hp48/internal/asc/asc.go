// Package asc reads and writes ASC strings: an object's nibbles and its checksum
// as hexadecimal text, the form in which objects were posted to news groups.
package asc

import (
	"fmt"
	"strings"

	"github.com/curio-emu/curio/hp48/object"
)

const (
	lineLength   = 64
	checksumSize = 4
	hexDigits    = "0123456789ABCDEF"
	shortest     = 5 + 2 + checksumSize // a character, or an empty name
	pointerSize  = 5 + checksumSize
)

// Encode returns the content of the ASC string for an object.
func Encode(n object.Nibbles) string {
	return Wrap(n + object.FromUint(uint64(n.CRC()), checksumSize))
}

// Wrap breaks nibbles into lines.
func Wrap(n object.Nibbles) string {
	var text strings.Builder
	for ; len(n) > lineLength; n = n[lineLength:] {
		text.WriteString(string(n[:lineLength]) + "\n")
	}
	return text.String() + string(n)
}

// Begins reports whether a string that begins with text is meant as ASC, even if
// it is damaged further on.
func Begins(text string) bool {
	digits := object.Nibbles(text[:len(text)-len(strings.TrimLeft(text, hexDigits))])
	if len(digits) == pointerSize {
		return uint64(digits[:5].CRC()) == digits[5:].Uint()
	}
	return len(digits) >= shortest && object.Prolog(digits[:5].Uint()).Valid()
}

// Find returns the offset of the first ASC string that begins a line, or -1.
func Find(text string) int {
	at := 0
	for line := range strings.Lines(text) {
		if digits, quoted := strings.CutPrefix(strings.TrimLeft(line, " \t\r"), `"`); quoted && Begins(digits) {
			return at + len(line) - len(digits) - 1
		}
		at += len(line)
	}
	return -1
}

// Check splits the digits of an ASC string, and verifies the checksum.
func Check(digits object.Nibbles) (object.Nibbles, error) {
	end := max(len(digits)-checksumSize, 0)
	n := digits[:end]
	if stored := uint16(digits[end:].Uint()); stored != n.CRC() {
		return n, fmt.Errorf("wrong checksum: the ASC string says %04X, and its content gives %04X", stored, n.CRC())
	}
	return n, nil
}
