package analysis

import (
	"fmt"
	"slices"
	"strings"

	"bnfls/engine/earley"
	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
	"bnfls/engine/syntax"
)

// Hover keeps the user's text apart from the server's own, so that a renderer can escape it.
type Hover struct {
	Span Span
	// Code is the user's text, to be shown verbatim. IsGrammar says that it is grammar.
	Code      string
	IsGrammar bool
	Facts     []Fact
	// Explained are the codes of the findings at this place.
	Explained []CodeInfo
}

// Fact is a label of the server's and a value in the user's text.
type Fact struct{ Label, Value string }

// hoverAt describes what is at offset, or returns nil.
func hoverAt(doc *document, g *generator, found []Finding, offset int) *Hover {
	cursor := Span{Start: offset, End: offset}
	var h *Hover
	if i := slices.IndexFunc(doc.directives.examples, func(e example) bool { return e.comment.Contains(cursor) }); i >= 0 && doc.Usable() == nil {
		h = hoverExample(doc, doc.directives.examples[i])
	} else if t, ok := doc.symbolAt(offset); ok {
		h = hoverSymbol(doc, g, t)
	}
	for _, finding := range found {
		if !finding.Span.Contains(cursor) || finding.Code == Nullable {
			continue
		}
		if h == nil {
			h = &Hover{Span: finding.Span}
		}
		if w := finding.Witness; w != nil {
			h.showWitness(w)
		}
		if info, _ := finding.Code.Info(); !slices.Contains(h.Explained, info) {
			h.Explained = append(h.Explained, info)
		}
	}
	return h
}

// These keep a hover within a screen or two.
const (
	mostTreeLines  = 60
	mostRuleLines  = 20
	mostSetMembers = 12
	longestLine    = 200
)

// showWitness puts the trees in the place of the rule's text, which is under the cursor anyway.
func (h *Hover) showWitness(w *Witness) {
	if h.IsGrammar {
		h.Code, h.IsGrammar = "", false
	}
	if h.Code != "" {
		h.Code += "\n\n"
	}
	h.Code += "Two trees for " + clip(w.Sentence, longestLine) + "\n\n" + firstLines(w.Lines(), mostTreeLines)
}

func hoverExample(doc *document, e example) *Hover {
	h := &Hover{Span: e.comment}
	m, err := matchExample(doc, e, &earley.Budget{Steps: stepsPerExample})
	switch {
	case err != nil:
		h.Facts = []Fact{{"Not checked", err.Error()}}
	case m.Verdict == earley.Accepted:
		h.Code, h.Facts = firstLines(m.Tree().Lines(), mostTreeLines), []Fact{{"Parse trees", m.Trees()}}
	case m.Verdict == earley.Rejected:
		h.Facts = []Fact{{"Rejected", m.Reason}}
	default:
		h.Facts = []Fact{{"Unknown", m.Reason}}
	}
	return h
}

func firstLines(lines []string, limit int) string {
	var shown []string
	for _, line := range lines[:min(len(lines), limit)] {
		shown = append(shown, clip(strings.TrimRight(line, "\r"), longestLine))
	}
	if len(lines) > limit {
		shown = append(shown, fmt.Sprintf("… %d more lines", len(lines)-limit))
	}
	return strings.Join(shown, "\n")
}

var terminalKinds = map[grammar.Kind]string{
	grammar.Literal: "Terminal", grammar.Token: "Terminal, since it has no rule",
	grammar.Class: "Character class", grammar.Opaque: "Opaque piece, analysed as a terminal",
}

func hoverSymbol(doc *document, g *generator, t syntax.Token) *Hover {
	if doc.g.Rule(t.Symbol) == nil {
		return &Hover{Span: t.Span, Facts: []Fact{{terminalKinds[doc.g.Symbols[t.Symbol].Kind], doc.spell(t.Symbol)}}}
	}
	return &Hover{Span: t.Span, Code: definitionText(doc, t.Symbol, mostRuleLines), IsGrammar: true, Facts: factsOf(doc, g, t.Symbol, mostSetMembers)}
}

// definitionText returns the first lines of a rule's definitions, each with its comments.
func definitionText(doc *document, rule symbol, mostLines int) string {
	var lines []string
	alts := doc.g.Rule(rule).Alts
	for i := 0; i < len(alts); {
		d := doc.File.DefinitionAt(alts[i].Span.Start)
		span := doc.File.WithComments(d)
		start, _ := doc.mapper().Line(doc.mapper().LineOf(span.Start))
		indent := doc.File.Text[start:span.Start]
		for line := range strings.Lines(doc.File.Source(span)) {
			lines = append(lines, strings.TrimPrefix(strings.TrimRight(line, "\r\n"), indent))
		}
		i += len(d.Alts)
	}
	return firstLines(lines, mostLines)
}

// factsOf lists what is known of a rule, naming at most limit members of a set.
func factsOf(doc *document, g *generator, rule symbol, limit int) []Fact {
	facts := []Fact{{"Nullable", "no"}}
	if doc.nullable()[rule] {
		why, _ := whyNullable(doc, rule)
		facts[0].Value = "yes: " + why
	}
	if sets, err := doc.sets(); err == nil {
		first := sets.Describe(sets.First(rule), limit)
		if doc.nullable()[rule] {
			first = strings.TrimSuffix("ε  "+first, "  "+ll1.Nothing)
		}
		facts = append(facts, Fact{"FIRST", first}, Fact{"FOLLOW", sets.Describe(sets.Follow(rule), limit)})
	}
	if text, ok := g.shortestSentence(rule); ok {
		facts = append(facts, Fact{"Shortest sentence", text})
	}
	return facts
}
