// Package hp48cmd is the command line's front end for the HP 48.
package hp48cmd

import (
	"bytes"

	"github.com/spf13/pflag"

	"github.com/curio-emu/curio/internal/verb"
)

type machine struct{}

// New returns the front end.
func New() verb.Machine { return &machine{} }

func (*machine) Name() string { return "HP 48" }

func (*machine) Recognise(_ string, in *verb.Input) verb.Match {
	if bytes.HasPrefix(in.Head, []byte("HPHP4")) {
		return verb.ByContent
	}
	return verb.NoMatch
}

func (*machine) Flags(string, *pflag.FlagSet) {}
