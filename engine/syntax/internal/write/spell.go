package write

import (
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
	// layouts keeps what was learnt of each definition, since every rule added after it asks again.
	layouts map[*parse.Definition]layout
	// usedBraces records that { } was written in a file that had none.
	usedBraces bool
	// openBrackets counts the groups around what is being written, and doubtfulBrackets those that
	// are only read as groups within a line. closers is the room that closing them takes.
	openBrackets, doubtfulBrackets, closers int
	// stacksSigns holds where that text has the sign in place of a bar, before which a line would read as a head.
	stacksSigns bool
	// fits holds inside a group that is known to fit on its line.
	fits      bool
	knownRoom int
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

func (p *speller) emptyAlt(a grammar.Alt) string {
	if tokens := p.TokensIn(a.Span); len(tokens) == 1 && tokens[0].Kind == parse.Empty {
		return p.Source(a.Span)
	}
	return p.emptyText()
}

// indentTo keeps the tabs that the definition is indented with.
func (p *speller) indentTo(column int) string {
	if scan.Width(p.tabs) > column {
		return spaces(column)
	}
	return p.tabs + spaces(column-scan.Width(p.tabs))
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
	// The brackets that allowed the break may be gone.
	if p.Dialect.Writes.BarEndsLine && p.openBrackets == 0 && p.source.BreaksBetween(gap.Start, gap.End) {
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
	if both[:len(left)].EndsInName() {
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
	if info := p.infos[item.Symbol]; p.bracketedUses > 0 && (info.Kind == grammar.Nonterminal || info.Added != nil) {
		return "<" + p.name(item.Symbol) + ">"
	}
	return p.spell(item.Symbol)
}
