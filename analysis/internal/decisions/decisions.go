// Package decisions lists the choices of a predictive parser, with what each needs.
package decisions

import (
	"slices"

	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/findings"
	"bnfls/engine/cause"
	"bnfls/engine/grammar"
	"bnfls/engine/lexical"
	"bnfls/engine/limit"
	"bnfls/engine/ll1"
)

// Decision is a rule or group with several alternatives, an option, or a repetition.
type Decision struct {
	Rule  string       `json:"rule"`
	Span  grammar.Span `json:"-"`
	Needs cause.Needs  `json:"needs"`
	// Tokens is the least number that decides, if it needs tokens.
	Tokens int `json:"tokens,omitempty"`

	doc      *document.Document
	head     grammar.Symbol
	contests []*cause.Contest
}

// Way is an alternative of a decision.
type Way struct {
	Text string `json:"text"`
	// On has the shortest rows of tokens that select it, with nil for the end of the input. More says that some are left out.
	On   [][]*string `json:"on,omitempty"`
	More bool        `json:"more,omitempty"`
	// Otherwise says that it is taken wherever no other is.
	Otherwise bool `json:"otherwise,omitempty"`
}

// All lists the decisions of all rules. There are none if the document has no sets.
func All(doc *document.Document) (all []Decision) {
	if _, err := doc.Sets(); err != nil {
		return nil
	}
	for _, rule := range doc.Grammar.Rules {
		all = append(all, In(doc, rule.Symbol)...)
	}
	return all
}

// In lists the decisions of a rule in the order of the text. The document must have its sets.
func In(doc *document.Document, rule grammar.Symbol) (found []Decision) {
	plain := doc.OnTokens()
	if doc.Grammar.Symbols[rule].Lexical || lexical.IsPattern(doc.Grammar, rule) {
		return nil
	}
	// A counted repetition is lowered to many rules, of which the hardest stands for all.
	listed := map[grammar.Span]int{}
	for _, head := range plain.Heads(rule) {
		if len(plain.Of(head)) < 2 {
			continue
		}
		d, first := decide(doc, head), plain.Of(head)[0].Span
		at, isListed := listed[first]
		switch {
		case !isListed || head == rule || found[at].Span != d.Span:
			listed[first], found = len(found), append(found, d)
		case harder(d.Needs, d.Tokens, found[at].Needs, found[at].Tokens) > 0:
			found[at] = d
		}
	}
	slices.SortStableFunc(found, func(a, b Decision) int { return a.Span.Start - b.Span.Start })
	return found
}

func harder(needs cause.Needs, tokens int, otherNeeds cause.Needs, otherTokens int) int {
	if needs == otherNeeds {
		return tokens - otherTokens
	}
	return slices.Index(cause.AllNeeds(), needs) - slices.Index(cause.AllNeeds(), otherNeeds)
}

func decide(doc *document.Document, head grammar.Symbol) Decision {
	plain := doc.OnTokens()
	rule := doc.Grammar.Rule(plain.Owner(head))
	d := Decision{Rule: doc.Grammar.Symbols[rule.Symbol].Name, Span: rule.Head, Needs: cause.NeedsTokens, Tokens: 1, doc: doc, head: head}
	if helper := plain.Helper(head); helper != nil {
		d.Span = helper.Span
	}
	if sets, _ := doc.Sets(); sets.Contested(head).IsEmpty() {
		return d
	}
	d.contests = doc.Explainer().Contests(head)
	for _, c := range d.contests {
		if harder(c.Needs, c.Tokens, d.Needs, d.Tokens) > 0 {
			d.Needs, d.Tokens = c.Needs, c.Tokens
		}
	}
	for production, to := plain.Range(head); production < to; production++ {
		if doc.Explainer().IsRecursive(production) {
			d.Needs, d.Tokens = cause.NeedsRecursion, 0
		}
	}
	return d
}

// Ways spells out the rows of tokens, which can be many.
func (d Decision) Ways() (ways []Way) {
	sets, _ := d.doc.Sets()
	plain, contested := d.doc.OnTokens(), sets.Contested(d.head)
	from, _ := plain.Range(d.head)
	hasOtherwise := false
	for i, p := range plain.Of(d.head) {
		way := Way{Text: findings.DescribeChoice(d.doc, from+i)}
		rows, spelling := [][]ll1.Set{{sets.Predict(p).Without(contested)}}, sets
		for _, c := range d.contests {
			at := slices.IndexFunc(c.Ways, func(w cause.Way) bool { return w.Production == from+i })
			if at >= 0 && d.Needs != cause.NeedsRecursion {
				rows, spelling = c.Ways[at].Rows, d.doc.Explainer().RowSets()
				way.Otherwise = !hasOtherwise && c.Ways[at].IsDefault && (d.Needs == cause.NeedsTokens || d.Needs == cause.NeedsLongest)
			}
		}
		hasOtherwise = hasOtherwise || way.Otherwise
		for i := 0; i < len(rows) && !way.Otherwise; i++ {
			way.add(nil, rows[i], spelling)
		}
		ways = append(ways, way)
	}
	return ways
}

func (w *Way) add(before []*string, row []ll1.Set, sets *ll1.Sets) {
	if len(row) == 0 {
		w.On = append(w.On, slices.Clone(before))
		return
	}
	for _, name := range Names(sets, row[0]) {
		if len(w.On) == limit.RowsOfAWay {
			w.More = true
			return
		}
		w.add(append(before, name), row[1:], sets)
	}
}

// Names lists the members of a set, with nil for the end of the input last. It is never nil.
func Names(sets *ll1.Sets, set ll1.Set) []*string {
	names := make([]*string, 0, set.Len())
	for token := range set.Without(ll1.SetOf(ll1.End)).All() {
		names = append(names, new(sets.Name(token)))
	}
	if set.Has(ll1.End) {
		names = append(names, nil)
	}
	return names
}
