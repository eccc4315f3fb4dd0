package write

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// speller writes alternatives in the file's notation. Written items are copied from the source.
type speller struct {
	*Editor
	*habits
	*namer
	ascii bool
	// family is the written rule whose text is being rewritten; only its line breaks are kept.
	family grammar.Symbol
	// tabs and barSpace are the indent and the blanks around bars of that text.
	tabs, barSpace string
	// notes, when set, hands out the comments that travel with copied text and alternatives.
	notes *notes
	// usedBraces records that { } was written in a file that had none.
	usedBraces bool
}

func (p *speller) bar() string { return p.barSpace + p.Dialect.Bar + p.barSpace }

// copyOf returns the text of span if it can stand as it is.
func (p *speller) copyOf(span Span) (string, bool) {
	text := p.Source(span)
	d := p.DefinitionAt(span.Start)
	isOwn := p.notes != nil && d != nil && d.Symbol == p.family
	var comments []parse.Token
	for _, t := range p.TokensIn(span) {
		if t.Kind == parse.Comment {
			if comments = append(comments, t); !isOwn || p.notes.placed[t.Start] {
				return "", false
			}
		}
	}
	if !isOwn && strings.ContainsAny(text, "\r\n") {
		return "", false
	}
	for _, t := range comments {
		p.notes.placed[t.Start] = true
	}
	return text, true
}

// alt writes one alternative that starts at column.
func (p *speller) alt(a grammar.Alt, column int) string {
	if len(a.Items) == 0 {
		if tokens := p.TokensIn(a.Span); len(tokens) == 1 && tokens[0].Kind == parse.Empty {
			return p.Source(a.Span)
		}
		return p.emptyText()
	}
	var out strings.Builder
	previous := ""
	for i, item := range a.Items {
		gap, isWritten := "", i == 0
		if i > 0 {
			gap, isWritten = p.writtenGap(a.Items[i-1], item)
		}
		if !isWritten {
			gap = p.itemGap
		}
		at := column
		if item.Group != nil {
			at = scan.Advance(column, out.String()+gap)
		}
		if p.endsInProse(previous) || i > 0 && strings.Trim(gap, " \t,") == "" && p.needsOwnLine(item, column, at, previous) {
			gap, at = strings.TrimSpace(p.itemGap)+p.newline+p.indentTo(column), column
		}
		text := p.item(item, at)
		if !isWritten && gap == "" && p.wouldFuse(previous, text) {
			gap = " "
		}
		out.WriteString(gap + text)
		previous = text
	}
	return out.String()
}

// needsOwnLine keeps a new group from starting far to the right, where it would have no room.
func (p *speller) needsOwnLine(item grammar.Item, altColumn, at int, previous string) bool {
	if item.Group == nil || !item.Span.IsZero() || p.notes == nil || p.Dialect.Writes.BarEndsLine || p.Dialect.Parens == dialect.Mixed {
		return false
	}
	follows := strings.ContainsAny(previous, "\r\n")
	return follows || at-altColumn > p.width/4 && at > p.width/2 && at+p.measure(item.Group.Alts) > p.width
}

// indentTo keeps the tabs that the definition is indented with.
func (p *speller) indentTo(column int) string {
	if scan.Width(p.tabs) > column {
		return strings.Repeat(" ", column)
	}
	return p.tabs + strings.Repeat(" ", column-scan.Width(p.tabs))
}

// endsInProse reports whether text ends in SQL's !! prose, which takes the rest of its line.
func (p *speller) endsInProse(text string) bool {
	return p.Dialect.Names == dialect.Angle && strings.Contains(text[scan.Source(text).LineStart(len(text)):], "!! ")
}

// writtenGap returns what stands between two items that are neighbours in the source.
func (p *speller) writtenGap(a, b grammar.Item) (string, bool) {
	gap := Span{Start: a.Span.End, End: b.Span.Start}
	if a.Span.IsZero() || b.Span.IsZero() || gap.End < gap.Start || gap.End-gap.Start > scan.LineReach {
		return "", false
	}
	for _, t := range p.TokensIn(gap) {
		if t.Kind != parse.Comment && t.Kind != parse.Comma {
			return "", false
		}
	}
	return p.copyOf(gap)
}

func (p *speller) wouldFuse(left, right string) bool {
	if p.Dialect.Terminals == dialect.Compact {
		return false
	}
	both := scan.Source(left + right)
	last := len(left) - 1
	if _, isName := both.NameBefore(len(left)); isName {
		return false
	}
	wordy := func(c byte) bool { return scan.ASCIIWord[c] || c >= 0x80 }
	return wordy(both[last]) && (wordy(right[0]) || scan.OneOf(right[0], ".-'")) || scan.OneOf(both[last], ".-<") && wordy(right[0]) || both.SignsEnd(last) > last+1
}

func (p *speller) item(item grammar.Item, column int) string {
	if !item.Span.IsZero() {
		if text, ok := p.copyOf(item.Span); ok {
			return text
		}
	}
	if item.Group != nil {
		return p.group(item.Group, column)
	}
	if info := p.infos[item.Symbol]; info.Kind == grammar.Literal && info.Name == "\n" {
		return p.Source(item.Span)
	}
	return p.spell(item.Symbol)
}

// enclose writes a bracketed choice, an alternative to a line if it is long or has comments.
func (p *speller) enclose(open byte, alts []grammar.Alt, column int) string {
	closing, pad := string(scan.CloserOf(open)), p.padding[open]
	hasNotes := false
	for _, a := range alts {
		hasNotes = hasNotes || p.notes != nil && len(alts) > 1 && p.notes.waitFor(a.Span) ||
			slices.ContainsFunc(a.Items, func(item grammar.Item) bool { return item.Group == nil && p.endsInProse(p.infos[item.Symbol].Spelling) })
	}
	canBreak := p.notes != nil && (len(alts) > 1 || hasNotes) && (open != '(' || p.Dialect.Parens == dialect.AsGroup) && (open != '{' || p.Dialect.Braces != dialect.Mixed)
	if !canBreak || !hasNotes && column+p.measure(alts) <= p.width {
		texts := make([]string, len(alts))
		for i, a := range alts {
			texts[i] = p.alt(a, column+1+len(pad))
		}
		body := strings.TrimSpace(strings.Join(texts, p.bar()))
		if p.Dialect.Terminals == dialect.Bare && len(alts[0].Items) > 0 && (strings.HasPrefix(body, "|") || strings.HasPrefix(body, "*") || strings.HasSuffix(body, "||")) {
			pad = " "
		}
		// [abc] would be a character class.
		if open == '[' && p.Dialect.Brackets == dialect.Mixed && pad == "" && p.Dialect.Sign != "=" && !strings.ContainsAny(body, ` "'<`) && !p.File.Names.IsHead(body) {
			pad = " "
		}
		return string(open) + pad + body + pad + closing
	}
	indent := p.indentTo(column)
	out := &page{newline: p.newline, column: column}
	for i, a := range alts {
		text := p.alt(a, column+2)
		before, after := p.notes.take(a.Span)
		if i == 0 {
			after = append(before, after...)
			out.write(string(open) + " ")
		} else {
			out.commentLines(before, indent)
			out.line(indent + p.Dialect.Bar + " ")
		}
		out.write(text)
		out.trailingComments(after, indent)
	}
	if out.endsInComment || p.endsInProse(out.String()) {
		out.line(indent + closing)
	} else {
		out.write(" " + closing)
	}
	return out.String()
}

// measure estimates the width of alts on one line.
func (p *speller) measure(alts []grammar.Alt) int {
	total := 0
	for _, a := range alts {
		total += 2
		for _, item := range a.Items {
			if item.Group != nil {
				total += p.measure(item.Group.Alts) + 3
			} else {
				total += len(p.spell(item.Symbol)) + 1
			}
		}
	}
	return total
}
