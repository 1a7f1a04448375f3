package web

import (
	"io/fs"
	"os"
	"time"
)

const pollPeriod = 200 * time.Millisecond

// A watcher notices that files have been saved. It looks at paths, not at open
// files, since many editors save by renaming a new file over the old one.
type watcher struct {
	files   map[string]fs.FileInfo // nil for one that is missing
	pending bool
}

// add begins to watch files. Call it before reading them, so that no save is missed.
func (w *watcher) add(paths ...string) {
	if w.files == nil {
		w.files = map[string]fs.FileInfo{}
	}
	for _, path := range paths {
		if _, known := w.files[path]; !known {
			w.files[path], _ = os.Stat(path)
		}
	}
}

// changed reports a change once a whole period has passed without another, when
// the editor will have finished.
func (w *watcher) changed() bool {
	quiet := true
	for path, before := range w.files {
		if now, _ := os.Stat(path); !sameVersion(before, now) {
			w.files[path], w.pending, quiet = now, true, false
		}
	}
	if quiet && w.pending {
		w.pending = false
		return true
	}
	return false
}

func sameVersion(a, b fs.FileInfo) bool {
	if a == nil || b == nil {
		return a == nil && b == nil
	}
	return os.SameFile(a, b) && a.Size() == b.Size() && a.ModTime().Equal(b.ModTime())
}
