package nex

import (
	"fmt"
	"slices"
)

// A layout is what lies between the header and the banks. The two loaders can
// draw different ones from the same header.
type layout struct {
	palette bool
	screens []ScreenKind
	copper  bool
}

func (h *Header) officialLayout() layout {
	l := layout{palette: h.ScreenFlags != 0 && h.ScreenFlags&(NoPalette|fixedFlags) == 0}
	for kind := Layer2; kind <= HiColour; kind++ {
		if h.ScreenFlags&kind.flag() != 0 {
			l.screens = append(l.screens, kind)
		}
	}
	return l
}

func (h *Header) nexload2Layout() layout {
	l := layout{palette: h.ScreenFlags&NoPalette == 0 && h.ScreenFlags&paletteFlags != 0, copper: h.HasCopper != 0}
	for kind := Layer2; kind <= Tilemap; kind++ {
		if h.ScreenFlags&kind.flag() != 0 && h.ExtendedScreen == kind.extended() {
			l.screens = append(l.screens, kind)
		}
	}
	return l
}

// layoutFor returns the layout of the loader that takes the file's version, unless
// the size of the file shows that it was written for nexload2.
func (h *Header) layoutFor(size int64) layout {
	official, second := h.officialLayout(), h.nexload2Layout()
	banks := int64(len(h.StoredBanks())) * BankSize
	if h.Version() >= V13 || size == second.banksOffset()+banks && size != official.banksOffset()+banks {
		return second
	}
	return official
}

func (f *File) layout() layout {
	l := layout{palette: f.Palette != nil, copper: f.Copper != nil}
	for _, screen := range f.Screens {
		l.screens = append(l.screens, screen.Kind)
	}
	return l
}

func (l layout) equal(other layout) bool {
	return l.palette == other.palette && l.copper == other.copper && slices.Equal(l.screens, other.screens)
}

func (l layout) banksOffset() int64 {
	offset := int64(HeaderSize)
	if l.palette {
		offset += PaletteSize
	}
	for _, kind := range l.screens {
		offset += int64(kind.Size())
	}
	if l.copper {
		offset += CopperSize
	}
	return offset
}

// A Block is a stretch of a file.
type Block struct {
	Name         string // such as "palette" or "bank 5"
	Offset, Size int64

	data []byte // nil for the appended data
}

// Blocks returns the parts of the file in order, from the header to the appended
// data. Those of a file that is cut short have their full size.
func (f *File) Blocks() []Block {
	blocks := f.loadedBlocks()
	if size := f.appendedSize(); size > 0 {
		blocks = append(blocks, Block{Name: "appended data", Offset: f.AppendedOffset(), Size: size})
	}
	return blocks
}

// AppendedOffset returns the offset just past the last bank.
func (f *File) AppendedOffset() int64 {
	return f.layout().banksOffset() + int64(len(f.StoredBanks()))*BankSize
}

func (f *File) appendedSize() int64 {
	if f.Appended == nil {
		return 0
	}
	return f.Appended.Size()
}

// loadedBlocks returns the blocks that a loader reads.
func (f *File) loadedBlocks() []Block {
	var blocks []Block
	var offset int64
	add := func(name string, data []byte) {
		if len(data) > 0 {
			blocks = append(blocks, Block{name, offset, int64(len(data)), data})
			offset += int64(len(data))
		}
	}
	add("header", f.Encode()[:])
	if f.Palette != nil {
		add("palette", f.Palette[:])
	}
	for _, screen := range f.Screens {
		add(screen.Kind.String()+" screen", screen.Data)
	}
	if f.Copper != nil {
		add("copper block", f.Copper[:])
	}
	for _, bank := range f.StoredBanks() {
		if f.Banks[bank] != nil {
			add(fmt.Sprintf("bank %d", bank), f.Banks[bank][:])
		}
	}
	return blocks
}
