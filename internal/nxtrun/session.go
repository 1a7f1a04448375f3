// Package nxtrun runs a program on a virtual brick for a front end: it delivers
// timed events, records screen and sound, and explains how the program ended.
package nxtrun

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"github.com/curio-emu/curio/internal/nxtprog"
	"github.com/curio-emu/curio/nxt/brick"
	"github.com/curio-emu/curio/nxt/vm"
)

// Options are the settings of a session.
type Options struct {
	Brick      brick.Config
	Events     []Event
	KeepSounds bool // for the report; otherwise memory does not grow with time
}

// A Session is one run of one program.
type Session struct {
	Brick   *brick.Brick
	Program *nxtprog.Program

	config   brick.Config
	events   []Event // not yet delivered, in the order of time
	awaited  int     // how many of them the run waits for
	samplers []sampler
	sounds   []brick.Sound
	packets  []packet // that have been handled

	earlierBytecodes int64
}

type sampler struct {
	period int64
	sample func()
}

// New switches a brick on. The caller stores any files, and then calls Start.
func New(options Options) (*Session, error) {
	s := &Session{config: options.Brick}
	if outer := s.config.OnSound; options.KeepSounds {
		s.config.OnSound = func(sound brick.Sound) {
			if s.sounds = append(s.sounds, sound); outer != nil {
				outer(sound)
			}
		}
	}
	s.Schedule(options.Events...)
	var err error
	s.Brick, err = brick.New(s.config)
	return s, err
}

// ChooseFirmware returns the firmware for a program when the user names none.
func ChooseFirmware(program *nxtprog.Program) vm.Firmware {
	if program.Enhanced {
		return vm.Enhanced
	}
	return vm.LEGO
}

// Schedule adds events. Those of one millisecond happen in the order given.
func (s *Session) Schedule(events ...Event) {
	s.events = append(s.events, events...)
	for _, event := range events {
		if event.awaited {
			s.awaited++
		}
	}
	slices.SortStableFunc(s.events, func(a, b Event) int { return cmp.Compare(a.MS, b.MS) })
}

// Every has a function called whenever the brick's time is a multiple of a period.
func (s *Session) Every(period time.Duration, sample func()) {
	s.samplers = append(s.samplers, sampler{max(period.Milliseconds(), 1), sample})
}

// Start stores a program and starts it. Its name on the brick is made from the
// given one, or from its path if that is empty.
func (s *Session) Start(program *nxtprog.Program, name string) error {
	name = ProgramName(cmp.Or(name, filepath.Base(program.Path)))
	if err := s.Brick.Store(name, program.Data); err != nil {
		return fmt.Errorf("%s: %w", program.Path, err)
	}
	s.Program = program
	s.applyUntil(s.Brick.Now()) // conditions at 0 hold from power-on
	if err := s.Brick.Start(name, program.Symbols); err != nil {
		return fmt.Errorf("%s: %w", program.Path, err)
	}
	return nil
}

func (s *Session) applyUntil(ms int64) {
	for len(s.events) > 0 && s.events[0].MS <= ms {
		event := s.events[0]
		s.events = s.events[1:]
		if event.awaited {
			s.awaited--
		}
		event.Apply(s)
	}
}

// Running reports whether there is anything left to run: a program, or a packet to come.
func (s *Session) Running() bool {
	return s.Brick.Status() == brick.Running || (s.awaited > 0 || s.Brick.Starting()) && !s.Brick.Off()
}

// RunUntil runs to the end of a millisecond, or until the program has ended. A
// program whose last turn was in that millisecond is still cleared away.
func (s *Session) RunUntil(ms int64) {
	for s.Running() && (s.Brick.Now() < ms || s.Brick.Ending()) {
		s.Step(max(ms-s.Brick.Now(), 1))
	}
}

// Step advances by at most this many milliseconds, whether a program runs or not.
func (s *Session) Step(milliseconds int64) {
	now := s.Brick.Now()
	if s.applyUntil(now + 1); len(s.events) > 0 {
		milliseconds = min(milliseconds, s.events[0].MS-1-now)
	}
	for _, sampler := range s.samplers {
		milliseconds = min(milliseconds, sampler.period-now%sampler.period)
	}
	s.run(milliseconds)
	for _, sampler := range s.samplers {
		if s.Brick.Now() != now && s.Brick.Now()%sampler.period == 0 {
			sampler.sample()
		}
	}
}

// run keeps count of the bytecodes of a program when a host starts another.
func (s *Session) run(milliseconds int64) {
	var previous *vm.Machine
	if s.Brick.Starting() {
		previous = s.Brick.Result().Machine
	}
	if s.Brick.Run(milliseconds); previous != nil && previous != s.Brick.Result().Machine {
		s.earlierBytecodes += previous.Bytecodes()
	}
}

// Outcome returns how the running or latest program stands.
func (s *Session) Outcome() *Outcome {
	return &Outcome{Result: s.Brick.Result(), session: s, sounds: s.sounds}
}

// End returns how the program stands, and aborts it if it is still running, so
// that its files are closed.
func (s *Session) End() *Outcome {
	outcome := s.Outcome()
	s.events, s.awaited, s.samplers = nil, 0, nil
	for s.Brick.Stop(); s.Brick.Status() == brick.Running; {
		s.Brick.Run(1)
	}
	return outcome
}
