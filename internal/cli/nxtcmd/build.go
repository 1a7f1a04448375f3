package nxtcmd

import (
	"bytes"
	"path/filepath"
	"strings"

	"github.com/curio-emu/curio/internal/nbc"
	"github.com/curio-emu/curio/internal/nxtprog"
	"github.com/curio-emu/curio/internal/usertext"
	"github.com/curio-emu/curio/internal/verb"
	"github.com/curio-emu/curio/nxt/rxe"
)

func (m *machine) Build(c *verb.Console, in *verb.Input, output string) error {
	switch {
	case nxtprog.IsSource(output):
		return verb.Usagef("%s is the name of a source file; give the program a name that ends in .rxe", output)
	case m.tools.symbols && output == "-":
		return verb.Usagef("--sym writes a file beside the output, so that must be a file too")
	case bytes.HasPrefix(in.Head, []byte(rxe.Magic)):
		return verb.Usagef("%s is already a compiled program; 'curio dis' makes a listing of it", in.Name())
	}
	program, err := m.compile(in)
	if err != nil {
		return err
	}
	printNotes(c, program)
	if program.Enhanced && !m.tools.enhanced && !nxtprog.IsListing(in.Path, in.Head) {
		c.Warnf(usertext.Printable(in.Name()), "this compiles only for the enhanced NBC/NXC firmware, so a brick needs that")
	}
	if err := c.WriteBytes(output, program.Data); err != nil || !m.tools.symbols {
		return err
	}
	table := program.File.FormatSymbols(program.Symbols)
	return c.WriteBytes(strings.TrimSuffix(output, filepath.Ext(output))+".sym", []byte(table))
}

// compile takes whatever is not NXC or NBC for a listing, so that a fault in its
// first line is reported like any other.
func (m *machine) compile(in *verb.Input) (*nxtprog.Program, error) {
	switch {
	case nxtprog.IsSource(in.Path) && m.tools.enhanced:
		return open(in, nbc.Enhanced)
	case nxtprog.IsSource(in.Path):
		return open(in, nbc.Either)
	case !usertext.IsText(in.Head):
		return nil, verb.Usagef("%s is not text; a program is built from a .rxasm, .nxc or .nbc file", in.Name())
	}
	listing, err := in.Bytes(nxtprog.MaxSize)
	if err != nil {
		return nil, err
	}
	return nxtprog.Assemble(in.Name(), listing)
}
