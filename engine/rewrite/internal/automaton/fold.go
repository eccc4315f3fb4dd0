package automaton

import (
	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/rhs"
)

// Some constructions never end because one state comes back again and again with more behind it, as
// the inside of "(" does when it can hold parameters or an expression. Giving that core a rule of
// its own, and reading the rule wherever the core shows, ends them.

// Fold is a rule for a core.
type Fold struct {
	Rule symbol
	Core []grammar.Alt
}

// core splits threads into what differs between them and the ending that they share.
func (b *builder) core(threads []thread) (core []grammar.Alt, ending *suffix) {
	ending = threads[0].rest
	for _, t := range threads[1:] {
		for other := t.rest; other.id != ending.id; {
			if other.length > ending.length {
				other = other.next
			} else {
				ending = ending.next
			}
		}
	}
	core = make([]grammar.Alt, len(threads))
	for i, t := range threads {
		core[i].Span = t.origin
		for at := t.rest; at.length > ending.length; at = at.next {
			core[i].Items = append(core[i].Items, at.item)
		}
		b.Spend(1 + t.rest.length/framesPerStep)
	}
	return core, ending
}

// folded puts a rule in the place of the core of threads, if there is one for it.
func (b *builder) folded(threads []thread) []thread {
	if len(b.Folds) == 0 || len(threads) < 2 {
		return threads
	}
	core, ending := b.core(threads)
	key := rhs.ChoiceKey(core)
	for _, fold := range b.Folds {
		if len(fold.Core) == len(core) && rhs.ChoiceKey(fold.Core) == key {
			return []thread{{rest: b.prepend([]grammar.Item{{Symbol: fold.Rule}}, ending), origin: threads[0].origin}}
		}
	}
	return threads
}

// recurringCore finds the first core that has come back with a longer ending.
func (b *builder) recurringCore() []grammar.Alt {
	endings := map[string]int{}
	for _, threads := range b.states {
		if len(threads) < 2 {
			continue
		}
		core, ending := b.core(threads)
		key := rhs.ChoiceKey(core)
		if length, isKnown := endings[key]; !isKnown {
			endings[key] = ending.length
		} else if length < ending.length {
			return core
		}
	}
	return nil
}
