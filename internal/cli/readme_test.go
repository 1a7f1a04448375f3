package cli_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

const root = "../.."

// TestReadme runs the README's first command and its console blocks on a copy of the examples.
func TestReadme(t *testing.T) {
	t.Parallel()
	page, err := os.ReadFile(filepath.Join(root, "README.md"))
	dir := t.TempDir()
	if err == nil {
		err = os.CopyFS(filepath.Join(dir, "examples"), os.DirFS(filepath.Join(root, "examples")))
	}
	first := regexp.MustCompile(`go run \./cmd/(curio [^#\n]*)`).FindSubmatch(page)
	if err != nil || first == nil {
		t.Fatalf("no first command (error %v)", err)
	}
	runShown(t, dir, string(first[1])+"\n...Hello, brick!...")
	for _, block := range regexp.MustCompile("(?s)```console\n\\$ (.*?)```").FindAllSubmatch(page, -1) {
		for shown := range strings.SplitSeq(strings.ReplaceAll(string(block[1]), "\n$ ", "\n\x00"), "\x00") {
			runShown(t, dir, shown)
		}
	}
	for _, name := range []string{"lap.png", "rain.png", "circle.hp"} {
		if _, err := os.Stat(filepath.Join(dir, name)); err != nil {
			t.Error(err)
		}
	}
}

func TestLinksInTheManualLeadSomewhere(t *testing.T) {
	pages, _ := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	link := regexp.MustCompile(`\]\(([^)#:]+)(?:#[^)]*)?\)`)
	for _, page := range append(pages, filepath.Join(root, "README.md"), filepath.Join(root, "CONTRIBUTING.md")) {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		for _, target := range link.FindAllSubmatch(text, -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), string(target[1]))); err != nil {
				t.Errorf("%s: %v", page, err)
			}
		}
	}
}
