package hp48cmd

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/curio-emu/curio/hp48/object"
	"github.com/curio-emu/curio/hp48/rpl"
	"github.com/curio-emu/curio/hp48/transfer"
	"github.com/curio-emu/curio/internal/hp48pack"
	"github.com/curio-emu/curio/internal/usertext"
	"github.com/curio-emu/curio/internal/verb"
	"github.com/curio-emu/curio/internal/yamlfile"
)

// The forms of input besides those of package transfer.
const (
	formFolder transfer.Form = "folder"
	formPNG    transfer.Form = "png"
	formCSV    transfer.Form = "csv"
)

const forHP49 = "this file is for the HP 49/50, whose commands have other addresses"

// A loaded is the object of an input.
type loaded struct {
	transfer.File
	options rpl.Options // in which to print it
	remarks []remark
}

// A remark is a diagnostic about a file, which may be one in a folder.
type remark struct {
	rpl.Diagnostic
	file     string
	severity verb.Severity
}

func (r *remark) place() string {
	switch {
	case r.Offset < 0:
		return r.file
	case r.Line == 0:
		return r.file + ": " + r.Place()
	}
	return r.file + ":" + r.Place()
}

func (r *remark) Error() string {
	text := usertext.Printable(r.place() + ": " + r.Message)
	if r.Line > 0 {
		text += "\n" + r.Excerpt()
	}
	return text
}

// warnf adds a warning about a whole file.
func (l *loaded) warnf(file, code, format string, args ...any) {
	whole := rpl.Diagnostic{Code: code, Message: fmt.Sprintf(format, args...), Offset: -1}
	l.remarks = append(l.remarks, remark{whole, file, verb.Warning})
}

func (l *loaded) printRemarks(c *verb.Console) {
	for _, r := range l.remarks {
		c.Warnf(usertext.Printable(r.place()), "%s", usertext.Printable(r.Message))
	}
}

// open loads an input for a verb that needs its object, and prints the warnings.
func (m *machine) open(c *verb.Console, in *verb.Input) (*loaded, error) {
	l, err := m.load(c, in)
	if l.printRemarks(c); err != nil {
		return l, err
	}
	if m.entries != "" {
		if l.options.Entries, err = readEntries(c, m.entries); err != nil {
			return l, err
		}
	}
	if m.variable != "" {
		if err := l.narrow(m.variable); err != nil {
			return l, fmt.Errorf("%s: %w", in.Name(), err)
		}
	}
	return l, nil
}

// openHP48 is open for a verb that would give the wrong names to an HP 49's commands.
func (m *machine) openHP48(c *verb.Console, in *verb.Input) (*loaded, error) {
	l, err := m.open(c, in)
	if err == nil && l.HP49 {
		err = refuseHP49(in.Name())
	}
	return l, err
}

func refuseHP49(name string) error {
	return fmt.Errorf("%s: %s; only 'curio info' and 'curio dis --nibbles' can show it", name, forHP49)
}

// load returns as much as it has read also with an error.
func (m *machine) load(c *verb.Console, in *verb.Input) (*loaded, error) {
	l := &loaded{options: m.options()}
	if in.IsDir {
		return l, l.readFolder(c, filepath.Join(in.Path, hp48pack.ManifestName))
	} else if isManifest(in) {
		return l, l.readFolder(c, in.Path)
	}
	data, err := in.Bytes(hp48pack.MaxText)
	if err != nil {
		return l, err
	}
	l.File, err = l.read(in.Name(), data, l.options)
	return l, err
}

// read returns the object in a file of any form, and keeps its remarks.
func (l *loaded) read(name string, data []byte, options rpl.Options) (file transfer.File, err error) {
	switch signed := transfer.IsBinary(data) || transfer.HasHeader(data); {
	case isPNG(data):
		file.Form = formPNG
		file.Object, err = l.readPNG(name, data)
	case strings.EqualFold(filepath.Ext(name), ".csv") && !signed:
		file.Form = formCSV
		file.Object, err = l.readCSV(name, data)
	case !signed && !looksLikeText(data) && !looksLikeString(data):
		err = fmt.Errorf("%s: this is neither text nor a binary file of the HP 48, which begins with HPHP48-; it begins with %q", name, data[:min(len(data), 8)])
	default:
		return l.readTransfer(name, data, options)
	}
	if err != nil {
		return file, err
	}
	if file.Nibbles, err = object.Encode(file.Object); err != nil {
		err = fmt.Errorf("%s: %w", name, err)
	}
	return file, err
}

// looksLikeString allows for any character after the first double quote.
func looksLikeString(data []byte) bool {
	before, _, found := strings.Cut(usertext.Decode(data), `"`)
	return found && usertext.IsText([]byte(before))
}

func (l *loaded) readTransfer(name string, data []byte, options rpl.Options) (transfer.File, error) {
	file, err := transfer.Read(data, options)
	for i, d := range slices.Concat(file.Faults, file.Warnings) {
		severity := verb.Warning
		if i < len(file.Faults) {
			severity = verb.Error
		}
		l.remarks = append(l.remarks, remark{d, name, severity})
	}
	if text, _ := file.Object.(object.String); transfer.IsBinary([]byte(text[:min(len(text), 8)])) {
		l.warnf(name, "file-in-string", "the object is a string that holds a binary file; a calculator makes one of a file that it cannot take")
	}
	if d, ok := errors.AsType[*rpl.Diagnostic](err); ok {
		if file.HP49 {
			d.Message += " (" + forHP49 + ")"
		} else if d.Code == rpl.CodeSyntax && !isSurelySource(name, data) {
			d.Message += " (text of no other known kind is read as User RPL for the HP 48)"
		}
		err = &remark{*d, name, verb.Error}
	}
	return file, err
}

func isSurelySource(name string, data []byte) bool {
	return strings.EqualFold(filepath.Ext(name), ".rpl") || transfer.HasHeader(data) || strings.Contains(usertext.Decode(data), "«")
}

func (l *loaded) readFolder(c *verb.Console, manifest string) error {
	folder := filepath.Dir(manifest)
	root, err := os.OpenRoot(folder) // which no link can lead out of
	if err != nil {
		return err
	}
	defer func() { _ = root.Close() }()
	text, err := c.ReadFile(manifest, yamlfile.MaxSize)
	if err != nil {
		return err
	}
	builder := hp48pack.Builder{Files: root.FS(), Options: l.options}
	builder.Read = func(path string, data []byte, options rpl.Options) (object.Object, error) {
		file, err := l.read(filepath.Join(folder, path), data, options)
		if err == nil && file.HP49 {
			err = refuseHP49(filepath.Join(folder, path))
		}
		return file.Object, err
	}
	n, revision, err := builder.Build(manifest, text)
	if err != nil {
		return err
	}
	for _, path := range builder.Unlisted() {
		l.warnf(filepath.Join(folder, path), "unlisted", "this file is not in %s, and so not in the object", hp48pack.ManifestName)
	}
	// Reading the result finds what is wrong with the whole, such as a kept checksum.
	l.File, err = l.readTransfer(manifest, transfer.WriteBinary(n, revision), l.options)
	l.Form, l.options.Model = formFolder, builder.Options.Model
	return err
}
