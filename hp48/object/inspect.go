package object

import (
	"errors"
	"fmt"
)

// The causes of an [*Error] that callers may want to tell from others.
var (
	ErrCutOff  = errors.New("the object is cut off")
	ErrTooDeep = errors.New("objects are nested past the limit of 1000")
)

// An Error is a fault that keeps an object from being decoded.
type Error struct {
	Offset int // in nibbles from the start of the outermost object
	Err    error
}

func (e *Error) Error() string { return fmt.Sprintf("nibble 0x%X: %v", e.Offset, e.Err) }

func (e *Error) Unwrap() error { return e.Err }

// A Problem is a flaw in an object that could be decoded all the same.
type Problem struct {
	Offset  int    // in nibbles
	Code    string // "checksum", "damaged" or "irregular"
	Message string
}

// Serious reports whether the calculator would refuse the object or misread it.
func (p Problem) Serious() bool { return p.Code != codeIrregular }

const (
	codeChecksum  = "checksum"
	codeDamaged   = "damaged"
	codeIrregular = "irregular"
)

// A Field is one line of an annotated listing. The fields of an object follow
// each other without gaps.
type Field struct {
	Offset  int
	Nibbles Nibbles
	Depth   int // the number of objects around it
	Meaning string
	Target  Object // the Pointer or XLIB that the field holds, if any
}

// InspectOptions are the choices of [Inspect].
type InspectOptions struct {
	HP49   bool // know the types of the HP 49 and 50, and return them as Raw
	Fields bool // fill Report.Fields
}

// A Report is what [Inspect] finds.
type Report struct {
	Object   Object
	Nibbles  Nibbles // the object's own; the input may have more
	Problems []Problem
	Fields   []Field
}

// Inspect decodes the object at the start of n. With an error, which is an
// [*Error], the report still has the fields that were read before the fault.
func Inspect(n Nibbles, options InspectOptions) (Report, error) {
	d := decoder{InspectOptions: options, data: n, end: min(len(n), MaxSize)}
	if !n.Valid() {
		d.fail(0, errors.New("nibbles must be the digits 0 to 9 and A to F"))
	}
	o := d.object()
	if d.err != nil {
		return Report{Fields: d.fields}, d.err
	}
	return Report{o, n[:d.at], d.problems, d.fields}, nil
}

// Decode returns the one object that n holds. The error is an [*Error].
func Decode(n Nibbles) (Object, error) {
	report, err := Inspect(n, InspectOptions{})
	if size := len(report.Nibbles); err == nil && size < len(n) {
		return nil, &Error{size, fmt.Errorf("%d nibbles follow the end of the object", len(n)-size)}
	}
	return report.Object, err
}
