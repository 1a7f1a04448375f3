// Package object converts between the HP 48's objects as they lie in memory and
// Go values.
//
// The calculator's memory is addressed in nibbles, and its numbers are stored
// lowest nibble first. An object begins with a five-nibble [Prolog] that tells
// its type. Inside another object, five nibbles that are no prolog are a
// [Pointer] to an object in the ROM; that is how commands are stored.
//
// [Decode] and [Encode] are inverses. An object whose extent is clear but whose
// inside is not in the usual form, such as a real with a digit above 9, is kept
// as [Raw], so no nibble is ever lost. [Inspect] says where that happened, finds
// wrong checksums, and can explain every field.
//
// Names and strings are UTF-8, limited to the characters of package charset.
package object

// The limits hold for decoding and for encoding.
const (
	// MaxDepth is how many objects may lie one inside the other.
	MaxDepth = 1000
	// MaxSize is the size of the largest object, in nibbles: 4 MB, which is
	// eight times what the calculator can address.
	MaxSize = 8 << 20
)

// An Object is a value of one of this package's types.
type Object interface {
	// Prolog returns the object's first five nibbles.
	Prolog() Prolog
}

type (
	// A Pointer is the address of an object in the ROM.
	Pointer uint32
	// A SystemBinary is an unsigned integer of 20 bits.
	SystemBinary uint32
	// A Complex is a complex number.
	Complex struct{ Re, Im Real }
	// A LongComplex is a complex number with the ROM's internal precision.
	LongComplex struct{ Re, Im LongReal }
	// A Character is a code of the calculator's character set.
	Character byte
	// A String is text.
	String string
	// A Binary is a binary integer of any length. Those that users type have 16 nibbles.
	Binary Nibbles
	// A Code is machine code.
	Code Nibbles
	// A LibraryData is data in a form that only its library knows.
	LibraryData Nibbles
	// A GlobalName is the name of a variable.
	GlobalName string
	// A LocalName is the name of a local variable.
	LocalName string
	// An XLIB names a command of a library by number.
	XLIB struct{ Library, Command int }
	// An AccessPointer reaches an object in a covered bank of the G series.
	AccessPointer struct{ Address, Routine uint32 }
	// A Raw is a whole object, with its prolog, that has no typed form.
	Raw Nibbles

	// A List is a list.
	List []Object
	// A Program is a program. Those that users type begin and end with pointers for « and ».
	Program []Object
	// An Algebraic is an expression in postfix order.
	Algebraic []Object
	// A Unit is a number followed by a unit expression in postfix order.
	Unit []Object
)

// An Extended is one of the three types that the G series reserves.
type Extended struct {
	Type Prolog // PrologExtended2, PrologExtended3 or PrologExtended4
	Data Nibbles
}

// A Tagged is an object with a label.
type Tagged struct {
	Tag    string
	Object Object
}

// An Array holds objects of one type, with the last dimension varying fastest.
type Array struct {
	Element    Prolog
	Dimensions []int
	Elements   []Object
}

// A LinkedArray is an array whose elements may be missing or share a value.
type LinkedArray struct {
	Element    Prolog
	Dimensions []int
	Links      []int // for each element, its place in Values counted from 1, or 0
	Values     []Object
}

// NoLibrary is the value of [Directory.Library] when none is attached.
const NoLibrary = 0x7FF

// A Directory holds variables. Their names may be empty or repeated.
type Directory struct {
	Library   int        // the attached library, or NoLibrary
	Variables []Variable // as VARS lists them, which is the reverse of their order in memory
}

// A Variable is an entry of a directory.
type Variable struct {
	Name   string
	Object Object
}

// A Backup is a named object with a checksum. ARCHIVE makes one of all of HOME.
type Backup struct {
	Name   string
	Object Object
	Damage Damage
}

// Damage records a wrong checksum in a backup or library. Encode writes Stored
// for as long as the content has the checksum Computed, and the right checksum
// once it has changed. The zero value is no damage.
type Damage struct{ Stored, Computed uint16 }

// Children returns the objects that lie directly inside o.
func Children(o Object) []Object {
	var children []Object
	switch o := o.(type) {
	case List:
		return o
	case Program:
		return o
	case Algebraic:
		return o
	case Unit:
		return o
	case Array:
		return o.Elements
	case LinkedArray:
		return o.Values
	case Tagged:
		return []Object{o.Object}
	case Backup:
		return []Object{o.Object}
	case Directory:
		for _, variable := range o.Variables {
			children = append(children, variable.Object)
		}
	case Library:
		for _, part := range o.Parts {
			if part.Object != nil {
				children = append(children, part.Object)
			}
		}
	}
	return children
}
