package propose

import (
	"maps"
	"slices"
	"strings"

	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// headShape is how a line opens: a number, a name and a sign. A part is empty where it is a usual one.
type headShape struct {
	numbers, sign string
	names         scan.Pair
}

// heads proposes the way in which most lines open, if the names there are used again as rules are.
func heads(p *Page) []Proposal {
	var shapes ballot[headShape]
	for _, l := range p.lines {
		if l[0].kind == parse.Bar || p.isUnderstood(l) {
			continue
		}
		if numbers, end := p.numberOf(l); end > 0 {
			if shape, name := p.shapeAt(p.Blanks(end)); !name.IsZero() {
				shape.numbers = numbers.String()
				shapes.vote(shape, name)
			}
		}
		if shape, name := p.shapeAt(l[0].Start); !name.IsZero() && shape != (headShape{}) {
			shapes.vote(shape, name)
		}
	}
	shape, names := shapes.winner()
	if len(names) < 2 || len(names) <= p.headsBesides(names) || !p.areUsed(names) || shape.sign != "" && !strings.ContainsAny(shape.sign, ":=") && !p.hasBodies(names) {
		return nil
	}
	marks := scan.Pick(shape.names.Open == "", "", shape.names.String())
	settings := map[string]string{"numbers": shape.numbers, "sign": shape.sign, "name-marks": marks}
	maps.DeleteFunc(settings, func(key, value string) bool { return !dialect.IsValidChoice(key, value) })
	return []Proposal{{Settings: settings, Places: names, Message: "this line is not read as the start of a rule, but many open as it does"}}
}

// isUnderstood holds for a line that is read as a rule with a sign that is whole.
func (p *Page) isUnderstood(l line) bool {
	d := p.read.DefinitionAt(l[0].Start)
	return d != nil && d.Start == l[0].Start && !d.Broken && p.isWhole(d.Sign) && !p.hasNumberAsName(d)
}

// hasNumberAsName holds for R1: a -> b, read as the rule R1, and for R1 a = b, read as one name.
func (p *Page) hasNumberAsName(d *parse.Definition) bool {
	if p.read.Dialect.Names == dialect.Spaced && strings.Contains(p.In(d.Head), " ") {
		return strings.ContainsAny(p.In(d.Head), "0123456789")
	}
	if !scan.IsDigit(p.At(d.Head.End - 1)) {
		return false
	}
	_, name := p.shapeAt(p.Blanks(d.Sign.End))
	return !name.IsZero()
}

// isWhole is false for the : of :- and the ::= of ::==.
func (p *Page) isWhole(sign scan.Span) bool {
	rest := fieldAt(p.Source, sign.End)
	return rest.Start == rest.End || !rest.isSign()
}

// numberOf finds a number that opens the line, perhaps after a word, and returns its marks and its end.
func (p *Page) numberOf(l line) (scan.Pair, int) {
	const longestMark = 12
	for _, f := range l[:min(len(l)-1, 2)] {
		if digit := strings.IndexAny(p.In(f.Span), "0123456789"); digit >= 0 && f.Start+digit-l[0].Start < longestMark {
			return scan.Pair{Open: p.Slice(l[0].Start, f.Start+digit), Close: p.Slice(p.Word(f.Start+digit), f.End)}, f.End
		}
		if !f.isWord() {
			break
		}
	}
	return scan.Pair{}, 0
}

// shapeAt returns a zero name if no name with a sign after it stands at i.
func (p *Page) shapeAt(i int) (shape headShape, name scan.Span) {
	const longestSign = 16
	end, _ := p.AngleName(i)
	switch f := fieldAt(p.Source, i); {
	case end > i:
	case p.IsWordStart(i):
		end = p.Primes(p.Word(i))
	case !f.word.IsZero():
		shape.names, end = p.nameMarks(f)
	}
	sign := fieldAt(p.Source, p.Blanks(end))
	if end == i || sign.Start == sign.End {
		return shape, scan.Span{}
	}
	if h, ok := (&scan.Marks{Names: shape.names}).HeadAt(p.Source, i); ok && h.Name.End == end && p.isWhole(h.Sign) {
		return shape, h.Name
	}
	shape.sign = p.In(sign.Span)
	if !sign.isSign() && !sign.isWord() || len(shape.sign) > longestSign || len(shape.sign) == 1 && scan.OneOf(shape.sign[0], "|,.;()[]{}") {
		return shape, scan.Span{}
	}
	return shape, scan.Span{Start: i, End: end}
}

// nameMarks returns the marks around the name that f opens, and the end of that name.
func (p *Page) nameMarks(f field) (scan.Pair, int) {
	open := p.lead(f)
	for _, closing := range []string{scan.Mirror(open), p.tail(f), ""} {
		marks := scan.Marks{Names: scan.Pair{Open: open, Close: closing}}
		if end := marks.NameEnd(p.Source, f.Start); end > f.Start && (closing == scan.Mirror(open) || !strings.ContainsAny(closing, ":=")) {
			return marks.Names, end
		}
	}
	return scan.Pair{}, f.Start
}

// headsBesides counts the rules that are read on other lines than those of names.
func (p *Page) headsBesides(names []scan.Span) int {
	return scan.Count(p.read.Definitions, func(d parse.Definition) bool {
		next, _ := slices.BinarySearchFunc(names, d.Start, func(name scan.Span, at int) int { return name.Start - at })
		return next == len(names) || names[next].Start > p.LineEnd(d.Start)
	})
}

// areUsed reports whether a third of the names, or more, also stand elsewhere.
func (p *Page) areUsed(places []scan.Span) bool {
	defined := p.timesOf(places)
	const reach = 64 << 10 // each name is searched for
	text, used := p.Slice(0, min(len(p.Source), places[0].Start+reach)), 0
	for name, count := range defined {
		if strings.Count(text, name) > count {
			used++
		}
	}
	return len(defined) > 1 && 3*used >= len(defined)
}

// hasBodies tells rules from prose or a program whose lines happen to have the same second word: the
// rules are a fair part of the text, and have a choice, a string or a bracketed name.
func (p *Page) hasBodies(names []scan.Span) bool {
	const linesPerRule = 10
	return linesPerRule*len(names) >= len(p.lines) && slices.ContainsFunc(names, func(name scan.Span) bool {
		next, _ := p.Space(p.LineEnd(name.End))
		return p.At(name.Start) == '<' || p.At(next) == '|' || strings.Contains(p.Ahead(name.End), "|") || strings.Contains(p.Ahead(name.End), ` "`)
	})
}
