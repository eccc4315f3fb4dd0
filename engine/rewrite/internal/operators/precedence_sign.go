package operators

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// sign is what an operator has besides its outer operands. Where the item that tells it from others
// is a choice, as in E op E, it has a part for each alternative, and each can go to its own level.
type sign struct {
	items []item
	key   int
	parts []*sign
	level *level
}

// divide finds the parts of a sign, and returns those that have none of their own. A rule for which
// isWhole holds is not looked into.
func divide(w *work.Grammar, s *sign, isWhole func(symbol) bool, depth int) []*sign {
	s.key = slices.IndexFunc(s.items, func(it item) bool { return !w.Nullable.Item(it) && !isBlank(w, it, deepestOperator) })
	var choice []alt
	switch {
	case s.key < 0 || depth == deepestOperator:
	case s.items[s.key].Group != nil:
		if g := s.items[s.key].Group; g.IsPlain() {
			choice = g.Alts
		}
	case !isWhole(s.items[s.key].Symbol):
		// The alternatives of a lexer's rule are one token to the parser.
		if rule := s.items[s.key].Symbol; !w.Symbols[rule].Lexical || len(w.Alts[rule]) == 1 {
			choice = w.Alts[rule]
		}
	}
	var leaves []*sign
	for _, a := range choice {
		part := &sign{items: grammar.Flatten(a.Items)}
		if s.parts, leaves = append(s.parts, part), append(leaves, divide(w, part, isWhole, depth+1)...); len(leaves) > mostSignParts {
			s.parts = nil
			break
		}
	}
	if s.parts == nil {
		return []*sign{s}
	}
	return leaves
}

// isBlank reports whether an item is white space, judging by its first alternatives.
func isBlank(w *work.Grammar, it item, depth int) bool {
	var alts []alt
	switch {
	case it.Group != nil:
		alts = it.Group.Alts
	case w.Symbols[it.Symbol].Kind == grammar.Literal:
		return strings.TrimSpace(w.Symbols[it.Symbol].Name) == ""
	case w.Symbols[it.Symbol].Kind == grammar.Class:
		return w.Symbols[it.Symbol].Chars.Contains(' ')
	default:
		alts = w.Alts[it.Symbol]
	}
	return depth > 0 && len(alts) > 0 && len(alts[0].Items) == 1 && isBlank(w, alts[0].Items[0], depth-1)
}

func (s *sign) isAllIn(l *level) bool {
	if s.parts == nil {
		return s.level == l
	}
	return !slices.ContainsFunc(s.parts, func(part *sign) bool { return !part.isAllIn(l) })
}

// restricted writes the parts of a sign that belong to a level. It keeps a rule of signs that belongs there whole.
func restricted(w *work.Grammar, s *sign, l *level) []alt {
	if s.isAllIn(l) {
		return []alt{{Items: s.items}}
	}
	var choice []alt
	for _, part := range s.parts {
		choice = append(choice, restricted(w, part, l)...)
	}
	if choice == nil {
		return nil
	}
	w.Release(s.items[s.key].Symbol)
	if items, ok := w.Grouped(choice); ok {
		choice = []alt{{Items: items}}
	}
	return rhs.Map(choice, func(a alt) alt { return w.Join(alt{}, s.items[:s.key], a.Items, s.items[s.key+1:]) })
}
