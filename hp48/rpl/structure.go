package rpl

import "github.com/curio-emu/curio/hp48/object"

// structure reads a whole branch, loop or binding of locals. Its words lie flat
// in the program; only what may be skipped is wrapped, by block.
func (c *compiler) structure(code []object.Object) []object.Object {
	defer c.nest(&c.structures)()
	start := c.open(c.word())
	switch start.word {
	case "IF":
		return c.branches(c.code(append(code, xIf), "THEN"), xThen, start)
	case "IFERR":
		return c.branches(append(code, xIfErr, c.block("THEN")), xErrThen, start)
	case "CASE":
		return append(code, xCase, c.clauses(start), xEnd)
	case "START":
		return c.counterLoop(append(code, xStart), start)
	case "FOR":
		counter := []object.Object{object.LocalName(c.newName(c.isLocalName))}
		c.bind(counter, 1)
		defer c.bind(counter, -1)
		return c.counterLoop(append(code, xFor, counter[0]), start)
	case "DO":
		code = c.code(append(code, xDo), "UNTIL")
		c.require("UNTIL", start)
		code = append(c.code(append(code, xUntil), "END"), xDoEnd)
	case "WHILE":
		code = c.code(append(code, xWhile), "REPEAT")
		c.require("REPEAT", start)
		code = append(code, xRepeat, c.block("END"), xWhileEnd)
	default:
		return c.binding(code)
	}
	c.close("END", start)
	return code
}

// block reads code that must be one object.
func (c *compiler) block(awaited ...string) object.Object { return asBlock(c.code(nil, awaited...)) }

func asBlock(code []object.Object) object.Object {
	if len(code) == 1 {
		return code[0]
	}
	return object.Program(code)
}

func (c *compiler) branches(code []object.Object, then object.Pointer, start opening) []object.Object {
	c.require("THEN", start)
	code = append(code, then, c.block("ELSE", "END"))
	if c.accept("ELSE") {
		code = append(code, xElse, c.block("END"))
	}
	c.close("END", start)
	return append(code, xEnd)
}

func (c *compiler) clauses(start opening) object.Object {
	code := c.code(nil, "THEN", "END")
	for c.next() == "THEN" {
		then := c.open("THEN")
		code = append(code, xCaseThen, c.block("END"), xEnd)
		c.close("END", then)
		code = c.code(code, "THEN", "END")
	}
	c.close("END", start)
	return asBlock(code)
}

func (c *compiler) counterLoop(code []object.Object, start opening) []object.Object {
	if code = c.code(code, "NEXT", "STEP"); c.accept("STEP") {
		return append(code, xStep)
	}
	c.require("NEXT", start) // the end of the text cannot tell which of the two is meant
	return append(code, xNext)
}

// binding reads what follows →: names, and the program or algebraic that sees them.
func (c *compiler) binding(code []object.Object) []object.Object {
	names := []object.Object{object.LocalName(c.newName(c.isLocalName))}
	for c.isWord(c.next()) {
		names = append(names, object.LocalName(c.newName(c.isLocalName)))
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
