package sentences

import (
	"context"
	"regexp"
	"slices"

	"bnfls/engine/earley"
	"bnfls/engine/grammar"
	"bnfls/engine/limit"
)

// Program is the outcome for a whole file.
type Program struct {
	*Match
	// Stop is where a rejected file goes wrong. The Reason does not repeat it.
	Stop grammar.Span
}

// MatchProgram takes text as one sentence, in which a backslash is no escape. It is safe for concurrent use.
func (m *Matcher) MatchProgram(ctx context.Context, text string, tokens bool) (*Program, error) {
	r := m.asTool
	if tokens {
		r = m.asWritten
	}
	read, err := r().read(ctx, text, tokens, &earley.Budget{Steps: min(limit.MatchSteps+limit.ProgramStepsPerByte*len(text), limit.ProgramSteps)})
	if err != nil {
		return nil, err
	}
	p := &Program{m.judge(read), read.stop.Span}
	if p.Verdict == earley.Rejected {
		p.Reason, p.Stop.End = p.mismatch(), max(p.Stop.Start, p.Stop.End)
	}
	return p, nil
}

// Outline is the first tree without the chains of rules that have one child.
func (p *Program) Outline() *Node { return p.Tree().withoutChains() }

func (n *Node) withoutChains() *Node {
	for len(n.Children) == 1 && n.Children[0].Rule != "" {
		n = n.Children[0]
	}
	short := *n
	short.Children = nil
	for _, child := range n.Children {
		short.Children = append(short.Children, child.withoutChains())
	}
	return &short
}

// Fork returns the smallest stretch of an accepted file that has two trees, and those. They are nil if it has one.
func (p *Program) Fork() (at grammar.Span, first, second *Node) {
	trees := p.result.SmallestFork(mostNodes)
	if trees[0] == nil {
		return at, nil, nil
	}
	// The trees of a list are alike before and after the part that they disagree on.
	for a, b := trees[0], trees[1]; len(a.Children) > 0 && len(b.Children) > 0; {
		x, y := a.Children, b.Children
		switch {
		case len(x) == 1 && len(y) == 1 && x[0].Symbol == y[0].Symbol && len(x[0].Children) > 0:
			a, b = x[0], y[0]
			trees = [2]*earley.Tree{a, b}
		case len(x) > 1 && len(y) > 1 && isSameTree(x[0], y[0]):
			a.Children, b.Children, a.Start, b.Start = x[1:], y[1:], x[0].End, x[0].End
		case len(x) > 1 && len(y) > 1 && isSameTree(x[len(x)-1], y[len(y)-1]) && x[len(x)-1].Start == y[len(y)-1].Start:
			a.Children, b.Children, a.End, b.End = x[:len(x)-1], y[:len(y)-1], x[len(x)-1].Start, x[len(x)-1].Start
		default:
			a = &earley.Tree{}
		}
	}
	first, second = p.node(trees[0], 0), p.node(trees[1], 0)
	MarkDifferences([2]*Node{first, second})
	return p.spanOf(trees[0]), first.abridged(), second.abridged()
}

// usualTokens guess the text of a token from its name.
var usualTokens = []struct{ name, pattern string }{
	{`float|real|num|decimal|double`, `[0-9]+(\.[0-9]+)?`},
	{`int|digit|nat|const`, `[0-9]+`},
	{`str|text`, `"(\\.|[^"\\])*"`},
	{`char`, `'(\\.|[^'\\])'`},
	{`id|name|var|word|sym|atom`, `[A-Za-z_][A-Za-z0-9_]*`},
}

// MissingToken says which token the grammar leaves undefined where a file is rejected, and how to define it. It may be empty.
func (p *Program) MissingToken() string {
	notation, rest := p.doc.File.Notation, p.text[p.Stop.Start:]
	// In a file that does not quote its keywords, they have no rules either.
	undefined := slices.DeleteFunc(slices.Clone(p.result.Expected), func(s grammar.Symbol) bool {
		return int(s) >= len(p.doc.Grammar.Symbols) || p.doc.Grammar.Symbols[s].Kind != grammar.Token || p.grammar != p.doc.Grammar && p.doc.File.DefinesEveryName()
	})
	for _, usual := range usualTokens {
		for _, s := range undefined {
			info := p.doc.Grammar.Symbols[s]
			if !regexp.MustCompile(`(?i)(^|[^a-z])(`+usual.name+`)`).MatchString(info.Name) || !regexp.MustCompile(`\A`+usual.pattern).MatchString(rest) {
				continue
			}
			advice := "the grammar does not say what " + p.doc.Spell(s) + " looks like"
			if p.doc.File.DefinesEveryName() || p.doc.Grammar.Exact {
				return advice + "; try the output of its lexer with --tokens"
			}
			line := info.Spelling + " " + notation.Sign + " /" + usual.pattern + "/"
			if notation.Terminator != "none" {
				line += " " + notation.Terminator
			}
			return advice + "; add a line such as\n  " + line
		}
	}
	return ""
}
