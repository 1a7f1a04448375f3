package nex

import (
	"hash/crc32"
	"io"
)

const checksumOffset = 508

// Checksums holds the CRC-32C of a file by both rules in use. No loader tests it.
type Checksums struct {
	// Documented covers all that follows the header, and then the header up to the sum.
	Documented uint32
	// Sjasmplus is what that assembler stores: it sums the header as it was when
	// the file was opened.
	Sjasmplus uint32
}

// Checksums reads the whole file, appended data included.
func (f *File) Checksums() (Checksums, error) {
	table := crc32.MakeTable(crc32.Castagnoli)
	body, content := crc32.New(table), f.Reader()
	if _, err := io.Copy(body, io.NewSectionReader(content, HeaderSize, content.Size()-HeaderSize)); err != nil {
		return Checksums{}, err
	}
	early := Header{
		Magic: [4]byte([]byte("Next")), VersionText: [4]byte([]byte("V1.2")),
		SP: f.SP, PC: f.PC, EntryBank: f.EntryBank, Core: [3]uint8{2, 0, 28},
	}
	return Checksums{
		Documented: crc32.Update(body.Sum32(), table, f.Encode()[:checksumOffset]),
		Sjasmplus:  crc32.Update(body.Sum32(), table, early.Encode()[:checksumOffset]),
	}, nil
}

// Rule names the rule that gives a stored sum: "documented", "sjasmplus" or "".
func (c Checksums) Rule(stored uint32) string {
	switch stored {
	case c.Documented:
		return "documented"
	case c.Sjasmplus:
		return "sjasmplus"
	}
	return ""
}
