package object

// A Prolog is the address of the ROM's code for a type, and so the mark of that type.
type Prolog uint32

// The prologs of the HP 48.
const (
	PrologSystemBinary  Prolog = 0x02911
	PrologReal          Prolog = 0x02933
	PrologLongReal      Prolog = 0x02955
	PrologComplex       Prolog = 0x02977
	PrologLongComplex   Prolog = 0x0299D
	PrologCharacter     Prolog = 0x029BF
	PrologArray         Prolog = 0x029E8
	PrologLinkedArray   Prolog = 0x02A0A
	PrologString        Prolog = 0x02A2C
	PrologBinary        Prolog = 0x02A4E
	PrologList          Prolog = 0x02A74
	PrologDirectory     Prolog = 0x02A96
	PrologAlgebraic     Prolog = 0x02AB8
	PrologUnit          Prolog = 0x02ADA
	PrologTagged        Prolog = 0x02AFC
	PrologGraphic       Prolog = 0x02B1E
	PrologLibrary       Prolog = 0x02B40
	PrologBackup        Prolog = 0x02B62
	PrologLibraryData   Prolog = 0x02B88
	PrologAccessPointer Prolog = 0x02BAA
	PrologExtended2     Prolog = 0x02BCC
	PrologExtended3     Prolog = 0x02BEE
	PrologExtended4     Prolog = 0x02C10
	PrologProgram       Prolog = 0x02D9D
	PrologCode          Prolog = 0x02DCC
	PrologGlobalName    Prolog = 0x02E48
	PrologLocalName     Prolog = 0x02E6D
	PrologXLIB          Prolog = 0x02E92
)

// The prologs that the HP 49 adds. On the HP 48 they are ordinary addresses.
const (
	prologInteger        Prolog = 0x02614
	prologPreciseReal    Prolog = 0x0263A
	prologPreciseComplex Prolog = 0x02660
	prologSymbolicMatrix Prolog = 0x02686
	prologFlashPointer   Prolog = 0x026AC
	prologAplet          Prolog = 0x026D5
	prologMinifont       Prolog = 0x026FE
)

// endMarker closes a list, program, algebraic or unit.
const endMarker = 0x0312B

// typeOther is what TYPE says of everything that it does not know.
const typeOther = 27

type objectType struct {
	prolog Prolog
	number int
	name   string
}

var hp48Types = [...]objectType{
	{PrologSystemBinary, 20, "System Binary"},
	{PrologReal, 0, "Real Number"},
	{PrologLongReal, 21, "Long Real"},
	{PrologComplex, 1, "Complex Number"},
	{PrologLongComplex, 22, "Long Complex"},
	{PrologCharacter, 24, "Character"},
	{PrologArray, 4, "Array"},
	{PrologLinkedArray, 23, "Linked Array"},
	{PrologString, 2, "String"},
	{PrologBinary, 10, "Binary Integer"},
	{PrologList, 5, "List"},
	{PrologDirectory, 15, "Directory"},
	{PrologAlgebraic, 9, "Algebraic"},
	{PrologUnit, 13, "Unit"},
	{PrologTagged, 12, "Tagged"},
	{PrologGraphic, 11, "Graphic"},
	{PrologLibrary, 16, "Library"},
	{PrologBackup, 17, "Backup"},
	{PrologLibraryData, 26, "Library Data"},
	{PrologAccessPointer, typeOther, "Access Pointer"},
	{PrologExtended2, typeOther, "Extended 2"},
	{PrologExtended3, typeOther, "Extended 3"},
	{PrologExtended4, typeOther, "Extended 4"},
	{PrologProgram, 8, "Program"},
	{PrologCode, 25, "Code"},
	{PrologGlobalName, 6, "Global Name"},
	{PrologLocalName, 7, "Local Name"},
	{PrologXLIB, 14, "XLIB Name"},
}

var hp49Types = [...]objectType{
	{prologInteger, 28, "Exact Integer"},
	{prologPreciseReal, typeOther, "Long-Precision Real"},
	{prologPreciseComplex, typeOther, "Long-Precision Complex"},
	{prologSymbolicMatrix, 29, "Symbolic Matrix"},
	{prologFlashPointer, typeOther, "Flash Pointer"},
	{prologAplet, typeOther, "Aplet"},
	{prologMinifont, typeOther, "Minifont"},
}

func (p Prolog) find(types []objectType) (objectType, bool) {
	if p <= PrologXLIB {
		for _, t := range types {
			if t.prolog == p {
				return t, true
			}
		}
	}
	return objectType{p, typeOther, "ROM Pointer"}, false
}

// Valid reports whether p is the prolog of a type of the HP 48.
func (p Prolog) Valid() bool {
	_, ok := p.find(hp48Types[:])
	return ok
}

// String returns the name of the type, such as "Real Number".
func (p Prolog) String() string {
	t, _ := p.find(hp48Types[:])
	return t.name
}

// TypeOf returns the number that the TYPE command gives for o, and the name of
// the type. What a Pointer points at is known only to the ROM, so it gives 27.
func TypeOf(o Object) (number int, name string) {
	t, ok := o.Prolog().find(hp48Types[:])
	switch o := o.(type) {
	case Array:
		if o.Element == PrologReal {
			t.number = 3
		}
		t.name += " of " + o.Element.String()
	case Raw:
		if !ok {
			t, _ = o.Prolog().find(hp49Types[:])
		} else if t.prolog == PrologArray && len(o) >= 15 && Prolog(Nibbles(o[10:15]).Uint()) == PrologReal {
			t.number = 3
		}
	}
	return t.number, t.name
}

// Prolog returns the address itself.
func (p Pointer) Prolog() Prolog { return Prolog(p) }

// Prolog implements [Object].
func (r Raw) Prolog() Prolog { return Prolog(Nibbles(r[:min(len(r), 5)]).Uint()) }

// Prolog implements [Object].
func (e Extended) Prolog() Prolog { return e.Type }

// Prolog implements [Object].
func (SystemBinary) Prolog() Prolog { return PrologSystemBinary }

// Prolog implements [Object].
func (Real) Prolog() Prolog { return PrologReal }

// Prolog implements [Object].
func (LongReal) Prolog() Prolog { return PrologLongReal }

// Prolog implements [Object].
func (Complex) Prolog() Prolog { return PrologComplex }

// Prolog implements [Object].
func (LongComplex) Prolog() Prolog { return PrologLongComplex }

// Prolog implements [Object].
func (Character) Prolog() Prolog { return PrologCharacter }

// Prolog implements [Object].
func (Array) Prolog() Prolog { return PrologArray }

// Prolog implements [Object].
func (LinkedArray) Prolog() Prolog { return PrologLinkedArray }

// Prolog implements [Object].
func (String) Prolog() Prolog { return PrologString }

// Prolog implements [Object].
func (Binary) Prolog() Prolog { return PrologBinary }

// Prolog implements [Object].
func (List) Prolog() Prolog { return PrologList }

// Prolog implements [Object].
func (Directory) Prolog() Prolog { return PrologDirectory }

// Prolog implements [Object].
func (Algebraic) Prolog() Prolog { return PrologAlgebraic }

// Prolog implements [Object].
func (Unit) Prolog() Prolog { return PrologUnit }

// Prolog implements [Object].
func (Tagged) Prolog() Prolog { return PrologTagged }

// Prolog implements [Object].
func (Graphic) Prolog() Prolog { return PrologGraphic }

// Prolog implements [Object].
func (Library) Prolog() Prolog { return PrologLibrary }

// Prolog implements [Object].
func (Backup) Prolog() Prolog { return PrologBackup }

// Prolog implements [Object].
func (LibraryData) Prolog() Prolog { return PrologLibraryData }

// Prolog implements [Object].
func (AccessPointer) Prolog() Prolog { return PrologAccessPointer }

// Prolog implements [Object].
func (Program) Prolog() Prolog { return PrologProgram }

// Prolog implements [Object].
func (Code) Prolog() Prolog { return PrologCode }

// Prolog implements [Object].
func (GlobalName) Prolog() Prolog { return PrologGlobalName }

// Prolog implements [Object].
func (LocalName) Prolog() Prolog { return PrologLocalName }

// Prolog implements [Object].
func (XLIB) Prolog() Prolog { return PrologXLIB }
