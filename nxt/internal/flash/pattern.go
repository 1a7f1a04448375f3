package flash

import "strings"

// MaxName is the length of the longest file name.
const MaxName = 19

// upper folds ASCII letters alone, so that other bytes stay as they are.
func upper(name string) string {
	folded := []byte(name)
	for i, c := range folded {
		if 'a' <= c && c <= 'z' {
			folded[i] = c - 'a' + 'A'
		}
	}
	return string(folded)
}

// Matches reports whether a name fits a pattern. Every lookup takes patterns:
// "*.*", "name.*", "*.ext" or a whole name, in any letter case.
func Matches(pattern, name string) bool {
	pattern, name = upper(pattern), upper(name)
	switch {
	case strings.Contains(pattern, "*.*"):
		return true
	case strings.Contains(pattern, ".*"):
		return strings.HasPrefix(name, pattern[:len(pattern)-1])
	case strings.Contains(pattern, "*."):
		return strings.Contains(name, pattern[1:min(len(pattern), 5)])
	}
	return pattern == name
}
