// Package nextcmd is the command line's front end for the ZX Spectrum Next.
package nextcmd

import (
	"bytes"

	"github.com/spf13/pflag"

	"github.com/curio-emu/curio/internal/verb"
)

type machine struct{}

// New returns the front end.
func New() verb.Machine { return &machine{} }

func (*machine) Name() string { return "Spectrum Next" }

func (*machine) Recognise(_ string, in *verb.Input) verb.Match {
	if bytes.HasPrefix(in.Head, []byte("NextV1.")) {
		return verb.ByContent
	}
	return verb.NoMatch
}

func (*machine) Flags(string, *pflag.FlagSet) {}
