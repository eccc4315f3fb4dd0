package grammar

// Nullable tells, by symbol, which ones derive ε.
type Nullable []bool

// Item reports whether item derives ε.
func (n Nullable) Item(item Item) bool {
	if item.Group == nil {
		return n[item.Symbol]
	}
	return item.Group.Min == 0 || n.Choice(item.Group.Alts)
}

// Sequence reports whether all items derive ε.
func (n Nullable) Sequence(items []Item) bool {
	for _, item := range items {
		if !n.Item(item) {
			return false
		}
	}
	return true
}

// Choice reports whether one of alts derives ε.
func (n Nullable) Choice(alts []Alt) bool {
	for _, alt := range alts {
		if n.Sequence(alt.Items) {
			return true
		}
	}
	return false
}

// Nullable finds the symbols that derive ε. For each, why is the index of a production that shows
// it with symbols found earlier, so following why always ends.
func (p *Plain) Nullable() (nullable Nullable, why []int32) { return p.derives(false) }

// Productive tells, by symbol, which ones derive a sentence. Terminals do.
func (p *Plain) Productive() []bool {
	productive, _ := p.derives(true)
	return productive
}

// derives marks a head once all symbols of one of its productions are marked. Each production
// watches one unmarked symbol at a time and never looks back, so the cost is linear.
func (p *Plain) derives(terminals bool) ([]bool, []int32) {
	marked := make([]bool, p.SymbolCount())
	why := make([]int32, len(marked))
	watchers := make([]int32, len(marked)) // 1 + the first production that waits for the symbol
	waiting := make([]struct{ next, at int32 }, len(p.Productions))
	for s, info := range p.Source.Symbols {
		marked[s] = terminals && info.Kind != Nonterminal
	}
	var queue []Symbol
	advance := func(i int32) {
		production, w := &p.Productions[i], &waiting[i]
		if marked[production.Head] {
			return
		}
		for ; int(w.at) < len(production.Body); w.at++ {
			if s := production.Body[w.at]; !marked[s] {
				w.next, watchers[s] = watchers[s], i+1
				return
			}
		}
		marked[production.Head], why[production.Head] = true, i
		queue = append(queue, production.Head)
	}
	for i := range p.Productions {
		advance(int32(i))
	}
	for i := 0; i < len(queue); i++ {
		for link := watchers[queue[i]]; link != 0; {
			next := waiting[link-1].next
			advance(link - 1)
			link = next
		}
	}
	return marked, why
}
