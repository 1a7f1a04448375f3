// Package nbc compiles NXC and NBC sources with the nbc compiler.
package nbc

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/curio-emu/curio/internal/usertext"
)

// ErrMissing is the error where nbc is not installed.
var ErrMissing = errors.New("compiling NXC or NBC needs the nbc compiler, which is not on the PATH\n" +
	"Install it with 'sudo apt-get install nbc' on Debian and Ubuntu; elsewhere it comes with Bricx Command Center")

// timeLimit ends the loops that some malformed sources send nbc into.
const timeLimit = time.Minute

// A Target is the firmware to compile for.
type Target int

// Either is the standard firmware, or the enhanced one if only that compiles.
const (
	Either Target = iota
	Standard
	Enhanced
)

// A Source is a file to compile.
type Source struct {
	Path string // for messages, and to find its includes
	Text []byte
	NXC  bool // else it is NBC
}

// Output is a compiled program.
type Output struct {
	RXE      []byte
	Symbols  string // nbc's table
	Enhanced bool   // it was compiled with -EF
	Warnings []Message
}

// Compile runs nbc. If the source is at fault, the error is of type Errors.
func Compile(ctx context.Context, source Source, target Target) (*Output, error) {
	compiler, err := exec.LookPath("nbc")
	if err != nil {
		return nil, ErrMissing
	}
	targets := []Target{target}
	if target == Either {
		targets = []Target{Standard, Enhanced}
	}
	// Marking statement ends makes the line numbers exact, but can break a source
	// that hides syntax in macros, so the plain source has the last word.
	markings := []bool{false}
	if source.NXC {
		markings = []bool{true, false}
	}
	var fewest Errors
	for _, marked := range markings {
		fewest = nil
		for _, target := range targets {
			output, err := attempt(ctx, compiler, source, target, marked)
			var found Errors
			if !errors.As(err, &found) {
				return output, err
			}
			if fewest == nil || len(found) < len(fewest) {
				fewest = found
			}
		}
	}
	return nil, fewest
}

func attempt(ctx context.Context, compiler string, source Source, target Target, marked bool) (*Output, error) {
	dir, err := os.MkdirTemp("", "curio-nbc-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	staged := stage{dir: dir, marked: marked, names: map[string]string{}}
	main, err := staged.add(source)
	if err != nil {
		return nil, err
	}
	folder, err := filepath.Abs(filepath.Dir(source.Path))
	if err != nil {
		return nil, err
	}
	built := strings.TrimSuffix(main, filepath.Ext(main)) + ".rxe" // nbc names the source after its output
	args := []string{"-sm-", "-O=" + built, "-Y=out.sym", "-I=" + folder, main}
	if target == Enhanced {
		args = append(args, "-EF")
	}

	ctx, cancel := context.WithTimeoutCause(ctx, timeLimit, fmt.Errorf("%s: nbc did not finish within %v", source.Path, timeLimit))
	defer cancel()
	cmd := exec.CommandContext(ctx, compiler, args...)
	cmd.Dir = dir
	printed, runErr := cmd.CombinedOutput()
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	failures, warnings := parseMessages(staged.restoreNames(usertext.Decode(printed)), source.Path)
	program, readErr := os.ReadFile(filepath.Join(dir, built))
	if runErr != nil || readErr != nil {
		if len(failures) == 0 {
			failures = Errors{{source.Path, 0, fmt.Sprintf("nbc failed (%v): %.200s", runErr, printed)}}
		}
		return nil, failures
	}
	symbols, err := os.ReadFile(filepath.Join(dir, "out.sym"))
	return &Output{program, staged.restoreNames(usertext.Decode(symbols)), target == Enhanced, warnings}, err
}
