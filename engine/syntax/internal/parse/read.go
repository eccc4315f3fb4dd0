package parse

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/scan"
)

var TooManyTokens = fmt.Sprintf("the file has more than %d symbols and signs, the limit", scan.MaxTokens)

// reader turns text into a File, guided by a Notation.
type reader struct {
	scan.Source
	dialect.Notation
	file       *File
	table      *Table
	usualMark  map[string]int
	comments   scan.Blocks
	pos        int
	tokens     []Token
	kept       []grammar.Symbol
	declared   map[string]bool
	frozen     map[grammar.Symbol]string
	rulesStart int
	countSum   int
	// heads are those that inference accepted and the reader has not yet passed.
	heads []scan.Head
	store store
	rule  ruleState
}

// Parse reads the text of f under what inference found.
func (f *File) Parse(n dialect.Notation, o *scan.Outline, heads []scan.Head, table *Table, declared map[string]bool, tokens, rules int, isDeclared bool, start string) *File {
	f.Notation, f.Names = n, table
	r := &reader{
		Source: scan.Source(f.Text), Notation: n, file: f, table: table, usualMark: o.LineMarks,
		heads: heads, rulesStart: o.RulesStart, declared: declared, frozen: map[grammar.Symbol]string{}, tokens: make([]Token, 0, tokens+rules+16),
	}
	f.Definitions = make([]Definition, 0, rules)
	r.readFile()
	f.Tokens = r.tokens
	if f.Limit != nil {
		return f.Unread()
	}
	if message := f.whyNoGrammar(isDeclared); message != "" {
		return f.Notice(message)
	}
	r.assemble(start)
	return f
}

// Settings merges the options with the directives, skipping values that are not valid.
func (f *File) Settings() (overrides map[string]string, start string, declared map[string]bool) {
	overrides, declared = map[string]string{}, map[string]bool{}
	maps.Copy(overrides, f.Options.Overrides)
	maps.DeleteFunc(overrides, func(key, value string) bool { return !dialect.IsValidChoice(key, value) })
	tokens := slices.Clone(f.Options.Tokens)
	for _, d := range f.Directives {
		for _, s := range d.Settings() {
			switch {
			case s.Key == "start":
				start = s.Value
				f.Starts = append(f.Starts, s.ValueSpan)
			case s.Key == "tokens":
				tokens = append(tokens, strings.Split(s.Value, ",")...)
			case dialect.IsValidChoice(s.Key, s.Value):
				overrides[s.Key] = s.Value
			}
		}
	}
	for _, token := range tokens {
		if token = strings.Trim(token, ` "`); token != "" {
			declared[scan.PlainName(token)] = true
		}
	}
	return overrides, start, declared
}

func (f *File) Notice(message string) *File {
	s := scan.Source(f.Text)
	first, _ := s.Space(0)
	f.Foreign = &Problem{Span{Start: first, End: max(first, s.BlanksBefore(s.LineEnd(first)))}, message}
	return f.Unread()
}

func (f *File) Unread() *File {
	*f = File{Text: f.Text, Foreign: f.Foreign, Limit: f.Limit, Options: f.Options, Grammar: grammar.New(nil, nil, grammar.None, nil)}
	if first, _ := scan.Source(f.Text).Space(0); first < len(f.Text) {
		f.Tokens = []Token{{Prose, grammar.None, Span{Start: first, End: len(strings.TrimRightFunc(f.Text, scan.IsBlank))}}}
	}
	return f
}

func (r *reader) emit(kind TokenKind, symbol grammar.Symbol, end int) Span {
	span := Span{Start: r.pos, End: end}
	r.tokens = append(r.tokens, Token{kind, symbol, span})
	r.pos = end
	if len(r.tokens) > scan.MaxTokens {
		r.exceed(span, TooManyTokens)
	}
	return span
}

func (r *reader) mark(kind TokenKind, end int) Span { return r.emit(kind, grammar.None, end) }

// markProse makes one token of the rest of the line.
func (r *reader) markProse() { r.mark(Prose, r.restOfLine()) }

func (r *reader) restOfLine() int { return max(r.pos+1, r.BlanksBefore(r.LineEnd(r.pos))) }

func (r *reader) exceed(at Span, message string) {
	if r.file.Limit == nil {
		r.file.Limit = &Problem{at, message}
	}
}

func (r *reader) readFile() {
	for r.file.Limit == nil {
		r.rule = ruleState{indent: r.rule.indent, closed: true}
		r.trivia()
		if r.pos >= len(r.Source) {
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

func (r *reader) acceptedHead(i int) (scan.Head, bool) {
	for len(r.heads) > 0 && r.heads[0].Start < i {
		r.heads = r.heads[1:]
	}
	if len(r.heads) > 0 && r.heads[0].Start == i {
		return r.heads[0], true
	}
	h, ok := r.HeadAt(i)
	return h, ok && r.Accepts(r.Source, h, len(r.file.Definitions) > 0 && (!r.StartsLine(i) || r.Indent(i) > r.rule.indent))
}

// trivia skips blanks and comments, and reports the most line ends it met in a row.
func (r *reader) trivia() (lines int) {
	for {
		next, ends := r.Space(r.pos)
		r.pos, lines = next, max(lines, ends)
		if next >= len(r.Source) || scan.ASCIIWord[r.Source[next]] || r.file.Limit != nil {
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
	if r.Family != dialect.FamilyABNF && (r.Terminals == dialect.Quoted || r.AfterGap(i)) {
		if end := r.comments.End(r.Source, i); end > i {
			return end
		}
	}
	if mark := r.LineMarkAt(i); mark != "" && r.isLineComment(i, mark) {
		return r.BlanksBefore(r.LineEnd(i))
	}
	return i
}

func (r *reader) isLineComment(i int, mark string) bool {
	if r.IsDirectiveAt(i+len(mark)) || mark == ";" && r.Family == dialect.FamilyABNF {
		return true
	}
	if mark == ";" && (r.Has(i, ";{") || !r.rule.closed && r.isTerminatorAt(i)) {
		return false
	}
	switch {
	case r.StartsLine(i) || r.rule.closed:
		return true
	case r.Comments != dialect.Auto:
		return slices.Contains(strings.Split(r.Comments, ","), mark) && (r.Terminals == dialect.Quoted || r.AfterGap(i))
	case r.Family == dialect.FamilySQL:
		return mark == "--" && r.IsBareComment(i, "#", false, r.table.IsHead)
	case r.Terminals == dialect.Quoted && mark == ";":
		text := r.Blanks(i + 1)
		return r.At(text) != '|' && (r.usualMark[mark] > 0 || r.At(text) == ';' || r.Letters(text) > text)
	case r.Terminals == dialect.Quoted:
		return mark != "--" || r.AtGap(i+2) && !r.AtLineEnd(r.Blanks(i+2)) && !scan.OneOf(r.At(r.Blanks(i+2)), "|<")
	case r.Terminals == dialect.Compact:
		return r.IsBareComment(i, "#", true, r.table.IsHead)
	}
	return r.IsBareComment(i, mark, r.usualMark[mark] > 0, r.table.IsHead)
}

// assemble gathers the definitions into the grammar.
func (r *reader) assemble(start string) {
	f, infos := r.file, r.table.Infos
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
