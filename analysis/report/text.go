package report

import (
	"fmt"
	"strings"

	"bnfls/analysis"
	"bnfls/analysis/internal/document"
	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
)

// Table is plain text: what each decision needs, then the sets, and then the LL(1) table.
func Table(s *analysis.Snapshot) (string, error) {
	sets, err := s.Sets()
	if err != nil {
		return "", err
	}
	const mostMembers = 16
	t, g := &table{s, sets}, s.File.Grammar
	var setRows [][]string
	var choices []string
	for _, rule := range s.ParserRules() {
		first := sets.Describe(sets.First(rule.Symbol), mostMembers)
		if sets.IsNullable(rule.Symbol) {
			first = strings.TrimSuffix("ε  "+first, "  "+ll1.Nothing)
		}
		setRows = append(setRows, []string{g.Symbols[rule.Symbol].Name, "FIRST", first}, []string{"", "FOLLOW", sets.Describe(sets.Follow(rule.Symbol), mostMembers)})
	}
	if grid := t.grid(); grid != nil {
		choices = document.Columns("  ", grid)
	} else {
		for _, rule := range g.Rules {
			choices = append(choices, t.rowsOf(rule.Symbol)...)
		}
	}
	lines := append(t.decisions(), "", "Sets, with ε for a nullable rule")
	lines = append(append(lines, document.Columns("  ", setRows)...), "", "LL(1) table")
	return strings.Join(append(lines, choices...), "\n") + "\n", nil
}

// decisions starts with the summary.
func (t *table) decisions() []string {
	list := t.s.DecisionList()
	lines := list.Summary
	for _, group := range list.Groups {
		lines = append(lines, "", strings.ToUpper(group.Title[:1])+group.Title[1:])
		for _, place := range group.Places {
			lines = append(lines, fmt.Sprintf("  %s, line %d", t.s.File.Grammar.Symbols[place.Rule].Name, t.s.Mapper().LineOf(place.Span.Start)+1))
			lines = append(lines, document.Columns("    ", place.Ways)...)
			for _, note := range place.Notes {
				lines = append(lines, "    "+note)
			}
		}
	}
	return lines
}

// grid is the matrix, if that fits a screen.
func (t *table) grid() (rows [][]string) {
	const mostColumns = 12
	m := t.matrix()
	if m == nil || len(m.Columns) > mostColumns {
		return nil
	}
	rows = append(rows, append([]string{""}, m.Columns...))
	for _, row := range m.Rows {
		cells := []string{row.Name}
		for _, choices := range row.Cells {
			cells = append(cells, strings.Join(choices, " OR "))
		}
		rows = append(rows, cells)
	}
	return rows
}

func (t *table) rowsOf(rule grammar.Symbol) []string {
	predictions, _ := t.predictions(rule)
	if len(predictions) == 0 {
		return nil
	}
	var rows [][]string
	for _, p := range predictions {
		if p.Conflicts != "" {
			p.On += "  (conflict on " + p.Conflicts + ")"
		}
		rows = append(rows, []string{p.Choice, p.On})
	}
	return append([]string{"  " + t.s.File.Grammar.Symbols[rule].Name}, document.Columns("    ", rows)...)
}
