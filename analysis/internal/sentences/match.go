// Package sentences matches and generates the sentences of a document, and draws their parse trees.
package sentences

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/tool"
	"bnfls/engine/earley"
	"bnfls/engine/grammar"
	"bnfls/engine/limit"
)

// Matcher tries sentences on a grammar.
type Matcher struct {
	doc   *document.Document
	start string
	*readers
}

// readers are behind a pointer so that a Matcher stays comparable.
type readers struct {
	// asWritten reads the terminals of the file itself, and asTool is what the file's tool would run.
	asWritten, asTool func() *reader
}

// Match is the outcome for one sentence.
type Match struct {
	Verdict earley.Verdict
	// Reason says where a sentence was rejected and what was expected, or why the verdict is unknown.
	Reason string
	// Column is where a rejected sentence goes wrong, in characters from 1.
	Column   int
	Expected []string
	// Note says what an acceptance rests on, or is empty.
	Note string

	*reading
	doc   *document.Document
	start string
}

// NewMatcher matches against the named rule, or against the start if the name is empty.
func NewMatcher(doc *document.Document, start string) (*Matcher, error) {
	m := newMatcher(doc, start)
	if err := m.asTool().err; err != nil {
		return nil, err
	}
	return m, nil
}

func newMatcher(doc *document.Document, start string) *Matcher {
	asWritten := sync.OnceValue(func() *reader { return plainReader(doc, start) })
	return &Matcher{doc, start, &readers{asWritten, sync.OnceValue(func() *reader { return toolReader(doc, start, asWritten) })}}
}

// Match reads sentence as text, or with tokens as terminals between blanks.
func (m *Matcher) Match(ctx context.Context, sentence string, tokens bool) (*Match, error) {
	return m.match(ctx, sentence, tokens, &earley.Budget{Steps: limit.MatchSteps})
}

var controlEscapes = strings.NewReplacer(`\n`, "\n", `\r`, "\r", `\t`, "\t")

func (m *Matcher) match(ctx context.Context, text string, tokens bool, budget *earley.Budget) (*Match, error) {
	if len(text) > limit.SentenceSize {
		return nil, fmt.Errorf("the sentence is larger than %d MiB, the limit", limit.SentenceSize>>20)
	}
	r := m.asTool
	if tokens {
		r = m.asWritten
	}
	read, err := r().read(ctx, text, tokens, budget)
	if err != nil {
		return nil, err
	}
	// A sentence is written on one line, so \n may stand for a line end.
	if unescaped := controlEscapes.Replace(text); read.result.Verdict == earley.Rejected && unescaped != text && !tokens {
		if second, err := r().read(ctx, unescaped, false, budget); err == nil && (second.result.Verdict != earley.Rejected || second.stop.Doubt != "") {
			read = second
		}
	}
	return m.judge(read), nil
}

func (m *Matcher) judge(read *reading) *Match {
	match := &Match{Verdict: read.result.Verdict, reading: read, doc: m.doc, start: m.start}
	switch {
	case match.Verdict == earley.Unknown:
		pieces := read.spell(read.result.Opaque)
		for i := range pieces {
			pieces[i] = grammar.SetOff(pieces[i])
		}
		match.Reason = "the answer depends on " + document.Listed(pieces, 3) + ", which bnfls does not interpret"
	case match.Verdict == earley.Accepted && m.doc.File.Notation.IsOrdered():
		match.Verdict, match.Reason = earley.Unknown, "some alternatives match it, but this grammar takes the first that does"
	case read.stop.Doubt != "":
		match.Verdict, match.Reason = earley.Unknown, read.stop.Doubt
	case match.Verdict == earley.Rejected:
		match.Column = utf8.RuneCountInString(read.text[:read.stop.Start]) + 1
		match.Expected = read.spell(read.result.Expected)
		if read.result.CouldEnd {
			match.Expected = append(match.Expected, "end of input")
		}
		match.Reason = fmt.Sprintf("at column %d: %s", match.Column, match.mismatch())
	case read.isLoose:
		match.Note = "a lexer would not accept it, " + m.doc.GuessedTokens()
	}
	return match
}

// mismatch says what a rejection has found, and what was expected.
func (m *Match) mismatch() string {
	const longestFound, mostExpected = 20, 12
	found := "the end"
	if rest := m.text[m.stop.Start:]; rest != "" {
		if m.stop.End > m.stop.Start {
			rest = m.text[m.stop.Start:m.stop.End]
		} else if end := strings.IndexFunc(rest, unicode.IsSpace); end > 0 {
			rest = rest[:end]
		}
		found = strconv.Quote(document.Clip(rest, longestFound))
	}
	if m.stop.Remark != "" {
		found += " (" + m.stop.Remark + ")"
	}
	if len(m.Expected) > 0 {
		found += ", expected " + document.Listed(m.Expected, mostExpected)
	}
	return "found " + found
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
	first, _ := m.twoTrees()
	return m.node(first, 0)
}

// TwoTrees returns the tree of Tree and another, with their differences marked. The second is nil
// unless the sentence has several. They look alike if they differ only in which part of a rule matches.
func (m *Match) TwoTrees() (first, second *Node) {
	if m.Verdict != earley.Accepted {
		return nil, nil
	}
	one, other := m.twoTrees()
	first = m.node(one, 0)
	if other != nil {
		second = m.node(other, 0)
		MarkDifferences([2]*Node{first, second})
	}
	return first, second
}

// twoTrees puts first the tree that the file's tool builds.
func (m *Match) twoTrees() (first, second *earley.Tree) {
	first, second = m.result.Tree(mostNodes), m.result.SecondTree(mostNodes)
	if second == nil || m.input == nil {
		return first, second
	}
	own := tool.Of(m.doc).OwnTree(m.grammar, m.input)
	if own == nil || isSameTree(own, first) {
		return first, second
	}
	return own, first
}

func isSameTree(a, b *earley.Tree) bool {
	return a.Symbol == b.Symbol && a.End == b.End && slices.EqualFunc(a.Children, b.Children, isSameTree)
}

func (m *Match) node(tree *earley.Tree, depth int) *Node {
	const deepest = 2000
	info, at := &m.grammar.Symbols[tree.Symbol], m.spanOf(tree)
	node := &Node{from: at.Start, to: at.End}
	switch {
	case info.Kind != grammar.Nonterminal && info.Lexical:
		node.Rule, node.Children = info.Name, []*Node{{Terminal: m.text[at.Start:at.End], from: at.Start, to: at.End}}
	case m.grammar.Rule(tree.Symbol) == nil || depth == deepest:
		node.Terminal = m.text[at.Start:at.End]
	case info.Added != nil:
		return m.node(tree.Children[0], depth) // it only leads to the lexer rule that was asked for
	default:
		node.Rule = info.Name
		for _, child := range tree.Children {
			node.Children = append(node.Children, m.node(child, depth+1))
		}
	}
	return node
}

// Examples tries the sentences of accept and reject comments. It prepares nothing until the first.
type Examples struct{ matcher *Matcher }

// ExamplesOf matches against the start.
func ExamplesOf(doc *document.Document) Examples { return Examples{newMatcher(doc, "")} }

// Match tries one example.
func (x Examples) Match(e document.Example, budget *earley.Budget) (*Match, error) {
	text := x.matcher.doc.File.Source(e.Span)
	if text == "ε" {
		text = ""
	}
	return x.matcher.match(context.Background(), text, false, budget)
}
