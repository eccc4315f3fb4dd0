package syntax

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"bnfls/engine/grammar"
)

// Limits on what is read. A text past one has File.Limit set.
const (
	MaxFileSize = 64 << 20
	// MaxTokens bounds memory, which grows with the number of symbols rather than of bytes.
	MaxTokens  = 4_000_000
	MaxNesting = 200
	// MaxCount bounds a counted repetition, multiplied by the counts around it.
	MaxCount = 100_000
	// MaxCountSum bounds all counts of a file added up.
	MaxCountSum = 1_000_000
)

var tooManyTokens = fmt.Sprintf("the file has more than %d symbols and signs, the limit", MaxTokens)

// Options are the caller's settings. A directive in the file wins over each.
type Options struct {
	// Overrides maps keys of Choices to values.
	Overrides map[string]string
	Start     string
	// Tokens are names defined elsewhere, which never mean ε.
	Tokens []string
}

// reader turns text into a File, guided by a Notation.
type reader struct {
	source
	Notation
	file       *File
	table      *symbolTable
	usualMark  map[string]int
	comments   blocks
	pos        int
	tokens     []Token
	kept       []grammar.Symbol
	declared   map[string]bool
	frozen     map[grammar.Symbol]string
	rulesStart int
	countSum   int
	// heads are those that inference accepted and the reader has not yet passed.
	heads []head
	store store
	rule  ruleState
}

// Read never fails: what cannot be read is in the Errors, Foreign or Limit of the result.
func Read(text string, options Options) *File {
	f := &File{Text: text, options: options}
	if len(text) > MaxFileSize {
		f.Limit = &Problem{Message: fmt.Sprintf("the file is larger than %d MiB, the limit", MaxFileSize>>20)}
		return f.unread()
	}
	f.Directives = findDirectives(source(text))
	overrides, start, declared := f.settings()
	in := infer(source(text), overrides)
	if in.tokenCount > MaxTokens {
		f.Limit = &Problem{Message: tooManyTokens}
		return f.unread()
	}
	if in.foreign != "" {
		return f.notice("this looks like " + in.foreign + ", which bnfls does not read")
	}
	f.Notation, f.Doubts, f.names = in.Notation, in.doubts, in.table
	r := &reader{
		source: source(text), Notation: in.Notation, file: f, table: in.table, usualMark: in.outline.lineMarks,
		heads: in.heads, rulesStart: in.outline.rulesStart, declared: declared, frozen: map[grammar.Symbol]string{}, tokens: make([]Token, 0, in.tokenCount+in.rules+16),
	}
	f.Definitions = make([]Definition, 0, in.rules)
	r.readFile()
	f.Tokens = r.tokens
	if f.Limit != nil {
		return f.unread()
	}
	if message := f.whyNoGrammar(overrides["notation"] != ""); message != "" {
		return f.notice(message)
	}
	r.assemble(start)
	return f
}

// settings merges the options with the directives, skipping values that are not valid.
func (f *File) settings() (overrides map[string]string, start string, declared map[string]bool) {
	overrides, declared = map[string]string{}, map[string]bool{}
	maps.Copy(overrides, f.options.Overrides)
	maps.DeleteFunc(overrides, func(key, value string) bool { return !isValidChoice(key, value) })
	tokens := slices.Clone(f.options.Tokens)
	for _, d := range f.Directives {
		for _, s := range d.Settings() {
			switch {
			case s.Key == "start":
				start = s.Value
				f.starts = append(f.starts, s.ValueSpan)
			case s.Key == "tokens":
				tokens = append(tokens, strings.Split(s.Value, ",")...)
			case isValidChoice(s.Key, s.Value):
				overrides[s.Key] = s.Value
			}
		}
	}
	for _, token := range tokens {
		if token = strings.Trim(token, ` "`); token != "" {
			declared[plainName(token)] = true
		}
	}
	return overrides, start, declared
}

func isValidChoice(key, value string) bool {
	known, err := CheckChoice(key, value)
	return known && err == nil
}

func (f *File) notice(message string) *File {
	s := source(f.Text)
	first, _ := s.space(0)
	f.Foreign = &Problem{Span{Start: first, End: max(first, s.blanksBefore(s.lineEnd(first)))}, message}
	return f.unread()
}

func (f *File) unread() *File {
	*f = File{Text: f.Text, Foreign: f.Foreign, Limit: f.Limit, options: f.options, Grammar: grammar.New(nil, nil, grammar.None, nil)}
	if first, _ := source(f.Text).space(0); first < len(f.Text) {
		f.Tokens = []Token{{Prose, grammar.None, Span{Start: first, End: len(strings.TrimRightFunc(f.Text, isBlank))}}}
	}
	return f
}

func (r *reader) emit(kind TokenKind, symbol grammar.Symbol, end int) Span {
	span := Span{Start: r.pos, End: end}
	r.tokens = append(r.tokens, Token{kind, symbol, span})
	r.pos = end
	if len(r.tokens) > MaxTokens {
		r.exceed(span, tooManyTokens)
	}
	return span
}

func (r *reader) mark(kind TokenKind, end int) Span { return r.emit(kind, grammar.None, end) }

// markProse makes one token of the rest of the line.
func (r *reader) markProse() { r.mark(Prose, r.restOfLine()) }

func (r *reader) restOfLine() int { return max(r.pos+1, r.blanksBefore(r.lineEnd(r.pos))) }

func (r *reader) exceed(at Span, message string) {
	if r.file.Limit == nil {
		r.file.Limit = &Problem{at, message}
	}
}

func (r *reader) readFile() {
	for r.file.Limit == nil {
		r.rule = ruleState{indent: r.rule.indent, closed: true}
		r.trivia()
		if r.pos >= len(r.source) {
			return
		}
		if r.pos < r.rulesStart {
			if !r.declaration() {
				r.markProse()
			}
		} else if h, ok := r.acceptedHead(r.pos); ok {
			r.readDefinition(h, nil)
		} else if !r.declaration() {
			r.stray()
		}
	}
}

func (r *reader) acceptedHead(i int) (head, bool) {
	for len(r.heads) > 0 && r.heads[0].start < i {
		r.heads = r.heads[1:]
	}
	if len(r.heads) > 0 && r.heads[0].start == i {
		return r.heads[0], true
	}
	h, ok := r.headAt(i)
	return h, ok && r.accepts(r.source, h, len(r.file.Definitions) > 0 && (!r.startsLine(i) || r.indent(i) > r.rule.indent))
}

// trivia skips blanks and comments, and reports the most line ends it met in a row.
func (r *reader) trivia() (lines int) {
	for {
		next, ends := r.space(r.pos)
		r.pos, lines = next, max(lines, ends)
		if next >= len(r.source) || asciiWord[r.source[next]] || r.file.Limit != nil {
			return lines
		}
		end := r.commentEnd(next)
		if end == next {
			return lines
		}
		r.mark(Comment, end)
	}
}

func (r *reader) commentEnd(i int) int {
	if r.Family != familyABNF && (r.Terminals == quoted || r.afterGap(i)) {
		if end := r.comments.end(r.source, i); end > i {
			return end
		}
	}
	if mark := r.lineMarkAt(i); mark != "" && r.isLineComment(i, mark) {
		return r.blanksBefore(r.lineEnd(i))
	}
	return i
}

func (r *reader) isLineComment(i int, mark string) bool {
	if r.isDirectiveAt(i+len(mark)) || mark == ";" && r.Family == familyABNF {
		return true
	}
	if mark == ";" && (r.has(i, ";{") || !r.rule.closed && r.isTerminatorAt(i)) {
		return false
	}
	switch {
	case r.startsLine(i) || r.rule.closed:
		return true
	case r.Comments != auto:
		return slices.Contains(strings.Split(r.Comments, ","), mark) && (r.Terminals == quoted || r.afterGap(i))
	case r.Family == familySQL:
		return mark == "--" && r.isBareComment(i, "#", false, r.table)
	case r.Terminals == quoted && mark == ";":
		text := r.blanks(i + 1)
		return r.at(text) != '|' && (r.usualMark[mark] > 0 || r.at(text) == ';' || r.letters(text) > text)
	case r.Terminals == quoted:
		return mark != "--" || r.atGap(i+2) && !r.atLineEnd(r.blanks(i+2)) && !oneOf(r.at(r.blanks(i+2)), "|<")
	case r.Terminals == compact:
		return r.isBareComment(i, "#", true, r.table)
	}
	return r.isBareComment(i, mark, r.usualMark[mark] > 0, r.table)
}

// assemble gathers the definitions into the grammar.
func (r *reader) assemble(start string) {
	f, infos := r.file, r.table.infos
	store := make([]grammar.Rule, 0, min(len(f.Definitions), len(infos)))
	rules := make([]*grammar.Rule, 0, cap(store))
	bySymbol := make([]*grammar.Rule, len(infos))
	alts := make([]int32, len(infos))
	for i := range f.Definitions {
		alts[f.Definitions[i].Symbol] += int32(len(f.Definitions[i].Alts))
	}
	for i := range f.Definitions {
		d := &f.Definitions[i]
		if rule := bySymbol[d.Symbol]; rule != nil {
			rule.Alts = append(slices.Grow(rule.Alts, int(alts[d.Symbol])-len(rule.Alts)), d.Alts...)
			continue
		}
		store = append(store, grammar.Rule{Symbol: d.Symbol, Alts: d.Alts, Head: d.Head, Frozen: r.frozen[d.Symbol]})
		bySymbol[d.Symbol] = &store[len(store)-1]
		rules = append(rules, bySymbol[d.Symbol])
		infos[d.Symbol].Kind = grammar.Nonterminal
	}
	f.Declared = slices.Sorted(maps.Keys(r.declared))
	f.Grammar = grammar.New(infos, rules, grammar.None, r.kept)
	f.Grammar.Start = f.chooseStart(start)
}
