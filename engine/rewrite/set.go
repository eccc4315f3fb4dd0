package rewrite

import "slices"

type set map[symbol]bool

func setOf(symbols []symbol) set {
	s := make(set, len(symbols))
	for _, member := range symbols {
		s[member] = true
	}
	return s
}

func (s set) has(member symbol) bool { return s[member] }

func without(rules []symbol, rule symbol) []symbol {
	return slices.DeleteFunc(slices.Clone(rules), func(s symbol) bool { return s == rule })
}
