package analysis_test

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"bnfls/analysis/internal/oracle"
)

// disguised returns a grammar that is not LL(1), made from one that is by steps that keep its language.
func disguised(r *rand.Rand) *oracle.Grammar {
	for {
		d := disguiser{r, randomLL1(r)}
		for range 3 + r.IntN(8) {
			[]func(string){d.multiplyOut, d.multiplyOut, d.turnLeft, d.moveOut}[r.IntN(4)](d.Names[r.IntN(len(d.Names))])
		}
		const largest = 150
		if d.dropUnused(); len(d.Conflicting()) > 0 && plainSize(d.Grammar) <= largest {
			return d.Grammar
		}
	}
}

// randomLL1 draws grammars with lists, options and nesting until the oracle finds one LL(1) and free of useless rules.
func randomLL1(r *rand.Rand) *oracle.Grammar {
	const terminals = 16
	for {
		g, count := &oracle.Grammar{}, 3+r.IntN(4)
		name := func(i int) string { return fmt.Sprint("rule", i) }
		terminal := func(i int) string { return "t" + string(rune('a'+i)) }
		for i := range count {
			isList := r.IntN(3) == 0
			for _, opening := range r.Perm(terminals)[:1+r.IntN(3)] {
				alt := []string{terminal(opening)}
				if i+1 < count && r.IntN(5) == 0 {
					alt[0] = name(i + 1 + r.IntN(count-i-1))
				}
				for range r.IntN(3) {
					if r.IntN(5) < 3 {
						alt = append(alt, name(r.IntN(count)))
					} else {
						alt = append(alt, terminal(r.IntN(terminals)))
					}
				}
				if isList {
					alt = append(alt, name(i))
				}
				g.Add(name(i), alt...)
			}
			if isList || r.IntN(4) == 0 {
				g.Add(name(i))
			}
		}
		if len(g.Productive()) < count || !isConnected(g) || len(g.Conflicting()) > 0 {
			continue
		}
		found := g.Findings()
		if delete(found, "nullable"); len(found) == 0 {
			return g
		}
	}
}

// isConnected is a quick test for unused rules, to spare the oracle.
func isConnected(g *oracle.Grammar) bool {
	reached := []string{g.Start}
	for i := 0; i < len(reached); i++ {
		for _, symbol := range slices.Concat(g.Rules[reached[i]]...) {
			if g.Rules[symbol] != nil && !slices.Contains(reached, symbol) {
				reached = append(reached, symbol)
			}
		}
	}
	return len(reached) == len(g.Names)
}

type disguiser struct {
	*rand.Rand
	*oracle.Grammar
}

// multiplyOut writes out a rule behind a prefix: A → π B γ becomes A → π β γ for each B → β.
func (d disguiser) multiplyOut(name string) {
	alts := d.Rules[name]
	i := d.IntN(len(alts))
	for _, at := range d.Perm(len(alts[i])) {
		if inner := alts[i][at]; at > 0 && len(d.Rules[inner]) > 1 {
			var copies [][]string
			for _, body := range d.Rules[inner] {
				copies = append(copies, slices.Concat(alts[i][:at], body, alts[i][at+1:]))
			}
			d.Rules[name] = slices.Concat(alts[:i], copies, alts[i+1:])
			return
		}
	}
}

// turnLeft makes a list L → α L | ε left-recursive, or a rule A → β L with such a list at its end.
func (d disguiser) turnLeft(name string) {
	alts, list := d.Rules[name], name
	var bases [][]string
	if len(alts) == 1 && len(alts[0]) > 1 {
		list, bases = alts[0][len(alts[0])-1], [][]string{alts[0][:len(alts[0])-1]}
	} else {
		bases = [][]string{nil}
	}
	var rounds [][]string
	for _, alt := range d.Rules[list] {
		if last := len(alt) - 1; last > 0 && alt[last] == list {
			rounds = append(rounds, slices.Concat([]string{name}, alt[:last]))
		} else if last >= 0 {
			return
		}
	}
	if len(rounds) > 0 {
		d.Rules[name] = append(rounds, bases...)
	}
}

// moveOut gives some alternatives a rule each.
func (d disguiser) moveOut(name string) {
	for i, alt := range d.Rules[name] {
		if len(alt) > 1 && d.IntN(3) > 0 {
			own := fmt.Sprint("case", len(d.Names))
			d.Add(own, alt...)
			d.Rules[name][i] = []string{own}
		}
	}
}

func (d disguiser) dropUnused() {
	for _, name := range d.Findings()["unused-rule"] {
		delete(d.Rules, name)
		d.Names = slices.DeleteFunc(d.Names, func(other string) bool { return other == name })
	}
}
