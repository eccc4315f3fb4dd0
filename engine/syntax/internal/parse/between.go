package parse

import (
	"fmt"
	"sort"
	"strings"

	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/scan"
)

// This file reads what stands between rules: prose, and rules with a broken head.

// lineShape counts how much of a line looks like grammar and how much like a sentence.
type lineShape struct {
	marks, signs, words int
	opensWithMark       bool
}

func (l lineShape) isGrammar() bool { return l.marks > 0 && l.words <= l.marks }

func (r *Reader) shapeOf(i int) lineShape {
	var shape lineShape
	line := scan.Source(r.Ahead(i))
	for j := line.Blanks(0); j < len(line); j = line.Blanks(j) {
		if j > 0 && line.AfterGap(j) && (line.LineMarkAt(j) != "" || r.own.CommentEnd(line, j) > j) {
			break
		}
		end, padded := line.AngleName(j)
		if end == j || padded {
			_, end = line.StringAt(j, false, scan.LineReach)
		}
		end = max(end, r.own.SymbolEnd(line, j))
		isMark := end > j || line[j] == '|'
		if isMark {
			shape.signs++
		} else if end = line.Word(j); end > j {
			end = line.Primes(end)
			word := line.Slice(j, end)
			if isMark = r.Names != dialect.Angle && r.IsRule(word); !isMark && strings.ToUpper(word) != word {
				shape.words++
			}
		}
		if isMark {
			shape.marks++
		}
		shape.opensWithMark = shape.opensWithMark || j == 0 && (isMark || scan.OneOf(line[0], "([{"))
		j = max(j+1, end)
	}
	return shape
}

// brokenHead finds a name that was meant to start a rule, and whatever stands for its sign.
func (r *Reader) brokenHead(i int) (scan.Head, bool) {
	end := r.nameEnd(i)
	if r.Names == dialect.Angle && !r.opensName(i) {
		end = i
	}
	// A head that lacks one of its angle brackets.
	if sign := strings.Index(r.Ahead(i), r.Sign); end == i && sign > 0 && r.Names == dialect.Angle {
		name := strings.Trim(r.Slice(i, i+sign), "<> \t")
		if name != "" && scan.Source(name).Word(0) == len(name) {
			start := i + strings.Index(r.Ahead(i), name)
			return scan.Head{Start: i, Name: Span{Start: start, End: start + len(name)}, Sign: Span{Start: i + sign, End: i + sign + len(r.Sign)}}, true
		}
	}
	if end == i {
		return scan.Head{}, false
	}
	const longestSign = 6 // with blanks inside, as in : : =
	sign := Span{Start: r.Blanks(end), End: r.Blanks(end)}
	for j := sign.Start; scan.OneOf(r.At(j), ":=->") && j-sign.Start < longestSign; j = r.Blanks(j + 1) {
		sign.End = j + 1
	}
	rest := r.shapeOf(sign.End)
	h := scan.Head{Start: i, Name: Span{Start: i, End: end}, Sign: sign, Angled: r.Names == dialect.Angle}
	written := r.In(sign)
	switch {
	case written != "" && written != ":" && written != "-":
		return h, h.Angled || rest.isGrammar() || rest.words == 0
	case !h.Angled && len(r.File.Definitions) == 0 && r.isTitle(h):
		return h, false
	case written != "":
		return h, rest.isGrammar() && rest.signs > 0 || h.Angled && rest.words == 0
	case r.IsRule(r.Slice(i, end)):
		return h, false
	}
	return h, h.Angled && rest.words == 0 || rest.isGrammar() && rest.signs > 0
}

// isHeading holds for a line such as Version = 1.0 above the first rule of a file whose sign is another.
func (r *Reader) isHeading(h scan.Head) bool {
	sign := r.File.Source(h.Sign)
	return len(r.File.Definitions) == 0 && sign != r.Sign && len(sign) == 1 && !h.Angled && r.shapeOf(h.Sign.End).marks == r.shapeOf(h.Sign.End).signs && r.isTitle(h)
}

// notesEnd returns the end of the notes under a heading such as "Tokens:", or zero if h is no heading.
// A heading stands above a blank line in a file whose next rule does not, and its notes have no part in the grammar.
func (r *Reader) notesEnd(h scan.Head) int {
	if r.Sign != ":" || h.Angled || h.Sign.Start != h.Name.End || r.rulesStart > 0 {
		return 0
	}
	next, breaks := r.Space(h.Sign.End)
	if breaks < 2 {
		return 0
	}
	later := r.heads[sort.Search(len(r.heads), func(i int) bool { return r.heads[i].Start > h.Start }):]
	if len(later) == 0 {
		return 0
	}
	if _, breaks = r.Space(later[0].Sign.End); breaks > 1 || !r.isTitle(h) || strings.Contains(r.Slice(0, h.Start), r.File.Source(h.Name)) {
		return 0
	}
	end := h.Sign.End
	for ; next < later[0].Start && r.Indent(next) > r.Indent(h.Start); next, _ = r.Space(end) {
		if shape := r.shapeOf(next); shape.marks > shape.signs || r.BarEnd(next) > next || r.IsTerminatorAt(next) {
			return 0
		}
		end = r.LineEnd(next)
	}
	return end
}

// isTitle holds for a line such as Topic - "Gardens" above the first rule: it has no bar, and nothing uses its name.
func (r *Reader) isTitle(h scan.Head) bool {
	const mostSearches = 8 // each one reads the whole text
	if r.titleSearches++; r.titleSearches > mostSearches {
		return true
	}
	return !strings.Contains(r.Ahead(h.Start), r.Bar) && !strings.Contains(r.File.Text[h.Name.End:], r.File.Source(h.Name))
}

// stray reads a line that is neither a rule nor a declaration. It is an error only if it looks like grammar.
func (r *Reader) stray() {
	i, f := r.Pos, r.File
	if r.Has(i, "```") {
		r.markProse()
		return
	}
	if h, ok := r.brokenHead(i); ok {
		r.brokenDefinition(h)
		return
	}
	line, shape := r.Slice(i, r.RestOfLine()), r.shapeOf(i)
	var message string
	switch open, closing := r.syntax.BlockMarksAt(i); {
	case open != "":
		message = fmt.Sprintf("this comment is never closed with `%s`", closing)
	case !r.StartsLine(i) && (r.Has(i, "<--") || r.Has(i, "←") || shape.words > 1 && shape.marks == 0):
		r.Mark(Comment, r.RestOfLine()) // a note in the margin
		return
	case !r.StartsLine(i):
		message = "this text stands after the end of a rule"
	case r.MarkEnd(i, r.Sign) > i && shape.isGrammar():
		message = fmt.Sprintf("`%s` has no rule name before it", r.Sign)
	case r.MarkEnd(i, r.Bar) > i && !strings.HasSuffix(line, "|") && len(f.Definitions) > 0:
		message = "this alternative belongs to no rule"
		r.Freeze(f.Definitions[len(f.Definitions)-1].Symbol, "is followed by an alternative that belongs to no rule")
	case r.Sign != ":" && strings.Contains(line, scan.Pick(r.Sign == "=" || scan.IsLetter(r.Sign[0]), " "+r.Sign+" ", r.Sign)) && shape.signs > 0 && shape.words <= shape.marks+1:
		message = fmt.Sprintf("the text before `%s` is not a rule name", r.Sign)
	case shape.opensWithMark && shape.isGrammar() && shape.signs > 0 && len(f.Definitions) > 0 && !r.follows(Prose):
		message = fmt.Sprintf("this line belongs to no rule; start it with `%s` or give it a head", r.Bar)
	default:
		r.markProse()
		return
	}
	span := Span{Start: i, End: r.RestOfLine()}
	r.FailBetweenRules(span, message)
	r.Kept = append(r.Kept, r.markWithNames(Invalid, span.End)...)
}

// FailBetweenRules records a line that belongs to no rule. Until the next rule, more are part of the same mistake.
func (r *Reader) FailBetweenRules(line Span, message string) {
	f := r.File
	if last := len(f.Definitions) - 1; len(f.Errors) == 0 || last >= 0 && f.Errors[len(f.Errors)-1].Start < f.Definitions[last].Start {
		f.Errors = append(f.Errors, Problem{line, message})
	}
}

func (r *Reader) follows(kind TokenKind) bool {
	return len(r.Tokens) > 0 && r.Tokens[len(r.Tokens)-1].Kind == kind
}

// brokenDefinition still defines the name, so that its uses are not reported too.
func (r *Reader) brokenDefinition(h scan.Head) {
	name := r.In(h.Name)
	problem := Problem{h.Name, fmt.Sprintf("expected `%s` after `%s`", r.Sign, name)}
	switch {
	case r.In(h.Sign) == r.Sign:
		problem = Problem{Span{Start: h.Start, End: r.BlanksBefore(h.Sign.Start)}, fmt.Sprintf("write this name as <%s>", name)}
	case h.Sign.End > h.Sign.Start:
		problem.Span = h.Sign
	}
	r.readDefinition(h, &problem)
}
