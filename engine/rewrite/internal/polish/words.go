package polish

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// signWords name the signs that rules are most often named after.
var signWords = map[string]string{
	"(": "paren", ")": "close", "[": "bracket", "]": "close", "{": "brace", "}": "close", ",": "comma", ";": "semicolon", ":": "colon",
	".": "dot", "=": "equals", ":=": "assign", "+": "plus", "-": "minus", "*": "star", "/": "slash", "%": "percent", "<": "less",
	">": "greater", "|": "bar", "&": "amp", "!": "bang", "?": "question", "@": "at", "#": "hash", "^": "caret", "~": "tilde",
	"$": "dollar", "->": "arrow", "=>": "arrow", "..": "dots", "...": "dots", "::": "colons", "\"": "quote", "'": "quote", "\\": "backslash", " ": "space",
}

// WordFor names the first symbol of items in a way that can be part of a rule's name in any
// notation. It is empty if there is none.
func WordFor(w *work.Grammar, items []item) string {
	const longest, deepest = 20, 4
	for range deepest {
		switch {
		case len(items) == 0:
			return ""
		case items[0].Group != nil:
			items = items[0].Group.Alts[0].Items
		case w.IsAdded(items[0].Symbol) && w.Symbols[items[0].Symbol].Added.Role == grammar.Level:
			return w.Symbols[items[0].Symbol].Added.Word
		case w.IsAdded(items[0].Symbol) && w.Alts[items[0].Symbol] != nil:
			items = w.Alts[items[0].Symbol][0].Items
		default:
			name := w.Symbols[items[0].Symbol].Name
			words := strings.FieldsFunc(name, func(c rune) bool { return c > unicode.MaxASCII || !unicode.IsLetter(c) && !unicode.IsDigit(c) })
			if word := strings.Join(words, "_"); len(word) <= longest && word != "" && w.Symbols[items[0].Symbol].Kind <= grammar.Token {
				return word
			}
			return signWords[name]
		}
	}
	return ""
}

// NameApart gives each added rule whose usual name is taken a name for what it is or follows. The
// printer would only number it.
func NameApart(w *work.Grammar) {
	added := w.Added()
	if len(added) == 0 {
		return
	}
	n := &namer{Grammar: w, users: map[symbol]symbol{}, taken: map[string]bool{}, names: map[symbol]string{}, before: map[symbol][]item{}, isInner: rhs.Set{}}
	for _, info := range w.Source.Symbols {
		n.taken[bare(info.Name)] = true
	}
	// The rules that a reader meets first get the plainest names.
	n.met = slices.DeleteFunc(w.Touched(), w.IsAdded)
	for i := 0; i < len(n.met); i++ {
		n.findUses(w.Original(n.met[i]), w.Alts[n.met[i]], nil)
	}
	for _, s := range slices.Concat(n.met, added) {
		n.name(s)
	}
}

type namer struct {
	*work.Grammar
	// taken and names have names without what the notation decides, which is their case and separators.
	taken map[string]bool
	names map[symbol]string
	// before has what stands before each use of an added rule, and users the written rule that they are in. Both
	// are none where the uses differ.
	before map[symbol][]item
	users  map[symbol]symbol
	met    []symbol
	// isInner holds for the added rules that something must follow where they are first used.
	isInner rhs.Set
}

func bare(name string) string {
	return strings.Map(func(c rune) rune {
		if strings.ContainsRune("_- ", c) {
			return -1
		}
		return unicode.ToLower(c)
	}, name)
}

func (n *namer) findUses(user symbol, alts []alt, outer []item) {
	for _, a := range alts {
		before := outer
		for i, it := range a.Items {
			if i > 0 && !n.Nullable.Item(a.Items[i-1]) {
				before = a.Items[:i]
			}
			switch known, isUsed := n.before[it.Symbol]; {
			case it.Group != nil:
				n.findUses(user, it.Group.Alts, before)
			case !n.IsAdded(it.Symbol):
			case !isUsed:
				n.before[it.Symbol], n.users[it.Symbol], n.met = before, user, append(n.met, it.Symbol)
				n.isInner[it.Symbol] = slices.ContainsFunc(a.Items[i+1:], func(next item) bool { return !n.Nullable.Item(next) })
			default:
				if rhs.Last(known) != rhs.Last(before) {
					n.before[it.Symbol] = nil
				}
				if n.users[it.Symbol] != user {
					n.users[it.Symbol] = grammar.None
				}
			}
		}
	}
}

func (n *namer) name(s symbol) string {
	added := n.Symbols[s].Added
	if added == nil {
		return bare(n.Symbols[s].Name)
	}
	if name, ok := n.names[s]; ok {
		return name
	}
	// What several rules share is named for what it is.
	if alts := n.Alts[s]; added.Role == grammar.Rest && n.users[s] == grammar.None && len(alts) == 2 && rhs.IsEmpty(alts[1]) && n.Source.Rule(rhs.Lone(alts[0])) != nil {
		added.Role, added.Other = grammar.Optional, rhs.Lone(alts[0])
	}
	if added.Word == "" && added.Other == grammar.None && !n.IsTextbook && (added.Role == grammar.Head || added.Role == grammar.Rest && n.isInner[s]) {
		added.Word = n.wordForContent(s)
	}
	parent := n.name(added.Parent)
	name := parent + bare(cmp.Or(added.Word, added.Role.Word()))
	if added.Other != grammar.None {
		name += bare(n.Symbols[added.Other].Name)
	}
	if n.taken[name] && (added.Other == grammar.None || added.Role == grammar.Corner) {
		words := n.candidates(s)
		if i := slices.IndexFunc(words, func(word string) bool { return !n.taken[parent+bare(word)] }); i >= 0 {
			added.Word, name = words[i], parent+bare(words[i])
		}
	}
	n.names[s], n.taken[name] = name, true
	return name
}

// wordForContent names a rule that is not at the end of its user. It is empty where "head" will do.
func (n *namer) wordForContent(s symbol) string {
	alts := n.Alts[s]
	isSign := func(a alt) bool {
		return rhs.Lone(a) != grammar.None && n.Symbols[rhs.Lone(a)].Kind == grammar.Literal && !strings.ContainsFunc(n.Symbols[rhs.Lone(a)].Name, unicode.IsLetter)
	}
	_, others := rhs.Partition(alts, isSign)
	words := rhs.Map(alts, func(a alt) string { return WordFor(n.Grammar, a.Items) })
	switch {
	case len(others) == 0:
		return "op"
	case n.Symbols[s].Added.Role == grammar.Head:
		return ""
	case rhs.Last(alts[0].Items) == s && words[0] != "":
		return words[0] + "_list"
	case len(alts) == 2 && rhs.IsEmpty(alts[1]) && words[0] != "":
		return "opt_" + words[0]
	case len(alts) == 2 && grammar.Size(alts) == 2 && !slices.Contains(words, ""):
		return strings.ToLower(words[0] + "_or_" + words[1])
	}
	return "part"
}

// candidates lists endings for the name of s, the best first.
func (n *namer) candidates(s symbol) (words []string) {
	offer := func(parts ...string) {
		if !slices.Contains(parts, "") {
			words = append(words, strings.Join(parts, "_"))
		}
	}
	alts, before := n.Alts[s], n.before[s]
	last := func(back int) string {
		return WordFor(n.Grammar, before[max(0, len(before)-back):max(0, len(before)-back+1)])
	}
	added, first := n.Symbols[s].Added, WordFor(n.Grammar, alts[0].Items)
	switch {
	case added.Role == grammar.Tail:
		offer(first, "list")
	case added.Role == grammar.Level:
		isSign := func(it item) bool { return it.Group != nil || n.Alts[it.Symbol] == nil }
		offer(WordFor(n.Grammar, alts[0].Items[max(0, slices.IndexFunc(alts[0].Items, isSign)):]))
	case added.Role == grammar.Head:
		offer(first)
	case len(alts) == 2 && rhs.IsEmpty(alts[1]):
		offer("opt", first)
	}
	if len(before) > 0 {
		offer("after", last(1))
	}
	if len(before) > 1 && before[len(before)-2].Group == nil && !n.IsAdded(before[len(before)-2].Symbol) {
		offer("after", last(2), last(1))
	}
	// Operators that were copied here finish an expression.
	grammar.EachSymbol(alts, func(it item) {
		if of := n.Original(it.Symbol); len(words) == 0 && n.Levelled[of] && of != n.Original(s) {
			offer(WordFor(n.Grammar, rhs.Ref(of)), "rest")
		}
	})
	for _, a := range alts[:min(len(alts), 3)] {
		offer("from", WordFor(n.Grammar, a.Items))
	}
	if len(before) > 0 {
		offer(first, "after", last(1))
	}
	return words
}
