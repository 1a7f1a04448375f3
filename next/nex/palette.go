package nex

import "image/color"

// A Colour is one of the Next's 512 colours, with the bits RRRGGGBBB.
type Colour uint16

// Colour8 widens a colour with the bits RRRGGGBB as the hardware does.
func Colour8(c uint8) Colour { return Colour(c)<<1 | Colour((c|c>>1)&1) }

// NearestColour returns the Next's colour that is closest to c.
func NearestColour(c color.Color) Colour {
	opaque := color.NRGBAModel.Convert(c).(color.NRGBA)
	level := func(v uint8) Colour { return Colour((int(v)*7 + 127) / 255) }
	return level(opaque.R)<<6 | level(opaque.G)<<3 | level(opaque.B)
}

// RGBA implements [color.Color].
func (c Colour) RGBA() (r, g, b, a uint32) {
	level := func(v Colour) uint32 { return (uint32(v&7)*255 + 3) / 7 * 0x101 }
	return level(c >> 6), level(c >> 3), level(c), 0xFFFF
}

// A Palette is 256 entries of two bytes, RRRGGGBB and P000000B. P lifts a colour
// of Layer 2 above all other layers.
type Palette [PaletteSize]byte

// Colour returns the colour of an entry.
func (p *Palette) Colour(index uint8) Colour {
	return Colour(p[2*int(index)])<<1 | Colour(p[2*int(index)+1]&1)
}

// SetColour sets the colour of an entry, and keeps its other bits.
func (p *Palette) SetColour(index uint8, c Colour) {
	p[2*int(index)] = uint8(c >> 1)
	p[2*int(index)+1] = p[2*int(index)+1]&^1 | uint8(c&1)
}

// DefaultPalette returns the colours that a screen has when the file stores none:
// for Layer 2 the 8-bit colour i at index i, and for the others the ULA's sixteen,
// repeated.
func DefaultPalette(kind ScreenKind) *Palette {
	// Bright magenta is $E7, because $E3 is transparent.
	ula := [16]uint8{0x00, 0x02, 0xA0, 0xA2, 0x14, 0x16, 0xB4, 0xB6, 0x00, 0x03, 0xE0, 0xE7, 0x1C, 0x1F, 0xFC, 0xFF}
	p := new(Palette)
	for i := range 256 {
		colour := ula[i%16]
		if kind.isLayer2() {
			colour = uint8(i)
		}
		p.SetColour(uint8(i), Colour8(colour))
	}
	return p
}
