package lr

import (
	"slices"
	"strconv"
	"unicode"
	"unicode/utf8"

	"bnfls/engine/grammar"
	"bnfls/engine/sentence"
)

// Chars is info.AsClass.
func Chars(info grammar.Info) grammar.CharSet { return info.AsClass() }

func (l *lowering) spellStrings() {
	known := map[[2]string]symbol{}
	keyOf := func(text string, foldCase bool) [2]string { return [2]string{text, strconv.FormatBool(foldCase)} }
	for s, info := range l.Written.Symbols {
		if info.Kind == grammar.Literal {
			known[keyOf(info.Name, info.FoldCase)] = symbol(s)
		}
	}
	l.spelled = map[symbol][]symbol{}
	for s, info := range l.Written.Symbols {
		if info.Kind != grammar.Literal || utf8.RuneCountInString(info.Name) < 2 {
			continue
		}
		for _, c := range info.Name {
			key := keyOf(string(c), info.FoldCase)
			if _, ok := known[key]; !ok {
				known[key] = l.declare(grammar.Info{Kind: grammar.Literal, FoldCase: info.FoldCase, Name: string(c), Spelling: strconv.Quote(string(c))})
			}
			l.spelled[symbol(s)] = append(l.spelled[symbol(s)], known[key])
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
	var cuts []rune
	for _, info := range written {
		for _, r := range info.AsClass() {
			cuts = append(cuts, r.Low, r.High+1)
		}
	}
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)
	eachStretch := func(info grammar.Info, visit func(i int)) {
		for _, r := range info.AsClass() {
			for i, _ := slices.BinarySearch(cuts, r.Low); cuts[i] <= r.High && l.Spend(1); i++ {
				visit(i)
			}
		}
	}
	// Each terminal in turn splits the kinds of stretch that it touches.
	kinds, count := make([]int, len(cuts)), 0
	for _, info := range written {
		split := map[int]int{}
		eachStretch(info, func(i int) {
			if split[kinds[i]] == 0 {
				count++
				split[kinds[i]] = count
			}
			kinds[i] = split[kinds[i]]
		})
	}
	letterOf := l.declareLetters(cuts, kinds)
	for s, info := range written {
		var letters []symbol
		if eachStretch(info, func(i int) { letters = append(letters, letterOf[kinds[i]]) }); letters != nil {
			slices.Sort(letters)
			l.letters[symbol(s)] = slices.Compact(letters)
		}
	}
}

// declareLetters makes a terminal of each kind of stretch. Those that read well come first, since
// examples take the first that will do.
func (l *lowering) declareLetters(cuts []rune, kinds []int) map[int]symbol {
	ranges := map[int][]grammar.CharRange{}
	var order []int
	for i, kind := range kinds {
		if kind == 0 {
			continue
		}
		if ranges[kind] == nil {
			order = append(order, kind)
		}
		ranges[kind] = append(ranges[kind], grammar.CharRange{Low: cuts[i], High: cuts[i+1] - 1})
	}
	infos := map[int]grammar.Info{}
	for _, kind := range order {
		info := grammar.Info{Kind: grammar.Class, Chars: grammar.NewCharSet(ranges[kind]...)}
		info.Name = sentence.Text(&grammar.Grammar{Symbols: []grammar.Info{info}}, []symbol{0}, "", nil)
		info.Spelling = strconv.Quote(info.Name)
		infos[kind] = info
	}
	slices.SortStableFunc(order, func(a, b int) int { return readingRank(infos[a].Name) - readingRank(infos[b].Name) })
	letterOf := map[int]symbol{}
	for _, kind := range order {
		letterOf[kind] = l.declare(infos[kind])
	}
	return letterOf
}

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
