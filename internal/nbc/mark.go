package nbc

import (
	"regexp"
	"sync"
)

// nxcToken matches a comment, a directive, a literal, a word or one other character.
var nxcToken = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?s)//[^\n]*|/\*.*?\*/|#(?:\\\n|[^\n])*|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\w+|\S`)
})

// markStatementEnds doubles the semicolon that ends a statement. nbc gives code
// the line of the token that it has read ahead to, which is often the next
// statement's; an empty statement holds it on the right line and adds no code.
func markStatementEnds(text []byte) []byte {
	var tokens [][]int
	for _, span := range nxcToken().FindAllIndex(text, -1) {
		if first := text[span[0]]; first != '#' && (first != '/' || span[1]-span[0] == 1) {
			tokens = append(tokens, span)
		}
	}
	token := func(i int) string {
		if i < 0 || i >= len(tokens) {
			return ""
		}
		return string(text[tokens[i][0]:tokens[i][1]])
	}

	var marked []byte
	copied, parentheses, openDos := 0, 0, 0
	inCode := []bool{false} // for each open brace: does it hold statements?
	for i := range tokens {
		switch token(i) {
		case "(":
			parentheses++
		case ")":
			parentheses--
		case "do":
			if token(i+1) != "{" {
				openDos++
			}
		case "{":
			nested := inCode[len(inCode)-1] && token(i-1) != "asm" && token(i-1) != "struct" && token(i-2) != "struct"
			inCode = append(inCode, nested || token(i-1) == ")")
		case "}":
			inCode = inCode[:max(1, len(inCode)-1)]
		case ";":
			if next := token(i + 1); next == "while" && openDos > 0 {
				openDos--
			} else if inCode[len(inCode)-1] && parentheses == 0 && next != "else" {
				marked = append(append(marked, text[copied:tokens[i][1]]...), ';')
				copied = tokens[i][1]
			}
		}
	}
	return append(marked, text[copied:]...)
}
