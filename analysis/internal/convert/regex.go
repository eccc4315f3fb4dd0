package convert

import (
	resyntax "regexp/syntax"
	"slices"
	"strings"

	"bnfls/engine/grammar"
)

// isRegex holds for /pattern/flags.
func isRegex(text string) bool {
	return len(text) > 2 && text[0] == '/' && strings.LastIndexByte(text, '/') > 1
}

func parseRegex(text string) (*resyntax.Regexp, bool) {
	end := strings.LastIndexByte(text, '/')
	pattern := text[1:end]
	if flags := strings.ReplaceAll(text[end+1:], "u", ""); flags != "" {
		pattern = "(?" + flags + ")" + pattern
	}
	tree, err := resyntax.Parse(pattern, resyntax.Perl)
	return tree, err == nil
}

// regexSuitsLark is false for a pattern that matches the empty text, which Lark rejects, or that
// names a Unicode property, which Python does not know.
func regexSuitsLark(text string) bool {
	tree, ok := parseRegex(text)
	return (!ok || !matchesEmpty(tree)) && !strings.Contains(text, `\p{`)
}

func matchesEmpty(tree *resyntax.Regexp) bool {
	switch tree.Op {
	case resyntax.OpLiteral, resyntax.OpCharClass, resyntax.OpAnyChar, resyntax.OpAnyCharNotNL:
		return false
	case resyntax.OpAlternate:
		return slices.ContainsFunc(tree.Sub, matchesEmpty)
	case resyntax.OpStar, resyntax.OpQuest:
		return true
	case resyntax.OpRepeat:
		return tree.Min == 0 || matchesEmpty(tree.Sub[0])
	}
	return !slices.ContainsFunc(tree.Sub, func(sub *resyntax.Regexp) bool { return !matchesEmpty(sub) })
}

// regex writes a pattern with groups and classes. It fails for anchors, lookarounds and lazy
// repetitions, which depend on more than the text they match.
func (c *conversion) regex(text string) ([]alt, bool) {
	tree, ok := parseRegex(text)
	if !ok {
		return nil, false
	}
	items, ok := c.regexItems(tree)
	return sequence(items...), ok
}

func (c *conversion) regexItems(tree *resyntax.Regexp) ([]item, bool) {
	var parts []alt
	var all []item
	for _, sub := range tree.Sub {
		items, ok := c.regexItems(sub)
		if !ok {
			return nil, false
		}
		parts, all = append(parts, alt{Items: items}), append(all, items...)
	}
	repeated := func(low, high int) ([]item, bool) {
		return []item{grammar.GroupOf(parts, low, high)}, tree.Flags&resyntax.NonGreedy == 0
	}
	switch tree.Op {
	case resyntax.OpEmptyMatch, resyntax.OpConcat, resyntax.OpCapture:
		return all, true
	case resyntax.OpAlternate:
		return once(parts), true
	case resyntax.OpStar:
		return repeated(0, grammar.Unbounded)
	case resyntax.OpPlus:
		return repeated(1, grammar.Unbounded)
	case resyntax.OpQuest:
		return repeated(0, 1)
	case resyntax.OpRepeat:
		return repeated(tree.Min, tree.Max)
	}
	it, ok := c.regexTerminal(tree)
	return []item{it}, ok
}

func (c *conversion) regexTerminal(tree *resyntax.Regexp) (item, bool) {
	switch tree.Op {
	case resyntax.OpLiteral:
		if text := string(tree.Rune); tree.Flags&resyntax.FoldCase != 0 {
			return use(c.addSymbol(grammar.Info{Kind: grammar.Literal, FoldCase: true, Name: strings.ToLower(text), Spelling: text})), true
		}
		return c.literal(string(tree.Rune)), true
	case resyntax.OpAnyChar:
		return c.class(grammar.CharSet{}.Complement()), true
	case resyntax.OpAnyCharNotNL:
		return c.class(grammar.CharSet{{Low: '\n', High: '\n'}}.Complement()), true
	case resyntax.OpCharClass:
		var ranges []grammar.CharRange
		for pair := range slices.Chunk(tree.Rune, 2) {
			ranges = append(ranges, grammar.CharRange{Low: pair[0], High: pair[1]})
		}
		return c.class(grammar.NewCharSet(ranges...)), len(ranges) > 0
	}
	return item{}, false
}
