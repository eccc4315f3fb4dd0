package ll1

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/limit"
)

// Conflict is two productions of one rule or helper that a parser would take on the same lookahead.
type Conflict struct {
	Head symbol
	// Earlier and Later index Plain.Productions.
	Earlier, Later int
	On             Lookahead
	// EarlierEmpty and LaterEmpty say that the lookahead follows Head rather than starting that production.
	EarlierEmpty, LaterEmpty bool
}

// Conflicts finds, for each production, the first earlier one of its head that it conflicts with
// and that explained does not rule out. It stops at the count most, or when a rule with
// thousands of explained ones has used up the work allowed.
func (s *Sets) Conflicts(explained func(head symbol, earlier, later int) bool, most int) []Conflict {
	return s.ConflictsAmong(func(int) bool { return true }, explained, most)
}

// ConflictsAmong is Conflicts for the productions that count. Leaving one out costs nothing, while
// explaining it costs a call for each other production of its head.
func (s *Sets) ConflictsAmong(counts func(production int) bool, explained func(head symbol, earlier, later int) bool, most int) []Conflict {
	type option struct {
		production int
		predict    Set
	}
	var found []Conflict
	var options []option
	seen, u := newUnion(len(s.lookaheads)), newUnion(len(s.lookaheads))
	productions, comparisons := s.plain.Productions, 0
	firstWith := make([]int, s.plain.SymbolCount()) // 1 + the latest production that brought each first symbol
	for from := 0; from < len(productions) && len(found) < most; {
		head := productions[from].Head
		_, to := s.plain.Range(head)
		for i := from; i < to && to-from > 1 && !s.isToken(head) && len(found) < most; i++ {
			if !counts(i) {
				continue
			}
			// A second production with the same solid first symbol has the conflicts of the first.
			if body := productions[i].Body; len(body) > 0 && !s.nullable[body[0]] {
				if twin := firstWith[body[0]] - 1; twin >= from && explained(head, twin, i) {
					continue
				}
				firstWith[body[0]] = i + 1
			}
			s.addPredict(u, productions[i])
			predict := u.take()
			overlaps := predict.Intersects(seen.view())
			for j := 0; overlaps && j < len(options) && comparisons < limit.SetSteps; j, comparisons = j+1, comparisons+1 {
				if on, ok := predict.shared(options[j].predict); ok && !explained(head, options[j].production, i) {
					found = append(found, s.Between(options[j].production, i, on))
					break
				}
			}
			seen.add(predict)
			options = append(options, option{i, predict})
		}
		seen.reset()
		from, options = to, options[:0]
	}
	return found
}

// Between describes the conflict of two productions on a lookahead that predicts both.
func (s *Sets) Between(earlier, later int, on Lookahead) Conflict {
	follows := func(i int) bool {
		body := s.plain.Productions[i].Body
		solid := slices.IndexFunc(body, func(next symbol) bool { return !s.nullable[next] })
		if solid >= 0 {
			body = body[:solid+1]
		}
		return !slices.ContainsFunc(body, func(next symbol) bool { return s.first[next].Has(on) })
	}
	return Conflict{s.plain.Productions[later].Head, earlier, later, on, follows(earlier), follows(later)}
}

// Contested is the lookaheads that predict more than one production of head, explained or not.
func (s *Sets) Contested(head symbol) Set {
	if s.isToken(head) {
		return Set{}
	}
	seen, contested, u := newUnion(len(s.lookaheads)), newUnion(len(s.lookaheads)), newUnion(len(s.lookaheads))
	for _, p := range s.plain.Of(head) {
		s.addPredict(u, p)
		predict := u.take()
		contested.add(predict.Intersection(seen.view()))
		seen.add(predict)
	}
	return contested.take()
}

// ChoiceAt returns the helper of rule for the group written at span, with that group, or else rule itself.
func (s *Sets) ChoiceAt(rule symbol, span grammar.Span) (symbol, *grammar.Group) {
	for i, helper := range s.plain.Helpers {
		if helper.Owner == rule && helper.Span == span {
			return symbol(len(s.plain.Source.Symbols) + i), helper.Group
		}
	}
	return rule, nil
}
