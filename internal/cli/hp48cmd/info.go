package hp48cmd

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/curio-emu/curio/hp48/object"
	"github.com/curio-emu/curio/hp48/rpl"
	"github.com/curio-emu/curio/hp48/transfer"
	"github.com/curio-emu/curio/internal/usertext"
	"github.com/curio-emu/curio/internal/verb"
)

const (
	maxListedDepth = 16
	previewLength  = 60
)

// A description is what info says of a file.
type description struct {
	Machine  string        `json:"machine"`
	Form     transfer.Form `json:"form"`
	Revision string        `json:"revision,omitempty"`
	Note     string        `json:"note,omitempty"`
	summary
	Preview string   `json:"preview,omitempty"`
	GSeries []string `json:"g_series_commands,omitempty"`
}

// A summary describes an object, and those in it that have names or numbers.
type summary struct {
	Name       *string   `json:"name,omitempty"`
	Command    *int      `json:"command,omitempty"`
	Type       int       `json:"type"`
	TypeName   string    `json:"type_name"`
	CRC        string    `json:"crc"`
	Bytes      float64   `json:"bytes"`
	Library    *int      `json:"library,omitempty"`
	Title      string    `json:"title,omitempty"`
	Messages   []string  `json:"messages,omitempty"`
	Width      int       `json:"width,omitempty"`
	Height     int       `json:"height,omitempty"`
	Dimensions []int     `json:"dimensions,omitempty"`
	Elements   int       `json:"elements,omitempty"`
	Contents   []summary `json:"contents,omitempty"`
}

func (m *machine) Info(c *verb.Console, in *verb.Input) (verb.Description, error) {
	l, err := m.open(c, in)
	if err != nil {
		return nil, err
	}
	d := description{Machine: "HP 48", Form: l.Form, summary: l.summarise(l.Object, maxListedDepth)}
	if l.Revision != 0 {
		d.Revision = string(rune(l.Revision))
	}
	if l.HP49 {
		d.Machine, d.Note = "HP 49/50", forHP49
		return d, nil
	}
	d.GSeries = gSeriesCommands(nil, l.Object)
	if d.Contents == nil {
		d.Preview = preview(rpl.Display(l.Object, l.options))
	}
	return d, nil
}

func preview(text string) string {
	line := []rune(strings.Join(strings.Fields(text[:min(len(text), 100*previewLength)]), " "))
	if len(line) > previewLength {
		return string(line[:previewLength-1]) + "…"
	}
	return string(line)
}

func (l *loaded) summarise(o object.Object, depth int) (s summary) {
	n, _ := object.Encode(o) // it has been decoded
	s.CRC, s.Bytes = fmt.Sprintf("%04X", n.CRC()), float64(len(n))/2
	if s.Type, s.TypeName = rpl.TypeOf(o); l.HP49 {
		s.Type, s.TypeName = object.TypeOf(o)
	}
	add := func(name *string, command *int, o object.Object) {
		if depth > 0 {
			inner := l.summarise(o, depth-1)
			inner.Name, inner.Command = name, command
			s.Contents = append(s.Contents, inner)
		}
	}
	switch o := o.(type) {
	case object.Graphic:
		s.Width, s.Height = o.Width, o.Height
	case object.Array:
		s.Dimensions = o.Dimensions
	case object.LinkedArray:
		s.Dimensions = o.Dimensions
	case object.List, object.Program:
		s.Elements = len(object.Children(o))
	case object.Backup:
		add(&o.Name, nil, o.Object)
	case object.Directory:
		if o.Library != object.NoLibrary {
			s.Library = &o.Library
		}
		for _, v := range o.Variables {
			add(&v.Name, nil, v.Object)
		}
	case object.Library:
		s.Library, s.Title, s.Messages = &o.Number, o.Title, messages(o)
		eachCommand(o, add)
	}
	return s
}

// eachCommand visits, by number, the commands that have nibbles of their own.
func eachCommand(library object.Library, visit func(name *string, number *int, o object.Object)) {
	names := map[int]*string{}
	for _, entry := range slices.Backward(library.Names) {
		names[entry.Command] = &entry.Name
	}
	byNumber := func(a, b object.Part) int { return a.Number - b.Number }
	for _, part := range slices.SortedFunc(slices.Values(library.Parts), byNumber) {
		if part.Role == object.RoleCommand && !part.Shared() {
			visit(names[part.Number], &part.Number, part.Object)
		}
	}
}

func messages(library object.Library) (texts []string) {
	for _, o := range object.Children(library.Find(object.RoleMessages, 0)) {
		if text, ok := o.(object.String); ok {
			texts = append(texts, string(text))
		}
	}
	return texts
}

func (d description) WriteText(w io.Writer) {
	row := func(label, format string, args ...any) {
		fmt.Fprintf(w, "  %-10s %s\n", label, usertext.Printable(fmt.Sprintf(format, args...)))
	}
	if d.Revision == "" {
		row("format", "%s %s", d.Machine, d.Form)
	} else {
		row("format", "%s %s, revision %s", d.Machine, d.Form, d.Revision)
	}
	if d.Note != "" {
		row("note", "%s", d.Note)
	}
	row("type", "%d, %s", d.Type, d.kind())
	row("checksum", "#%sh", d.CRC)
	row("bytes", "%s", d.size())
	if d.Preview != "" {
		row("text", "%s", d.Preview)
	}
	if d.GSeries != nil {
		row("G series", "%s", strings.Join(d.GSeries, " "))
	}
	for _, message := range d.Messages {
		row("message", "%q", message)
	}
	if d.Contents != nil {
		fmt.Fprintln(w)
		d.writeContents(w, "  ")
	}
}

func (s summary) size() string { return strconv.FormatFloat(s.Bytes, 'f', -1, 64) }

// kind is the name of the type, with the details that fit on its line.
func (s summary) kind() string {
	switch {
	case s.Library != nil && s.TypeName == object.PrologLibrary.String():
		return fmt.Sprintf("%s %d %q", s.TypeName, *s.Library, s.Title)
	case s.Library != nil:
		return fmt.Sprintf("%s, with library %d attached", s.TypeName, *s.Library)
	case s.Width+s.Height > 0:
		return fmt.Sprintf("%s, %d × %d", s.TypeName, s.Width, s.Height)
	case s.Dimensions != nil:
		return s.TypeName + ", " + strings.ReplaceAll(strings.Trim(fmt.Sprint(s.Dimensions), "[]"), " ", " × ")
	case s.Elements > 0:
		return fmt.Sprintf("%s, length %d", s.TypeName, s.Elements)
	}
	return s.TypeName
}

func (s summary) writeContents(w io.Writer, indent string) {
	for _, inner := range s.Contents {
		label := "(no name)"
		if inner.Name != nil && *inner.Name != "" {
			label = *inner.Name
		}
		if inner.Command != nil {
			label = fmt.Sprintf("%3d %s", *inner.Command, label)
		}
		fmt.Fprintf(w, "%-24s #%sh %8s  %s\n", indent+usertext.Printable(label), inner.CRC, inner.size(), usertext.Printable(inner.kind()))
		inner.writeContents(w, indent+"  ")
	}
}
