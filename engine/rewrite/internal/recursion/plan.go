package recursion

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/limit"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// Planner chooses how to remove left recursion and says what that will do, at a cost that the rest of the grammar does not add to.
type Planner struct {
	g        *grammar.Grammar
	nullable grammar.Nullable
	uses     []int32
}

// Forecast is the outlook for one component.
type Forecast struct {
	// Method is never MethodAuto. It is MethodLeftCorner also for a shortcut to that method's result.
	Method work.Method
	// TakesStyle reports whether the style shapes all that is added.
	TakesStyle bool
	// MaxAdded bounds the number of new rules, apart from those that separate ε.
	MaxAdded int
	// MayRemove lists the only written rules that can go, which they do if they are left unused.
	MayRemove []symbol

	method work.Method
}

// NewPlanner costs one pass over the grammar.
func NewPlanner(g *grammar.Grammar, nullable grammar.Nullable) *Planner {
	f := &Planner{g: g, nullable: nullable, uses: make([]int32, len(g.Symbols))}
	for _, rule := range g.Rules {
		grammar.EachSymbol(rule.Alts, func(it item) { f.uses[it.Symbol]++ })
	}
	for _, info := range g.Symbols {
		for _, s := range info.Mentions {
			f.uses[s]++
		}
	}
	for _, s := range append([]symbol{g.Start}, g.Kept...) {
		f.uses[s]++
	}
	return f
}

// Plan takes the members of a component in file order.
func (f *Planner) Plan(members []symbol, method work.Method) Forecast {
	order, size := orderOf(members), 0
	for _, s := range members {
		size += grammar.Size(f.g.Rule(s).Alts)
	}
	if method == work.MethodAuto || method == "" {
		method = f.choose(members, order, size)
	}
	forecast := Forecast{Method: method, method: method, MaxAdded: len(members), TakesStyle: method != work.MethodLeftCorner}
	if method == methodAbsorb {
		forecast.Method = work.MethodLeftCorner
	}
	forecast.MayRemove = f.mayRemove(members, order, forecast.Method)
	if method == work.MethodLeftCorner {
		if len(members)-len(forecast.MayRemove) > 1 {
			forecast.MaxAdded = len(members) * (len(members) + 1) / 2
		}
		for i := 0; i < len(members) && size > smallComponent; i++ {
			forecast.MaxAdded += 1 + branches(f.g.Rule(members[i]).Alts)
		}
	}
	return forecast
}

// CanSubstitute reports whether substitution would give a result that anyone could want.
func (f *Planner) CanSubstitute(members []symbol) bool {
	return f.substitutionFits(members, orderOf(members), limit.Growth/50)
}

// branches counts the prefixes after which alts part ways, which is how many rules factoring adds.
func branches(alts []alt) int {
	type edge struct {
		node int
		next symbol
	}
	children, ways, count := map[edge]int{}, []int{0}, 0
	for _, a := range alts {
		node := 0
		for _, it := range append(slices.Clip(a.Items), item{Symbol: grammar.None - 1}) {
			child, ok := children[edge{node, it.Symbol}]
			if !ok {
				child, ways = len(ways), append(ways, 0)
				children[edge{node, it.Symbol}] = child
				if ways[node]++; ways[node] == 2 && node != 0 {
					count++
				}
			}
			node = child
		}
	}
	return count
}

// mayRemove finds the rules whose every use is one that the method opens up.
func (f *Planner) mayRemove(members []symbol, order map[symbol]int, method work.Method) []symbol {
	opened := map[symbol]int32{}
	var candidates []symbol
	open := func(s symbol) {
		if opened[s]++; opened[s] == f.uses[s] && f.g.Symbols[s].Added == nil && f.g.Rule(s).Frozen == "" {
			candidates = append(candidates, s)
		}
	}
	for i, rule := range members {
		for _, a := range f.g.Rule(rule).Alts {
			var inTheWay []symbol
			f.nullable.Leading(a.Items, func(it item, _ bool) {
				j, isMember := order[it.Symbol]
				if !isMember {
					if f.nullable[it.Symbol] {
						inTheWay = append(inTheWay, it.Symbol)
					}
					return
				}
				for _, s := range inTheWay {
					open(s)
				}
				if inTheWay = nil; j <= i || method == work.MethodLeftCorner {
					open(it.Symbol)
				}
			})
		}
	}
	// A component that nothing else uses is not to vanish.
	if in := rhs.SetOf(candidates); !slices.ContainsFunc(members, func(s symbol) bool { return !in[s] }) {
		candidates = rhs.Without(candidates, members[0])
	}
	slices.Sort(candidates)
	return candidates
}

// tally counts alternatives and the symbols in them.
type tally struct{ alts, size int }

// substitutionFits runs Paull's algorithm on counts alone, and stops once the size passes limit.
func (f *Planner) substitutionFits(members []symbol, order map[symbol]int, limit int) bool {
	const maxMembers = 64
	if len(members) > maxMembers {
		return false
	}
	// rows[i][j] tallies the alternatives of member i that start with member j; the last column is the rest.
	rows, total := make([][]tally, len(members)), 0
	for i, rule := range members {
		row := f.tallies(rule, order)
		for j := range i {
			for k, inner := range rows[j] {
				row[k].alts += row[j].alts * inner.alts
				row[k].size += row[j].alts*inner.size + (row[j].size-row[j].alts)*inner.alts
				if row[k].size > limit || row[k].alts > limit {
					return false
				}
			}
			row[j] = tally{}
		}
		recursive := row[i]
		row[i], total = tally{}, total+recursive.size
		for k := range row {
			if recursive.alts > 0 {
				row[k].size += row[k].alts
			}
			total += row[k].size
		}
		if rows[i] = row; total > limit {
			return false
		}
	}
	return true
}

func (f *Planner) tallies(rule symbol, order map[symbol]int) []tally {
	row := make([]tally, len(order)+1)
	for i, a := range f.g.Rule(rule).Alts {
		size := grammar.Size(f.g.Rule(rule).Alts[i : i+1])
		count := func(column int) { row[column] = tally{row[column].alts + 1, row[column].size + size} }
		f.nullable.Leading(a.Items, func(it item, _ bool) {
			if j, ok := order[it.Symbol]; ok {
				count(j)
			}
		})
		if _, ok := order[rhs.First(a)]; !ok {
			count(len(order))
		}
	}
	return row
}
