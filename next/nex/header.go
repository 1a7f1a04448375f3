package nex

import (
	"encoding/binary"
	"fmt"
)

// The sizes of a file's parts, in bytes, and the number of banks.
const (
	HeaderSize  = 512
	PaletteSize = 512
	CopperSize  = 2048
	BankSize    = 16384
	NumBanks    = 112
)

// A Header is the first 512 bytes of a file, field by field. A field that is a
// switch is on when it is not 0.
type Header struct {
	Magic             [4]byte // "Next"
	VersionText       [4]byte // "V1.0" to "V1.3"
	RAMRequired       uint8   // 0 = 768K, 1 = 1792K
	BankCount         uint8   // loaders go by BankFlags instead
	ScreenFlags       uint8   // a bit for each kind of screen, and [NoPalette]
	Border            uint8
	SP                uint16
	PC                uint16 // 0 = load, but do not start
	ExtraFiles        uint16 // unused
	BankFlags         [NumBanks]uint8
	LoadingBar        uint8
	BarColour         uint8
	BankDelay         uint8 // in frames
	StartDelay        uint8 // in frames
	PreserveRegisters uint8
	Core              [3]uint8 // the oldest FPGA core that will do
	ScreenColour      uint8    // HiRes: the ink in bits 5 to 3; wide Layer 2: the palette offset

	// Since V1.2.
	EntryBank  uint8  // mapped at $C000
	FileHandle uint16 // 0 = close the file, below $4000 = handle in BC, else its address

	// Since V1.3.
	KeepExpansionBus uint8
	HasChecksum      uint8
	BanksOffset      uint32 // where the first bank lies in the file
	CommandLine      uint16 // address of the buffer for the command line
	CommandLineSize  uint16
	ExtendedScreen   uint8 // 1 = Layer 2 320x256, 2 = Layer 2 640x256, 3 = tilemap
	HasCopper        uint8
	TilemapRegisters [4]uint8 // NextRegs $6B, $6C, $6E and $6F
	BarRow           uint8    // on a wide Layer 2 screen
	Reserved         [349]byte
	Checksum         uint32
}

// NoPalette is the bit of [Header.ScreenFlags] that says that no palette is stored.
const NoPalette = 0x80

const (
	extendedFlag = 0x40
	unknownFlag  = 0x20
	paletteFlags = 0x45 // the screens that take a palette
	fixedFlags   = 0x1A // the screens that have the ULA's fixed colours
)

// A Version is the version of the format, a digit in each half of the byte.
type Version uint8

// The versions of the format. The official loader takes files up to V1.2, and
// nexload2 takes all.
const (
	V10 Version = 0x10 + iota
	V11
	V12
	V13
)

func (v Version) String() string { return fmt.Sprintf("V%d.%d", v>>4, v&15) }

// Version reads the version as loaders do, from its two digits alone.
func (h *Header) Version() Version { return Version(h.VersionText[1]<<4 | h.VersionText[3]&15) }

// DecodeHeader returns the header that is stored as data. Any bytes are some header.
func DecodeHeader(data *[HeaderSize]byte) (h Header) {
	_, _ = binary.Decode(data[:], binary.LittleEndian, &h) // the sizes match
	return h
}

// Encode returns the header as it is stored.
func (h *Header) Encode() *[HeaderSize]byte {
	var data [HeaderSize]byte
	_, _ = binary.Encode(data[:], binary.LittleEndian, h) // the sizes match
	return &data
}

// BankAt returns the bank that the loader leaves at an address, or -1 for the ROM.
func (h *Header) BankAt(address uint16) int {
	return [...]int{-1, 5, 2, int(h.EntryBank)}[address/BankSize]
}

// StoredBanks returns the numbers of the flagged banks in the order of the file:
// 5, 2, 0, 1, 3, 4, 6, 7 and so on.
func (h *Header) StoredBanks() []int {
	var banks []int
	first := [...]int{5, 2, 0, 1, 3, 4}
	for bank := range NumBanks {
		if bank < len(first) {
			bank = first[bank]
		}
		if h.BankFlags[bank] != 0 {
			banks = append(banks, bank)
		}
	}
	return banks
}

// A feature is something that the first version of the format lacks.
type feature struct {
	name   string
	offset int64
	since  Version
}

func (h *Header) features() []feature {
	var used []feature
	add := func(inUse bool, name string, offset int64, since Version) {
		if inUse {
			used = append(used, feature{name, offset, since})
		}
	}
	add(h.EntryBank != 0, "an entry bank", 139, V12)
	add(h.FileHandle != 0, "a kept file handle", 140, V12)
	add(h.KeepExpansionBus != 0, "the expansion bus left on", 142, V13)
	add(h.HasChecksum != 0, "a checksum", 143, V13)
	add(h.CommandLine != 0 && h.CommandLineSize != 0, "a command line", 148, V13)
	add(h.ScreenFlags&extendedFlag != 0, "a wide Layer 2 or tilemap screen", 152, V13)
	add(h.HasCopper != 0, "a copper block", 153, V13)
	return used
}
