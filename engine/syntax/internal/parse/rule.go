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
	// sign is where its defining sign starts.
	sign   int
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
func (r *Reader) readDefinition(h scan.Head, problem *Problem) {
	symbol := r.Table.Name(r.In(h.Name))
	r.rule = ruleState{symbol: symbol, sign: h.Sign.Start, indent: r.rule.indent, problem: problem}
	if r.StartsLine(h.Start) {
		r.rule.indent = r.Indent(h.Start)
	}
	r.takeHead(h)
	for r.Pos, _ = r.Space(r.Pos); problem == nil && r.Pos < h.Sign.Start && r.HeadCommentEnd(r.Pos) > r.Pos; r.Pos, _ = r.Space(r.Pos) {
		r.Mark(Comment, r.HeadCommentEnd(r.Pos))
	}
	if r.Pos < h.Sign.Start {
		r.Mark(Invalid, r.BlanksBefore(h.Sign.Start))
	}
	if r.Pos = h.Sign.Start; h.Sign.End > h.Sign.Start {
		r.Mark(Sign, h.Sign.End)
	} else {
		r.Pos, h.Sign = h.Name.End, Point(h.Name.End)
	}
	r.rule.last = Token{Kind: Sign, Span: h.Sign}

	d := Definition{Symbol: symbol, Head: h.Name, Sign: h.Sign}
	if alt, isDescribed := r.describedBody(); isDescribed {
		d.Alts = []grammar.Alt{alt}
	} else {
		d.Alts = r.choice()
	}
	if !r.rule.closed && r.Pos < len(r.Source) && r.syntax.IsTerminatorAt(r.Pos) {
		d.Terminator = r.Take(Terminator, r.Pos+1)
	}
	d.Span = r.Since(h.Start)
	if problem != nil {
		d.Alts = []grammar.Alt{r.unreadable(d.Span, d.Alts)}
	}
	r.CloseDefinition(d)
}

// takeHead takes the name of the rule that is being read, and any label before it.
func (r *Reader) takeHead(h scan.Head) {
	if h.Name.Start > h.Start {
		r.Mark(Label, r.BlanksBefore(h.Name.Start))
	}
	r.Pos = h.Name.Start
	r.Emit(Head, r.rule.symbol, h.Name.End)
}

// OpenDefinition takes the head of a rule, which ends at end.
func (r *Reader) OpenDefinition(end int) grammar.Symbol {
	r.rule = ruleState{symbol: r.Table.Name(r.Slice(r.Pos, end))}
	r.Emit(Head, r.rule.symbol, end)
	return r.rule.symbol
}

// Defining returns the rule that is being read.
func (r *Reader) Defining() grammar.Symbol { return r.rule.symbol }

// Last returns the rule's last token that is not a comment.
func (r *Reader) Last() Token { return r.rule.last }

// Since is the text from start to the end of the last token.
func (r *Reader) Since(start int) Span { return Span{Start: start, End: r.rule.last.End} }

// Depth counts the open groups.
func (r *Reader) Depth() int { return len(r.rule.closers) }

// HasFailed reports whether the rule's body has a mistake so far.
func (r *Reader) HasFailed() bool { return r.rule.errors > 0 }

// IsInBody reports whether the layout puts i in the rule that is being read.
func (r *Reader) IsInBody(i int) bool {
	return !r.rule.closed && (!r.StartsLine(i) || r.Indent(i) > r.rule.indent)
}

// CloseDefinition adds d to the file, with its first mistake.
func (r *Reader) CloseDefinition(d Definition) { r.AddDefinition(d, r.rule.problem) }

// Take makes a token of a rule's body.
func (r *Reader) Take(kind TokenKind, end int) Span {
	return r.takeSymbol(kind, grammar.None, end).Span
}

// takeSymbol is Take for a token that is a symbol.
func (r *Reader) takeSymbol(kind TokenKind, symbol grammar.Symbol, end int) grammar.Item {
	r.rule.last = Token{kind, symbol, r.Emit(kind, symbol, end)}
	return grammar.Item{Symbol: symbol, Span: r.rule.last.Span}
}

// TakeName takes the text up to end as the name of a rule or token.
func (r *Reader) TakeName(end int) grammar.Item {
	return r.takeSymbol(Name, r.Table.Name(r.Slice(r.Pos, end)), end)
}

// Fail records a mistake in the rule. Only the first is reported.
func (r *Reader) Fail(at Span, format string, args ...any) {
	if r.rule.errors++; r.rule.problem == nil {
		r.rule.problem = &Problem{at, fmt.Sprintf(format, args...)}
	}
}

// unreadable stands in for text with a mistake, so that no finding rests on a guess about it.
func (r *Reader) unreadable(span Span, alts []grammar.Alt) grammar.Alt {
	return r.OnePiece(r.opaque(span, alts), span)
}

// OnePiece is an alternative that is nothing but a new symbol.
func (b *Builder) OnePiece(info grammar.Info, span Span) grammar.Alt {
	return altOf(span, grammar.Item{Symbol: b.Table.Add(info), Span: span})
}

func (r *Reader) opaque(span Span, inside []grammar.Alt) grammar.Info {
	text := scan.Squeeze(r.In(span))
	info := grammar.Info{Kind: grammar.Opaque, Name: text, Spelling: text}
	grammar.EachSymbol(inside, func(item grammar.Item) {
		if inner := &r.Table.Infos[item.Symbol]; inner.Kind == grammar.Token {
			info.Mentions = append(info.Mentions, item.Symbol)
		} else {
			info.Mentions = append(info.Mentions, inner.Mentions...)
		}
	})
	return info
}

// BarEnd takes |, the dialect's own bar, and a repeated defining sign.
func (r *Reader) BarEnd(i int) int {
	switch c := r.At(i); {
	case r.own != nil && r.ownBarEnd(i) > i:
		return r.ownBarEnd(i)
	case c == '|' && !r.Strict && r.StartsOrOperator(i) && (r.Terminals != dialect.Quoted || !r.StartsLine(i)):
	case c == '|', c == '/' && r.Bar == "/":
		return i + 1
	case c == r.Sign[0] && r.repeatsSign(i):
		return i + len(r.Sign)
	}
	return i
}

// repeatsSign is for the textbooks that write each further alternative below the first, with no head.
func (r *Reader) repeatsSign(i int) bool {
	if r.MarkEnd(i, r.Sign) == i || len(r.rule.closers) > 0 || !r.StartsLine(i) || r.Indent(i) <= r.rule.indent {
		return false
	}
	// A : or = is a common terminal, so it must stand right under the rule's own.
	if len(r.Sign) == 1 {
		return r.rule.last.Kind != Bar && r.rule.sign > 0 && r.AtGap(i+1) && r.Column(i) == r.Column(r.rule.sign)
	}
	return r.rule.last.Kind != Bar || r.rule.last.End-r.rule.last.Start > 1
}

// choice is Alternatives with the abbreviation "a" | ... | "z".
func (r *Reader) choice() []grammar.Alt {
	alts := r.Alternatives()
	r.resolveEllipses(alts)
	return alts
}

// Alternatives reads up to the end of the rule or of the open group.
func (r *Reader) Alternatives() []grammar.Alt {
	mark, top := r.Alts.Len(), len(r.rule.closers) == 0
	for {
		errors := r.rule.errors
		alt := r.sequence()
		if len(alt.Items) == 0 && alt.Span.Start == alt.Span.End {
			alt = r.describedAlt(alt)
		}
		if top && r.rule.errors > errors {
			alt = r.unreadable(alt.Span, []grammar.Alt{alt})
		}
		first := r.Alts.Len() == mark
		atBar := r.syntax.More() && r.syntax.BarEnd(r.Pos) > r.Pos
		if !top || alt.Span.Start < alt.Span.End || !r.isDecoration(first, atBar) {
			r.Alts.Push(alt)
		}
		if !atBar {
			return r.Alts.PopFrom(mark)
		}
		r.Take(Bar, r.syntax.BarEnd(r.Pos))
	}
}

// isDecoration reports whether the nothing just read lies beside a bar that only decorates.
func (r *Reader) isDecoration(first, atBar bool) bool {
	if !atBar {
		return !first && r.TrailingBar == dialect.AsDecoration
	}
	if !first || r.rule.last.Kind != Sign {
		return false
	}
	if r.follows(Comment) && NamesEmpty(r.File.Source(r.Tokens[len(r.Tokens)-1].Span)) {
		return false
	}
	return r.LeadingBar == dialect.AsDecoration || r.LeadingBar == dialect.Mixed && r.StartsLine(r.Pos)
}

// NamesEmpty holds for a comment such as /* empty */, which stands for an empty alternative.
func NamesEmpty(comment string) bool {
	word := strings.ToLower(strings.Trim(comment, "/*()#;- \t"))
	return word == "nothing" || scan.IsEmptyWord(word)
}

func (r *Reader) sequence() grammar.Alt {
	mark := r.Items.Len()
	span := Point(r.rule.last.End)
	for started := false; r.syntax.More() && (!r.endsSequence(r.Pos) || r.loneSignEnd() > r.Pos); started = true {
		if !started {
			span.Start = r.Pos
		}
		if r.Source[r.Pos] == ',' && r.Commas == dialect.On {
			if comma := r.Take(Comma, r.Pos+1); !started || !r.syntax.More() || r.endsSequence(r.Pos) || r.Source[r.Pos] == ',' {
				r.Fail(comma, "a comma needs an item on both sides")
			}
		} else if item, ok := r.syntax.Term(); ok {
			r.Items.Push(item)
		}
		span.End = r.rule.last.End
	}
	return grammar.Alt{Items: r.Items.PopFrom(mark), Span: span}
}

func (r *Reader) endsSequence(i int) bool {
	c := r.Source[i]
	return (!scan.ASCIIWord[c] || r.own != nil) && (r.syntax.BarEnd(i) > i || slices.Contains(r.rule.closers, c))
}

// resolveEllipses gives the ... in "a" | ... | "z" the characters between its neighbours.
func (r *Reader) resolveEllipses(alts []grammar.Alt) {
	for i := 1; i < len(alts)-1; i++ {
		if len(alts[i].Items) != 1 || alts[i].Items[0].Group != nil {
			continue
		}
		item := &alts[i].Items[0]
		if info := r.Table.Infos[item.Symbol]; info.Kind == grammar.Opaque && isEllipsis(info.Name) {
			low, lowOK := r.onlyChar(alts[i-1].Items)
			high, highOK := r.onlyChar(alts[i+1].Items)
			if lowOK && highOK && low+1 < high {
				info.Kind, info.Chars = grammar.Class, scan.CharRange(low+1, high-1)
			}
			item.Symbol = r.Table.Add(info)
		}
	}
}
