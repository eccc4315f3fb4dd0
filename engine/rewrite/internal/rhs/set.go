package rhs

import "slices"

type Set map[symbol]bool

func SetOf(symbols []symbol) Set {
	s := make(Set, len(symbols))
	for _, member := range symbols {
		s[member] = true
	}
	return s
}

func (s Set) Has(member symbol) bool { return s[member] }

func Without(rules []symbol, rule symbol) []symbol {
	return slices.DeleteFunc(slices.Clone(rules), func(s symbol) bool { return s == rule })
}

// Sorted lists each of symbols once, in order.
func Sorted(symbols []symbol) []symbol { return slices.Compact(slices.Sorted(slices.Values(symbols))) }

// InOrder puts first those of symbols that are in order, as they stand there.
func InOrder(symbols, order []symbol) []symbol {
	if len(order) == 0 {
		return symbols
	}
	named, _ := Partition(order, SetOf(symbols).Has)
	_, others := Partition(symbols, SetOf(order).Has)
	return append(named, others...)
}
