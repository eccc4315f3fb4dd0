package detect

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
)

// standard is how a published notation writes a rule. In each form, @ stands for a word and % for a rule.
type standard struct {
	rule, name, between, bar string
	forms                    []string
}

var standards = map[string]standard{
	"W3C": {"%s ::= %s", "%s", " ", " | ", []string{
		`"@"`, `'@'`, "[#x41-#x5A]", "[#x61-#x7A]", "[#x30-#x39]", "[^#x22#x5C]", "[^#xA]", "#x20", "#xD7FF", "#x9", "[a-z]", "[A-Z]+", "[0-9]*", "[^<&]", "[+-]?", "[@]",
		"(@)", "(@)*", "(%)+", "(@ @)?", "( @ @ )", "(#x20)", "@*", "% - @", "/* @ @ */ %", "[ wfc: @ @ ]",
	}},
	"ISO": {"%s = %s ;", "%s", ", ", " | ", []string{
		`"@"`, `'@'`, "[@]", "{@}", "(@)", "[{@}]", "{[@]}", "((@))", "{(@)}", "{@}-", "[ @, @ ]", "{ @, @ }", "( @ @ )", "?@?", "? @ @ ?", "2 * @", "(*@*) %", "(/@/)", "(:@:)",
	}},
	"Wirth": {"%s = %s .", "%s", " ", " | ", []string{`"@"`, "[@]", "{@}", "(@)", "[{@}]", "{[@]}", "[(@)]", "[ @ @ ]", "{ @ @ }", "( @ @ )", `["@"]`, "{%}"}},
	"BNF":   {"%s ::= %s", "<%s>", " ", " | ", []string{`"@"`, "<@>", "<@ @>", "[<@>]", "{<@>}", "(<@>)", "[ <@> <@> ]", "<@>*", "(<@>)+", `["@"]`}},
	"ABNF":  {"%s = %s", "%s", " ", " / ", []string{`"@"`, "%x41-5A", "%x61-7A", "%d13.10", "*@", "1*@", "*(@)", "1*(@)", "[@]", "*[@]", "[ @ @ ]", "( @ @ )", "<@>", "<@ @>", `%s"@"`}},
}

// file has few forms, so that one of them stands around nearly every word, as a private mark would.
func (s standard) file(random *rand.Rand) string {
	pick := func(from []string) string { return from[random.IntN(len(from))] }
	words, rules := strings.Fields("salt pepper oil rice bean leek mint sage plum kale"), []string{"dish", "base", "side", "spice"}[:1+random.IntN(4)]
	forms := []string{pick(s.forms), pick(s.forms), pick(s.forms)}[:1+random.IntN(3)]
	between := s.between + pick([]string{"", "", "   "})
	var text strings.Builder
	for _, rule := range rules {
		var alternatives []string
		for range 1 + random.IntN(3) {
			var items []string
			for range 1 + random.IntN(3) {
				item := pick(append(forms, "%"))
				if s.bar != " / " || item == "%" {
					item = strings.ReplaceAll(item, "%", fmt.Sprintf(s.name, pick(rules)))
				}
				for strings.Contains(item, "@") {
					item = strings.Replace(item, "@", pick(words), 1)
				}
				items = append(items, item)
			}
			alternatives = append(alternatives, strings.Join(items, between))
		}
		fmt.Fprintf(&text, s.rule+"\n", fmt.Sprintf(s.name, rule), strings.Join(alternatives, s.bar))
	}
	return text.String()
}

func TestNoMarkIsLearntFromAStandardNotation(t *testing.T) {
	for name, notation := range standards {
		random := rand.New(rand.NewPCG(1, uint64(len(notation.forms))))
		for range 400 {
			text := notation.file(random)
			if marks := dialect.OwnMarks(new(Read(text, parse.Options{}).Dialect.Notation)); marks != nil {
				t.Fatalf("%s: the marks %+v are learnt from\n%s", name, *marks, text)
			}
		}
	}
}

func TestNoMarkIsLearntAgainstASetting(t *testing.T) {
	for _, c := range []struct{ text, setting string }{
		{"a ::= [=if=] b | [=do=]\nb ::= [=od=] a", "brackets=class"},
		{"a -> (-if-) b | (-do-)\nb -> (-od-) a", "parens=terminal"},
		{"a -> $if$ b | $do$\nb -> $od$ a", "terminals=bare"},
		{"a ::= 'x' b\n  or 'y'\nb ::= 'z'\n  or a 'w'", "notation=w3c"},
		{"a -> x b     * the usual case\nb -> y a     * see the next section", "postfix=off"},
	} {
		isLearnt := func(text string) bool {
			return dialect.OwnMarks(new(Read(text, parse.Options{}).Dialect.Notation)) != nil
		}
		if free, set := isLearnt(c.text), isLearnt("/* bnfls: "+c.setting+" */\n"+c.text); !free || set {
			t.Errorf("a mark is learnt from %q: %t, and with %s: %t", c.text, free, c.setting, set)
		}
	}
}
