// Package oracle is the tests' reference. It shares no code with the engine, and is as naive as it
// can be: every answer is a fixed point reached by trying again.
package oracle

import (
	"maps"
	"slices"
	"strings"
)

// Grammar is plain BNF. A symbol with no rule is a terminal.
type Grammar struct {
	Start string
	Names []string
	Rules map[string][][]string
}

// Add appends an alternative.
func (g *Grammar) Add(name string, alt ...string) {
	if g.Rules == nil {
		g.Start, g.Rules = name, map[string][][]string{}
	}
	if g.Rules[name] == nil {
		g.Names = append(g.Names, name)
	}
	g.Rules[name] = append(g.Rules[name], alt)
}

// Parse reads lines such as "S -> a S | ε".
func Parse(text string) *Grammar {
	g := &Grammar{}
	for line := range strings.Lines(text) {
		if name, body, ok := strings.Cut(line, " -> "); ok {
			for alt := range strings.SplitSeq(body, " | ") {
				g.Add(name, slices.DeleteFunc(strings.Fields(alt), func(s string) bool { return s == "ε" })...)
			}
		}
	}
	return g
}

// settle calls step on every alternative until no call reports a change.
func (g *Grammar) settle(step func(name string, alt []string) bool) {
	for changed := true; changed; {
		changed = false
		for _, name := range g.Names {
			for _, alt := range g.Rules[name] {
				changed = step(name, alt) || changed
			}
		}
	}
}

type set = map[string]bool

func insert(s set, member string) bool {
	isNew := !s[member]
	s[member] = true
	return isNew
}

func (s sets) addAll(name string, members set) (changed bool) {
	for member := range maps.Clone(members) {
		changed = insert(s.of(name), member) || changed
	}
	return changed
}

type sets map[string]set

func (s sets) of(name string) set {
	if s[name] == nil {
		s[name] = set{}
	}
	return s[name]
}

func all(symbols []string, in set) bool {
	return !slices.ContainsFunc(symbols, func(s string) bool { return !in[s] })
}

// Nullable is the set of rules that derive ε.
func (g *Grammar) Nullable() map[string]bool {
	nullable := set{}
	g.settle(func(name string, alt []string) bool { return all(alt, nullable) && insert(nullable, name) })
	return nullable
}

// Productive is the set of rules that derive a sentence.
func (g *Grammar) Productive() map[string]bool {
	productive := set{}
	g.settle(func(name string, alt []string) bool {
		return !slices.ContainsFunc(alt, func(s string) bool { return g.Rules[s] != nil && !productive[s] }) && insert(productive, name)
	})
	return productive
}

// closure relates each rule to what it reaches through the positions that counts accepts.
func (g *Grammar) closure(counts func(alt []string, at int) bool) sets {
	reach := sets{}
	g.settle(func(name string, alt []string) (changed bool) {
		for at, s := range alt {
			if counts(alt, at) {
				changed = insert(reach.of(name), s) || changed
				changed = reach.addAll(name, reach[s]) || changed
			}
		}
		return changed
	})
	return reach
}

// Findings maps each diagnostic code to the sorted rules that should carry it.
func (g *Grammar) Findings() map[string][]string {
	nullable, productive := g.Nullable(), g.Productive()
	starts := g.closure(func(alt []string, at int) bool { return all(alt[:at], nullable) })
	becomes := g.closure(func(alt []string, at int) bool { return all(alt[:at], nullable) && all(alt[at+1:], nullable) })
	uses := g.closure(func([]string, int) bool { return true })
	findings := map[string][]string{}
	for _, name := range slices.Sorted(slices.Values(g.Names)) {
		has := set{
			"nullable": nullable[name], "cycle": becomes[name][name], "unproductive-rule": !productive[name],
			"unused-rule": name != g.Start && !uses[g.Start][name],
		}
		for other := range starts[name] {
			has["left-recursion-indirect"] = has["left-recursion-indirect"] || other != name && starts[other][name]
		}
		for i, alt := range g.Rules[name] {
			for at, s := range alt {
				if s == name && at == 0 {
					has["left-recursion-direct"] = true
				} else if s == name && all(alt[:at], nullable) {
					has["left-recursion-hidden"] = true
				}
			}
			for _, other := range g.Rules[name][:i] {
				if slices.Equal(alt, other) {
					has["duplicate-alternative"] = true
				} else if len(alt) > 0 && len(other) > 0 && alt[0] == other[0] && alt[0] != name {
					has["common-prefix"] = true
				}
			}
		}
		for code, carried := range has {
			if carried {
				findings[code] = append(findings[code], name)
			}
		}
	}
	return findings
}

// Conflicting is the set of rules with two alternatives in one cell of the LL(1) table.
func (g *Grammar) Conflicting() map[string]bool {
	nullable, first, follow := g.Nullable(), sets{}, sets{g.Start: {"end of input": true}}
	firstOf := func(symbols []string, then set) set {
		result := set{}
		for _, s := range symbols {
			if maps.Copy(result, first[s]); g.Rules[s] == nil {
				result[s] = true
			}
			if !nullable[s] {
				return result
			}
		}
		maps.Copy(result, then)
		return result
	}
	g.settle(func(name string, alt []string) bool { return first.addAll(name, firstOf(alt, nil)) })
	g.settle(func(name string, alt []string) (changed bool) {
		for at, s := range alt {
			changed = follow.addAll(s, firstOf(alt[at+1:], follow[name])) || changed
		}
		return changed
	})
	conflicting := set{}
	for _, name := range g.Names {
		row := set{}
		for _, alt := range g.Rules[name] {
			for lookahead := range firstOf(alt, follow[name]) {
				if !insert(row, lookahead) {
					conflicting[name] = true
				}
			}
		}
	}
	return conflicting
}

// Language maps each sentence, with a blank after every terminal, to its number of trees.
type Language map[string]int

// Languages gives each rule's sentences of up to length terminals. Counts stop at most.
func (g *Grammar) Languages(length, most int) map[string]Language {
	// Sentences are kept by length, so that no pair is joined only to be thrown away.
	type byLength []Language
	newTable := func() byLength {
		table := make(byLength, length+1)
		for i := range table {
			table[i] = Language{}
		}
		return table
	}
	tables := map[string]byLength{}
	for _, name := range g.Names {
		tables[name] = newTable()
	}
	var derive func(alt []string, n int, prefix string, trees int, into Language)
	derive = func(alt []string, n int, prefix string, trees int, into Language) {
		switch {
		case len(alt) == 0 && n == 0:
			into[prefix] = min(into[prefix]+trees, most)
		case len(alt) == 0:
		case g.Rules[alt[0]] == nil:
			if n > 0 {
				derive(alt[1:], n-1, prefix+alt[0]+" ", trees, into)
			}
		default:
			for taken := 0; taken <= n; taken++ {
				for part, count := range tables[alt[0]][taken] {
					derive(alt[1:], n-taken, prefix+part, min(trees*count, most), into)
				}
			}
		}
	}
	languages := map[string]Language{}
	for n := 0; n <= length; n++ {
		for changed := true; changed; {
			changed = false
			for _, name := range g.Names {
				next := Language{}
				for _, alt := range g.Rules[name] {
					derive(alt, n, "", 1, next)
				}
				changed = changed || !maps.Equal(next, tables[name][n])
				tables[name][n] = next
			}
		}
	}
	for name, table := range tables {
		languages[name] = Language{}
		for _, level := range table {
			maps.Copy(languages[name], level)
		}
	}
	return languages
}
