package scenario

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/curio-emu/curio/nxt/world"
)

const (
	worldTick       = world.Tick * time.Millisecond
	millimetresInCM = 10
)

var robotConditions = []form[check]{
	{"zone", "goal", "The robot is in this zone of the world", zoneCheck},
	{"laps", "at least 1", "How many laps it has completed", func(e *entry) check {
		c := robotCheck(e, count, func(r *world.Robot) float64 { return float64(r.Laps()) })
		if e.HasFloor() && len(e.Arena.Lap) == 0 {
			e.fail(e.Key, errors.New("this world does not count laps"))
		}
		return c
	}},
	{"collisions", "0", "How often it has run into something", func(e *entry) check {
		return robotCheck(e, count, func(r *world.Robot) float64 { return float64(r.Collisions()) })
	}},
	{"heading", "north ± 10 deg", "Where it points: 0 deg is east, and 90 deg north", func(e *entry) check {
		return robotCheck(e, direction, func(r *world.Robot) float64 { return r.Pose().Heading })
	}},
	{"x", "50 cm ± 2", "The distance of its axle's middle from the left edge", func(e *entry) check {
		return robotCheck(e, length, func(r *world.Robot) float64 { return r.Pose().X / millimetresInCM })
	}},
	{"y", "more than 1 m", "The distance of its axle's middle from the bottom edge", func(e *entry) check {
		return robotCheck(e, length, func(r *world.Robot) float64 { return r.Pose().Y / millimetresInCM })
	}},
	{"speed", "0 cm/s", "How fast it moves, to the nearest mm/s", func(e *entry) check {
		return robotCheck(e, speed, func(r *world.Robot) float64 { return math.Round(math.Abs(r.Speed())) / millimetresInCM })
	}},
	{"distance driven", "at least 2 m", "The length of its trail", func(e *entry) check {
		return robotCheck(e, length, func(r *world.Robot) float64 { return r.Distance() / millimetresInCM })
	}},
	{"distance from line", "at most 5 cm", "How far its axle's middle is from the nearest line on the floor", func(e *entry) check {
		if e.HasFloor() && len(e.Arena.Lines) == 0 {
			e.fail(e.Key, errors.New("this world's floor has no drawn lines; give it a zone along the track, and ask for that"))
		}
		arena := e.Arena
		return robotCheck(e, length, func(r *world.Robot) float64 {
			pose, nearest := r.Pose(), math.Inf(1)
			for i := range arena.Lines {
				nearest = min(nearest, arena.Lines[i].Distance(world.Point{X: pose.X, Y: pose.Y}))
			}
			return nearest / millimetresInCM
		})
	}},
}

func (e *entry) needsFloor() {
	if !e.HasFloor() {
		e.fail(e.Key, fmt.Errorf(`%q is about a robot, and the scenario has no world; add a line such as "world: oval"`, e.key))
	}
}

func robotCheck(e *entry, m measure, reading func(*world.Robot) float64) check {
	e.needsFloor()
	c := numberCheck(e, m, func(t target) float64 { return reading(t.Robot) })
	c.interval = worldTick
	return c
}

func zoneCheck(e *entry) check {
	if e.needsFloor(); e.err != nil {
		return check{}
	}
	var names []string
	for _, zone := range e.Arena.Zones {
		if !slices.Contains(names, zone.Name) {
			names = append(names, zone.Name)
		}
	}
	if names == nil {
		e.fail(e.Key, errors.New("this world has no zones"))
		return check{}
	}
	name := names[e.choice("zone", names...)]
	return check{interval: worldTick, attach: func(t target) (sensor, error) {
		return sensor{
			holds: func() bool { return t.Robot.In(name) },
			actual: func() string {
				pose := t.Robot.Pose()
				return fmt.Sprintf("%s (at x %s, y %s)", cmp.Or(strings.Join(t.Robot.Zones(), " and "), "none"),
					length.format(pose.X/millimetresInCM), length.format(pose.Y/millimetresInCM))
			},
		}, nil
	}}
}
