package scan

import (
	"strings"

	"bnfls/engine/limit"
)

// Outline is what the starts of the lines say about a file.
type Outline struct {
	Heads     []Head
	LineMarks map[string]int // comments on lines of their own
	// RulesStart is the end of the %% that opens the rules of a yacc file, or zero.
	RulesStart, RulesEnd int
	MarpaLines           int
	HasMarkup            bool // the SQL grammars' --p and --h2
	HasPercent           bool // yacc's %token and %%
	HasAttributes        bool // Grammar-Kit's { key=value }
}

// ReadOutline finds everything that could be a head, outside comments.
func ReadOutline(s Source) Outline { return (*Marks)(nil).ReadOutline(s) }

// ReadOutline also knows the file's own marks.
func (m *Marks) ReadOutline(s Source) Outline {
	const mostReserved = 1 << 18 // a text of very many lines may have few heads
	o := Outline{LineMarks: map[string]int{}, Heads: make([]Head, 0, min(strings.Count(string(s), "\n"), mostReserved)+1)}
	hasBlocks := mayOpenBlock(string(s))
	var comments Blocks
	o.RulesStart, s = s.yaccRules()
	o.RulesEnd, o.HasPercent = len(s), o.RulesStart > 0
	endOfLine := func(i int) int {
		end := s.LineEnd(i)
		if o.RulesStart > 0 || hasBlocks && mayOpenBlock(s.Slice(i, end)) {
			return s.lineEndPastBlocks(i, &comments, o.RulesStart > 0)
		}
		return end
	}
	for i, _ := s.Space(o.RulesStart); i < len(s) && 2*len(o.Heads) <= limit.Tokens; i, _ = s.Space(i) {
		if end := m.CommentEnd(s, i); end > i {
			i = end
			continue
		}
		// Most lines of most grammars are further alternatives.
		if s[i] == '|' {
			i = endOfLine(i)
			continue
		}
		if end := comments.End(s, i); end > i {
			o.HasMarkup = o.HasMarkup || s[i] == '-'
			i = end
			continue
		}
		if mark := s.LineMarkAt(i); mark != "" && !s.Has(i, ";{") && m.SymbolEnd(s, i) == i {
			if !s.IsDirectiveAt(i+len(mark)) && !s.AtLineEnd(s.Blanks(i+len(mark))) {
				o.LineMarks[mark]++
			}
			i = s.LineEnd(i)
			continue
		}
		if end := s.AttributesEnd(i); end > i {
			o.HasAttributes = o.HasAttributes || len(o.Heads) == 0
			i = end
			continue
		}
		if h, ok := m.HeadAt(s, i); ok {
			o.Heads = append(o.Heads, h)
			i = h.Sign.End
		} else {
			o.noteLine(s, i)
		}
		i = endOfLine(i)
	}
	return o
}

func mayOpenBlock(line string) bool {
	return strings.IndexByte(line, '*') >= 0 || strings.IndexByte(line, '!') >= 0
}

// yaccRules cuts off the program text around the %% lines of a yacc file.
func (s Source) yaccRules() (start int, upToEnd Source) {
	var marks []int
	for at := 0; len(marks) < 2; at += 2 {
		next := strings.Index(s.Slice(at, len(s)), "%%")
		if next < 0 {
			break
		}
		if at += next; s.StartsLine(at) && (s.AtLineEnd(s.Blanks(at+2)) || s.At(s.Blanks(at+2)) == '/') {
			marks = append(marks, at)
		}
	}
	if len(marks) == 2 {
		s = s[:marks[1]]
	}
	// A lone %% may as well close the rules.
	if len(marks) == 0 || len(marks) == 1 && !strings.Contains(s.Slice(marks[0], len(s)), ":") {
		return 0, s
	}
	return marks[0] + 2, s
}

func (o *Outline) noteLine(s Source, i int) {
	switch {
	case s.Has(i, "%%"), s.Has(i, "%token"):
		o.HasPercent = true
	case s[i] == ':' && IsLetter(s.At(i+1)) && (strings.Contains(s.Ahead(i), "::=") || strings.Contains(s.Ahead(i), "~")):
		o.MarpaLines++
	}
}

// lineEndPastBlocks returns the end of the line, or of the line where a comment or action opened on it closes.
func (s Source) lineEndPastBlocks(i int, comments *Blocks, hasActions bool) int {
	for !s.AtLineEnd(i) {
		next := i
		switch c := s[i]; {
		case ASCIIWord[c]:
			next = s.Primes(s.Letters(i))
		case c == '"' || c == '\'':
			next = s.LikelyStringEnd(i)
		case c == '[':
			next = s.Closer(i, "]")
		case c == '{' && hasActions:
			next = s.ActionEnd(i)
		case (c == '#' || c == '/') && s.AfterGap(i) && s.LineMarkAt(i) != "":
			return s.LineEnd(i)
		case c == '/' || c == '(' || c == '<':
			next = comments.End(s, i)
		}
		i = max(i+1, next)
	}
	return i
}

// AttributesEnd returns the end of the Grammar-Kit attribute block at i, or i.
func (s Source) AttributesEnd(i int) int {
	open := i
	if s.At(open) == ';' {
		open++
	}
	if s.At(open) != '{' {
		return i
	}
	name, _ := s.Space(open + 1)
	for s.Has(name, "//") {
		name, _ = s.Space(s.LineEnd(name))
	}
	after := s.Blanks(s.Word(name))
	if s.Has(after, `("`) || s.Has(after, "('") {
		after = s.Blanks(s.Closer(after, s.Slice(after+1, after+2)+")"))
	}
	if s.Word(name) == name || s.At(after) != '=' || s.At(after+1) == '=' {
		return i
	}
	if end := s.BracesEnd(open); end > open {
		return end
	}
	return i
}

// BracesEnd returns the end of the code in braces at i, or i.
func (s Source) BracesEnd(i int) int {
	const longestBlock, deepest = 1 << 16, 64
	for j, depth := i, 0; j < min(len(s), i+longestBlock) && depth < deepest; j++ {
		switch s[j] {
		case '"', '\'':
			j = max(j, s.StringEnd(j)-1)
		case '/':
			if s.At(j+1) == '/' {
				j = s.LineEnd(j)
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
