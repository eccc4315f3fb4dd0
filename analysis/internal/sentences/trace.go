package sentences

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"bnfls/analysis/internal/document"
	"bnfls/engine/cause"
	"bnfls/engine/grammar"
	"bnfls/engine/limit"
	"bnfls/engine/ll1"
)

// Trace is the run of a predictive parser on a sentence.
type Trace struct {
	Steps []TraceStep `json:"steps"`
	// Derivation has the sentential forms of the leftmost one. It is empty unless the parser accepts.
	Derivation []string `json:"derivation,omitempty"`
}

// TraceStep has the top of the stack first. A $ stands for the end of the stack and of the input.
type TraceStep struct {
	Stack  string `json:"stack"`
	Input  string `json:"input"`
	Action string `json:"action"`
}

// Lines is a table of the steps, and then the derivation.
func (t *Trace) Lines() []string {
	rows := [][]string{{"Stack", "Input", "Action"}}
	for _, step := range t.Steps {
		rows = append(rows, []string{step.Stack, step.Input, step.Action})
	}
	lines := document.Columns("", rows)
	for i, form := range t.Derivation {
		if i == 0 {
			lines = append(lines, "", "Leftmost derivation", "  "+form)
		} else {
			lines = append(lines, "⇒ "+form)
		}
	}
	return lines
}

// tracer is a table-driven parser with as many tokens as the target allows.
type tracer struct {
	*document.Document
	plain *grammar.Plain
	sets  *ll1.Sets
	// stack has its top first. texts and input have the tokens that are left, and input ends with End.
	stack []grammar.Symbol
	texts []string
	input []ll1.Set
}

// Trace runs the predictive parser of the file's target, or an LL(1) parser if the target has none.
func (m *Match) Trace() (*Trace, error) {
	sets, err := m.doc.Sets()
	if err != nil {
		return nil, err
	}
	if slices.ContainsFunc(m.doc.Grammar.Symbols, func(info grammar.Info) bool { return info.Lexical }) {
		return nil, errors.New("a trace needs a grammar with no lexer rules, which `bnfls convert --to w3c` gives")
	}
	start, _ := m.doc.RuleNamed(m.start) // the matcher has found it
	if !sets.Follow(start).Has(ll1.End) || slices.Contains(m.doc.Tokens(), start) {
		return nil, fmt.Errorf("the parser's table is not for %s as the start, so there is no trace", m.doc.Spell(start))
	}
	t := &tracer{Document: m.doc, plain: m.doc.OnTokens(), sets: sets, stack: []grammar.Symbol{start}}
	for _, token := range m.tokens() {
		t.texts, t.input = append(t.texts, m.text[token.Start:token.End]), append(t.input, t.lookaheadOf(token.terminals, m.text[token.Start:token.End]))
	}
	t.input = append(t.input, ll1.SetOf(ll1.End))
	return t.run(), nil
}

// lookaheadOf takes written terminals. The parser's grammar has a terminal of its own for each rule that is a token.
func (t *tracer) lookaheadOf(terminals []grammar.Symbol, text string) (all ll1.Set) {
	for s := range grammar.Symbol(len(t.plain.Source.Symbols)) {
		if t.plain.IsTerminal(s) && slices.Contains(terminals, t.View().Written(s)) {
			all = ll1.Union(all, t.sets.Matching(s, text))
		}
	}
	return all
}

func (t *tracer) run() *Trace {
	trace, done := &Trace{}, []string(nil)
	forms := []string{t.words(t.stack)}
	for len(trace.Steps) < limit.TraceSteps {
		step, obstacle := TraceStep{Stack: shortened(t.words(t.stack)), Input: shortened(strings.Join(t.texts, " "))}, ""
		switch {
		case len(t.stack) == 0 && len(t.texts) == 0:
			obstacle, trace.Derivation = "accept", forms
		case len(t.stack) == 0:
			obstacle = "error: expected the end of the input"
		case !t.plain.IsTerminal(t.stack[0]):
			var chosen grammar.Production
			chosen, obstacle = t.predict(t.stack[0])
			step.Action = t.words(t.stack[:1]) + " → " + cmp.Or(t.words(chosen.Body), "ε")
			t.stack = slices.Concat(chosen.Body, t.stack[1:])
			forms = append(forms, cmp.Or(strings.TrimSpace(strings.Join(done, " ")+" "+t.words(t.stack)), "ε"))
		case t.sets.First(t.stack[0]).Intersects(t.input[0]):
			step.Action, done = "match "+t.texts[0], append(done, t.words(t.stack[:1]))
			t.stack, t.texts, t.input = t.stack[1:], t.texts[1:], t.input[1:]
		default:
			obstacle = "error: expected " + t.words(t.stack[:1])
		}
		step.Action = cmp.Or(obstacle, step.Action)
		trace.Steps = append(trace.Steps, step)
		if obstacle != "" {
			return trace
		}
	}
	trace.Steps = append(trace.Steps, TraceStep{"…", "…", fmt.Sprintf("stop: a trace has at most %d steps", limit.TraceSteps)})
	return trace
}

func shortened(words string) string {
	const longest = 60
	return strings.TrimSpace(document.Clip(strings.Join(strings.Fields(words), " "), longest) + " $")
}

// words spells a group as it is written.
func (t *tracer) words(symbols []grammar.Symbol) string {
	words := make([]string, len(symbols))
	for i, s := range symbols {
		if helper := t.plain.Helper(s); helper != nil {
			words[i] = document.ClipName(strings.Join(strings.Fields(t.File.Source(helper.Span)), " "))
		} else {
			words[i] = t.plain.Source.Symbols[s].Spelling
		}
	}
	return strings.Join(words, " ")
}

// predict returns the production for the next tokens, or else the action that ends the run.
func (t *tracer) predict(head grammar.Symbol) (chosen grammar.Production, obstacle string) {
	var ways []int
	var expected ll1.Set
	for way, to := t.plain.Range(head); way < to; way++ {
		on := t.sets.Predict(t.plain.Productions[way])
		expected = ll1.Union(expected, on)
		if on.Intersects(t.input[0]) {
			ways = append(ways, way)
		}
	}
	place := fmt.Sprintf("%s (line %d)", t.words([]grammar.Symbol{t.plain.Owner(head)}), t.Mapper().LineOf(t.plain.Of(head)[0].Span.Start)+1)
	switch {
	case len(ways) == 0:
		const mostExpected = 8
		return chosen, "error: expected " + t.sets.Describe(expected, mostExpected)
	case slices.ContainsFunc(ways, t.Explainer().IsRecursive):
		return chosen, "stop: " + place + " is left-recursive"
	case len(ways) == 1:
		return t.plain.Productions[ways[0]], ""
	}
	c := t.Explainer().ContestOf(head, ways...)
	if c == nil || c.Needs != cause.NeedsLongest && (!c.IsDecidedBy(t.Lookahead()) || t.Grammar.Exact) {
		return chosen, "stop: conflict in " + place + " on " + t.sets.Spell(t.input[0].Lowest()) + "; `bnfls table` says what it needs"
	}
	way := slices.IndexFunc(c.Ways, func(way cause.Way) bool { return !way.IsDefault && slices.ContainsFunc(way.Rows, t.comesNext) })
	if way < 0 {
		way = slices.IndexFunc(c.Ways, func(way cause.Way) bool { return way.IsDefault })
	}
	return t.plain.Productions[c.Ways[way].Production], ""
}

func (t *tracer) comesNext(row []ll1.Set) bool {
	return len(row) <= len(t.input) && slices.EqualFunc(row, t.input[:len(row)], ll1.Set.Intersects)
}
