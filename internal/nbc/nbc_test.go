package nbc

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/curio-emu/curio/nxt/rxe"
)

func TestMissingCompilerSaysHowToInstallIt(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	if _, err := Compile(t.Context(), Source{Path: "a.nxc"}, Either); !errors.Is(err, ErrMissing) || !strings.Contains(err.Error(), "apt-get install nbc") {
		t.Errorf("error = %v", err)
	}
}

func needCompiler(t *testing.T) string {
	t.Helper()
	compiler, err := exec.LookPath("nbc")
	if err != nil && os.Getenv("CI") == "true" {
		t.Fatal(err)
	} else if err != nil {
		t.Skip(err)
	}
	return compiler
}

// build compiles a source, and requires the bytes that nbc makes of it unmarked.
func build(t *testing.T, text string) (*rxe.File, *rxe.Symbols) {
	t.Helper()
	source := Source{Path: "a.nxc", Text: []byte(text), NXC: true}
	plain, err := attempt(t.Context(), needCompiler(t), source, Standard, false)
	if err != nil {
		t.Fatal(err)
	}
	output, err := Compile(t.Context(), source, Standard)
	if err != nil || !bytes.Equal(output.RXE, plain.RXE) {
		t.Fatalf("marking has changed the program (error %v)", err)
	}
	return output.file, output.Symbols
}

// Each number from 100 on is 100 more than the line that it stands on.
func TestLinesAreExact(t *testing.T) {
	file, symbols := build(t, `struct P { int x; };
int a, list[] = {1, 2};
task main() { // a; b
  if (a > 104)
    a = 105;
  else
    a = 107;
  while (a < 108)
  {
    TextOut(110, 0, ";{");
  }
  switch (a + 112) {
  case 1:
    a = 114;
    break;
  }
  do { a = 117; } while (a < 117);
  for (a = 118; a < 118; a++)
    if (a) a = 119; else a = 119;
  asm { mov a, a ; comment
  }
  repeat (a + 122)
    a = 123;
}`)
	seen := 0
	var want int
	for in := range file.Instructions(0) {
		if in.Op == rxe.OpSet && in.Operands[1] > 100 {
			want = int(in.Operands[1]) - 100
			seen++
		} else if in.Op != rxe.OpCmp { // a comparison follows the number that it is with
			continue
		}
		if line, _ := symbols.Line(in.PC); line.Number != want {
			t.Errorf("%s is on line %d, not %d", in.Format(symbols), line.Number, want)
		}
	}
	if seen != 15 {
		t.Errorf("found %d of the 15 numbers", seen)
	}
}

// Braces change what the macro means, and an empty statement how nbc sets n.
func TestMarkingLeavesTheProgramAlone(t *testing.T) {
	build(t, "#define BOTH a = 1; a = 2\nint a;\ntask main() {\n  if (a)\n    BOTH;\n  float x = 0.5;\n  int n = 0;\n}\n")
}
