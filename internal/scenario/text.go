package scenario

import (
	"fmt"
	"regexp"
	"strings"
	"sync"
)

// lazyPattern keeps the compiling out of the start of every curio command.
func lazyPattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

// quote shows a text, or the start of a long one.
func quote(text string) string {
	const longest = 200
	if len(text) > longest {
		return fmt.Sprintf("%q... (%d bytes)", text[:longest], len(text))
	}
	return fmt.Sprintf("%q", text)
}

// squeeze trims a text, and makes one space of each run of them.
func squeeze(text string) string { return strings.Join(strings.Fields(text), " ") }

// containsWhole is strings.Contains, except that it does not cut a number in two:
// "Score 1" is not in "Score 10", and "5" is not in "15".
func containsWhole(text, part string) bool {
	isDigit := func(s string, i int) bool { return 0 <= i && i < len(s) && '0' <= s[i] && s[i] <= '9' }
	for from := 0; ; from++ {
		i := strings.Index(text[from:], part)
		if i < 0 {
			return false
		}
		from += i
		cutsStart := isDigit(part, 0) && isDigit(text, from-1)
		if !cutsStart && (!isDigit(part, len(part)-1) || !isDigit(text, from+len(part))) {
			return true
		}
	}
}

// someText reads a text to look for. An empty one would be found anywhere.
func (e *entry) someText() string {
	text := e.text()
	if strings.TrimSpace(text) == "" {
		e.fail(e.Value, fmt.Errorf("%q needs some text to look for", e.key))
	}
	return text
}

func (e *entry) pattern() *regexp.Regexp {
	pattern, err := regexp.Compile(e.someText())
	e.fail(e.Value, err)
	return pattern
}
