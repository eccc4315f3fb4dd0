package write

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/scan"
)

// namer gives added rules names that are legal, unused and in the file's habit.
type namer struct {
	file      *Editor
	infos     []grammar.Info
	names     map[grammar.Symbol]string
	taken     map[string]bool
	tried     map[string]int
	separator string // or camelCase
	primes    bool
	tailWord  string
}

const camelCase = dialect.CamelCase

func newNamer(f *Editor, infos []grammar.Info) *namer {
	n := &namer{file: f, infos: infos, names: map[grammar.Symbol]string{}, taken: map[string]bool{}, tried: map[string]int{}}
	for _, info := range f.Grammar.Symbols {
		n.taken[f.Names.Key(info.Name)] = true
	}
	for _, name := range f.Declared {
		n.taken[f.Names.Key(name)] = true
	}
	var separator, tailWord ballot
	hasPrimes := false
	for _, rule := range f.Grammar.Rules {
		name := infos[rule.Symbol].Name
		hasPrimes = hasPrimes || strings.HasSuffix(name, "'")
		at := strings.LastIndexAny(name, "_- ")
		if at > 0 {
			separator.vote(name[at : at+1])
		} else if at = strings.LastIndexFunc(name, unicode.IsUpper); at > 0 && unicode.IsLower(rune(name[at-1])) {
			separator.vote(camelCase)
		}
		word := strings.ToLower(strings.TrimLeft(name[max(at, 0):], "_- "))
		if at > 0 && f.Lookup(name[:at]) != nil && strings.Contains(" tail rest prime p cont more ", " "+word+" ") {
			tailWord.vote(word)
		}
	}
	notation := f.Dialect
	n.separator, n.tailWord = separator.or(cmp.Or(notation.Writes.Separator, "_")), tailWord.or("tail")
	if notation.Writes.OnlySeparator && n.separator != camelCase {
		n.separator = notation.Writes.Separator
	}
	isCourse := notation.Writes.Primes && notation.Terminals != dialect.Quoted && separator.votes == nil
	n.primes = hasPrimes || isCourse && tailWord.votes == nil || notation.Terminals == dialect.Compact
	return n
}

// name returns the name of s without angle brackets.
func (n *namer) name(s grammar.Symbol) string {
	added := n.infos[s].Added
	if added == nil {
		return n.infos[s].Name
	}
	if _, ok := n.names[s]; !ok {
		n.names[s] = n.invent(added)
		n.taken[n.file.Names.Key(n.names[s])] = true
	}
	return n.names[s]
}

func (n *namer) spell(s grammar.Symbol) string {
	if info := &n.infos[s]; info.Kind == grammar.Class && info.Name == "" {
		return n.file.spellClass(info.Chars)
	}
	if n.infos[s].Added == nil {
		return n.infos[s].Spelling
	}
	return n.file.spellName(n.name(s))
}

// spellName writes a rule's name as this file does.
func (f *Editor) spellName(name string) string {
	if f.Dialect.Names != dialect.Angle {
		return name
	}
	open, closing := "", ""
	if len(f.Definitions) > 0 {
		open, closing = f.source.NameBracketsAt(f.Definitions[0].Head.Start)
	}
	return cmp.Or(open, "<") + name + cmp.Or(closing, ">")
}

// isFree also keeps clear of the names that the dialect defines itself.
func (n *namer) isFree(name string) bool {
	return !n.taken[n.file.Names.Key(name)] && n.file.Dialect.Predefined[strings.ToLower(name)] == ""
}

func (n *namer) invent(added *grammar.Added) string {
	base := n.name(added.Parent)
	if n.primes && (added.Role == grammar.Tail || added.Role == grammar.Rest || added.Role == grammar.NewStart) {
		const mostPrimes = 3
		for name := base + "'"; strings.Count(name, "'") <= mostPrimes; name += "'" {
			if n.isFree(name) {
				return name
			}
		}
	}
	if n.file.Dialect.Terminals == dialect.Compact {
		return n.freeCapital()
	}
	if stem := strings.TrimRight(base, "'"); stem != base {
		base = n.join(stem, n.tailWord)
	}
	var name string
	switch word := added.Role.Word(); {
	case added.Word != "":
		name = base
		for part := range strings.SplitSeq(added.Word, "_") {
			name = n.join(name, part)
		}
	case added.Role == grammar.Tail:
		name = n.join(base, n.tailWord)
	case added.Role == grammar.Corner:
		name = n.join(n.join(base, word), strings.ReplaceAll(n.wordFor(added), "'", ""))
	case added.Other != grammar.None:
		name = n.join(strings.TrimRight(n.wordFor(added), "'"), word)
	default:
		name = n.join(base, word)
	}
	if writes := n.file.Dialect.Writes; writes.OnlySeparator {
		name = strings.TrimLeft(strings.ReplaceAll(name, "_", writes.Separator), writes.Separator)
	}
	for candidate := name; ; candidate = name + scan.Pick(n.separator == " " && n.file.Dialect.Names == dialect.Angle, " ", "") + strconv.Itoa(n.tried[name]+1) {
		if n.isFree(candidate) {
			return candidate
		}
		n.tried[name]++
	}
}

// wordFor is the name of the other symbol, in lower case where capitals would make the new rule a token.
func (n *namer) wordFor(added *grammar.Added) string {
	word, check := n.name(added.Other), n.file.Dialect.CheckName
	if parent := n.name(added.Parent); check != nil && check(word, parent) != nil && check(word, "") == nil {
		return strings.ToLower(word)
	}
	return word
}

func (n *namer) freeCapital() string {
	const letters = "XYZWVUTRQPNMLKJHGFDCBA"
	for i := n.tried[""]; ; i++ {
		if name := letters[i%len(letters):][:1] + strings.Repeat("'", i/len(letters)); n.isFree(name) {
			n.tried[""] = i
			return name
		}
	}
}

func (n *namer) join(base, word string) string {
	separator := n.separator
	if at := strings.LastIndexAny(base, "_- "); at > 0 {
		separator = base[at : at+1]
	}
	switch {
	case len(base) > 3 && strings.ToUpper(base) == base && strings.ToLower(base) != base && !scan.IsCapitalName(base):
		return base + scan.Pick(separator == camelCase, "_", separator) + strings.ToUpper(word)
	case separator == camelCase:
		first, size := utf8.DecodeRuneInString(word)
		return base + string(unicode.ToUpper(first)) + word[size:]
	}
	return base + separator + word
}

// CheckName returns a new name for a rule as the file would write it, or says why it cannot be one.
// It does not look for clashes. old is the name that it replaces, if any.
func (f *Editor) CheckName(name, old string) (string, error) {
	name = strings.TrimSpace(name)
	if open, closing := scan.Source(name).NameBracketsAt(0); open != "" && strings.HasSuffix(name, closing) && f.Dialect.Names == dialect.Angle {
		name = name[len(open) : len(name)-len(closing)]
	}
	if name == "" {
		return "", errors.New("a rule needs a name")
	}
	written := f.spellName(name)
	h, ok := scan.Source(written + scan.Pick(f.Dialect.Sign == "->", " -> x", " ::= x")).HeadAt(0)
	n := f.Dialect
	switch {
	case !ok || h.Name != (Span{End: len(written)}) || h.Angled != (n.Names == dialect.Angle) || h.Words > 1 && n.Names != dialect.Spaced || scan.IsDigit(written[0]):
		return "", fmt.Errorf("%q is not a legal rule name in this notation", name)
	case n.Terminals == dialect.Compact && !scan.IsCapitalName(scan.PlainName(name)):
		return "", errors.New("in this notation a rule name is one capital, with primes or digits")
	case n.CheckName != nil:
		if err := n.CheckName(name, old); err != nil {
			return "", err
		}
	}
	return written, nil
}
