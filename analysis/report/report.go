// Package report renders a grammar as one HTML page that loads nothing and runs only its own script.
package report

import (
	"context"
	"crypto/sha256"
	_ "embed" // for the template, its style and its script
	"encoding/base64"
	"html/template"
	"io"
	"strings"
	"sync"

	"bnfls/analysis"
	"bnfls/engine/grammar"
	"bnfls/engine/limit"
)

var (
	//go:embed page.html
	pageSource string
	//go:embed page.css
	style string
	//go:embed page.js
	script string

	pageTemplate = sync.OnceValue(func() *template.Template { return template.Must(template.New("page").Parse(pageSource)) })
)

// The page stays usable by showing no more than this.
const (
	mostLines = 40
	mostUsers = 24
)

// pageWidth is the room for a diagram in a page of full width, in pixels. Below narrowestWidth,
// wrapping would leave one box to a line, so the browser scales the diagram down instead.
const (
	pageWidth      = 880
	narrowestWidth = 280
)

type page struct {
	Title, Notation, Policy string
	Style                   template.CSS
	Script                  template.JS
	Start                   link
	Rules                   []ruleSection
	RuleCount               int
	Findings                []findingRow
	FindingCount            int
	Conflicting             []link
	Matrix                  *matrix
	NoSets                  string
	Decisions               []string
	// Verdict says whether the grammar is ambiguous, if that was searched.
	Verdict string
}

type link struct{ Name, Anchor string }

type findingRow struct {
	analysis.Finding
	Line   int
	Anchor string
}

// Trees draws the two trees of an ambiguous sentence.
func (row findingRow) Trees() (trees []template.HTML) {
	if row.Witness != nil {
		for _, root := range row.Witness.Trees {
			trees = append(trees, drawTree(root))
		}
	}
	return trees
}

type ruleSection struct {
	link
	// Line counts from 1, and is where an editor's preview jumps to. Lines has the first line of each
	// definition, so that the preview can follow the cursor.
	Line         int
	Lines        []int
	Source       string
	Diagram      template.HTML
	Facts        []analysis.Fact
	Findings     []findingRow
	Users        []link
	MoreUsers    int
	Predictions  []prediction
	HasConflicts bool
}

// Write renders s under title.
func Write(ctx context.Context, w io.Writer, s *analysis.Snapshot, title string) error {
	return WriteWithin(ctx, w, s, title, pageWidth)
}

// WriteWithin is Write with the diagrams wrapped to width pixels, for a narrow pane.
func WriteWithin(ctx context.Context, w io.Writer, s *analysis.Snapshot, title string, width int) error {
	if err := s.Usable(); err != nil {
		return err
	}
	g := s.File.Grammar
	p := &page{
		Title: title, Notation: s.File.Notation.String(), Start: linkTo(g, g.Start), RuleCount: len(g.Rules), Style: template.CSS(style),
		Policy: "default-src 'none'; base-uri 'none'; form-action 'none'; style-src " + hashSource(style) + "; script-src " + hashSource(script),
		Script: template.JS(script), Verdict: s.Ambiguity().Text,
	}
	byRule := p.addFindings(s)
	var t *table
	if sets, err := s.Sets(); err != nil {
		p.NoSets = err.Error()
	} else {
		t = &table{s, sets}
		p.Matrix, p.Decisions = t.matrix(), t.decisions()
	}
	users, lines := g.Uses().Reversed(), map[grammar.Symbol][]int{}
	for _, d := range s.File.Definitions {
		lines[d.Symbol] = append(lines[d.Symbol], s.Mapper().LineOf(d.Start)+1)
	}
	for _, rule := range g.Rules[:min(len(g.Rules), limit.ReportRules)] {
		if err := ctx.Err(); err != nil {
			return err
		}
		section := describe(s, rule, users.From(rule.Symbol))
		section.Lines = lines[rule.Symbol]
		section.Diagram = drawRule(g, rule, min(max(width, narrowestWidth), pageWidth))
		if section.Findings = byRule[rule.Symbol]; t != nil {
			section.Predictions, section.HasConflicts = t.predictions(rule.Symbol)
		}
		if section.HasConflicts {
			p.Conflicting = append(p.Conflicting, section.link)
		}
		p.Rules = append(p.Rules, section)
	}
	return pageTemplate().Execute(w, p)
}

// hashSource lets a security policy allow exactly this text.
func hashSource(text string) string {
	hash := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(hash[:]) + "'"
}

func linkTo(g *grammar.Grammar, rule grammar.Symbol) link {
	return link{g.Symbols[rule].Name, anchor(rule)}
}

// addFindings lists the serious findings at the top, and returns a few of every kind for each rule.
func (p *page) addFindings(s *analysis.Snapshot) map[grammar.Symbol][]findingRow {
	const mostPerRule = 8
	byRule := map[grammar.Symbol][]findingRow{}
	rowOf := func(finding analysis.Finding) (findingRow, grammar.Symbol) {
		row := findingRow{Finding: finding, Line: s.Mapper().LineOf(finding.Span.Start) + 1}
		d := s.File.DefinitionAt(finding.Span.Start)
		if d == nil {
			return row, grammar.None
		}
		row.Anchor = anchor(d.Symbol)
		return row, d.Symbol
	}
	for _, finding := range s.Findings() {
		if row, rule := rowOf(finding); len(byRule[rule]) < mostPerRule && finding.Code != analysis.Nullable {
			byRule[rule] = append(byRule[rule], row)
		}
	}
	for _, finding := range s.MostSerious(limit.ReportFindings) {
		row, _ := rowOf(finding)
		p.Findings = append(p.Findings, row)
	}
	p.FindingCount = len(s.Findings())
	return byRule
}

func describe(s *analysis.Snapshot, rule *grammar.Rule, users []grammar.Edge) ruleSection {
	g := s.File.Grammar
	section := ruleSection{
		link: linkTo(g, rule.Symbol), Line: s.Mapper().LineOf(rule.Head.Start) + 1,
		Facts: s.Facts(rule.Symbol, 24), Source: strings.TrimSpace(s.DefinitionText(rule.Symbol, mostLines)), MoreUsers: max(0, len(users)-mostUsers),
	}
	for _, e := range users[:min(len(users), mostUsers)] {
		section.Users = append(section.Users, linkTo(g, e.To))
	}
	return section
}
