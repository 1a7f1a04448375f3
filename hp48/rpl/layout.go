package rpl

import (
	"strings"

	"github.com/curio-emu/curio/hp48/charset"
)

const (
	// transmitWidth is the length of a line in the calculator's editor.
	transmitWidth = 19
	// indentWrap is where the calculator's indentation, which it keeps in one
	// nibble, begins again.
	indentWrap = 16
	// maxIndent keeps the text of a deep object in proportion to its size.
	maxIndent = 80
)

// What is to stand before the next token. A later one outranks an earlier one.
const (
	joined = iota
	spaced
	atMargin
	indented
)

// A layout sets tokens into lines as the calculator does: structure words begin
// indented lines, and a token that does not fit begins one at the margin.
type layout struct {
	out    strings.Builder
	width  int // 0 for no limit
	crlf   bool
	deep   bool // the text is not the calculator's, so its indentation need not wrap
	column int
	level  int
	gap    int
	last   string // token
}

// before asks for at least this gap before the next token.
func (l *layout) before(gap int) { l.gap = max(l.gap, gap) }

// join writes a token that needs no blank before it.
func (l *layout) join(token string) {
	size := charset.Count(token)
	afterLoneQuote := l.column == 1 && l.last == "'" && l.gap == joined
	if l.width > 0 && l.column+l.gap+size > l.width && !afterLoneQuote {
		l.before(atMargin)
	}
	switch {
	case l.out.Len() == 0:
	case l.gap == spaced:
		l.out.WriteByte(' ')
		l.column++
	case l.gap == atMargin:
		l.newLine(0)
	case l.gap == indented && l.deep:
		l.newLine(min(2*l.level, maxIndent))
	case l.gap == indented:
		l.newLine(2 * l.level % indentWrap)
	}
	l.out.WriteString(token)
	l.column += size
	l.gap, l.last = joined, token
}

func (l *layout) newLine(indent int) {
	l.column = max(indent, 0)
	l.out.WriteString(l.lineEnd() + strings.Repeat(" ", l.column))
}

func (l *layout) lineEnd() string {
	if l.crlf {
		return "\r\n"
	}
	return "\n"
}

func (l *layout) word(token string) {
	l.before(spaced)
	l.join(token)
}

// line writes a token at the start of an indented line.
func (l *layout) line(token string) {
	l.before(indented)
	l.join(token)
}

// open writes a token whose content is indented.
func (l *layout) open(token string) {
	l.line(token)
	l.level++
}

func (l *layout) close(token string) {
	l.level--
	l.line(token)
}
