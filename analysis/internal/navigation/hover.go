package navigation

import (
	"fmt"
	"slices"
	"strings"

	"bnfls/analysis/internal/codes"
	"bnfls/analysis/internal/decisions"
	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/findings"
	"bnfls/analysis/internal/sentences"
	"bnfls/analysis/internal/tool"
	"bnfls/engine/earley"
	"bnfls/engine/grammar"
	"bnfls/engine/limit"
	"bnfls/engine/ll1"
	"bnfls/engine/syntax"
)

// Hover keeps the user's text apart from the server's own, so that a renderer can escape it.
type Hover struct {
	Span syntax.Span
	// Code is the user's text, to be shown verbatim. IsGrammar says that it is grammar.
	Code      string
	IsGrammar bool
	Facts     []Fact
	// Explained are the codes of the findings at this place.
	Explained []codes.CodeInfo
}

// Fact is a label of the server's and a value in the user's text.
type Fact struct{ Label, Value string }

// HoverAt describes what is at offset, or returns nil.
func HoverAt(doc *document.Document, g *sentences.Generator, found []findings.Finding, offset int) *Hover {
	cursor := syntax.Span{Start: offset, End: offset}
	var h *Hover
	if i := slices.IndexFunc(doc.Directives.Examples, func(e document.Example) bool { return e.Comment.Contains(cursor) }); i >= 0 && doc.Usable() == nil {
		h = hoverExample(doc, doc.Directives.Examples[i])
	} else if t, ok := doc.SymbolAt(offset); ok {
		h = hoverSymbol(doc, g, t)
	}
	for _, finding := range found {
		if !finding.Span.Contains(cursor) || finding.Code == codes.Nullable {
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
func (h *Hover) showWitness(w *sentences.Witness) {
	if h.IsGrammar {
		h.Code, h.IsGrammar = "", false
	}
	if h.Code != "" {
		h.Code += "\n\n"
	}
	h.Code += "Two trees for " + grammar.SetOff(document.Clip(w.Sentence, longestLine)) + ":\n" + firstLines(w.Lines(), mostTreeLines)
}

func hoverExample(doc *document.Document, e document.Example) *Hover {
	h := &Hover{Span: e.Comment}
	m, err := sentences.ExamplesOf(doc).Match(e, &earley.Budget{Steps: limit.ExampleSteps})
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
		shown = append(shown, document.Clip(strings.TrimRight(line, "\r"), longestLine))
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

func hoverSymbol(doc *document.Document, g *sentences.Generator, t syntax.Token) *Hover {
	h := &Hover{Span: t.Span, Facts: []Fact{{terminalKinds[doc.Grammar.Symbols[t.Symbol].Kind], doc.Spelling(t.Symbol)}}}
	if doc.Grammar.Rule(t.Symbol) != nil {
		h = &Hover{Span: t.Span, Code: DefinitionText(doc, t.Symbol, mostRuleLines), IsGrammar: true, Facts: Facts(doc, g, t.Symbol, mostSetMembers)}
	}
	split := tool.ReadSplit(doc)
	if name, ok := sharedName(doc, split, t); ok {
		h.addOtherFiles(doc, split.Sharing(name), name)
	}
	return h
}

// addOtherFiles shows a rule that another file defines, and names the other files that use it.
func (h *Hover) addOtherFiles(doc *document.Document, sharing tool.Sharing, name string) {
	home, _, ok := definitionIn(sharing, name)
	if ok && home.Document != doc {
		if h.Facts = []Fact{{"Defined in", home.FileName}}; home.File.Lookup(name) != nil {
			h.Code, h.IsGrammar = DefinitionText(home.Document, home.File.Lookup(name).Symbol, mostRuleLines), true
		}
	}
	var users []string
	for _, file := range referencesTo(sharing, name) {
		if file.Document != doc && file.Document != home.Document {
			users = append(users, file.FileName)
		}
	}
	if len(users) > 0 {
		h.Facts = append(h.Facts, Fact{"Also used in", document.Listed(users, mostSetMembers)})
	}
}

// DefinitionText returns the first lines of a rule's definitions, each with its comments.
func DefinitionText(doc *document.Document, rule grammar.Symbol, mostLines int) string {
	var lines []string
	alts := doc.Grammar.Rule(rule).Alts
	for i := 0; i < len(alts); {
		d := doc.File.DefinitionAt(alts[i].Span.Start)
		span := doc.File.WithComments(d)
		start, _ := doc.Mapper().Line(doc.Mapper().LineOf(span.Start))
		indent := doc.File.Text[start:span.Start]
		for line := range strings.Lines(doc.File.Source(span)) {
			lines = append(lines, strings.TrimPrefix(strings.TrimRight(line, "\r\n"), indent))
		}
		i += len(d.Alts)
	}
	return firstLines(lines, mostLines)
}

// Facts lists what is known of a rule, naming at most limit members of a set.
func Facts(doc *document.Document, g *sentences.Generator, rule grammar.Symbol, limit int) []Fact {
	facts := []Fact{{"Nullable", "no"}}
	if doc.Nullable()[rule] {
		why, _ := findings.WhyNullable(doc, rule)
		facts[0].Value = "yes: " + why
	}
	if slices.Contains(doc.Tokens(), rule) {
		facts = append(facts, Fact{"Token", "read whole by a lexer; bnfls: lexical=… changes that"})
	}
	if sets, err := doc.Sets(); err == nil {
		first := sets.Describe(sets.First(rule), limit)
		if doc.Nullable()[rule] {
			first = strings.TrimSuffix("ε  "+first, "  "+ll1.Nothing)
		}
		facts = append(facts, Fact{"FIRST", first}, Fact{"FOLLOW", sets.Describe(sets.Follow(rule), limit)})
		if needs := decisions.Of(doc, rule); needs != "" {
			facts = append(facts, Fact{"To decide", needs})
		}
	}
	if text, ok := g.ShortestSentence(rule); ok {
		facts = append(facts, Fact{"Shortest sentence", text})
	}
	return facts
}
