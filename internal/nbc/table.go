package nbc

import (
	"strconv"
	"strings"
)

// hideLibrary rewrites the table of an NXC program so that code from nbc's own
// headers has the line that it is inlined into, or none. A row of code is clump,
// line, offset and text; the text "#line N FILE" makes the next row line N+1.
func (s *stage) hideLibrary(table string) string {
	var out strings.Builder
	inCode, inLibrary, clump, caller := false, true, "", 0
	for row := range strings.Lines(table) {
		cells := strings.SplitN(row, "\t", 4)
		if strings.HasPrefix(row, "#") {
			inCode = strings.HasPrefix(row, "#SOURCES")
		}
		if !inCode || len(cells) < 4 {
			out.WriteString(row)
			continue
		}
		if cells[0] != clump {
			inLibrary, clump, caller = true, cells[0], 0
		}
		if strings.HasPrefix(cells[3], "#line ") {
			number, _ := strconv.Atoi(cells[1])
			if inLibrary = !s.hasLine(cells[3], number+1); inLibrary {
				continue
			}
			caller = number + 1
		} else if inLibrary {
			cells[1] = strconv.Itoa(caller)
		}
		out.WriteString(strings.Join(cells, "\t"))
	}
	return out.String()
}

// hasLine reports whether a text names a copy with such a line. nbc gives some of
// its headers' lines the name of the user's file.
func (s *stage) hasLine(text string, number int) bool {
	for name, count := range s.lines {
		if strings.Contains(text, name) {
			return number <= count
		}
	}
	return false
}
