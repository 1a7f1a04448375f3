package object

import "strings"

// Nibbles is a stretch of memory, written as one upper-case hexadecimal digit
// for each nibble in order of address.
type Nibbles string

const hexDigits = "0123456789ABCDEF"

// Unpack returns the nibbles of data, the low half of each byte first.
func Unpack(data []byte) Nibbles {
	digits := make([]byte, 0, 2*len(data))
	for _, b := range data {
		digits = append(digits, hexDigits[b&15], hexDigits[b>>4])
	}
	return Nibbles(digits)
}

// FromUint returns the lowest width nibbles of a number.
func FromUint(value uint64, width int) Nibbles {
	return Nibbles(appendUint(nil, value, width))
}

func appendUint(digits []byte, value uint64, width int) []byte {
	for range width {
		digits = append(digits, hexDigits[value&15])
		value >>= 4
	}
	return digits
}

// Valid reports whether n holds only the digits 0 to 9 and A to F.
func (n Nibbles) Valid() bool { return strings.TrimLeft(string(n), hexDigits) == "" }

func (n Nibbles) at(i int) byte {
	if n[i] > '9' {
		return (n[i] - 'A' + 10) & 15
	}
	return n[i] & 15
}

// Pack is the inverse of [Unpack]. It pads an odd number of nibbles with a zero.
func (n Nibbles) Pack() []byte {
	data := make([]byte, (len(n)+1)/2)
	for i := range len(n) {
		data[i/2] |= n.at(i) << (i % 2 * 4)
	}
	return data
}

// Uint returns the first 16 nibbles as a number.
func (n Nibbles) Uint() uint64 {
	var value uint64
	for i := range min(len(n), 16) {
		value |= uint64(n.at(i)) << (4 * i)
	}
	return value
}

// CRC returns the calculator's checksum, which BYTES shows for a whole object.
func (n Nibbles) CRC() uint16 {
	var crc uint16
	for i := range len(n) {
		crc = crc>>4 ^ (crc^uint16(n.at(i)))&15*0x1081
	}
	return crc
}
