package rpl

import (
	"errors"
	"strconv"
	"strings"

	"github.com/curio-emu/curio/hp48/charset"
	"github.com/curio-emu/curio/hp48/object"
)

func (c *compiler) string() object.String {
	start := c.open(`"`)
	text := c.takeText(len(c.run(func(r rune) bool { return r == '"' })))
	c.close(`"`, start)
	return object.String(text)
}

// countedString reads C$ 3 abc, or C$ $ and the rest of the text.
func (c *compiler) countedString() object.String {
	start := c.open("C$")
	length := -1
	if !c.accept("$") {
		length = c.integer(10, object.MaxSize)
	}
	_, separator, _ := charset.Next(c.rest())
	c.at += separator
	if length < 0 {
		return object.String(c.takeText(len(c.rest())))
	}
	size := 0
	for i := range length {
		if size == len(c.rest()) {
			c.failf(start.at, "this string is to have %d characters, and the text ends after %d", length, i)
		}
		_, more, _ := charset.Next(c.rest()[size:])
		size += more
	}
	return object.String(c.takeText(size))
}

// integer reads a whole number from 0 to limit.
func (c *compiler) integer(base, limit int) int {
	word := c.next()
	n, err := strconv.ParseUint(word, base, 31)
	if err != nil || int(n) > limit {
		c.expected("a number from 0 to " + strings.ToUpper(strconv.FormatInt(int64(limit), base)))
	}
	c.at += len(word)
	return int(n)
}

// baseLetters has, at the index of each base, the letter that stands for it.
const baseLetters = "  b     o d     h"

func (d *dialect) base() int {
	if d.Base == 2 || d.Base == 8 || d.Base == 16 {
		return d.Base
	}
	return 10
}

func (c *compiler) binary() object.Binary {
	c.at++
	c.skipBlanks()
	word, base := c.run(c.endsWord), c.base()
	digits := strings.TrimRight(word, "bodh")
	if digits == "" {
		c.expected("the digits of a binary integer")
	}
	if len(digits) < len(word) {
		digits, base = word[:len(word)-1], strings.IndexByte(baseLetters, word[len(word)-1])
	}
	var n uint64 // too many digits wrap around
	for i, r := range digits {
		digit := strings.IndexRune("0123456789ABCDEF"[:base], r)
		if digit < 0 {
			c.failf(c.at+i, "%q is not a digit in base %d; digits are upper case, and a final h, d, o or b gives the base", r, base)
		}
		n = n*uint64(base) + uint64(digit)
	}
	c.at += len(word)
	return object.Binary(object.FromUint(n, 16))
}

// numeral moves past a number, and returns it with a point for its fraction mark.
func (c *compiler) numeral() string {
	if !c.startsSignedNumber(c.rest()) {
		c.expected("a number")
	}
	start := c.at
	digits := func() { c.at += len(c.run(func(r rune) bool { return !isDigit(r) })) }
	sign := func() bool { return c.take("-") || c.take("+") }
	sign()
	if digits(); c.take(c.fractionMark()) {
		digits()
	}
	if c.take("E") {
		sign()
		digits()
	}
	if !c.endsName(c.peek()) {
		c.refuseNumber(start)
	}
	return strings.Replace(c.source[start:c.at], ",", ".", 1)
}

func (c *compiler) refuseNumber(start int) {
	at := c.at
	c.at = start
	c.refuseStandIns(c.ahead(isBlank))
	c.failf(at, "%.40q is not a number, and a name cannot begin like one; is a blank or an operator missing?", c.word())
}

func (c *compiler) real() object.Real {
	start := c.at
	r, err := object.ParseReal(c.numeral())
	c.check(start, err)
	return r
}

func (c *compiler) check(at int, err error) {
	if located, ok := errors.AsType[*object.Error](err); ok {
		c.failf(at, "these nibbles are not one object: %v", located)
	} else if err != nil {
		c.failf(at, "%v", err)
	}
}

// quantity reads a real or a unit outside quotes.
func (c *compiler) quantity() object.Object {
	start := c.at
	var o object.Object = c.real()
	if c.take("_") {
		o = c.unit(compact(o), false)
		if r, ok := asReal(o); ok {
			o = r
		}
	}
	if !c.endsWord(c.peek()) {
		c.refuseNumber(start)
	}
	return o
}

// A coordinate is a number in a complex number or vector.
type coordinate struct {
	object.Real
	isAngle bool
}

func (c *compiler) coordinate() coordinate {
	isAngle := c.accept("∡")
	c.next()
	start := c.at
	r := c.real()
	if !c.endsWord(c.peek()) {
		c.refuseNumber(start)
	}
	return coordinate{r, isAngle}
}

func (c *compiler) complex() object.Complex {
	start := c.open("(")
	if c.next() == "∡" {
		c.expected("a number")
	}
	z := object.Complex{Re: c.coordinate().Real}
	second := c.coordinate()
	if z.Im = second.Real; second.isAngle {
		z.Re, z.Im = c.Angle.fromPolar(z.Re, z.Im)
	}
	c.close(")", start)
	return z
}

// array reads a vector or matrix. Only the first row of a matrix needs brackets.
func (c *compiler) array() object.Array {
	start := c.open("[")
	if c.next() != "[" {
		return newArray(c.row(start), 0)
	}
	elements := c.row(c.open("["))
	columns := len(elements)
	for !c.atEnd() {
		if at := c.at; c.word() != "[" {
			elements = append(elements, c.arrayElement())
		} else if elements = append(elements, c.row(c.open("["))...); len(elements)%columns != 0 {
			c.failf(at, "this row is not as long as the first, which has %d elements", columns)
		}
	}
	if len(elements)%columns != 0 {
		c.failf(c.at, "the last row is not as long as the first, which has %d elements", columns)
	}
	c.close("]", start)
	return newArray(elements, columns)
}

func (c *compiler) arrayElement() object.Object {
	if c.next() == "(" {
		return c.complex()
	}
	if c.word() == "∡" {
		c.expected("a number")
	}
	return c.coordinate().Real
}

func (c *compiler) row(start opening) []object.Object {
	elements := []object.Object{c.arrayElement()}
	for !c.atEnd() {
		if c.word() == "∡" {
			elements = c.polarVector(elements)
			break
		}
		elements = append(elements, c.arrayElement())
	}
	c.close("]", start)
	return elements
}

// polarVector reads the rest of [ r ∡θ ], [ r ∡θ z ] or [ r ∡θ ∡φ ].
func (c *compiler) polarVector(before []object.Object) []object.Object {
	radius, ok := before[0].(object.Real)
	if !ok || len(before) > 1 {
		c.failf(c.at, "an angle can only follow the first number of a real vector")
	}
	theta := c.coordinate().Real
	x, y := c.Angle.fromPolar(radius, theta)
	if c.atEnd() {
		return []object.Object{x, y}
	}
	third := c.coordinate()
	if third.isAngle {
		x, y, third.Real = c.Angle.fromSpherical(radius, theta, third.Real)
	}
	return []object.Object{x, y, third.Real}
}

// newArray makes a vector if columns is 0. One complex element makes all complex.
func newArray(elements []object.Object, columns int) object.Array {
	array := object.Array{Element: object.PrologReal, Dimensions: []int{len(elements)}, Elements: elements}
	if columns > 0 {
		array.Dimensions = []int{len(elements) / columns, columns}
	}
	for _, o := range elements {
		array.Element = max(array.Element, o.Prolog())
	}
	for i, o := range elements {
		if r, ok := o.(object.Real); ok && array.Element == object.PrologComplex {
			elements[i] = object.Complex{Re: r}
		}
	}
	return array
}

// graphic reads GROB width height data. Missing data is blank.
func (c *compiler) graphic() object.Graphic {
	start := c.open("GROB")
	g := object.Graphic{Width: c.integer(10, maxField), Height: c.integer(10, maxField)}
	size, err := object.GraphicSize(g.Width, g.Height)
	c.check(start.at, err)
	if size == 0 {
		return g
	}
	c.next()
	g.Data = object.Nibbles(c.run(c.endsWord))
	switch missing := size - len(g.Data); {
	case !g.Data.Valid():
		c.expected("the pixels as hexadecimal digits in upper case")
	case missing < 0:
		c.failf(c.at+size, "a graphic of %d by %d pixels has %d digits, and here are %d", g.Width, g.Height, size, len(g.Data))
	case missing > 0:
		c.warnf(start.at, "short-graphic", "a graphic of %d by %d pixels has %d digits, and here are %d; the rest is blank", g.Width, g.Height, size, len(g.Data))
		if c.implied += missing; c.implied > object.MaxSize {
			c.failf(start.at, "the graphics are larger than the limit of 4 MB")
		}
	}
	c.at += len(g.Data)
	g.Data += object.Nibbles(strings.Repeat("0", size-len(g.Data)))
	return g
}
