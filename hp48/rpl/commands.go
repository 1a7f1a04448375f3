package rpl

import (
	_ "embed"
	"strconv"
	"strings"
	"sync"

	"github.com/curio-emu/curio/hp48/object"
)

// The words of structures. Several print alike, and the compiler picks by context.
const (
	xIf            object.Pointer = 0x22EC3
	xThen          object.Pointer = 0x22EFA
	xElse          object.Pointer = 0x22FB5
	xEnd           object.Pointer = 0x22FD5 // of IF, IFERR, CASE and its clauses
	xBindAlg       object.Pointer = 0x22FEB // → before an algebraic
	xWhile         object.Pointer = 0x23033
	xRepeat        object.Pointer = 0x2305D
	xDo            object.Pointer = 0x230C3
	xUntil         object.Pointer = 0x230ED
	xStart         object.Pointer = 0x23103
	xFor           object.Pointer = 0x231A0
	xNext          object.Pointer = 0x2324C
	xStep          object.Pointer = 0x23380
	xIfErr         object.Pointer = 0x233DF
	xHalt          object.Pointer = 0x23472
	xPush          object.Pointer = 0x2349C // keeps the program after it from being run
	xBind          object.Pointer = 0x234C1 // → before a program
	xUnbind        object.Pointer = 0x235FE // the » that closes xBind
	xOpen          object.Pointer = 0x2361E
	xClose         object.Pointer = 0x23639
	xTick          object.Pointer = 0x23654
	xEndTick       object.Pointer = 0x23679
	xWhileEnd      object.Pointer = 0x23694
	xDoEnd         object.Pointer = 0x236B9
	xErrThen       object.Pointer = 0x2371F
	xCase          object.Pointer = 0x2378D
	xCaseThen      object.Pointer = 0x237A8
	xPrompt        object.Pointer = 0x23824
	xPicture       object.Pointer = 0x1E2BA
	emptyString    object.Pointer = 0x055DF
	firstReal      object.Pointer = 0x2A2B4 // 0 to 9, then -1 to -9
	firstCount     object.Pointer = 0x03FEF // the system binaries from 0
	realSize                      = 21
	countSize                     = 10
	countsInROM                   = 44
	gSeriesLibrary                = 171
)

// A command is an entry of one of the ROM's libraries.
type command struct {
	name     string
	xlib     object.XLIB
	compiled object.Object // what stands in a program: a Pointer, or else xlib
	kind     string        // "command", "function" or "structure"
	arity    int           // in an algebraic, or -1 if it is not written NAME(arguments)
}

//go:embed commands.txt
var commandsText string

type commandTable struct {
	byName   [ModelS + 1]map[string]*command
	byObject map[object.Object]*command // by Pointer and by XLIB
}

var commands = sync.OnceValue(func() *commandTable {
	table := &commandTable{[...]map[string]*command{{}, {}}, map[object.Object]*command{}}
	for line := range strings.Lines(commandsText) {
		if line[0] != '#' {
			table.add(strings.Fields(line))
		}
	}
	for _, names := range table.byName {
		names["LAST"], names["CLUSR"], names["GRAPH"] = names["LASTARG"], names["CLVAR"], names["PICTURE"]
	}
	delete(table.byName[ModelS], "PICTURE")
	return table
})

func (t *commandTable) add(columns []string) {
	number := func(column, base int) int {
		value, err := strconv.ParseInt(columns[column], base, 32)
		if err != nil {
			return -1
		}
		return int(value)
	}
	c := &command{
		name: strings.Trim(columns[5], "()"), kind: columns[3], arity: number(4, 10),
		xlib: object.XLIB{Library: number(0, 10), Command: number(1, 10)},
	}
	c.compiled = c.xlib
	if address := number(2, 16); address >= 0 {
		c.compiled = object.Pointer(address)
	}
	t.byObject[c.xlib], t.byObject[c.compiled] = c, c
	if c.name == columns[5] {
		t.byName[ModelG][c.name] = c
		if c.xlib.Library != gSeriesLibrary {
			t.byName[ModelS][c.name] = c
		}
	}
}

// commandOf returns the command that o refers to on any model, or nil.
func commandOf(o object.Object) *command {
	switch o.(type) {
	case object.Pointer, object.XLIB:
		return commands().byObject[o]
	}
	return nil
}

// command returns the command that has a name, or nil.
func (m Model) command(name string) *command {
	if m != ModelS {
		m = ModelG
	}
	return commands().byName[m][name]
}

// CommandName returns the name of the built-in command or structure word that a
// Pointer or XLIB refers to, or "" if the model has none.
func (m Model) CommandName(o object.Object) string {
	c := commandOf(o)
	switch {
	case c == nil, m == ModelS && c.xlib.Library == gSeriesLibrary:
		return ""
	case m == ModelS && c.compiled == xPicture:
		return "GRAPH"
	}
	return c.name
}

// TypeOf is like [object.TypeOf], but knows the ROM's commands and constants.
func TypeOf(o object.Object) (number int, name string) {
	pointer, ok := o.(object.Pointer)
	switch c := commandOf(o); {
	case ok && Constant(pointer) != nil:
		return object.TypeOf(Constant(pointer))
	case !ok || c == nil:
		return object.TypeOf(o)
	case c.kind == "function":
		return 18, "Built-in Function"
	}
	return 19, "Built-in Command"
}

// compact returns the pointer that stands for a real from -9 to 9 inside another
// object. Anything else is returned as it is.
func compact(o object.Object) object.Object {
	const one = 1e11
	r, ok := o.(object.Real)
	if !ok || r.Exponent != 0 || r.Mantissa%one != 0 {
		return o
	}
	index := r.Mantissa / one
	if index < 0 {
		index = 9 - index
	}
	return firstReal + object.Pointer(index)*realSize
}

// asReal returns the value of a real, or of a pointer that compact makes.
func asReal(o object.Object) (object.Real, bool) {
	pointer, ok := o.(object.Pointer)
	index := int64(pointer-firstReal) / realSize
	if !ok || pointer < firstReal || index > 18 || (pointer-firstReal)%realSize != 0 {
		r, ok := o.(object.Real)
		return r, ok
	}
	if index > 9 {
		index = 9 - index
	}
	return object.Real{Mantissa: index * 1e11}, true
}

// count returns the object that tells a function how many arguments it has.
func count(n int) object.Object {
	if n < countsInROM {
		return firstCount + object.Pointer(n)*countSize
	}
	return object.SystemBinary(n)
}

// Constant returns the data object at an address in the ROM, or nil if none is known.
func Constant(pointer object.Pointer) object.Object {
	const largest = 999999999999
	if r, ok := asReal(pointer); ok {
		return r
	}
	if offset := pointer - firstCount; pointer >= firstCount && offset < countsInROM*countSize && offset%countSize == 0 {
		return object.SystemBinary(offset / countSize)
	}
	switch pointer {
	case emptyString:
		return object.String("")
	case 0x055E9:
		return object.List(nil)
	case unitOne:
		return object.String("1")
	case 0x2A443:
		return object.Real{Mantissa: 314159265359}
	case 0x2A472:
		return object.Real{Mantissa: largest, Exponent: 499}
	case 0x2A487:
		return object.Real{Mantissa: -largest, Exponent: 499}
	case 0x2A49C:
		return object.Real{Mantissa: 1e11, Exponent: -499}
	case 0x2A4B1:
		return object.Real{Mantissa: -1e11, Exponent: -499}
	}
	return nil
}
