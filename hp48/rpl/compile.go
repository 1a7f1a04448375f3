package rpl

import (
	"cmp"
	"slices"

	"github.com/curio-emu/curio/hp48/charset"
	"github.com/curio-emu/curio/hp48/object"
)

// Compiled is the result of [Compile].
type Compiled struct {
	Object   object.Object
	Warnings []Diagnostic
	End      int // the offset of the first word that was not read, with Options.First
}

// Compile turns source text into an object. Text with several objects, or none,
// gives a program without « and ». The error is a [*Diagnostic].
func Compile(source string, options Options) (Compiled, error) {
	c := compiler{dialect: newDialect(options), source: source}
	var o object.Object
	if failure := c.try(func() { o = c.text() }); failure != nil {
		failure.Locate(source, failure.Offset)
		return Compiled{}, failure
	}
	slices.SortStableFunc(c.warnings, func(a, b Diagnostic) int { return cmp.Compare(a.Offset, b.Offset) })
	for i := range c.warnings {
		c.warnings[i].Locate(source, c.warnings[i].Offset)
	}
	return Compiled{o, c.warnings, c.at}, nil
}

// A value is one object as it was written. What is stored for it depends on
// where it stands.
type value struct {
	object   object.Object
	quoted   bool // a name in quotes
	verbatim bool // given by a directive, and so the same in every place
}

// alone is the value as a whole file or as a variable.
func (v value) alone() object.Object {
	if command := commandOf(v.object); command != nil && !v.verbatim && !suspends(v.object) {
		return command.xlib
	}
	if v.object == emptyString && !v.verbatim {
		return object.String("")
	}
	return v.wrapped()
}

// element is the value inside a list or tag.
func (v value) element() object.Object {
	if v.verbatim {
		return v.object
	}
	return compact(v.wrapped())
}

func (v value) wrapped() object.Object {
	if suspends(v.object) && !v.verbatim {
		return object.Program{v.object}
	}
	return v.object
}

// suspends reports whether o is one of the two commands that need a program around them.
func suspends(o object.Object) bool { return o == xHalt || o == xPrompt }

// appendTo adds the value to the body of a program.
func (v value) appendTo(code []object.Object) []object.Object {
	if v.quoted {
		return append(code, xTick, v.object, xEndTick)
	}
	if _, ok := v.object.(object.Program); ok && !v.verbatim {
		return append(code, xPush, v.object)
	}
	if suspends(v.object) {
		return append(code, v.object)
	}
	return append(code, v.element())
}

func (c *compiler) text() object.Object {
	var code []object.Object
	if word := c.next(); word != "" && !opensStructure(word) {
		v := c.value()
		if (c.next() == "" || c.First) && (!v.quoted || !c.Received) {
			return v.alone()
		}
		code = v.appendTo(nil)
	}
	if code = c.code(code); c.next() != "" {
		c.unexpected()
	}
	return object.Program(code)
}

// atEnd reports whether the next word ends what is being read. A local that is
// called END or the like does so only where that word is awaited.
func (c *compiler) atEnd(awaited ...string) bool {
	switch word := c.next(); word {
	case "", "»", "}", "]", ")":
		return true
	default:
		return continuesStructure(word) && (c.locals[word] == 0 || slices.Contains(awaited, word)) || c.directiveName(word) == "end"
	}
}

func (c *compiler) unexpected() {
	c.failf(c.at, "nothing is open that %s could belong to", c.word())
}

// code reads the body of a program or structure.
func (c *compiler) code(code []object.Object, awaited ...string) []object.Object {
	for !c.atEnd(awaited...) {
		if word := c.word(); opensStructure(word) && c.locals[word] == 0 {
			code = c.structure(code)
		} else {
			code = c.value().appendTo(code)
		}
	}
	return code
}

func (c *compiler) value() value {
	word := c.next()
	if word != "'" { // an algebraic counts its own items
		c.grow(smallestObject)
	}
	if c.locals[word] > 0 {
		return value{object: c.commandOrName(word)}
	}
	switch word {
	case "«":
		return value{object: c.program()}
	case "{":
		return value{object: c.list()}
	case "DIR":
		return value{object: c.directory()}
	case ":":
		return value{object: c.tagged()}
	case "'":
		return c.quoted()
	case `"`:
		return value{object: c.string()}
	case "C$":
		return value{object: c.countedString()}
	case "#":
		return value{object: c.binary()}
	case "(":
		return value{object: c.complex()}
	case "[":
		return value{object: c.array()}
	case "GROB":
		return value{object: c.graphic()}
	case "XLIB":
		c.failf(c.at, "XLIB names cannot be typed on the calculator; Curio takes .xlib LIBRARY COMMAND")
	}
	switch {
	case opensStructure(word): // outside a program it gets one of its own
		return value{object: object.Program(c.structure(nil)), verbatim: true}
	case c.startsSignedNumber(word):
		return value{object: c.quantity()}
	case c.directiveName(word) != "":
		return value{object: c.directive(), verbatim: true}
	case word == "" || isKeyword(word) || c.endsWord(c.peek()):
		c.expected("an object")
	}
	return value{object: c.commandOrName(word)}
}

func (c *compiler) program() object.Program {
	defer c.nest(&c.depth)()
	start := c.open("«")
	code := c.code([]object.Object{xOpen})
	c.close("»", start)
	return append(code, xClose)
}

func (c *compiler) list() object.List {
	defer c.nest(&c.depth)()
	start := c.open("{")
	items := c.values(value.element)
	c.close("}", start)
	return items
}

func (c *compiler) tagged() object.Tagged {
	defer c.nest(&c.depth)()
	start := c.open(":")
	tag := c.run(func(r rune) bool { return r == ':' })
	if len(tag) == len(c.rest()) || charset.Count(tag) > 0xFF {
		c.failf(start.at, "this tag has no second colon within 255 characters")
	}
	c.takeText(len(tag) + 1)
	return object.Tagged{Tag: tag, Object: c.value().element()}
}

func (c *compiler) directory() object.Directory {
	defer c.nest(&c.depth)()
	start := c.open("DIR")
	dir := object.Directory{Library: object.NoLibrary}
	if c.acceptDirective("attach") {
		dir.Library = c.integer(10, maxLibraryField)
	}
	for !c.atEnd("END") {
		dir.Variables = append(dir.Variables, object.Variable{Name: c.variableName(), Object: c.value().alone()})
	}
	c.close("END", start)
	return dir
}

func (c *compiler) variableName() string {
	if c.acceptDirective("global") {
		return c.escaped()
	}
	word := c.next()
	if c.Model.command(word) != nil {
		c.failf(c.at, "%s is a command, and cannot be the name of a variable", word)
	}
	return c.newName(c.isName)
}
