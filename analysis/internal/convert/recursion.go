package convert

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite"
)

// recursionPolicy says which left recursion a tool takes.
type recursionPolicy int

const (
	anyRecursion recursionPolicy = iota
	directLeftRecursion
	noLeftRecursion
)

// dropUnproductive removes the rules that derive no sentence, and the alternatives that need them.
func (c *conversion) dropUnproductive() error {
	if !c.recovers && !c.format.needsSentences {
		return nil
	}
	productive := grammar.Lower(c.grammar()).Productive()
	if !productive[c.start] {
		return fmt.Errorf("the start %s derives no sentence, which %s does not allow", c.spell(c.start), c.format.title)
	}
	var dropped []symbol
	c.rules = slices.DeleteFunc(c.rules, func(rule *grammar.Rule) bool {
		if rule.Alts = productiveAlts(rule.Alts, productive); len(rule.Alts) == 0 {
			dropped = append(dropped, rule.Symbol)
		}
		return len(rule.Alts) == 0
	})
	c.note("these derive no sentence, so they and the alternatives that need them are left out: %s", c.spellings(dropped))
	return nil
}

// dropRecovery makes yacc's error a rule with no sentence, since no input has that token.
func (c *conversion) dropRecovery() {
	s, isUsed := c.file.Named("error")
	if !isUsed || c.file.Notation.Family != "bison" || c.infos[s].Kind != grammar.Token {
		return
	}
	c.infos[s].Kind, c.recovers = grammar.Nonterminal, true
	c.remark("the alternatives with `error` are left out, since they only tell yacc how to recover")
}

func productiveAlts(alts []alt, productive []bool) []alt {
	var kept []alt
	for _, a := range alts {
		items, alive := make([]item, 0, len(a.Items)), true
		for _, it := range a.Items {
			if g := it.Group; g == nil {
				items, alive = append(items, it), alive && productive[it.Symbol]
			} else if inner := productiveAlts(g.Alts, productive); len(inner) > 0 {
				items = append(items, grammar.GroupOf(inner, g.Min, g.Max))
			} else {
				alive = alive && g.Min == 0
			}
		}
		if alive {
			kept = append(kept, alt{Items: items, Span: a.Span, Marks: a.Marks})
		}
	}
	return kept
}

// adaptRecursion removes the left recursion that the tool would reject.
func (c *conversion) adaptRecursion() error {
	if c.format.recursion == anyRecursion {
		return nil
	}
	illegal := c.illegalRecursion()
	c.note(c.format.title+" rejects the left recursion or the empty repetition of %s, which is rewritten", c.spellings(illegal))
	// Where recursion cannot be made direct, it can still be removed.
	for _, keepDirect := range []bool{c.format.recursion == directLeftRecursion, false} {
		if len(illegal) == 0 {
			return nil
		}
		request := rewrite.Request{Step: rewrite.LeftRecursion, KeepDirect: keepDirect, Ordered: c.format.recursion == directLeftRecursion && len(c.file.Grammar.Precedence) > 0}
		if _, err := c.rewritten(request, nil); err != nil {
			return err
		}
		illegal = c.illegalRecursion()
	}
	if len(illegal) > 0 {
		return fmt.Errorf("the left recursion of %s cannot be removed, and %s rejects it", c.spell(illegal[0]), c.format.title)
	}
	return nil
}

func (c *conversion) illegalRecursion() (rules []symbol) {
	g := c.grammar()
	nullable, _ := grammar.Lower(g).Nullable()
	for _, loop := range g.LeftCorners(nullable).Loops() {
		isPlain := len(loop) == 1 && !c.infos[loop[0]].Lexical && rewrite.IsPlainlyRecursive(g.Rule(loop[0]), nullable)
		if !isPlain || c.format.recursion == noLeftRecursion {
			rules = append(rules, loop...)
		}
	}
	return rules
}

// rewritten runs a rewrite on the whole grammar and takes over its result.
func (c *conversion) rewritten(request rewrite.Request, declared map[symbol]grammar.Precedence) (*rewrite.Result, error) {
	request.Rule, request.Style, request.KeepStart = grammar.None, rewrite.StyleTail, true
	before := c.grammar()
	before.Precedence, before.Kept = declared, slices.Concat(c.entries, c.file.Grammar.Kept)
	result, err := rewrite.Apply(c.ctx, before, request)
	if err != nil {
		return nil, err
	}
	g := result.Grammar
	c.infos, c.rules, c.start = slices.Clone(g.Symbols), nil, g.Start
	for _, rule := range g.Rules {
		written := grammar.Original(g.Symbols, rule.Symbol)
		if added := g.Symbols[rule.Symbol].Added; added != nil {
			name := c.infos[written].Name + wordBreak + cmp.Or(strings.ReplaceAll(added.Word, "_", wordBreak), added.Role.Word())
			c.infos[rule.Symbol], c.made[rule.Symbol] = grammar.Info{Name: name, Spelling: c.infos[written].Spelling, Lexical: c.infos[written].Lexical}, true
		}
		c.rules = append(c.rules, &grammar.Rule{Symbol: rule.Symbol, Alts: rule.Alts, Head: before.Rule(written).Head})
	}
	return result, nil
}
