package nxtcmd

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"strings"
	"time"

	"github.com/curio-emu/curio/internal/live"
	"github.com/curio-emu/curio/internal/nxtprog"
	"github.com/curio-emu/curio/internal/nxtrun"
	"github.com/curio-emu/curio/internal/nxtview"
	"github.com/curio-emu/curio/internal/usertext"
	"github.com/curio-emu/curio/internal/verb"
	"github.com/curio-emu/curio/nxt/brick"
	"github.com/curio-emu/curio/nxt/rxe"
)

// defaultLimit ends a run without a terminal, since robot programs often loop for ever.
const defaultLimit = 60 * time.Second

// A run is one "curio run".
type run struct {
	verb.RunOptions
	flags   *runFlags
	console *verb.Console
	session *nxtrun.Session
}

func (m *machine) Run(ctx context.Context, c *verb.Console, in *verb.Input, options verb.RunOptions) error {
	if mediaKindOf(in) != notMedia {
		return verb.Usagef("%s is a picture or a sound, not a program; see 'curio convert --help'", in.Name())
	}
	r := &run{RunOptions: options, flags: &m.run, console: c}
	config, err := r.flags.brick.config()
	if err != nil {
		return err
	}
	err = r.execute(ctx, in, config)
	if refusal := new(rxe.FormatError); r.JSON && errors.As(err, &refusal) {
		err = errors.Join(err, nxtrun.WriteRefusal(c.Out, nxtrun.ProgramName(cmp.Or(r.Name, filepath.Base(in.Path))), config, refusal))
	}
	return err
}

func (r *run) execute(ctx context.Context, in *verb.Input, config brick.Config) error {
	events, err := readEvents(r.console, r.Events, r.EventsFile)
	if err != nil {
		return err
	}
	data, err := in.Bytes(nxtprog.MaxSize)
	if err != nil {
		return err
	}
	program, err := nxtprog.Load(ctx, in.Name(), data, r.flags.brick.target())
	if err != nil {
		return err
	}
	if r.flags.brick.firmware == "" {
		config.Firmware = nxtrun.ChooseFirmware(program)
	}
	if r.Name == "" { // whoever names the program on the brick is laying out its flash exactly
		config.FindMedia = nxtrun.MediaBeside(in.Path)
	}
	recordings := newRecordings(r.RunOptions, r.flags.zoom, &config)
	folder := r.flags.brick.folder(&config)
	if r.session, err = nxtrun.New(nxtrun.Options{Brick: config, Events: events, KeepSounds: r.JSON}); err != nil {
		return verb.Usagef("%w", err)
	}
	if err := fillFlash(r.console, r.session.Brick, folder, r.Files); err != nil {
		return err
	}
	if err := r.session.Start(program, r.Name); err != nil {
		return err
	}
	recordings.attach(r.session)

	driveErr := r.drive(ctx)
	outcome := r.session.End()
	err = errors.Join(driveErr, r.conclude(outcome), recordings.save(r.console, outcome))
	if folder != nil {
		err = errors.Join(err, folder.Err())
	}
	if err == nil && (outcome.Failed() || r.flags.strict && len(outcome.Warnings()) > 0) {
		return verb.ErrReported
	}
	return err
}

// readEvents parses those of the command line and of a file, whose path may be empty.
func readEvents(c *verb.Console, lines []string, path string) ([]nxtrun.Event, error) {
	const maxEventsFile = 64 << 20
	events, err := nxtrun.ParseEvents(strings.Join(lines, "\n"), "--event")
	if err != nil {
		return nil, verb.Usagef("%w", err)
	}
	if path == "" {
		return events, nil
	}
	data, err := c.ReadFile(path, maxEventsFile)
	if err != nil {
		return nil, err
	}
	more, err := nxtrun.ParseEvents(usertext.Decode(data), path)
	return append(events, more...), err
}

func (r *run) isLive() bool {
	return r.console.Interactive && r.For == 0 && !r.JSON && !r.flags.trace && !r.writesStandardOutput()
}

func (r *run) writesStandardOutput() bool { return r.Screenshot == "-" || r.GIF == "-" || r.WAV == "-" }

// text is where the screen and the trace go: not into JSON or a picture.
func (r *run) text() io.Writer {
	if r.JSON || r.writesStandardOutput() {
		return r.console.Err
	}
	return r.console.Out
}

type liveRun struct {
	nxtview.Panel
	session *nxtrun.Session
}

func (l liveRun) Advance(d time.Duration) bool {
	l.session.RunUntil(l.Brick.Now() + d.Milliseconds())
	return l.session.Running()
}

// drive runs the program until it ends, time is up or the user interrupts.
func (r *run) drive(ctx context.Context) error {
	b := r.session.Brick
	if r.isLive() {
		return live.Run(ctx, r.console, liveRun{nxtview.Panel{Brick: b, Colour: r.console.Colour}, r.session}, r.Speed)
	}
	if r.flags.trace {
		defer trace(r.text(), b)()
	}
	// Go in stretches of bounded work, so that Ctrl-C is heard.
	const bytecodesPerStretch = 1 << 22
	stretch := max(bytecodesPerStretch/int64(r.flags.brick.bytecodesPerMS), 1)
	limit := int64(math.Ceil(float64(cmp.Or(r.For, defaultLimit)) / float64(time.Millisecond)))
	for r.session.Running() && b.Now() < limit && ctx.Err() == nil {
		r.session.RunUntil(min(b.Now()+stretch, limit))
	}
	return nil
}

// conclude prints the outcome.
func (r *run) conclude(outcome *nxtrun.Outcome) (err error) {
	if r.JSON {
		err = outcome.WriteReport(r.console.Out)
	} else {
		fmt.Fprint(r.text(), nxtview.Still(&outcome.Panel.Screen, r.console.Colour), outcome.Summary(), "\n")
	}
	if outcome.Status == brick.Running && r.For == 0 && !r.isLive() && outcome.Elapsed == defaultLimit.Milliseconds() {
		fmt.Fprintf(r.console.Err, "stopped after %d virtual seconds, the limit without --for\n", int(defaultLimit.Seconds()))
	}
	for _, warning := range outcome.Warnings() {
		fmt.Fprintln(r.console.Err, warning)
	}
	if outcome.Failed() {
		fmt.Fprintln(r.console.Err, outcome.Explanation())
	}
	return err
}
