package convert

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
)

// resolveLazyLoops rewrites the ending of ANTLR's comments and strings, "up to the first mark", where
// the mark has one character or two that differ:
//
//	.*? 'a'              becomes   ~a* a
//	( 'b' . | ~b )*? 'a' becomes   ( b . | ~[ab] )* a
//	.*? 'ab'             becomes   ( ~a | a+ ~[ab] )* a+ b
//
// That does not hold in a rule that another lexer rule uses: the loop then goes on until all of that rule matches.
func (c *conversion) resolveLazyLoops() {
	isPart, source := map[symbol]bool{}, c.file.Grammar
	for _, rule := range source.Rules {
		for _, a := range rule.Alts {
			if _, isWhole := only([]alt{a}); source.Symbols[rule.Symbol].Lexical && (!isWhole || a.Items[0].Group != nil) {
				grammar.EachSymbol([]alt{a}, func(it item) { isPart[it.Symbol] = true })
			}
		}
	}
	for _, rule := range c.rules {
		if isPart[rule.Symbol] {
			continue
		}
		rule.Alts = slices.Clone(rule.Alts)
		for i, a := range rule.Alts {
			at := len(a.Items) - 2
			if at < 0 || c.lazyLoop(a.Items[at]) == nil || !c.isOfKind(a.Items[at+1], grammar.Literal) {
				continue
			}
			if ending := c.upTo(c.lazyLoop(a.Items[at]), []rune(c.infos[a.Items[at+1].Symbol].Name)); ending != nil {
				rule.Alts[i].Items = slices.Concat(a.Items[:at], ending)
			}
		}
	}
}

// lazyLoop returns nil for any other item.
func (c *conversion) lazyLoop(it item) *grammar.Group {
	if it.Group != nil || c.infos[it.Symbol].Skipped || len(c.infos[it.Symbol].Parts) != 1 {
		return nil
	}
	return c.infos[it.Symbol].Parts[0].Group
}

func (c *conversion) isOfKind(it item, kind grammar.Kind) bool {
	return it.Group == nil && c.infos[it.Symbol].Kind == kind && !c.infos[it.Symbol].FoldCase
}

// upTo returns nil if it knows no greedy way to say the same.
func (c *conversion) upTo(loop *grammar.Group, mark []rune) (items []item) {
	if _, ok := c.firstChars(loop.Alts, 0); !ok || !loop.Repeats() {
		return nil
	}
	if loop.Min > 0 {
		items = slices.Clone(once(loop.Alts))
	}
	round, isOne := only(loop.Alts)
	switch first := c.literal(string(mark[0])); {
	case len(mark) == 1:
		if rounds := c.withoutMark(loop.Alts, mark[0]); rounds != nil {
			return append(items, grammar.GroupOf(rounds, 0, grammar.Unbounded), first)
		}
	case len(mark) == 2 && mark[0] != mark[1] && isOne && c.isOfKind(round, grammar.Class) && isEveryChar(c.infos[round.Symbol].Chars):
		run := grammar.GroupOf(sequence(first), 1, grammar.Unbounded)
		others := slices.Concat(sequence(c.class(without(c.infos[round.Symbol].Chars, mark[0]))), sequence(run, c.class(without(c.infos[round.Symbol].Chars, mark...))))
		return append(items, grammar.GroupOf(others, 0, grammar.Unbounded), run, c.literal(string(mark[1])))
	}
	return nil
}

func without(chars grammar.CharSet, unwanted ...rune) grammar.CharSet {
	ranges := chars.Complement()
	for _, char := range unwanted {
		ranges = append(ranges, grammar.CharRange{Low: char, High: char})
	}
	return grammar.NewCharSet(ranges...).Complement()
}

// withoutMark takes the mark out of the rounds that are one class. It returns nil if another round can start with it.
func (c *conversion) withoutMark(rounds []alt, mark rune) (result []alt) {
	for _, a := range rounds {
		if chars, _ := c.firstChars([]alt{a}, 0); chars.Contains(mark) {
			if len(a.Items) > 1 || !c.isOfKind(a.Items[0], grammar.Class) || countChars(chars) == 1 {
				return nil
			}
			a.Items = []item{c.class(without(chars, mark))}
		}
		result = append(result, a)
	}
	return result
}

// deepestRule ends the walk through lexer rules that use themselves, or each other many times over.
const deepestRule = 8

// firstChars is false unless the next character settles every choice in alts, and they have no
// repetition. A text can then be cut into rounds in one way only.
func (c *conversion) firstChars(alts []alt, depth int) (all grammar.CharSet, ok bool) {
	for _, a := range alts {
		var first grammar.CharSet
		for _, it := range slices.Backward(a.Items) {
			switch rule := c.file.Grammar.Rule(it.Symbol); {
			case it.Group != nil && it.Group.IsPlain():
				first, ok = c.firstChars(it.Group.Alts, depth)
			case rule != nil && depth < deepestRule && c.ctx.Err() == nil:
				first, ok = c.firstChars(rule.Alts, depth+1)
			case c.isOfKind(it, grammar.Literal):
				char := firstRune(c.infos[it.Symbol].Name)
				first, ok = grammar.CharSet{{Low: char, High: char}}, true
			case c.isOfKind(it, grammar.Class):
				first, ok = c.infos[it.Symbol].Chars, true
			default:
				ok = false
			}
			if !ok {
				return nil, false
			}
		}
		both := grammar.NewCharSet(slices.Concat(all, first)...)
		if len(first) == 0 || countChars(both) < countChars(all)+countChars(first) {
			return nil, false
		}
		all = both
	}
	return all, true
}

// writeLazyPatterns makes one pattern of a lazy loop and all that follows it in its alternative.
func (c *conversion) writeLazyPatterns(alts []alt) []alt {
	alts = slices.Clone(alts)
	for i, a := range alts {
		items := slices.Clone(a.Items)
		for at, it := range a.Items {
			if g := it.Group; g != nil {
				items[at] = grammar.GroupOf(c.writeLazyPatterns(g.Alts), g.Min, g.Max)
			} else if c.lazyLoop(it) == nil {
				continue
			} else if pattern, ok := c.pattern(sequence(a.Items[at:]...), 0); ok && regexSuitsLark("/"+pattern+"/s") {
				pattern = "/" + pattern + "/s"
				items = append(items[:at], use(c.addSymbol(grammar.Info{Kind: grammar.Opaque, Name: pattern, Spelling: pattern})))
				break
			}
		}
		alts[i].Items = items
	}
	return alts
}

// pattern writes alts in Python's syntax, in which . takes line ends too.
func (c *conversion) pattern(alts []alt, depth int) (string, bool) {
	choices := make([]string, len(alts))
	for i, a := range alts {
		for _, it := range a.Items {
			piece, ok := c.patternItem(it, depth)
			if !ok {
				return "", false
			}
			choices[i] += piece
		}
	}
	return strings.Join(choices, "|"), true
}

func (c *conversion) patternItem(it item, depth int) (string, bool) {
	group := func(alts []alt, depth int, operator string) (string, bool) {
		inside, ok := c.pattern(alts, depth)
		if one, isOne := only(alts); isOne && c.isOfKind(one, grammar.Class) {
			return inside + operator, ok
		}
		return "(?:" + inside + ")" + operator, ok
	}
	if g := it.Group; g != nil {
		return group(g.Alts, depth, postfixOperator(g.Min, g.Max))
	}
	switch info, rule, loop := &c.infos[it.Symbol], c.file.Grammar.Rule(it.Symbol), c.lazyLoop(it); {
	case loop != nil:
		return group(loop.Alts, depth, postfixOperator(loop.Min, loop.Max)+"?")
	case rule != nil && depth < deepestRule && c.ctx.Err() == nil:
		return group(rule.Alts, depth+1, "")
	case info.Kind == grammar.Class:
		return strings.Trim(strings.TrimSuffix(larkTerminal(info), "s"), "/"), true
	case info.Kind == grammar.Literal:
		text := ""
		for _, char := range info.Name {
			text += escape(char, `.^$*+?()[]{}|/"`, hexEscape)
		}
		if info.FoldCase {
			text = "(?i:" + text + ")"
		}
		return text, true
	}
	return `\Z`, c.infos[it.Symbol].AtEnd
}
