package report

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"bnfls/analysis"
	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
)

// matrix is the LL(1) table as textbooks draw it. Only a small grammar gets one.
type matrix struct {
	Columns []string
	Rows    []matrixRow
}

type matrixRow struct {
	link
	Cells [][]string
}

// prediction is one choice of a rule with its lookaheads: a row of the table, turned on its side.
type prediction struct {
	Within, Choice, On, Conflicts string
}

type table struct {
	s    *analysis.Snapshot
	sets *ll1.Sets
}

// within is the group that a helper stands for, or "" for a written rule.
func (t *table) within(head grammar.Symbol) string {
	if helper := t.s.Plain().Helper(head); helper != nil {
		return t.s.Quote(helper.Span)
	}
	return ""
}

// cells maps each lookahead to the productions of head that it predicts.
func (t *table) cells(head grammar.Symbol) map[ll1.Lookahead][]int {
	cells := map[ll1.Lookahead][]int{}
	from, to := t.s.Plain().Range(head)
	for i := from; i < to; i++ {
		for on := range t.sets.Predict(t.s.Plain().Productions[i]).All() {
			cells[on] = append(cells[on], i)
		}
	}
	return cells
}

func (t *table) matrix() *matrix {
	const mostRows, mostColumns = 80, 32
	g := t.s.File.Grammar
	if len(g.Rules)+len(t.s.Plain().Helpers) > mostRows {
		return nil
	}
	used := map[ll1.Lookahead]bool{}
	var cells []map[ll1.Lookahead][]int
	m := &matrix{}
	for _, rule := range t.s.ParserRules() {
		for _, head := range t.s.Plain().Heads(rule.Symbol) {
			name := strings.TrimSpace(g.Symbols[rule.Symbol].Name + " " + t.within(head))
			m.Rows, cells = append(m.Rows, matrixRow{link: link{name, anchor(rule.Symbol)}}), append(cells, t.cells(head))
			for on := range cells[len(cells)-1] {
				used[on] = true
			}
		}
	}
	if len(used) > mostColumns {
		return nil
	}
	columns := slices.Sorted(maps.Keys(used))
	if used[ll1.End] {
		columns = append(columns[1:], ll1.End)
	}
	for _, on := range columns {
		m.Columns = append(m.Columns, t.sets.Spell(on))
		for i := range m.Rows {
			var choices []string
			for _, production := range cells[i][on] {
				choices = append(choices, t.s.DescribeChoice(production))
			}
			m.Rows[i].Cells = append(m.Rows[i].Cells, choices)
		}
	}
	return m
}

// predictions also reports whether any two choices of rule share a lookahead.
func (t *table) predictions(rule grammar.Symbol) (rows []prediction, conflicts bool) {
	const mostRows, mostShown = 60, 8
	left := 0
	for _, head := range t.s.Plain().Heads(rule) {
		from, to := t.s.Plain().Range(head)
		if to-from < 2 {
			continue
		}
		contested := t.sets.Contested(head)
		conflicts = conflicts || !contested.IsEmpty()
		for i := from; i < to; i++ {
			if len(rows) == mostRows {
				left += to - i
				break
			}
			predict := t.sets.Predict(t.s.Plain().Productions[i])
			row := prediction{Within: t.within(head), Choice: t.s.DescribeChoice(i), On: t.sets.Describe(predict, mostShown)}
			if predict.Intersects(contested) {
				row.Conflicts = t.sets.Describe(predict.Intersection(contested), mostShown)
			}
			rows = append(rows, row)
		}
	}
	if left > 0 {
		rows = append(rows, prediction{Choice: fmt.Sprintf("… %d more choices", left)})
	}
	return rows, conflicts
}
