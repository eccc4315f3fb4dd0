package syntax

import (
	"fmt"
	"strings"

	"bnfls/engine/grammar"
)

// This file reads what stands between rules: declarations, prose, and rules with a broken head.

func (r *reader) isDeclarationAt(i int) bool {
	switch r.at(i) {
	case '%':
		return r.Family != familyABNF && !r.has(i, "%empty") && !r.has(i, "%prec ") && (isLetter(r.at(i+1)) || oneOf(r.at(i+1), "%{"))
	case '@':
		return r.Terminals == quoted && isLetter(r.at(i+1))
	}
	return false
}

func (r *reader) declaration() bool {
	i := r.pos
	if end := r.attributesEnd(i); end > i && r.Family == familyGrammarKit {
		r.kept = append(r.kept, r.markWithNames(Declaration, end)...)
		return true
	}
	if !r.isDeclarationAt(i) {
		return false
	}
	keyword := r.slice(i, r.word(i+1))
	switch {
	case r.has(i, "%%") && len(r.file.Definitions) > 0:
		r.mark(Prose, len(strings.TrimRightFunc(string(r.source), isBlank)))
	case r.has(i, "%{") && strings.Contains(r.slice(i, len(r.source)), "%}"):
		r.mark(Declaration, i+strings.Index(r.slice(i, len(r.source)), "%}")+2)
	case keyword == "%start":
		r.pos = r.blanks(r.mark(Declaration, i+len(keyword)).End)
		if name := r.nameEnd(r.pos); name > r.pos {
			r.file.starts = append(r.file.starts, r.emit(Name, r.table.name(r.slice(r.pos, name)), name))
		}
	case keyword == "%token" || keyword == "%left" || keyword == "%right" || keyword == "%nonassoc":
		for _, name := range strings.FieldsFunc(r.file.Source(r.mark(Declaration, r.codeEnd())), isBlank)[1:] {
			r.declared[name] = true
		}
	case r.has(i, "%%"):
		r.mark(Declaration, i+2)
	case keyword == "%type":
		r.markWithNames(Declaration, r.codeEnd())
	default:
		end := r.codeEnd()
		if open := strings.IndexByte(r.slice(i, end), '{'); open >= 0 {
			r.mark(Declaration, max(end, r.bracesEnd(i+open)))
		} else {
			r.kept = append(r.kept, r.markWithNames(Declaration, end)...)
		}
	}
	return true
}

// codeEnd returns the end of the line, less any comment.
func (r *reader) codeEnd() int {
	end := r.restOfLine()
	for _, mark := range []string{" /*", " //", " # "} {
		if at := strings.Index(r.slice(r.pos, end), mark); at > 0 {
			end = r.blanksBefore(r.pos + at)
		}
	}
	return end
}

func (r *reader) nameEnd(i int) int {
	if end, _ := r.angleName(i); end > i {
		return end
	}
	if end := r.word(i); end > i {
		return r.primes(end)
	}
	return i
}

// markWithNames makes tokens up to end, with a Name for each rule mentioned, and returns those rules.
func (r *reader) markWithNames(kind TokenKind, end int) []grammar.Symbol {
	var mentions []grammar.Symbol
	flush := func(to int) {
		if r.pos, _ = r.space(r.pos); r.pos < to {
			r.mark(kind, r.pos+len(strings.TrimRightFunc(r.slice(r.pos, to), isBlank)))
		}
		r.pos = to
	}
	for i := r.pos; i < end; {
		next := r.word(i)
		if r.Names == angle {
			next, _ = r.angleName(i)
		}
		isKey := kind == Declaration && r.at(r.blanks(next)) == '='
		if next > i && next <= end && !isKey && r.table.isHead(r.slice(i, next)) {
			flush(i)
			mentions = append(mentions, r.table.name(r.slice(i, next)))
			r.emit(Name, mentions[len(mentions)-1], next)
		} else if next == i {
			_, next = r.stringAt(i, true, lookahead)
		}
		i = max(i+1, next)
	}
	flush(end)
	return mentions
}

// lineShape counts how much of a line looks like grammar and how much like a sentence.
type lineShape struct {
	marks, signs, words int
	opensWithMark       bool
}

func (l lineShape) isGrammar() bool { return l.marks > 0 && l.words <= l.marks }

func (r *reader) shapeOf(i int) lineShape {
	var shape lineShape
	line := source(r.ahead(i))
	for j := line.blanks(0); j < len(line); j = line.blanks(j) {
		if j > 0 && line.afterGap(j) && line.lineMarkAt(j) != "" {
			break
		}
		end, padded := line.angleName(j)
		if end == j || padded {
			_, end = line.stringAt(j, false, lookahead)
		}
		isMark := end > j || line[j] == '|'
		if isMark {
			shape.signs++
		} else if end = line.word(j); end > j {
			end = line.primes(end)
			word := line.slice(j, end)
			if isMark = r.Names != angle && r.table.isHead(word); !isMark && strings.ToUpper(word) != word {
				shape.words++
			}
		}
		if isMark {
			shape.marks++
		}
		shape.opensWithMark = shape.opensWithMark || j == 0 && (isMark || oneOf(line[0], "([{"))
		j = max(j+1, end)
	}
	return shape
}

// brokenHead finds a name that was meant to start a rule, and whatever stands for its sign.
func (r *reader) brokenHead(i int) (head, bool) {
	end := r.nameEnd(i)
	if r.Names == angle && r.at(i) != '<' {
		end = i
	}
	// A head that lacks one of its angle brackets.
	if sign := strings.Index(r.ahead(i), r.Sign); end == i && sign > 0 && r.Names == angle {
		name := strings.Trim(r.slice(i, i+sign), "<> \t")
		if name != "" && source(name).word(0) == len(name) {
			start := i + strings.Index(r.ahead(i), name)
			return head{start: i, name: Span{Start: start, End: start + len(name)}, sign: Span{Start: i + sign, End: i + sign + len(r.Sign)}}, true
		}
	}
	if end == i {
		return head{}, false
	}
	sign := Span{Start: r.blanks(end), End: r.blanks(end)}
	for j := sign.Start; oneOf(r.at(j), ":=->") && j-sign.Start < 6; j = r.blanks(j + 1) {
		sign.End = j + 1
	}
	rest := r.shapeOf(sign.End)
	h := head{start: i, name: Span{Start: i, End: end}, sign: sign, angled: r.Names == angle}
	written := r.slice(sign.Start, sign.End)
	switch {
	case written != "" && written != ":" && written != "-":
		return h, h.angled || rest.isGrammar() || rest.words == 0
	case written != "":
		return h, rest.isGrammar() && rest.signs > 0 || h.angled && rest.words == 0
	case r.table.isHead(r.slice(i, end)):
		return h, false
	}
	return h, h.angled && rest.words == 0 || rest.isGrammar() && rest.signs > 0
}

// stray reads a line that is neither a rule nor a declaration. It is an error only if it looks like grammar.
func (r *reader) stray() {
	i, f := r.pos, r.file
	if r.has(i, "```") {
		r.markProse()
		return
	}
	if h, ok := r.brokenHead(i); ok {
		r.brokenDefinition(h)
		return
	}
	line, shape := r.slice(i, r.restOfLine()), r.shapeOf(i)
	var message string
	switch open, closing := r.blockMarksAt(i); {
	case open != "" && r.Family != familyABNF:
		message = fmt.Sprintf("this comment is never closed with %s", closing)
	case !r.startsLine(i):
		message = "this text stands after the end of a rule"
	case r.has(i, r.Sign) && shape.isGrammar():
		message = fmt.Sprintf("%s has no rule name before it", r.Sign)
	case r.has(i, r.Bar) && !strings.HasSuffix(line, "|") && len(f.Definitions) > 0:
		message = "this alternative belongs to no rule"
		r.freeze(f.Definitions[len(f.Definitions)-1].Symbol, "is followed by an alternative that belongs to no rule")
	case r.Sign != ":" && strings.Contains(line, pick(r.Sign == "=", " = ", r.Sign)) && shape.signs > 0 && shape.words <= shape.marks+1:
		message = fmt.Sprintf("the text before %s is not a rule name", r.Sign)
	case shape.opensWithMark && shape.isGrammar() && shape.signs > 0 && len(f.Definitions) > 0 && !r.follows(Prose):
		message = fmt.Sprintf("this line belongs to no rule; start it with %s or give it a head", r.Bar)
	default:
		r.markProse()
		return
	}
	span := Span{Start: i, End: r.restOfLine()}
	// Until the next rule, more stray lines are part of the same mistake.
	if last := len(f.Definitions) - 1; len(f.Errors) == 0 || last >= 0 && f.Errors[len(f.Errors)-1].Start < f.Definitions[last].Start {
		f.Errors = append(f.Errors, Problem{span, message})
	}
	r.kept = append(r.kept, r.markWithNames(Invalid, span.End)...)
}

func (r *reader) follows(kind TokenKind) bool {
	return len(r.tokens) > 0 && r.tokens[len(r.tokens)-1].Kind == kind
}

// brokenDefinition still defines the name, so that its uses are not reported too.
func (r *reader) brokenDefinition(h head) {
	name := r.slice(h.name.Start, h.name.End)
	problem := Problem{h.name, fmt.Sprintf("expected %s after %s", r.Sign, name)}
	switch {
	case r.slice(h.sign.Start, h.sign.End) == r.Sign:
		problem = Problem{Span{Start: h.start, End: r.blanksBefore(h.sign.Start)}, fmt.Sprintf("write this name as <%s>", name)}
	case h.sign.End > h.sign.Start:
		problem.Span = h.sign
	}
	r.readDefinition(h, &problem)
}

func (r *reader) freeze(rule grammar.Symbol, reason string) {
	if r.frozen[rule] == "" {
		r.frozen[rule] = reason
	}
}
