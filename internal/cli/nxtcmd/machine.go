// Package nxtcmd is the command line's front end for the LEGO MINDSTORMS NXT.
package nxtcmd

import (
	"bytes"

	"github.com/spf13/pflag"

	"github.com/curio-emu/curio/internal/verb"
)

type machine struct{}

// New returns the front end.
func New() verb.Machine { return &machine{} }

func (*machine) Name() string { return "NXT" }

func (*machine) Recognise(_ string, in *verb.Input) verb.Match {
	if bytes.HasPrefix(in.Head, []byte("MindstormsNXT")) {
		return verb.ByContent
	}
	return verb.NoMatch
}

func (*machine) Flags(string, *pflag.FlagSet) {}
