// Package sentences matches and generates the sentences of a document, and draws their parse trees.
package sentences

import (
	"context"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"bnfls/analysis/internal/document"
	"bnfls/engine/earley"
)

// Limits on one sentence.
const (
	MaxSentenceSize = 1 << 20
	stepsPerMatch   = 20_000_000
)

// Matcher tries sentences on a grammar.
type Matcher struct {
	doc    *document.Document
	parser *earley.Parser
}

// Match is the outcome for one sentence.
type Match struct {
	Verdict earley.Verdict
	// Reason says where a sentence was rejected and what was expected, or why the verdict is unknown.
	Reason string
	// Column is where a rejected sentence goes wrong, in characters from 1.
	Column   int
	Expected []string

	doc    *document.Document
	text   string
	result *earley.Result
}

// NewMatcher matches against the named rule, or against the start if the name is empty.
func NewMatcher(doc *document.Document, start string) (*Matcher, error) {
	rule, err := doc.RuleNamed(start)
	if err != nil {
		return nil, err
	}
	return &Matcher{doc, earley.New(doc.Grammar, rule)}, nil
}

// Match reads sentence as text, or with tokens as terminals between blanks.
func (m *Matcher) Match(ctx context.Context, sentence string, tokens bool) (*Match, error) {
	return m.match(ctx, sentence, tokens, &earley.Budget{Steps: stepsPerMatch})
}

var controlEscapes = strings.NewReplacer(`\n`, "\n", `\r`, "\r", `\t`, "\t")

func (m *Matcher) match(ctx context.Context, text string, tokens bool, budget *earley.Budget) (*Match, error) {
	if len(text) > MaxSentenceSize {
		return nil, fmt.Errorf("the sentence is larger than %d MiB, the limit", MaxSentenceSize>>20)
	}
	result, err := m.parser.Parse(ctx, text, tokens, budget)
	if err != nil {
		return nil, err
	}
	// A sentence is written on one line, so \n may stand for a line end.
	if unescaped := controlEscapes.Replace(text); result.Verdict == earley.Rejected && unescaped != text && !tokens {
		if second, err := m.parser.Parse(ctx, unescaped, false, budget); err == nil && second.Verdict != earley.Rejected {
			result, text = second, unescaped
		}
	}
	doc := m.doc
	match := &Match{Verdict: result.Verdict, doc: doc, text: text, result: result}
	switch {
	case result.Verdict == earley.Unknown:
		match.Reason = "the answer depends on " + doc.ListRules(result.Opaque, 3) + ", which bnfls does not interpret"
	case result.Verdict == earley.Accepted && doc.File.Notation.IsOrdered():
		match.Verdict, match.Reason = earley.Unknown, "some alternatives match it, but this grammar takes the first that does"
	case result.Verdict == earley.Rejected:
		match.explainRejection()
	}
	return match, nil
}

func (m *Match) explainRejection() {
	const longestFound, mostExpected = 20, 12
	m.Column = utf8.RuneCountInString(m.text[:m.result.At]) + 1
	m.Expected = []string{}
	for _, terminal := range m.result.Expected {
		m.Expected = append(m.Expected, m.doc.Spelling(terminal))
	}
	if m.result.CouldEnd {
		m.Expected = append(m.Expected, "end of input")
	}
	found := "the end"
	if rest := m.text[m.result.At:]; rest != "" {
		if end := strings.IndexFunc(rest, unicode.IsSpace); end > 0 {
			rest = rest[:end]
		}
		found = strconv.Quote(document.Clip(rest, longestFound))
	}
	if m.Reason = fmt.Sprintf("at column %d: found %s", m.Column, found); len(m.Expected) > 0 {
		m.Reason += ", expected " + document.Listed(m.Expected, mostExpected)
	}
}

// Trees is the number of parse trees in digits, or "infinite" or "unknown".
func (m *Match) Trees() string {
	if m.Verdict == earley.Unknown {
		return "unknown"
	}
	if count := m.result.Count(); count != nil {
		return count.String()
	}
	return "infinite"
}

// mostNodes cuts a huge tree short.
const mostNodes = 200_000

// Tree returns one parse tree of an accepted sentence, or nil. A huge tree is cut short.
func (m *Match) Tree() *Node {
	if m.Verdict != earley.Accepted {
		return nil
	}
	return m.node(m.result.Tree(mostNodes), 0)
}

// TwoTrees returns the tree of Tree and another, with their differences marked. The second is nil
// unless the sentence has several. They look alike if they differ only in which part of a rule matches.
func (m *Match) TwoTrees() (first, second *Node) {
	if first = m.Tree(); first == nil {
		return nil, nil
	}
	if other := m.result.SecondTree(mostNodes); other != nil {
		second = m.node(other, 0)
		MarkDifferences([2]*Node{first, second})
	}
	return first, second
}

func (m *Match) node(tree *earley.Tree, depth int) *Node {
	const deepest = 2000
	node := &Node{from: tree.Start, to: tree.End}
	if m.doc.Grammar.Rule(tree.Symbol) == nil || depth == deepest {
		node.Terminal = m.text[tree.Start:tree.End]
		return node
	}
	node.Rule = m.doc.Grammar.Symbols[tree.Symbol].Name
	for _, child := range tree.Children {
		node.Children = append(node.Children, m.node(child, depth+1))
	}
	return node
}

// MatchExample tries the sentence of an accept or reject comment.
func MatchExample(doc *document.Document, e document.Example, budget *earley.Budget) (*Match, error) {
	text := doc.File.Source(e.Span)
	if text == "ε" {
		text = ""
	}
	return (&Matcher{doc, doc.Parser()}).match(context.Background(), text, false, budget)
}

// Examples are checked on each edit, so they share a small budget of parser steps.
const (
	StepsPerExample = 300_000
	StepsPerFile    = 1_500_000
)
