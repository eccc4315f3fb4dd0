package lalr

import (
	"bnfls/engine/grammar"
	"bnfls/engine/internal/lr"
)

// Unreduced is an alternative that the parser never reduces, as it settles its conflicts.
type Unreduced struct {
	Rule grammar.Symbol
	Alt  *grammar.Alt
	// Token is where it loses, or None if the parser never gets as far as to choose.
	Token grammar.Symbol
	// Rival is the alternative that is reduced in the place of shifting Token. It is nil where Alt loses as a reduction.
	Rival *grammar.Alt
	// InConflict says that it loses by default, in a conflict that precedence leaves.
	InConflict bool
}

// Unreduced is for a grammar with no groups, and lists the alternatives in the order of their rules.
func (a *Automaton) Unreduced() (all []Unreduced) {
	b := a.built
	if !b.Settled && len(b.Conflicts) == 0 {
		return nil
	}
	index := map[int32]int{}
	for _, production := range b.Unreduced() {
		if origin := &b.Origins[production]; !origin.Action && origin.Alt != nil && b.Written.Rule(b.Productions[production].Head) != nil {
			index[production], all = len(all), append(all, Unreduced{Rule: b.Productions[production].Head, Alt: origin.Alt, Token: grammar.None})
		}
	}
	if len(all) == 0 {
		return nil
	}
	blame := func(production int32, c lr.Conflict, rival *grammar.Alt, inConflict bool) {
		if i, ok := index[production]; ok && all[i].Token == grammar.None {
			all[i].Token, all[i].Rival, all[i].InConflict = c.Token, rival, inConflict
		}
	}
	for _, c := range b.Conflicts {
		for _, production := range c.Reductions {
			blame(production, c, nil, true)
		}
	}
	for _, c := range b.Settlements() {
		if blame(c.Reductions[0], c, nil, false); b.Shift(c.State, c.Token) == lr.NoState {
			for _, item := range b.Kernel(b.Go(c.State, c.Token)) {
				blame(b.Production(item), c, b.Origins[c.Reductions[0]].Alt, false)
			}
		}
	}
	return all
}
