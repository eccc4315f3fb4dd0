// Package lr builds the LALR(1) automaton of a grammar and finds the conflicts that precedence
// leaves, as Bison does. Its states and items are for the engine; package lalr reports on them.
package lr

import (
	"errors"

	"bnfls/engine/grammar"
)

type symbol = grammar.Symbol

// Options say how a grammar is to be read.
type Options struct {
	// Roots are the entry points.
	Roots []symbol
	// AsGenerated asks for the very tables of the grammar's parser generator. Their productions may
	// give a sentence another number of trees.
	AsGenerated bool
	// AllLookaheads has them computed also for a reduction that is the only action of its state.
	AllLookaheads bool
	// Steps bounds the work of Build.
	Steps int
}

// ErrTooLarge reports a grammar that needs more than Options.Steps.
var ErrTooLarge = errors.New("the LALR(1) automaton of this grammar is too large to build")

// Grammar is the plain grammar that the automaton is built for. It keeps the symbols of Written
// and numbers its own after them.
type Grammar struct {
	*grammar.Plain
	Written *grammar.Grammar
	// Origins has an entry for each production.
	Origins []Origin
	// Accept has the production Accept → root End for each root.
	Accept, End symbol
	Nullable    grammar.Nullable

	owners []symbol
	useful [][]int32
	// A production's items are numbered from its firstItem.
	firstItem []Item
	items     []itemInfo
}

// Origin says where a production comes from.
type Origin struct {
	// Alt is the written alternative of a rule that the production is, or is a part of.
	Alt *grammar.Alt
	// Choice is the innermost alternative or group that the production stands for.
	Choice grammar.Span
	// Items are the written items, one for each symbol of the body. Those of added symbols have Symbol None.
	Items []grammar.Item
	// Action marks the empty production that stands for a mid-rule action.
	Action bool
}

// Item is a production with a dot. Item+1 has the dot one symbol further on.
type Item int32

type itemInfo struct {
	production int32
	next       symbol
	// canEnd says that all after the dot can be empty.
	canEnd bool
}

// Item returns the item of a production with the dot before the symbol numbered dot.
func (g *Grammar) Item(production int32, dot int) Item { return g.firstItem[production] + Item(dot) }

// ItemCount is the number of items.
func (g *Grammar) ItemCount() int { return len(g.items) }

// Production returns the index of an item's production.
func (g *Grammar) Production(item Item) int32 { return g.items[item].production }

// Dot returns the number of symbols before the dot.
func (g *Grammar) Dot(item Item) int { return int(item - g.firstItem[g.Production(item)]) }

// Next returns the symbol after the dot, or None.
func (g *Grammar) Next(item Item) symbol { return g.items[item].next }

// Head returns the symbol that an item's production defines.
func (g *Grammar) Head(item Item) symbol { return g.Productions[g.Production(item)].Head }

// Origin returns where an item's production comes from.
func (g *Grammar) Origin(item Item) *Origin { return &g.Origins[g.Production(item)] }

// Useful lists the productions of s that derive a sentence.
func (g *Grammar) Useful(s symbol) []int32 { return g.useful[s] }

// Owner returns the written rule that s is or was added for, or None.
func (g *Grammar) Owner(s symbol) symbol { return g.owners[s] }

func (g *Grammar) index() {
	g.Nullable, _ = g.Plain.Nullable()
	productive := g.Productive()
	g.useful = make([][]int32, g.SymbolCount())
	g.firstItem = make([]Item, len(g.Productions))
	arena := make([]int32, 0, len(g.Productions))
	for i, p := range g.Productions {
		g.firstItem[i] = Item(len(g.items))
		isUseful, nullableFrom := true, 0
		for j, s := range p.Body {
			if isUseful = isUseful && productive[s]; !g.Nullable[s] {
				nullableFrom = j + 1
			}
		}
		for j, s := range p.Body {
			g.items = append(g.items, itemInfo{int32(i), s, j >= nullableFrom})
		}
		g.items = append(g.items, itemInfo{int32(i), grammar.None, true})
		if isUseful {
			arena = append(arena, int32(i))
			g.useful[p.Head] = arena[len(arena)-len(g.useful[p.Head])-1:]
		}
	}
}
