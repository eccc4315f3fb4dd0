package write

import (
	"slices"
	"sort"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// printer turns the difference between a file's grammar and a changed one into edits.
type printer struct {
	speller
	changed *grammar.Grammar
	// definitions lists the numbers of the definitions of each rule that is touched.
	definitions map[grammar.Symbol][]int
	drafts      []*placedDraft
	removed     []placedDraft
	edits       []parse.Edit
}

// placedDraft replaces span with prefix, the draft and suffix.
type placedDraft struct {
	*draft
	span           Span
	prefix, suffix string
}

func (f *Editor) newPrinter() *printer {
	s := speller{Editor: f, habits: f.habits(), notes: newNotes(), layouts: map[*parse.Definition]layout{}}
	return &printer{speller: s, definitions: map[grammar.Symbol][]int{}}
}

func (p *printer) print(merge []grammar.Symbol) {
	var added []*grammar.Rule
	for _, rule := range p.changed.Rules {
		if p.infos[rule.Symbol].Added != nil {
			added = append(added, rule)
			p.name(rule.Symbol)
			p.definitions[grammar.Original(p.infos, rule.Symbol)] = nil
		}
	}
	merging := map[grammar.Symbol]bool{}
	for _, s := range merge {
		merging[s] = true
	}
	isTouched := func(s grammar.Symbol) bool { return p.changed.Rule(s) != p.Grammar.Rule(s) || merging[s] }
	for i, d := range p.Definitions {
		if _, hasAdded := p.definitions[d.Symbol]; hasAdded || isTouched(d.Symbol) {
			p.definitions[d.Symbol] = append(p.definitions[d.Symbol], i)
		}
	}
	for _, rule := range p.Grammar.Rules {
		if isTouched(rule.Symbol) {
			p.redraft(rule.Symbol, merging[rule.Symbol])
		}
	}
	for _, rule := range added {
		p.draftAdded(rule)
	}
	p.anchorNotes()
	for _, d := range p.drafts {
		p.spellAlts(d.draft)
	}
	for _, d := range p.drafts {
		p.attachNotes(d.draft)
	}
	for _, d := range p.drafts {
		p.replace(d)
	}
	for _, d := range p.removed {
		p.remove(d)
	}
}

// redraft shares the rule's alternatives out among its definitions, each to where it came from.
func (p *printer) redraft(s grammar.Symbol, merge bool) {
	numbers := p.definitions[s]
	shares := make([][]grammar.Alt, len(numbers))
	if rule := p.changed.Rule(s); rule != nil {
		at := 0
		for _, a := range rule.Alts {
			i := sort.Search(len(numbers), func(i int) bool { return p.Definitions[numbers[i]].End >= a.Span.End })
			if i < len(numbers) && !a.Span.IsZero() && p.Definitions[numbers[i]].Contains(a.Span) && !merge {
				at = i
			}
			shares[at] = append(shares[at], a)
		}
		// The first definition stays, since it can decide the start and ABNF's =/ needs it.
		if i := slices.IndexFunc(shares, func(alts []grammar.Alt) bool { return len(alts) > 0 }); i > 0 {
			shares[0], shares[i] = shares[i], nil
		}
	}
	for i, number := range numbers {
		d := &p.Definitions[number]
		if slices.EqualFunc(shares[i], d.Alts, isSame) {
			continue
		}
		span := d.Span
		if len(numbers) > 1 || p.breaks(d) > 0 || len(shares[i]) == 0 {
			span.End = p.endOfRemarks(d, false)
		}
		// Comments before the sign stay in the opening, if that stays.
		commented := Span{Start: d.Sign.End, End: span.End}
		if len(shares[i]) == 0 {
			if p.changed.Rule(s) == nil && p.source.StartsLine(d.Start) {
				span.Start = p.docStart(d)
			}
			commented = span
		}
		p.notes.collect(p.Editor, d, commented, p.changed.Rule(s) == nil)
		placed := placedDraft{draft: newDraft(p.layoutOf(d), s, d, shares[i]), span: span}
		if merge {
			placed.repeatHead, placed.perLine = false, placed.canBreak && (p.perLine || p.model == nil && len(shares[i]) > 3)
		}
		if len(shares[i]) == 0 {
			p.removed = append(p.removed, placed)
		} else {
			p.drafts = append(p.drafts, &placed)
		}
	}
}

// endOfRemarks returns the end of the comments on the last line of d and, with below, of the
// indented comment lines right under it.
func (f *Editor) endOfRemarks(d *parse.Definition, below bool) int {
	s, end := f.source, d.End
	for _, t := range f.TokensIn(Span{Start: d.End, End: len(f.Text)}) {
		_, lines := s.Space(end)
		if t.Kind != parse.Comment || lines > 1 || lines == 1 && (!below || s.Indent(t.Start) <= s.Column(d.Start)) {
			break
		}
		end = t.End
	}
	return end
}

// WithComments widens d by the comments right above it and at the end of its last line.
func (f *Editor) WithComments(d *parse.Definition) Span {
	return Span{Start: f.docStart(d), End: f.endOfRemarks(d, false)}
}

// docStart returns the start of the comments on the lines right above d, or that of d if there are none.
func (f *Editor) docStart(d *parse.Definition) int {
	s, start := f.source, d.Start
	for _, t := range slices.Backward(f.TokensIn(Span{End: d.Start})) {
		if _, lines := s.Space(t.End); t.Kind != parse.Comment || lines > 1 || !s.StartsLine(t.Start) || s.Indent(t.Start) > s.Column(d.Start)+2 {
			break
		}
		start = t.Start
	}
	return start
}

// gapAfter has blank lines if the file mostly does or the definition stands between some, unless it is
// part of a tight block.
func (p *printer) gapAfter(number int) string {
	isApart := func(upper int) bool {
		return upper < 0 || upper+1 == len(p.Definitions) || p.source.HasBlankLine(p.Definitions[upper].End, p.Definitions[upper+1].Start)
	}
	standsAlone := number > 0 && number+1 < len(p.Definitions) && isApart(number-1)
	if !isApart(number) || !p.blankBetweenRules && !standsAlone {
		return p.newline
	}
	return p.ruleGap
}

func (p *printer) draftAdded(rule *grammar.Rule) {
	family := grammar.Original(p.infos, rule.Symbol)
	numbers := p.definitions[family]
	number := numbers[len(numbers)-1]
	l := p.layoutAfter(number, p.spell(rule.Symbol))
	placed := &placedDraft{draft: newDraft(l, family, nil, rule.Alts)}
	if rule.Symbol == p.changed.Start {
		placed.span, placed.prefix, placed.suffix = parse.Point(p.top()), l.indent, p.gapAfter(0)
	} else {
		s, at := p.source, p.endOfRemarks(&p.Definitions[number], true)
		if s.AtLineEnd(s.Blanks(at)) {
			at = s.Blanks(at)
		}
		placed.span, placed.prefix = parse.Point(at), p.gapAfter(number)+l.indent
	}
	p.drafts = append(p.drafts, placed)
}

// top is the start of the line above which a new first rule or a directive goes.
func (f *Editor) top() int {
	if len(f.Definitions) == 0 {
		return 0
	}
	s := f.source
	at := f.docStart(&f.Definitions[0])
	if s.StartsLine(at) {
		at = s.BlanksBefore(at)
	}
	if at == 0 && s.Has(0, "\ufeff") {
		return len("\ufeff")
	}
	return at
}

func (p *printer) replace(d *placedDraft) {
	text := d.prefix + p.render(d.draft) + d.suffix
	// Another rule on the same line must not end up inside a comment.
	if s := p.source; d.suffix == "" && !s.AtLineEnd(s.Blanks(d.span.End)) && len(d.alts[len(d.alts)-1].after) > 0 {
		text += p.newline + d.indent
	}
	p.edits = append(p.edits, parse.Edit{Span: d.span, Text: text})
}

// remove deletes a definition and its line, but leaves the comments that found no other place.
func (p *printer) remove(d placedDraft) {
	var comments []string
	for _, c := range p.notes.claim(p.notes.all[d.written]) {
		comments = append(comments, c.text)
	}
	s, span := p.source, d.span
	text := strings.Join(comments, p.newline+d.indent)
	switch alone := s.AtLineEnd(s.Blanks(span.End)); {
	case text != "" && !alone:
		text += p.newline
	case text != "":
	case !alone:
		span.End = s.Blanks(span.End)
	case !s.StartsLine(span.Start):
		span.Start = s.BlanksBefore(span.Start)
	case p.MayEdit(p.withItsLine(span)):
		span = p.withItsLine(span)
	default:
		// The line end above it is outside its fence.
		span = Span{Start: s.LineStart(span.Start), End: s.NextLine(s.Blanks(span.End))}
		if !p.MayEdit(span) {
			span = d.span
		}
	}
	p.edits = append(p.edits, parse.Edit{Span: span, Text: text})
}

// withItsLine widens span by the line end before it, and by a blank line if one would be left double.
func (p *printer) withItsLine(span Span) Span {
	s := p.source
	span.End = s.Blanks(span.End)
	next, after := s.Space(span.End)
	previous := len(strings.TrimRightFunc(s.Slice(0, span.Start), scan.IsBlank))
	_, before := s.Space(previous)
	switch {
	case previous == 0:
		return Span{Start: p.top(), End: s.BlanksBefore(next)}
	case before <= after || next == len(s):
		return Span{Start: s.Blanks(previous), End: span.End}
	}
	start := s.BlanksBefore(span.Start) - 1
	if s.Has(start-1, "\r\n") {
		start--
	}
	return Span{Start: start, End: span.End}
}
