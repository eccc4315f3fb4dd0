package syntax

import (
	"strings"
)

// outline is what the starts of the lines say about a file.
type outline struct {
	heads     []head
	lineMarks map[string]int // comments on lines of their own
	// rulesStart is the end of the %% that opens the rules of a yacc file, or zero.
	rulesStart, rulesEnd int
	marpaLines           int
	hasMarkup            bool // the SQL grammars' --p and --h2
	hasPercent           bool // yacc's %token and %%
	hasAttributes        bool // Grammar-Kit's { key=value }
}

// readOutline finds everything that could be a head, outside comments.
func readOutline(s source) outline {
	o := outline{lineMarks: map[string]int{}, heads: make([]head, 0, min(strings.Count(string(s), "\n"), 1<<18)+1)}
	hasBlocks := strings.Contains(string(s), "/*") || strings.Contains(string(s), "(*") || strings.Contains(string(s), "<!--")
	var comments blocks
	if o.rulesStart, s = s.yaccRules(); o.rulesStart > 0 {
		o.hasPercent = true
	}
	o.rulesEnd = len(s)
	for i, _ := s.space(o.rulesStart); i < len(s) && 2*len(o.heads) <= MaxTokens; i, _ = s.space(i) {
		if end := comments.end(s, i); end > i {
			o.hasMarkup = o.hasMarkup || s[i] == '-'
			i = end
			continue
		}
		if mark := s.lineMarkAt(i); mark != "" && !s.has(i, ";{") {
			if !s.isDirectiveAt(i+len(mark)) && !s.atLineEnd(s.blanks(i+len(mark))) {
				o.lineMarks[mark]++
			}
			i = s.lineEnd(i)
			continue
		}
		if end := s.attributesEnd(i); end > i {
			o.hasAttributes = o.hasAttributes || len(o.heads) == 0
			i = end
			continue
		}
		if h, ok := s.headAt(i); ok {
			o.heads = append(o.heads, h)
			i = h.sign.End
		} else {
			o.noteLine(s, i)
		}
		if hasBlocks || o.rulesStart > 0 {
			i = s.lineEndPastBlocks(i, &comments, o.rulesStart > 0)
		} else {
			i = s.lineEnd(i)
		}
	}
	return o
}

// yaccRules cuts off the program text around the %% lines of a yacc file.
func (s source) yaccRules() (start int, upToEnd source) {
	var marks []int
	for at := 0; len(marks) < 2; at += 2 {
		next := strings.Index(s.slice(at, len(s)), "%%")
		if next < 0 {
			break
		}
		if at += next; s.startsLine(at) && (s.atLineEnd(s.blanks(at+2)) || s.at(s.blanks(at+2)) == '/') {
			marks = append(marks, at)
		}
	}
	if len(marks) == 2 {
		s = s[:marks[1]]
	}
	// A lone %% may as well close the rules.
	if len(marks) == 0 || len(marks) == 1 && !strings.Contains(s.slice(marks[0], len(s)), ":") {
		return 0, s
	}
	return marks[0] + 2, s
}

func (o *outline) noteLine(s source, i int) {
	switch {
	case s.has(i, "%%"), s.has(i, "%token"):
		o.hasPercent = true
	case s[i] == ':' && isLetter(s.at(i+1)) && (strings.Contains(s.ahead(i), "::=") || strings.Contains(s.ahead(i), "~")):
		o.marpaLines++
	}
}

// lineEndPastBlocks returns the end of the line, or of the line where a comment or action opened on it closes.
func (s source) lineEndPastBlocks(i int, comments *blocks, hasActions bool) int {
	for !s.atLineEnd(i) {
		next := i
		switch c := s[i]; {
		case asciiWord[c]:
			next = s.primes(s.letters(i))
		case c == '"' || c == '\'':
			_, next = s.stringAt(i, !s.isLoneBackslash(i), lookahead)
		case c == '[':
			next = s.closer(i, "]")
		case c == '{' && hasActions:
			next = s.actionEnd(i)
		case (c == '#' || c == '/') && s.afterGap(i) && s.lineMarkAt(i) != "":
			return s.lineEnd(i)
		case c == '/' || c == '(' || c == '<':
			next = comments.end(s, i)
		}
		i = max(i+1, next)
	}
	return i
}

// attributesEnd returns the end of the Grammar-Kit attribute block at i, or i.
func (s source) attributesEnd(i int) int {
	open := i
	if s.at(open) == ';' {
		open++
	}
	if s.at(open) != '{' {
		return i
	}
	name, _ := s.space(open + 1)
	for s.has(name, "//") {
		name, _ = s.space(s.lineEnd(name))
	}
	after := s.blanks(s.word(name))
	if s.has(after, `("`) || s.has(after, "('") {
		after = s.blanks(s.closer(after, s.slice(after+1, after+2)+")"))
	}
	if s.word(name) == name || s.at(after) != '=' || s.at(after+1) == '=' {
		return i
	}
	if end := s.bracesEnd(open); end > open {
		return end
	}
	return i
}

// bracesEnd returns the end of the code in braces at i, or i.
func (s source) bracesEnd(i int) int {
	const longestBlock = 1 << 16
	for j, depth := i, 0; j < min(len(s), i+longestBlock) && depth < 64; j++ {
		switch s[j] {
		case '"', '\'':
			_, end := s.stringAt(j, true, lookahead)
			j = max(j, end-1)
		case '/':
			if s.at(j+1) == '/' {
				j = s.lineEnd(j)
			}
		case '{':
			depth++
		case '}':
			if depth--; depth == 0 {
				return j + 1
			}
		}
	}
	return i
}
