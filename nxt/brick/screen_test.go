package brick_test

import (
	"strings"
	"testing"

	"github.com/curio-emu/curio/nxt/brick"
	"github.com/curio-emu/curio/nxt/internal/lcd"
)

func TestTextReadsEveryCharacter(t *testing.T) {
	for c := byte('!'); c <= '~'; c++ {
		for _, style := range []struct {
			y       int
			options lcd.Options
		}{{56, 0}, {56, lcd.Invert}, {53, 0}} {
			var screen brick.Screen
			canvas := lcd.Canvas{Bits: screen[:], Width: lcd.Width, Height: lcd.Height, Enhanced: true}
			want := "A" + string(c) + "B"
			canvas.Text(6, style.y, []byte(want), style.options)
			if got := strings.TrimSpace(screen.Text()[0]); got != want {
				t.Errorf("%q at %+v is read as %q", want, style, got)
			}
		}
	}
}
