package web

import (
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/curio-emu/curio/examples"
)

// An example is a program in [examples.FS]. One for the NXT is opened as an
// executable with its symbols, so that it needs no compiler.
type example struct {
	Name    string `json:"name"`
	Title   string `json:"title"`
	About   string `json:"about"`
	Machine string `json:"machine"`
	World   string `json:"world"`

	path, partner string
}

func listExamples() []example {
	return []example{
		{"line-follower", "Line follower", "Steers along the edge of a black line with one light sensor.", "NXT", "oval", "line-follower/follower.rxe", ""},
		{"obstacle-avoider", "Obstacle avoider", "Roams a room, and turns away from what lies ahead.", "NXT", "room", "obstacle-avoider/avoider.rxe", ""},
		{"maze-solver", "Maze solver", "Finds its way through a maze with the ultrasonic sensor.", "NXT", "maze", "maze-solver/solver.rxe", ""},
		{"game", "Catch", "A game for the brick's screen. Play it with the arrow keys.", "NXT", "", "game/catch.rxe", ""},
		{"talking-bricks", "Talking bricks", "One brick asks, and another answers by Bluetooth.", "NXT", linkedBricks, "talking-bricks/asker.rxe", "answerer.rxe"},
		{"hello", "Hello", "Draws a face, beeps, and turns a motor once round.", "NXT", "", "hello.rxe", ""},
		{"rain", "Rain", "Catch the drops with the arrow keys. All 128 sprites, at 28 MHz.", "Next", "", "next/rain.nex", ""},
		{"circle", "Circle", "A small User RPL program, as a tree, as text and to download.", "HP48", "", "hp48/circle.rpl", ""},
	}
}

func (t *tab) openExample(name string) error {
	all := listExamples()
	i := slices.IndexFunc(all, func(e example) bool { return e.Name == name })
	if i < 0 {
		return fmt.Errorf("there is no example %q", name)
	}
	e := all[i]
	entries, err := fs.ReadDir(examples.FS, path.Dir(e.path))
	if err != nil {
		return err
	}
	p := &project{example: name, files: map[string][]byte{}}
	for _, entry := range entries {
		if !entry.IsDir() && !strings.HasSuffix(entry.Name(), ".yaml") {
			if p.files[entry.Name()], err = fs.ReadFile(examples.FS, path.Join(path.Dir(e.path), entry.Name())); err != nil {
				return err
			}
		}
	}
	if p.folder, err = newTempFolder(p.files); err != nil {
		return err
	}
	if p.path = p.folder.path(path.Base(e.path)); e.partner != "" {
		p.partner = p.folder.path(e.partner)
	}
	return t.start(p, e.World)
}
