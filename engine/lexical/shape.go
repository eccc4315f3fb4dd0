package lexical

import (
	"math"
	"math/bits"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"bnfls/engine/dfa"
	"bnfls/engine/grammar"
)

// shape is what the sentences of a symbol, a sequence or a choice look like.
type shape struct {
	// isSpelled says that they could be one token, or a part of one.
	isSpelled bool
	// isCharacter says that each is one character, and repeats that they can be of any length.
	isCharacter, repeats bool
	isNullable           bool
	// letters and digits have a bit for each that is on offer. hasSigns says that there are others than those
	// and the joiners. isVouchedFor says that a class, or a name such as digit, calls them an alphabet.
	letters, digits        uint64
	hasSigns, isVouchedFor bool
	// isQuote says that each starts with a quotation mark, and isQuoted that it ends with one too.
	isQuote, isQuoted bool
	// isChoiceOfTokens marks a rule such as number ::= integer | real, which is the parser's.
	isChoiceOfTokens bool
	isPattern        bool
}

// An exercise has few letters, so it takes largeAlphabet to show that words are spelled from them. Else two will do,
// as for binary numbers. A number has at most numberLetters: the hexadecimal ones in both cases, and a few for its
// radix and type.
const largeAlphabet, numberLetters = 8, 24

// tokenWords are parts of what authors call a token or its alphabet.
var tokenWords = strings.Fields("letter alpha digit char bit bin oct hex dec num int real float name ident word var str atom sym const lit")

// classPattern matches a regular expression for one letter or digit.
var classPattern = regexp.MustCompile(`^/(\[[\w-]+\]|\\[dw])/i?$`)

// joiners stand inside names and numbers.
const joiners = "_-.'$?!"

func (s shape) hasAlphabet() bool {
	count := bits.OnesCount64(s.letters) + bits.OnesCount64(s.digits)
	return count >= largeAlphabet || count > 1 && s.isVouchedFor
}

func (s shape) isWord() bool   { return s.isSpelled && s.repeats && s.hasAlphabet() && !s.hasSigns }
func (s shape) isNumber() bool { return s.digits > 0 && bits.OnesCount64(s.letters) <= numberLetters }

func (s shape) isToken() bool {
	return s.isPattern || s.isSpelled && !s.isNullable && !s.isChoiceOfTokens && (s.isQuoted || s.isWord() || s.isCharacter && s.hasAlphabet() && !s.hasSigns)
}

func (s *shape) include(part shape) {
	s.letters, s.digits, s.isVouchedFor = s.letters|part.letters, s.digits|part.digits, s.isVouchedFor || part.isVouchedFor
	s.repeats, s.hasSigns = s.repeats || part.repeats, s.hasSigns || part.hasSigns
}

type finder struct {
	g      *grammar.Grammar
	shapes []shape
	// isOpen marks the rules being worked on, which are recursive through each other.
	isOpen []bool
	// name is that of the first of them, in small letters.
	name string
}

func shapesOf(g *grammar.Grammar, uses *grammar.Graph) []shape {
	f := &finder{g: g, shapes: make([]shape, len(g.Symbols)), isOpen: make([]bool, len(g.Symbols))}
	uses.Components(f.shapeAll)
	return f.shapes
}

// shapeAll gives the symbols of one component their one shape.
func (f *finder) shapeAll(members []symbol) {
	var alts []grammar.Alt
	for _, s := range members {
		if f.isOpen[s] = true; f.g.Rule(s) != nil {
			alts = append(alts, f.g.Rule(s).Alts...)
		}
	}
	var found shape
	if f.name = strings.ToLower(f.g.Symbols[members[0]].Name); alts != nil {
		found = f.choice(alts)
		found.isVouchedFor = found.isVouchedFor || found.isSpelled && (f.name == "id" || f.isNamed(tokenWords...))
		found.isPattern = !found.isCharacter && IsPattern(f.g, members[0])
	}
	for _, s := range members {
		f.isOpen[s], f.shapes[s] = false, found
	}
}

func (f *finder) choice(alts []grammar.Alt) shape {
	found := shape{isSpelled: true, isCharacter: true, isQuote: true, isQuoted: true, isChoiceOfTokens: true}
	recurses, hasWord := false, false
	for _, alt := range alts {
		part, words, isRecursive := f.sequence(alt.Items)
		found.include(part)
		found.isSpelled, found.isCharacter = found.isSpelled && part.isSpelled, found.isCharacter && part.isCharacter
		found.isQuote, found.isQuoted = found.isQuote && part.isQuote, found.isQuoted && part.isQuoted
		found.isNullable, recurses, hasWord = found.isNullable || part.isNullable, recurses || isRecursive, hasWord || words > 0
		found.isChoiceOfTokens = found.isChoiceOfTokens && len(alt.Items) == 1 && f.g.Rule(alt.Items[0].Symbol) != nil && (part.isToken() || part.isChoiceOfTokens)
	}
	found.isChoiceOfTokens = found.isChoiceOfTokens && !found.isCharacter
	// A list of words is not a word.
	found.isSpelled = found.isSpelled && (!recurses || !hasWord)
	return found
}

// sequence also counts the words and strings among items, and tells whether an open rule is there.
func (f *finder) sequence(items []grammar.Item) (found shape, words int, recurses bool) {
	found = shape{isSpelled: true, isNullable: true}
	allNumbers, allAlphabets, hasPoint, quoted := true, true, false, 0
	var first, last shape
	for i, item := range items {
		if item.Group == nil && f.isOpen[item.Symbol] {
			// Recursion in the middle nests, which is for a parser.
			found.isSpelled, found.repeats, recurses = found.isSpelled && (i == 0 || i == len(items)-1), true, true
			last = shape{}
			continue
		}
		if last = f.item(item); i == 0 {
			first = last
		}
		found.include(last)
		found.isSpelled, found.isNullable = found.isSpelled && last.isSpelled, found.isNullable && last.isNullable
		switch {
		case last.isQuoted:
			words, quoted = words+1, quoted+1
		case last.isWord() && (item.Group == nil || f.hasWord(item.Group.Alts)):
			words, allNumbers = words+1, allNumbers && last.isNumber()
		default:
			allAlphabets = allAlphabets && (last.hasAlphabet() || f.isJust(item, "_"))
		}
		hasPoint = hasPoint || f.has(item, ".") || last.letters > 0
	}
	if len(items) == 1 && !recurses {
		return first, words, false
	}
	found.isNullable, found.isQuote = found.isNullable && !recurses, first.isQuote
	switch {
	case len(items) > 2 && first.isQuote && last.isQuote && !first.isQuoted && !recurses:
		found.isQuoted, found.hasSigns, words = found.isSpelled || f.isNamed("str", "char", "text", "quot", "literal"), true, 0
		found.isSpelled = found.isQuoted
	case quoted > 0:
		found.isSpelled = false
	case words > 0 && allNumbers && (hasPoint || f.isNamed("num", "int", "real", "float", "const", "literal", "dec", "exponent", "scale")):
		// The sign of a number or of its exponent is a part of it.
		found.hasSigns = !f.onlySignsOfNumbers(items)
		found.isSpelled = found.isSpelled && !found.hasSigns
	case words > 1 || words == 1 && !allAlphabets:
		found.isSpelled = false
	}
	return found, words, recurses
}

func (f *finder) isNamed(words ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(f.name, word) })
}

func (f *finder) hasWord(alts []grammar.Alt) bool {
	return grammar.Mentions(alts, func(s grammar.Symbol) bool { return f.shapes[s].isWord() || f.shapes[s].isQuoted })
}

func (f *finder) isJust(item grammar.Item, text string) bool {
	only := true
	f.eachNear([]grammar.Item{item}, 0, func(info *grammar.Info) { only = only && info.Name == text })
	return only && f.has(item, text)
}

// has looks for a terminal in item, and one rule further in.
func (f *finder) has(item grammar.Item, text string) (has bool) {
	f.eachNear([]grammar.Item{item}, 1, func(info *grammar.Info) { has = has || info.Name == text })
	return has
}

func (f *finder) onlySignsOfNumbers(items []grammar.Item) bool {
	only := true
	f.eachNear(items, 2, func(info *grammar.Info) { only = only && (!terminalShape(info).hasSigns || isPlusOrMinus(info)) })
	return only
}

func isPlusOrMinus(info *grammar.Info) bool {
	return info.Name == "+" || len(info.Chars) > 0 && !slices.ContainsFunc(info.Chars, func(r grammar.CharRange) bool { return r.Low < '+' || r.High > '-' })
}

// eachNear visits the terminals of items, and of the rules among them that are not words, to a depth.
func (f *finder) eachNear(items []grammar.Item, depth int, visit func(*grammar.Info)) {
	grammar.EachSymbol([]grammar.Alt{{Items: items}}, func(item grammar.Item) {
		rule, found := f.g.Rule(item.Symbol), f.shapes[item.Symbol]
		if rule == nil {
			visit(&f.g.Symbols[item.Symbol])
		} else if depth > 0 && found.isSpelled && len(rule.Alts) <= numberLetters {
			for _, alt := range rule.Alts {
				f.eachNear(alt.Items, depth-1, visit)
			}
		}
	})
}

func (f *finder) item(item grammar.Item) shape {
	g := item.Group
	switch {
	case g == nil && f.g.Rule(item.Symbol) == nil:
		return terminalShape(&f.g.Symbols[item.Symbol])
	case g == nil:
		return f.shapes[item.Symbol]
	}
	found := f.choice(g.Alts)
	found.isSpelled = found.isSpelled && (!g.Repeats() || !f.hasWord(g.Alts))
	found.isCharacter, found.repeats, found.isNullable = found.isCharacter && g.IsPlain(), found.repeats || g.Repeats(), found.isNullable || g.Min == 0
	found.isQuote, found.isQuoted = found.isQuote && g.IsPlain(), found.isQuoted && g.IsPlain()
	return found
}

func isLetterOrDigit(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) }

func terminalShape(info *grammar.Info) shape {
	name := strings.ToLower(info.Name)
	mentions := func(words ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(name, word) })
	}
	switch runes := []rune(info.Name); {
	case info.Kind == grammar.Class:
		found := characterShape(info.Chars)
		found.isVouchedFor = true
		return found
	case info.Kind == grammar.Opaque && classPattern.MatchString(info.Name):
		return shape{isSpelled: true, isCharacter: true, letters: math.MaxUint64}
	case dfa.Pattern(info) != "":
	case len(runes) == 1:
		return characterShape(grammar.CharSet{{Low: runes[0], High: runes[0]}})
	case info.Kind == grammar.Literal:
		// A radix such as 0x is a part of a number, and an escape of a string. A keyword is a token of its own.
		isRadix, isQuote := strings.HasPrefix(name, "0"), strings.Trim(name, `"'`) == ""
		return shape{isSpelled: isRadix || isQuote || strings.HasPrefix(name, `\`), hasSigns: !isRadix, isQuote: isQuote, letters: 1}
	// An alphabet can be left to prose, or to a name with no rule.
	case mentions("letter", "alpha", "a-z"):
		return shape{isSpelled: true, isCharacter: true, letters: math.MaxUint64}
	case mentions("digit", "0-9", "1-9"):
		return shape{isSpelled: true, isCharacter: true, digits: math.MaxUint64}
	case mentions("char"):
		return shape{isSpelled: info.Kind == grammar.Opaque || mentions("any"), hasSigns: true}
	}
	return shape{}
}

func characterShape(chars grammar.CharSet) shape {
	// The start of a range is enough to tell what it is for.
	const sampled = 128
	found := shape{isSpelled: true, isCharacter: true, isQuote: true}
	for _, r := range chars {
		for c := r.Low; c <= min(r.High, r.Low+sampled); c++ {
			found.isQuote = found.isQuote && strings.ContainsRune("\"'`", c)
			switch {
			case unicode.IsDigit(c):
				found.digits |= 1 << (c % 64)
			case unicode.IsLetter(c):
				found.letters |= 1 << (c % 64)
			case c <= unicode.MaxASCII && !strings.ContainsRune(joiners, c):
				found.hasSigns = true
			}
		}
	}
	return found
}
