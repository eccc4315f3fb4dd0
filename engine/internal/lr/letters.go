package lr

import (
	"iter"
	"slices"
	"strconv"
	"unicode"
	"unicode/utf8"

	"bnfls/engine/grammar"
	"bnfls/engine/sentence"
)

// SpellStrings yields each string among infos with the literals of its characters. It declares those
// that infos does not have.
func SpellStrings(infos []grammar.Info, declare func(grammar.Info) symbol) iter.Seq2[symbol, []symbol] {
	type literal struct {
		text     string
		foldCase bool
	}
	known := map[literal]symbol{}
	for s, info := range infos {
		if info.Kind == grammar.Literal {
			known[literal{info.Name, info.FoldCase}] = symbol(s)
		}
	}
	return func(yield func(symbol, []symbol) bool) {
		for s, info := range infos {
			if info.Kind != grammar.Literal || utf8.RuneCountInString(info.Name) < 2 {
				continue
			}
			var spelled []symbol
			for _, c := range info.Name {
				key := literal{string(c), info.FoldCase}
				if _, ok := known[key]; !ok {
					known[key] = declare(grammar.Info{Kind: grammar.Literal, FoldCase: key.foldCase, Name: key.text, Spelling: strconv.Quote(key.text)})
				}
				spelled = append(spelled, known[key])
			}
			if !yield(symbol(s), spelled) {
				return
			}
		}
	}
}

// byCharacter gives each character of a string the place of the whole.
func (l *lowering) byCharacter(items []grammar.Item) (all []grammar.Item) {
	if len(l.spelled) == 0 {
		return items
	}
	for _, item := range items {
		if l.spelled[item.Symbol] == nil {
			all = append(all, item)
		}
		for _, c := range l.spelled[item.Symbol] {
			all = append(all, grammar.Item{Symbol: c, Span: item.Span})
		}
	}
	return all
}

// splitClasses cuts terminals that share characters into letters that share none. A letter has
// the characters that belong to exactly the same terminals.
func (l *lowering) splitClasses() {
	written := slices.Clip(l.infos)
	if !slices.ContainsFunc(written, func(info grammar.Info) bool { return info.Kind == grammar.Class || info.FoldCase }) {
		return
	}
	sets := make([]grammar.CharSet, len(written))
	for s, info := range written {
		sets[s] = info.AsClass()
	}
	// Classes that all overlap take quadratic work, so it is paid for before it is done.
	const stepsPerRun = 2
	runs := grammar.NewCharRuns(sets)
	for _, r := range slices.Concat(sets...) {
		if !l.Spend(stepsPerRun * (runs.Index(r.High) - runs.Index(r.Low) + 1)) {
			return
		}
	}
	// The letters that read well come first, since examples take the first that will do.
	var byRank [readingRanks][]grammar.CharPart
	for _, part := range grammar.Partition(sets) {
		rank := readingRank(Example(part.Chars))
		byRank[rank] = append(byRank[rank], part)
	}
	for _, part := range slices.Concat(byRank[:]...) {
		name := Example(part.Chars)
		letter := l.declare(grammar.Info{Kind: grammar.Class, Chars: part.Chars, Name: name, Spelling: strconv.Quote(name)})
		for _, owner := range part.Owners {
			l.letters[symbol(owner)] = append(l.letters[symbol(owner)], letter)
		}
	}
}

// Example returns a character of a class, a visible one if it has any.
func Example(chars grammar.CharSet) string {
	return sentence.Text(&grammar.Grammar{Symbols: []grammar.Info{{Kind: grammar.Class, Chars: chars}}}, []symbol{0}, "", nil)
}

const readingRanks = 4

// readingRank is lower for the characters that read better in an example.
func readingRank(letter string) int {
	c, _ := utf8.DecodeRuneInString(letter)
	switch {
	case 'a' <= c && c <= 'z':
		return 0
	case unicode.IsLetter(c) || unicode.IsDigit(c):
		return 1
	case unicode.IsPrint(c):
		return 2
	}
	return 3
}
