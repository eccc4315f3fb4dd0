package write

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// MisreadError says which written rule, or rule added for it, would not read back as intended.
type MisreadError struct {
	Rule     grammar.Symbol
	spelling string
}

func (e *MisreadError) Error() string {
	return "the new text of " + grammar.SetOff(e.spelling) + " would not read back as intended in this notation"
}

// newRejection passes over the slips that the file has already, since a rewrite copies the author's text.
func newRejection(before, after []parse.Remark) string {
	known := map[string]bool{}
	for _, r := range before {
		known[r.Message] = true
	}
	for _, r := range after {
		if !known[r.Message] {
			return r.Message
		}
	}
	return ""
}

// wordsAround lists the words of a Markdown file that are no part of its grammar.
func wordsAround(f *parse.File) (words []string) {
	if !f.IsMarkdown {
		return nil
	}
	for _, t := range f.HostTokens() {
		if !f.MayEdit(t.Span) {
			words = append(words, strings.Fields(f.Host[t.Start:t.End])...)
		}
	}
	return words
}

// sameSurroundings checks all that an edit must keep besides the grammar.
func (f *Editor) sameSurroundings(after *parse.File, mayChangeDirectives bool) error {
	switch {
	case after.Limit != nil:
		return errors.New("the result would pass a limit: " + after.Limit.Message)
	case after.Dialect.String() != f.Dialect.String():
		return errors.New("the result would be read in another notation")
	case len(after.Errors) > len(f.Errors):
		return errors.New("the result would have a syntax error")
	case len(after.Strays) > len(f.Strays), len(after.Fences) != len(f.Fences) && !f.IsLaTeX:
		return errors.New("the result would have text that is not understood")
	case !slices.Equal(wordsAround(f.File), wordsAround(after)):
		return errors.New("the result would end a grammar fence in another place")
	case len(after.Rejections) > len(f.Rejections):
		if message := newRejection(f.Rejections, after.Rejections); message != "" {
			return errors.New(f.Dialect.Title + " would not allow the result: " + message)
		}
	}
	remarks := map[string]int{}
	for _, t := range after.Tokens {
		if t.Kind == parse.Comment || t.Kind == parse.Prose {
			remarks[after.Source(t.Span)]++
		}
	}
	for _, t := range f.Tokens {
		text := f.Source(t.Span)
		mayChange := strings.Contains(text, scan.DirectiveMark) && (mayChangeDirectives && len(after.Directives) >= len(f.Directives) || isAboutARule(text))
		if t.Kind != parse.Comment && t.Kind != parse.Prose || mayChange {
			continue
		}
		remarks[text]--
		if remarks[text] < 0 {
			return fmt.Errorf("the result would lose the comment %q", text)
		}
	}
	return nil
}

// isAboutARule holds for a directive that can go with its rule.
func isAboutARule(comment string) bool {
	return strings.Contains(comment, "start") || strings.Contains(comment, "ignore")
}

// sameGrammar compares rule by rule, up to the order of alternatives and needless brackets.
func sameGrammar(want *grammar.Grammar, name func(grammar.Symbol) string, got *grammar.Grammar) error {
	ids := map[parse.OtherKey]grammar.Symbol{}
	left := canonical{want, name, ids, make([]grammar.Symbol, len(want.Symbols)), got.Exact}
	right := canonical{got, func(s grammar.Symbol) string { return got.Symbols[s].Name }, ids, make([]grammar.Symbol, len(got.Symbols)), got.Exact}
	rules := make(map[grammar.Symbol]*grammar.Rule, len(got.Rules))
	for _, rule := range got.Rules {
		rules[right.id(rule.Symbol)] = rule
	}
	for _, rule := range want.Rules {
		other := rules[left.id(rule.Symbol)]
		if other == nil || !slices.Equal(left.keys(rule.Alts), right.keys(other.Alts)) {
			written := grammar.Original(want.Symbols, rule.Symbol)
			return &MisreadError{written, want.Symbols[written].Spelling}
		}
	}
	if len(got.Rules) != len(want.Rules) {
		return errors.New("the result would define a rule that was not intended")
	}
	if len(want.Rules) > 0 && left.id(want.Start) != right.id(got.Start) {
		return errors.New("the result would have another start")
	}
	return nil
}

// canonical numbers the symbols of two grammars alike.
type canonical struct {
	g       *grammar.Grammar
	name    func(grammar.Symbol) string
	ids     map[parse.OtherKey]grammar.Symbol
	known   []grammar.Symbol // 1 + the id
	isExact bool
}

func (c canonical) id(s grammar.Symbol) grammar.Symbol {
	if c.known[s] == 0 {
		info := c.g.Symbols[s]
		key := parse.OtherKey{Kind: info.Kind, FoldCase: info.FoldCase, Name: info.Name}
		switch {
		case info.Kind == grammar.Nonterminal, info.Kind == grammar.Token:
			key.Name = c.name(s)
		case len(info.Mentions) > 0:
			// The text changes when a rule in it is renamed, but which rules it names does not.
			key.Name = ""
			for _, mention := range info.Mentions {
				key.Name += fmt.Sprint(c.id(mention), " ")
			}
		case info.Kind == grammar.Opaque:
			key.Name = strings.ReplaceAll(key.Name, " ", "")
		}
		c.known[s] = c.number(key) + 1
	}
	return c.known[s] - 1
}

func (c canonical) keys(alts []grammar.Alt) []string {
	var keys []string
	for _, a := range c.choice(alts) {
		keys = append(keys, grammar.Key(a.Items))
	}
	slices.Sort(keys)
	return keys
}

func (c canonical) choice(alts []grammar.Alt) []grammar.Alt {
	result := make([]grammar.Alt, 0, len(alts))
	for _, a := range alts {
		items := make([]grammar.Item, len(a.Items))
		for i, item := range a.Items {
			items[i] = c.item(item)
		}
		if items = grammar.Flatten(items); len(items) == 1 && items[0].Group != nil && items[0].Group.IsPlain() {
			result = append(result, items[0].Group.Alts...)
		} else {
			result = append(result, grammar.Alt{Items: items})
		}
	}
	return result
}

// symbol takes a class for the choice of its ranges, since a new one may be written so.
func (c canonical) symbol(s grammar.Symbol) grammar.Item {
	info := &c.g.Symbols[s]
	chars := info.Chars
	if !c.isExact {
		chars = nil
	} else if r, size := utf8.DecodeRuneInString(info.Name); info.Kind == grammar.Literal && size == len(info.Name) && (!info.FoldCase || !unicode.IsLetter(r)) {
		chars = grammar.CharSet{{Low: r, High: r}}
	}
	if len(chars) == 0 {
		return grammar.Item{Symbol: c.id(s)}
	}
	var ranges []grammar.Alt
	for _, r := range chars {
		ranges = append(ranges, grammar.Alt{Items: []grammar.Item{{Symbol: c.number(parse.OtherKey{Kind: grammar.Class, Name: fmt.Sprint(r)})}}})
	}
	return grammar.GroupOf(ranges, 1, 1)
}

func (c canonical) number(key parse.OtherKey) grammar.Symbol {
	if _, ok := c.ids[key]; !ok {
		c.ids[key] = grammar.Symbol(len(c.ids))
	}
	return c.ids[key]
}

func (c canonical) item(item grammar.Item) grammar.Item {
	if item.Group == nil {
		return c.symbol(item.Symbol)
	}
	g := &grammar.Group{Alts: c.choice(item.Group.Alts), Min: item.Group.Min, Max: item.Group.Max}
	// The SQL standards write "any number" as an optional "one or more".
	if g.Min == 0 && g.Max == 1 && len(g.Alts) == 1 && len(g.Alts[0].Items) == 1 {
		if inner := g.Alts[0].Items[0].Group; inner != nil && inner.Min == 1 && inner.Max == grammar.Unbounded {
			g = &grammar.Group{Alts: inner.Alts, Max: grammar.Unbounded}
		}
	}
	return grammar.Item{Symbol: grammar.None, Group: g}
}
