package conflicts

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite"
)

// usual is the place of an operator in the usual order. A higher rank binds tighter.
type usual struct {
	rank  int
	assoc grammar.Assoc
}

func isInfix(alt *grammar.Alt) bool {
	n := len(alt.Items)
	return n > 1 && alt.Items[0].Group == nil && alt.Items[0].Symbol == alt.Items[n-1].Symbol
}

// stepsPerRank leaves room between two usual ranks for the operators that are not known.
const stepsPerRank = 1 << 12

// knownRank is 0 for an infix operator that neither a `bnfls: precedence` comment nor custom places.
func (v *version) knownRank(token symbol, fixity rewrite.Fixity) usual {
	info := v.Grammar.Symbols[token]
	isUnary := func(f rewrite.Fixity) bool { return f == rewrite.Prefix || f == rewrite.Postfix }
	for _, order := range v.Directives.Orders {
		for i, level := range order {
			if slices.Contains(level.Signs, info.Name) && (level.Fixity == fixity || !isUnary(level.Fixity) && !isUnary(fixity)) {
				return usual{i - len(order), assocOf(level.Fixity)}
			}
		}
	}
	has := func(sign string) bool { return v.infixSigns()[sign] }
	names := []string{info.Name}
	if rule := v.Grammar.Rule(token); rule != nil && len(rule.Alts[0].Items) == 1 && rule.Alts[0].Items[0].Group == nil {
		names = slices.Insert(names, 0, v.Grammar.Symbols[rule.Alts[0].Items[0].Symbol].Name)
	}
	for _, name := range names {
		if rank, fixity := rewrite.UsualRank(name, fixity, has); rank > 0 {
			return usual{rank * stepsPerRank, assocOf(fixity)}
		}
	}
	return usual{}
}

// findInfixSigns has the names in lower case. What ^ and = mean depends on the other operators.
func (v *version) findInfixSigns() map[string]bool {
	names := map[string]bool{}
	for _, rule := range v.Grammar.Rules {
		for _, alt := range rule.Alts {
			if len(alt.Items) != 3 || v.Grammar.Rule(alt.Items[0].Symbol) == nil || v.Grammar.Rule(alt.Items[2].Symbol) == nil {
				continue
			}
			for _, sign := range v.signsOf(alt.Items[1]) {
				names[strings.ToLower(v.Grammar.Symbols[sign].Name)] = true
			}
		}
	}
	return names
}

func assocOf(fixity rewrite.Fixity) grammar.Assoc {
	switch fixity {
	case rewrite.InfixLeft:
		return grammar.AssocLeft
	case rewrite.InfixRight:
		return grammar.AssocRight
	}
	return grammar.AssocUnset
}

func rankOfSign(sign string, fixity rewrite.Fixity) int {
	rank, _ := rewrite.UsualRank(sign, fixity, func(string) bool { return false })
	return rank * stepsPerRank
}

// rankOfToken puts an infix operator that is not known where the step precedence would, or else just above the comparisons.
func (v *version) rankOfToken(token symbol, fixity rewrite.Fixity) usual {
	if known := v.knownRank(token, fixity); known.rank != 0 {
		return known
	}
	if guess, ok := v.guesses()[v.Grammar.Symbols[token].Name]; ok {
		return usual{guess.Rank*stepsPerRank + guess.Steps, grammar.AssocLeft}
	}
	return usual{rankOfSign("<", rewrite.InfixLeft) + 1, grammar.AssocLeft}
}

// rankAt places an alternative that starts with its operand. token is the sign in question, or None
// for its first.
func (v *version) rankAt(alt *grammar.Alt, token symbol) usual {
	if len(alt.Items) < 2 || isInfix(alt) && len(alt.Items) == 2 {
		return usual{rankOfSign(".", rewrite.InfixLeft), grammar.AssocLeft}
	}
	if token == grammar.None {
		if token = v.firstSign(alt.Items[1]); token == grammar.None {
			return usual{}
		}
	}
	infix := v.rankOfToken(token, rewrite.InfixLeft)
	// A test such as "is null" binds as a comparison does, and an operand may come in a rule of its own.
	isTest := len(alt.Items) > 2 && infix.rank == rankOfSign("<", rewrite.InfixLeft)
	if isInfix(alt) || isTest || v.Grammar.Rule(alt.Items[len(alt.Items)-1].Symbol) != nil && v.knownRank(token, rewrite.InfixLeft).rank != 0 {
		return infix
	}
	return v.rankOfToken(token, rewrite.Postfix)
}

func (v *version) rankOf(alt *grammar.Alt) usual { return v.rankAt(alt, grammar.None) }

func (v *version) firstSign(item grammar.Item) symbol {
	if signs := v.signsOf(item); len(signs) > 0 {
		return signs[0]
	}
	return grammar.None
}

// signsOf is signs for an item, which may be a choice in brackets.
func (v *version) signsOf(item grammar.Item) (tokens []symbol) {
	if item.Group == nil {
		return v.signs(item.Symbol, 0)
	}
	for _, alt := range item.Group.Alts {
		if len(alt.Items) == 0 || !item.Group.IsPlain() {
			return nil
		}
		tokens = append(tokens, v.signsOf(alt.Items[0])...)
	}
	return tokens
}

// hasOneRank reports whether all the signs that an infix alternative can have bind alike.
func (v *version) hasOneRank(alt *grammar.Alt) bool {
	signs := v.signsOf(alt.Items[1])
	return len(signs) > 0 && !slices.ContainsFunc(signs, func(sign symbol) bool {
		return v.rankAt(alt, sign) != v.rankOf(alt) || v.Grammar.Precedence[sign] != v.Grammar.Precedence[signs[0]]
	})
}
