package object

import (
	"errors"
	"fmt"

	"github.com/curio-emu/curio/hp48/charset"
)

// maxField is the largest value of a size, offset or address.
const maxField = 0xFFFFF

// A decoder reads fields in order. After the first error every read gives zero,
// so callers need to look at err only where they loop.
type decoder struct {
	InspectOptions
	data     Nibbles
	at, end  int // end is that of the innermost size field, or of the data
	depth    int
	sealed   int // the number of libraries and backups around this place
	err      *Error
	problems []Problem
	fields   []Field
}

func (d *decoder) fail(offset int, err error) {
	if d.err == nil {
		d.err = &Error{offset, err}
	}
}

func (d *decoder) failf(offset int, format string, args ...any) {
	d.fail(offset, fmt.Errorf(format, args...))
}

func (d *decoder) problemf(offset int, code, format string, args ...any) {
	d.problems = append(d.problems, Problem{offset, code, fmt.Sprintf(format, args...)})
}

// has reports whether count more nibbles can be read, and fails if not.
func (d *decoder) has(count int, what string) bool {
	switch left := d.end - d.at; {
	case d.err != nil:
	case count <= left:
		return true
	case d.end == len(d.data):
		d.failf(d.end, "%w: %s needs %d nibbles from 0x%X, and %d are left", ErrCutOff, what, count, d.at, left)
	case d.end == MaxSize:
		d.fail(d.end, errTooLarge)
	default:
		d.failf(d.at, "%s needs %d nibbles, and the size field of the object around it leaves %d", what, count, left)
	}
	return false
}

var errTooLarge = errors.New("the object is larger than the limit of 4 MB")

// take reads a field.
func (d *decoder) take(count int, meaning string) Nibbles {
	if !d.has(count, meaning) {
		return ""
	}
	field := d.data[d.at : d.at+count]
	if d.Fields && count > 0 {
		d.fields = append(d.fields, Field{Offset: d.at, Nibbles: field, Depth: d.depth, Meaning: meaning})
	}
	d.at += count
	return field
}

// explainf replaces the meaning of the field that was read last.
func (d *decoder) explainf(format string, args ...any) {
	if d.Fields && d.err == nil {
		d.fields[len(d.fields)-1].Meaning = fmt.Sprintf(format, args...)
	}
}

// refersTo marks the field that was read last as naming an object elsewhere.
func (d *decoder) refersTo(target Object) Object {
	if d.Fields && d.err == nil {
		d.fields[len(d.fields)-1].Target = target
	}
	return target
}

func (d *decoder) number(width int, meaning string) int {
	value := int(d.take(width, meaning).Uint())
	if d.Fields {
		d.explainf("%s %d", meaning, value)
	}
	return value
}

// offset reads a distance from the field's own place, and returns where it
// leads: forward if direction is 1 and backward if it is -1. A distance of 0
// leads nowhere and gives -1.
func (d *decoder) offset(direction int, meaning string) int {
	from := d.at
	distance := int(d.take(5, meaning).Uint())
	if distance == 0 {
		d.explainf("%s: none", meaning)
		return -1
	}
	target := from + direction*distance
	if target > d.end { // the calculator's addresses wrap around
		target -= maxField + 1
	}
	d.explainf("%s at %05X", meaning, target)
	if target < 0 {
		return from + distance
	}
	return target
}

func (d *decoder) text(count int, meaning string) string {
	text := charset.Decode(d.take(2*count, meaning).Pack())
	if d.Fields && count > 0 {
		d.explainf("%s %q", meaning, text)
	}
	return text
}

// counted reads a length and that many characters.
func (d *decoder) counted(meaning string) string {
	return d.text(d.number(2, "length"), meaning)
}

// doublyCounted reads a name whose length follows it too, unless it is empty.
func (d *decoder) doublyCounted(meaning string) string {
	length := d.number(2, "length")
	text := d.text(length, meaning)
	if at := d.at; length > 0 {
		if again := d.number(2, "length"); again != length {
			d.failf(at, "the %s has the length %d before it and %d after it", meaning, length, again)
		}
	}
	return text
}

func (d *decoder) rest(meaning string) Nibbles { return d.take(d.end-d.at, meaning) }
