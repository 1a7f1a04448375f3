package world_test

import (
	"errors"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/curio-emu/curio/nxt/asm"
	"github.com/curio-emu/curio/nxt/brick"
	"github.com/curio-emu/curio/nxt/world"
)

const motorA, motorB, motorC = 0, 1, 2

// open is a floor of 10 by 10 metres, in a file whose bare numbers are millimetres.
const open = "unit: mm\nwidth: 10m\nheight: 10m\n"

func parse(t testing.TB, text string) *world.Arena {
	t.Helper()
	arena, err := world.Parse("test.yaml", []byte(text), nil)
	if err != nil {
		t.Fatal(err)
	}
	return arena
}

func populate(t testing.TB, arena *world.Arena) (*world.World, *world.Robot) {
	t.Helper()
	var bricks []*brick.Brick
	for range arena.Robots {
		b, _ := brick.New(brick.Config{})
		bricks = append(bricks, b)
	}
	w, err := world.New(arena, bricks...)
	if err != nil {
		t.Fatal(err)
	}
	return w, w.Robots()[0]
}

func build(t testing.TB, text string) (*world.World, *world.Robot) {
	t.Helper()
	return populate(t, parse(t, text))
}

func program(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err == nil && strings.HasSuffix(path, ".rxasm") {
		file, _, err := asm.Assemble(path, data)
		if err != nil {
			t.Fatal(err)
		}
		data, _ = file.MarshalBinary()
	} else if err != nil {
		t.Fatal(err)
	}
	return data
}

func start(t testing.TB, r *world.Robot, program []byte) {
	t.Helper()
	if err := errors.Join(r.Brick().Store("p.rxe", program), r.Brick().Start("p.rxe", nil)); err != nil {
		t.Fatal(err)
	}
}

func run(w *world.World, milliseconds int64) {
	for end := w.Now() + milliseconds; w.Now() < end; {
		w.Run(end - w.Now())
	}
}

// power, regulate and setUp work a brick's ports as a host would.

func power(r *world.Robot, port, power int) {
	r.Brick().Handle(brick.Host{}, []byte{0x80, 0x04, byte(port), byte(power), 0x03, 0, 0, 0x20, 0, 0, 0, 0})
}

func regulate(r *world.Robot, port, speed int) {
	r.Brick().Handle(brick.Host{}, []byte{0x80, 0x04, byte(port), byte(speed), 0x07, 1, 0, 0x20, 0, 0, 0, 0})
}

func setUp(r *world.Robot, port int, kind brick.SensorType, mode byte) {
	r.Brick().Handle(brick.Host{}, []byte{0x80, 0x05, byte(port), byte(kind), mode})
}

const rawMode, percentMode = 0, 0x80

func forwards(r *world.Robot, speed int) {
	power(r, motorB, speed)
	power(r, motorC, speed)
}

func place(t *testing.T, r *world.Robot, x, y, heading float64) {
	t.Helper()
	if err := r.Place(world.Pose{X: x, Y: y, Heading: heading}); err != nil {
		t.Fatal(err)
	}
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.4f, want %.4f ± %g", what, got, want, tolerance)
	}
}

func nearAngle(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	near(t, what, want+math.Remainder(got-want, 360), want, tolerance)
}
