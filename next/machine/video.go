package machine

import (
	"image"
	"slices"

	"github.com/curio-emu/curio/next/nex"
)

// The picture is the area that sprites can reach.
const (
	screenWidth, screenHeight = 320, 256
	paperWidth, paperHeight   = 256, 192
	borderSize                = 32
)

// The palettes, as the palette control register numbers them. Each has a second
// one, four further on.
const (
	ulaPalette = iota
	layer2Palette
	spritePalette
	tilePalette
	secondPalette
)

// The clip windows, in the order of their registers.
const (
	layer2Clip = iota
	spriteClip
	ulaClip
	tileClip
)

// The bits of the palette control register.
const (
	ulaNextOn     = 0x01
	secondULA     = 0x02
	secondLayer2  = 0x04
	secondSprites = 0x08
	noIncrement   = 0x80
)

// A palette's entries are a colour, and above it the top two bits of its second byte.
type palette [256]pixel

const priorityBit pixel = 0x8000

// The video is the four layers and their mixer.
type video struct {
	reg    *registers
	memory *memory

	palettes         [2 * secondPalette]palette
	secondColourByte bool
	clips            [4][4]uint8 // left, right, top, bottom
	clipNext         [4]uint8
	border, timex    uint8
	ulaPlusSelect    uint8
	flash            bool
	sprites          sprites

	layer2Shades  palette // the palette in use as finished pixels, if shadesCurrent
	shadesCurrent bool

	mixer
}

func (v *video) powerOn(reg *registers, memory *memory) {
	v.reg, v.memory = reg, memory
	for i := range v.palettes {
		v.resetPalette(i, i%secondPalette == ulaPalette)
	}
	v.resetClips()
}

// resetPalette fills a palette with the ULA's sixteen colours, or with all 8-bit ones.
func (v *video) resetPalette(number int, ulaColours bool) {
	colours := nex.DefaultPalette(nex.Layer2)
	if ulaColours {
		colours = nex.DefaultPalette(nex.ULA)
	}
	for i := range v.palettes[number] {
		v.palettes[number][i] = pixel(colours.Colour(uint8(i)))
	}
	v.shadesCurrent = false
}

func (v *video) resetClips() {
	paper := [4]uint8{0, paperWidth - 1, 0, paperHeight - 1}
	v.clips, v.clipNext = [4][4]uint8{paper, paper, paper, fullClip}, [4]uint8{}
}

// fullClip is the whole picture, for a layer whose window counts pairs of pixels.
var fullClip = [4]uint8{0, screenWidth/2 - 1, 0, screenHeight - 1}

// palette returns the first or second palette of a layer.
func (v *video) palette(first int, second uint8) *palette {
	return &v.palettes[first+int(bit(second != 0))*secondPalette]
}

// selectedColour returns the palette entry that the registers read and write.
func (v *video) selectedColour() *pixel {
	return &v.palettes[v.reg[regPaletteControl]>>4&7][v.reg[regPaletteIndex]]
}

func (v *video) readRegister(register uint8) uint8 {
	switch register {
	case regClip, regClip + 1, regClip + 2, regClip + 3:
		return v.clips[register-regClip][v.clipNext[register-regClip]]
	case regClipControl:
		return v.clipNext[0] | v.clipNext[1]<<2 | v.clipNext[2]<<4 | v.clipNext[3]<<6
	case regSpriteNumber:
		return v.sprites.number & 0x7F
	case regColour8:
		return uint8(*v.selectedColour() >> 1)
	case regColour9:
		return uint8(*v.selectedColour()>>8)&0xC0 | uint8(*v.selectedColour())&1
	}
	return v.reg[register]
}

func (v *video) writeRegister(register, value uint8) {
	tied := v.reg[regSoundAndSprites]&spriteIndexTied != 0
	switch {
	case register-regSpriteAttribute < attributeBytes:
		v.sprites.writeAttribute(v.sprites.number, register-regSpriteAttribute, value)
	case register-regSpriteAndAdvance < attributeBytes:
		v.sprites.writeAttribute(v.sprites.number, register-regSpriteAndAdvance, value)
		v.sprites.selectByRegister((v.sprites.number+1)&0x7F, tied)
	case register == regSpriteNumber:
		v.sprites.selectByRegister(value, tied)
	case register-regClip < 4:
		next := &v.clipNext[register-regClip]
		v.clips[register-regClip][*next] = value
		*next = (*next + 1) % 4
	case register == regClipControl:
		for window := range v.clipNext {
			v.clipNext[window] *= ^value >> window & 1
		}
	case register == regColour8:
		v.storeColour(pixel(nex.Colour8(value)))
	case register == regColour9 && v.secondColourByte:
		v.storeColour(pixel(value&0xC0)<<8 | pixel(v.reg[regHeldColour])<<1 | pixel(value&1))
	case register == regColour9:
		v.reg[regHeldColour], v.secondColourByte = value, true
	case register == regPaletteIndex, register == regPaletteControl:
		v.secondColourByte = false
		v.shadesCurrent = v.shadesCurrent && register == regPaletteIndex
	case register == regTransparent, register == regLayers, register == regLayer2Control:
		v.shadesCurrent = false
	}
}

func (v *video) storeColour(entry pixel) {
	*v.selectedColour(), v.secondColourByte = entry, false
	v.shadesCurrent = v.shadesCurrent && v.reg[regPaletteControl]>>4&3 != layer2Palette
	if v.reg[regPaletteControl]&noIncrement == 0 {
		v.reg[regPaletteIndex]++
	}
}

// Screen returns the last frame: 320x256 with the paper at (32, 32), or 640x256 if it
// has pixels of half the width.
func (m *Machine) Screen() *image.RGBA {
	v, width := &m.video, screenWidth
	if slices.Contains(v.wideRows[:], true) {
		width *= 2
	}
	var colours [colourBits + 1][4]byte
	for colour := range colours {
		r, g, b, _ := nex.Colour(colour).RGBA()
		colours[colour] = [4]byte{byte(r), byte(g), byte(b), 0xFF}
	}
	picture := image.NewRGBA(image.Rect(0, 0, width, screenHeight))
	for y := range screenHeight {
		row, shift := picture.Pix[y*picture.Stride:], bit(width > screenWidth && !v.wideRows[y])
		for x := range width {
			*(*[4]byte)(row[4*x:]) = colours[v.frame[y][x>>shift]&colourBits]
		}
	}
	return picture
}
