package rpl

import "github.com/curio-emu/curio/hp48/object"

// structure reads a whole branch, loop or binding of locals. Its words lie flat
// in the program; only what may be skipped is wrapped, by block.
func (c *compiler) structure(code []object.Object) []object.Object {
	defer c.nest(&c.structures)()
	start := c.open(c.word())
	switch start.word {
	case "IF":
		return c.branches(c.code(append(code, xIf)), xThen, start)
	case "IFERR":
		return c.branches(append(code, xIfErr, c.block()), xErrThen, start)
	case "CASE":
		return append(code, xCase, c.clauses(start), xEnd)
	case "START":
		return c.counterLoop(append(code, xStart), start)
	case "FOR":
		counter := []object.Object{object.LocalName(c.newName())}
		c.bind(counter, 1)
		defer c.bind(counter, -1)
		return c.counterLoop(append(code, xFor, counter[0]), start)
	case "DO":
		code = c.code(append(code, xDo))
		c.require("UNTIL", start)
		code = append(c.code(append(code, xUntil)), xDoEnd)
	case "WHILE":
		code = c.code(append(code, xWhile))
		c.require("REPEAT", start)
		code = append(code, xRepeat, c.block(), xWhileEnd)
	default:
		return c.binding(code)
	}
	c.close("END", start)
	return code
}

// block reads code that must be one object.
func (c *compiler) block() object.Object {
	code := c.code(nil)
	if len(code) == 1 {
		return code[0]
	}
	return object.Program(code)
}

func (c *compiler) branches(code []object.Object, then object.Pointer, start opening) []object.Object {
	c.require("THEN", start)
	code = append(code, then, c.block())
	if c.accept("ELSE") {
		code = append(code, xElse, c.block())
	}
	c.close("END", start)
	return append(code, xEnd)
}

func (c *compiler) clauses(start opening) object.Program {
	code := c.code(nil)
	for c.next() == "THEN" {
		then := c.open("THEN")
		code = append(code, xCaseThen, c.block(), xEnd)
		c.close("END", then)
		code = c.code(code)
	}
	c.close("END", start)
	return code
}

func (c *compiler) counterLoop(code []object.Object, start opening) []object.Object {
	if code = c.code(code); c.accept("STEP") {
		return append(code, xStep)
	}
	c.close("NEXT", start)
	return append(code, xNext)
}

// binding reads what follows →: names, and the program or algebraic that sees them.
func (c *compiler) binding(code []object.Object) []object.Object {
	names := []object.Object{object.LocalName(c.newName())}
	for c.isWord(c.next()) {
		names = append(names, object.LocalName(c.newName()))
	}
	c.bind(names, 1)
	defer c.bind(names, -1)
	switch word := c.next(); {
	case word == "'":
		return append(append(append(code, xBindAlg), names...), c.algebraic())
	case c.directiveName(word) == "algebraic":
		return append(append(append(code, xBindAlg), names...), c.directive())
	case word != "«":
		c.expected("« or an algebraic after the names of local variables")
	}
	start := c.open("«")
	code = c.code(append(append(append(code, xBind), names...), xOpen))
	c.close("»", start)
	return append(code, xUnbind)
}
