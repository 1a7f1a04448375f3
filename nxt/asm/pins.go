package asm

import (
	"encoding/hex"
	"strings"
)

// pin reads a statement of the layout segment.
func (a *assembler) pin(p *parser) {
	l := &a.layout
	switch t := p.next(); {
	case t.is("flags"):
		flags := int(p.byte())
		p.expect(",")
		p.list(func() { l.flags[a.pinnedItem(p)] = flags })
	case t.is("offset"):
		a.pinWord(p, l.offsets)
	case t.is("padding"):
		l.padding = &[2]byte{p.byte()}
		p.expect(",")
		l.padding[1] = p.byte()
	case t.is("image"):
		l.image = readImage(p)
	case l.image != nil && t.is("vector"):
		a.pinWord(p, l.image.vectors)
	case l.image != nil && t.is("bytes"):
		text := p.next()
		data, err := hex.DecodeString(strings.ReplaceAll(text.text, " ", ""))
		if err != nil || text.kind != tokenString {
			p.fail(text, "expected a string of hexadecimal bytes")
		}
		l.image.data = append(l.image.data, data...)
	default:
		p.unexpected(t, "'flags', 'offset', 'padding' or 'image', and after that 'vector' or 'bytes'")
	}
	p.end()
}

// pinnedItem returns an id, or one that no item has.
func (a *assembler) pinnedItem(p *parser) int {
	if p.accept("#") {
		return int(p.word())
	}
	if v := a.item(p, true); !p.failed {
		return v.id
	}
	return -1
}

func (a *assembler) pinWord(p *parser, pins map[int]int) {
	id := a.pinnedItem(p)
	p.expect(",")
	if word := p.word(); !p.failed {
		pins[id] = int(word)
	}
}

func readImage(p *parser) *image {
	im := &image{staticSize: p.word(), vectors: map[int]int{}}
	for _, field := range []*uint16{&im.initialSize, &im.table, &im.head, &im.tail} {
		p.expect(",")
		*field = p.word()
	}
	return im
}
