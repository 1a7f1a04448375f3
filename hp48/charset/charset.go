// Package charset converts between the HP 48's 256 characters and Unicode, and
// spells them in the backslash codes of the calculator's ASCII transfers.
//
// Codes 0 to 127 are ASCII and 160 to 255 are Latin-1. The 32 between are
// mathematical signs; one of them, x̄, is two code points in Unicode. The other
// hp48 packages hold all text as UTF-8.
package charset

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

const (
	firstSpecial = 128
	firstLatin1  = 160
	xBar         = "x\u0304"
)

// Char returns the character that has a code.
func Char(code byte) string {
	if firstSpecial <= code && code < firstLatin1 {
		return special[code-firstSpecial]
	}
	return string(rune(code))
}

// Next returns the code of the first character of text, and its size in bytes.
// If the calculator has no such character, ok is false.
func Next(text string) (code byte, size int, ok bool) {
	r, size := utf8.DecodeRuneInString(text)
	if r < firstSpecial && !strings.HasPrefix(text, xBar) || firstLatin1 <= r && r <= 0xFF {
		return byte(r), size, true
	}
	for i, char := range &special {
		if strings.HasPrefix(text, char) {
			return byte(firstSpecial + i), len(char), true
		}
	}
	return 0, size, false
}

// Count returns the number of characters that text has on the calculator.
func Count(text string) int {
	return utf8.RuneCountInString(text) - strings.Count(text, xBar)
}

// Decode returns the calculator's codes as UTF-8.
func Decode(codes []byte) string {
	var text strings.Builder
	text.Grow(len(codes))
	for _, code := range codes {
		text.WriteString(Char(code))
	}
	return text.String()
}

// An Error is a character that the calculator does not have.
type Error struct {
	Offset int // in bytes
	Char   rune
}

func (e *Error) Error() string {
	return fmt.Sprintf("the HP 48 has no character %q (%U)", e.Char, e.Char)
}

// Encode returns the calculator's codes for text. The error is an [*Error].
func Encode(text string) ([]byte, error) {
	codes := make([]byte, 0, len(text))
	for at := 0; at < len(text); {
		code, size, ok := Next(text[at:])
		if !ok {
			r, _ := utf8.DecodeRuneInString(text[at:])
			return nil, &Error{at, r}
		}
		codes = append(codes, code)
		at += size
	}
	return codes, nil
}

// Fold replaces characters that only look like one of the calculator's, such as
// the ohm sign or an e with a separate accent, by that character. It does the same
// for the control codes that result when its text is taken for Latin-1.
func Fold(text string) string {
	return strings.Map(func(r rune) rune {
		switch r {
		case '\u03BC':
			return 'µ'
		case '\u2206':
			return 'Δ'
		case '∑':
			return 'Σ'
		case '∏':
			return 'Π'
		case 'β':
			return 'ß'
		case '∠', '∢':
			return '∡'
		case '►', '▸':
			return '▶'
		case '\u2212':
			return '-'
		case '≪', '《':
			return '«'
		case '≫', '》':
			return '»'
		}
		if firstSpecial <= r && r < firstLatin1 && special[r-firstSpecial] != xBar {
			r, _ = utf8.DecodeRuneInString(special[r-firstSpecial])
		}
		return r
	}, norm.NFC.String(text))
}

// Escape returns the backslash code of a character, such as \-> or \233.
func Escape(code byte) string {
	switch {
	case code == '\\':
		return `\\`
	case trigraphs[code] != "":
		return `\` + trigraphs[code]
	}
	return fmt.Sprintf(`\%03d`, code)
}

// Unescape reads the backslash code at the start of text. Size is 0 if there is
// none.
func Unescape(text string) (code byte, size int) {
	switch {
	case strings.HasPrefix(text, `\\`):
		return '\\', 2
	case len(text) < 3 || text[0] != '\\':
		return 0, 0
	}
	for code := firstSpecial; code < len(trigraphs); code++ {
		if trigraphs[code] == text[1:3] {
			return byte(code), 3
		}
	}
	if len(text) > 3 {
		if code, err := strconv.ParseUint(text[1:4], 10, 8); err == nil {
			return byte(code), 4
		}
	}
	return 0, 0
}
