package parse

import (
	"fmt"
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/scan"
)

// ruleState is what the reader knows about the definition it is in.
type ruleState struct {
	symbol grammar.Symbol
	indent int
	closed bool
	// closers are the brackets that the open groups wait for.
	closers []byte
	last    Token // the last one that is not a comment
	problem *Problem
	// errors counts mistakes; only the first is reported.
	errors int
	// count is the largest product of nested counts in the current group.
	count int
}

// readDefinition takes the problem of a broken head, or nil.
func (r *reader) readDefinition(h scan.Head, problem *Problem) {
	symbol := r.table.Name(r.Slice(h.Name.Start, h.Name.End))
	r.rule = ruleState{symbol: symbol, indent: r.rule.indent, problem: problem}
	if r.StartsLine(h.Start) {
		r.rule.indent = r.Indent(h.Start)
	}
	if h.Name.Start > h.Start {
		r.mark(Label, r.BlanksBefore(h.Name.Start))
	}
	r.pos = h.Name.Start
	r.emit(Head, symbol, h.Name.End)
	for r.pos, _ = r.Space(r.pos); problem == nil && r.pos < h.Sign.Start && r.At(r.pos) == '/'; r.pos, _ = r.Space(r.pos) {
		r.mark(Comment, r.HeadCommentEnd(r.pos))
	}
	if r.pos < h.Sign.Start {
		r.mark(Invalid, r.BlanksBefore(h.Sign.Start))
	}
	if r.pos = h.Sign.Start; h.Sign.End > h.Sign.Start {
		r.mark(Sign, h.Sign.End)
	} else {
		r.pos, h.Sign = h.Name.End, Span{Start: h.Name.End, End: h.Name.End}
	}
	r.rule.last = Token{Kind: Sign, Span: h.Sign}

	d := Definition{Symbol: symbol, Head: h.Name, Sign: h.Sign}
	if alt, isDescribed := r.describedBody(); isDescribed {
		d.Alts = []grammar.Alt{alt}
	} else {
		d.Alts = r.choice()
	}
	if !r.rule.closed && r.pos < len(r.Source) && r.isTerminatorAt(r.pos) {
		d.Terminator = r.take(Terminator, r.pos+1)
	}
	d.Span = Span{Start: h.Start, End: r.rule.last.End}
	if problem != nil {
		d.Alts = []grammar.Alt{r.unreadable(d.Span, d.Alts)}
	}
	r.closeDefinition(d)
}

func (r *reader) closeDefinition(d Definition) {
	if d.Broken = r.rule.problem != nil; d.Broken {
		r.file.Errors = append(r.file.Errors, *r.rule.problem)
		r.frozen[d.Symbol] = "has a syntax error"
	}
	r.file.Definitions = append(r.file.Definitions, d)
}

// take makes a token of a rule's body.
func (r *reader) take(kind TokenKind, end int) Span { return r.takeSymbol(kind, grammar.None, end) }

func (r *reader) takeSymbol(kind TokenKind, symbol grammar.Symbol, end int) Span {
	r.rule.last = Token{kind, symbol, r.emit(kind, symbol, end)}
	return r.rule.last.Span
}

func (r *reader) fail(at Span, format string, args ...any) {
	if r.rule.errors++; r.rule.problem == nil {
		r.rule.problem = &Problem{at, fmt.Sprintf(format, args...)}
	}
}

// unreadable stands in for text with a mistake, so that no finding rests on a guess about it.
func (r *reader) unreadable(span Span, alts []grammar.Alt) grammar.Alt {
	symbol := r.table.add(r.opaque(span, alts))
	return grammar.Alt{Items: []grammar.Item{{Symbol: symbol, Span: span}}, Span: span}
}

func (r *reader) opaque(span Span, inside []grammar.Alt) grammar.Info {
	text := scan.Squeeze(r.Slice(span.Start, span.End))
	info := grammar.Info{Kind: grammar.Opaque, Name: text, Spelling: text}
	grammar.EachSymbol(inside, func(item grammar.Item) {
		if inner := &r.table.Infos[item.Symbol]; inner.Kind == grammar.Token {
			info.Mentions = append(info.Mentions, item.Symbol)
		} else {
			info.Mentions = append(info.Mentions, inner.Mentions...)
		}
	})
	return info
}

func (r *reader) barEnd(i int) int {
	switch c := r.At(i); {
	case c == '|' && !r.Strict && r.StartsOrOperator(i) && (r.Terminals != dialect.Quoted || !r.StartsLine(i)):
	case c == r.Bar[0], c == '|':
		return i + 1
	case c == '=' && r.Reads.Incremental && r.At(i+1) == '/':
		return i + 2
	case c == r.Sign[0] && r.repeatsSign(i):
		return i + len(r.Sign)
	}
	return i
}

// repeatsSign is for the textbooks that write each further alternative below the first, with no head.
func (r *reader) repeatsSign(i int) bool {
	if len(r.Sign) == 1 || !r.Has(i, r.Sign) || len(r.rule.closers) > 0 || !r.StartsLine(i) || r.Indent(i) <= r.rule.indent {
		return false
	}
	return r.rule.last.Kind != Bar || r.rule.last.End-r.rule.last.Start > 1
}

// choice reads alternatives up to the end of the rule or of the open group.
func (r *reader) choice() []grammar.Alt {
	mark, top := r.alts.Len(), len(r.rule.closers) == 0
	for {
		errors := r.rule.errors
		alt := r.sequence()
		if top && r.rule.errors > errors {
			alt = r.unreadable(alt.Span, []grammar.Alt{alt})
		}
		first := r.alts.Len() == mark
		atBar := r.more() && r.barEnd(r.pos) > r.pos
		if !top || alt.Span.Start < alt.Span.End || !r.isDecoration(first, atBar) {
			r.alts.Push(alt)
		}
		if !atBar {
			alts := r.alts.PopFrom(mark)
			r.resolveEllipses(alts)
			return alts
		}
		r.take(Bar, r.barEnd(r.pos))
	}
}

// isDecoration reports whether the nothing just read lies beside a bar that only decorates.
func (r *reader) isDecoration(first, atBar bool) bool {
	if !atBar {
		return !first && r.TrailingBar == dialect.AsDecoration
	}
	if !first || r.rule.last.Kind != Sign {
		return false
	}
	if r.follows(Comment) && NamesEmpty(r.file.Source(r.tokens[len(r.tokens)-1].Span)) {
		return false
	}
	return r.LeadingBar == dialect.AsDecoration || r.LeadingBar == dialect.Mixed && r.StartsLine(r.pos)
}

// NamesEmpty holds for a comment such as /* empty */, which stands for an empty alternative.
func NamesEmpty(comment string) bool {
	word := strings.ToLower(strings.Trim(comment, "/*()#;- \t"))
	return word == "nothing" || scan.IsEmptyWord(word)
}

func (r *reader) sequence() grammar.Alt {
	mark := r.items.Len()
	span := Span{Start: r.rule.last.End, End: r.rule.last.End}
	for started := false; r.more() && (!r.endsSequence(r.pos) || r.loneSignEnd() > r.pos); started = true {
		if !started {
			span.Start = r.pos
		}
		if r.Source[r.pos] == ',' && r.Commas == dialect.On {
			if comma := r.take(Comma, r.pos+1); !started || !r.more() || r.endsSequence(r.pos) || r.Source[r.pos] == ',' {
				r.fail(comma, "a comma needs an item on both sides")
			}
		} else if item, ok := r.term(); ok {
			r.items.Push(item)
		}
		span.End = r.rule.last.End
	}
	return grammar.Alt{Items: r.items.PopFrom(mark), Span: span}
}

func (r *reader) endsSequence(i int) bool {
	c := r.Source[i]
	return !scan.ASCIIWord[c] && (r.barEnd(i) > i || slices.Contains(r.rule.closers, c))
}

// resolveEllipses gives the ... in "a" | ... | "z" the characters between its neighbours.
func (r *reader) resolveEllipses(alts []grammar.Alt) {
	for i := 1; i < len(alts)-1; i++ {
		if len(alts[i].Items) != 1 || alts[i].Items[0].Group != nil {
			continue
		}
		item := &alts[i].Items[0]
		if info := r.table.Infos[item.Symbol]; info.Kind == grammar.Opaque && isEllipsis(info.Name) {
			low, lowOK := r.onlyChar(alts[i-1].Items)
			high, highOK := r.onlyChar(alts[i+1].Items)
			if lowOK && highOK && low+1 < high {
				info.Kind, info.Chars = grammar.Class, scan.CharRange(low+1, high-1)
			}
			item.Symbol = r.table.add(info)
		}
	}
}
