package report

import (
	"fmt"
	"html/template"
	"strconv"

	"bnfls/engine/grammar"
)

// mostBoxes keeps one huge rule from making the page unusable.
const mostBoxes = 600

type diagram struct {
	g     *grammar.Grammar
	boxes int
}

func anchor(rule grammar.Symbol) string { return "r" + strconv.Itoa(int(rule)) }

// drawRule escapes all of the user's text itself.
func drawRule(g *grammar.Grammar, rule *grammar.Rule) template.HTML {
	d := &diagram{g: g}
	return template.HTML(svg(d.choice(rule.Alts), "Diagram of "+g.Symbols[rule.Symbol].Name))
}

func (d *diagram) choice(alts []grammar.Alt) shape {
	var branches []shape
	for i, alt := range alts {
		if d.boxes++; d.boxes > mostBoxes && i > 0 {
			branches = append(branches, box(fmt.Sprintf("… %d more", len(alts)-i), "opaque", ""))
			break
		}
		branches = append(branches, d.sequence(alt.Items))
	}
	return choice(branches)
}

func (d *diagram) sequence(items []grammar.Item) shape {
	var parts []shape
	for _, item := range items {
		if d.boxes++; d.boxes > 2*mostBoxes {
			parts = append(parts, box("…", "opaque", ""))
			break
		}
		parts = append(parts, d.item(item))
	}
	return sequence(parts)
}

func (d *diagram) item(item grammar.Item) shape {
	g := item.Group
	if g == nil {
		switch info := d.g.Symbols[item.Symbol]; info.Kind {
		case grammar.Nonterminal:
			return box(shortened(info.Name), "rule", anchor(item.Symbol))
		case grammar.Opaque:
			return box(shortened(info.Spelling), "opaque", "")
		default:
			return box(shortened(info.Spelling), "terminal", "")
		}
	}
	s := d.choice(g.Alts)
	switch {
	case g.Max == 0:
		return skip()
	case g.Max == grammar.Unbounded && g.Min > 1:
		s = loop(s, fmt.Sprintf("%d or more", g.Min))
	case g.Max == grammar.Unbounded:
		s = loop(s, "")
	case g.Max > 1 && g.Min == g.Max:
		s = loop(s, fmt.Sprintf("%d times", g.Max))
	case g.Max > 1:
		s = loop(s, fmt.Sprintf("%d to %d", max(g.Min, 1), g.Max))
	}
	if g.Min == 0 {
		return choice([]shape{skip(), s})
	}
	return s
}

func shortened(text string) string {
	const longest = 72
	if characters := []rune(text); len(characters) > longest {
		return string(characters[:longest]) + "…"
	}
	return text
}
