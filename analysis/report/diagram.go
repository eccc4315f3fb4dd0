package report

import (
	"fmt"
	"html/template"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"bnfls/engine/grammar"
)

const (
	// mostBoxes keeps one huge rule from making the page unusable.
	mostBoxes = 600
	// fewestInGrid is where a column of single terminals grows taller than a glance takes in.
	fewestInGrid = 6
)

type diagram struct {
	g     *grammar.Grammar
	boxes int
}

func anchor(rule grammar.Symbol) string { return "r" + strconv.Itoa(int(rule)) }

// drawRule escapes all of the user's text itself. It wraps the diagram to width where it can.
func drawRule(g *grammar.Grammar, rule *grammar.Rule, width int) template.HTML {
	d := &diagram{g: g}
	return template.HTML(svg(d.choice(tracksOf(rule), width-2*gap), "Diagram of "+g.Symbols[rule.Symbol].Name))
}

func (d *diagram) choice(alts []track, width int) shape {
	if len(alts) > 1 {
		width -= 4 * bend
	}
	var branches, terminals []shape
	endRun := func() {
		if len(terminals) >= fewestInGrid {
			terminals = []shape{grid(terminals, width)}
		}
		branches, terminals = append(branches, terminals...), nil
	}
	for i, alt := range alts {
		if d.boxes++; d.boxes > mostBoxes && i > 0 {
			endRun()
			branches = append(branches, box(fmt.Sprintf("… %d more", len(alts)-i), "opaque", ""))
			break
		}
		if len(alt) == 1 && alt[0].alts == nil && d.g.Rule(alt[0].symbol) == nil {
			terminals = append(terminals, d.symbol(alt[0].symbol))
			continue
		}
		endRun()
		branches = append(branches, d.sequence(alt, width))
	}
	endRun()
	return choice(branches)
}

func (d *diagram) sequence(t track, width int) shape {
	var parts []shape
	for _, p := range t {
		if d.boxes++; d.boxes > 2*mostBoxes {
			parts = append(parts, box("…", "opaque", ""))
			break
		}
		parts = append(parts, d.part(p, width))
	}
	return sequence(parts, width)
}

func (d *diagram) part(p part, width int) shape {
	switch {
	case p.alts == nil:
		return d.symbol(p.symbol)
	case p.max == 0:
		return skip()
	case p.min == 0 && p.max == 1:
		return d.choice(slices.Concat([]track{nil}, p.alts), width)
	case p.min == 0:
		p.min = 1
		return choice([]shape{skip(), d.part(p, width-4*bend)})
	case p.max == 1:
		return d.choice(p.alts, width)
	}
	return loop(d.choice(p.alts, width-2*bend), d.wayBack(p.between, width), rounds(p.min, p.max))
}

// wayBack is drawn mirrored, since it is travelled from right to left. Only a grid may wrap there.
func (d *diagram) wayBack(between []track, width int) shape {
	if len(between) == 0 {
		return skip()
	}
	if slices.ContainsFunc(between, func(t track) bool { return len(t) > 1 || t.has(func(p part) bool { return p.alts != nil }) }) {
		width = math.MaxInt32
	}
	return d.choice(mirroredAll(between), width-2*bend-2*arrowRoom)
}

// rounds is empty for a plain "one or more".
func rounds(least, most int) string {
	switch {
	case most == grammar.Unbounded && least == 1:
		return ""
	case most == grammar.Unbounded:
		return fmt.Sprintf("%d or more", least)
	case least == most:
		return fmt.Sprintf("%d times", most)
	}
	return fmt.Sprintf("%d to %d", least, most)
}

func (d *diagram) symbol(s grammar.Symbol) shape {
	switch info := d.g.Symbols[s]; {
	case info.Kind == grammar.Nonterminal:
		return box(shortened(info.Name), "rule", anchor(s))
	case info.Kind == grammar.Opaque:
		return box(shortened(info.Spelling), "opaque", "")
	case info.Kind != grammar.Literal:
		return box(shortened(info.Spelling), "token", "")
	case isPlainToSee(info.Name):
		return box(shortened(info.Name), "terminal", "")
	default:
		return box(shortened(info.Spelling), "terminal", "")
	}
}

// isPlainToSee fails for a blank or a control character, which needs its quotes or its escape to be seen.
func isPlainToSee(text string) bool {
	return text != "" && strings.TrimSpace(text) == text && !strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsPrint(r) })
}

func shortened(text string) string {
	const longest = 72
	if characters := []rune(text); len(characters) > longest {
		return string(characters[:longest]) + "…"
	}
	return text
}
