package nbc

import (
	"errors"
	"strings"
	"testing"
)

func TestMissingCompilerSaysHowToInstallIt(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	if _, err := Compile(t.Context(), Source{Path: "a.nxc"}, Either); !errors.Is(err, ErrMissing) || !strings.Contains(err.Error(), "apt-get install nbc") {
		t.Errorf("error = %v", err)
	}
}

// Each @ stands for a semicolon that is to be doubled.
func TestMarkStatementEnds(t *testing.T) {
	const source = `#define TWICE(x) x; x;
struct P { int x; };
int global;
task main() { // a; b
  for (i = 0; i < 3; i++) f(";")@
  if (a) b; else c@
  do d; while (e)@
  asm { mov a, b ; comment
  }
}`
	got := string(markStatementEnds([]byte(strings.ReplaceAll(source, "@", ";"))))
	if want := strings.ReplaceAll(source, "@", ";;"); got != want {
		t.Errorf("got\n%s", got)
	}
}
