// Curio runs, tests, inspects and builds programs for the LEGO MINDSTORMS NXT,
// the ZX Spectrum Next and the HP 48. See "curio --help".
package main

import (
	"os"

	"github.com/curio-emu/curio/internal/cli"
)

func main() {
	os.Exit(cli.Main())
}
