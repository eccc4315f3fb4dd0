package lsp

import (
	"cmp"
	"fmt"
	"strings"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"bnfls/analysis"
	"bnfls/engine/syntax"
)

type description struct {
	Notation string            `json:"notation"`
	Family   string            `json:"family"`
	Choices  map[string]string `json:"choices"`
	// Values lists what each choice can be; it is empty where any text will do.
	Values map[string][]string `json:"values"`
	// Explanations has one for each choice, in the order in which they are made.
	Explanations []explanation `json:"explanations"`
	Rules        int           `json:"rules"`
	Start        string        `json:"start"`
	// CommentClose is empty for line comments.
	CommentOpen  string `json:"commentOpen"`
	CommentClose string `json:"commentClose"`
	// Formats are those that bnfls.convert writes.
	Formats []string `json:"formats"`
	// Verdict says in a few words how the grammar fares under Target, and Targets what each is for.
	Verdict string   `json:"verdict"`
	IsMet   bool     `json:"isMet"`
	Target  string   `json:"target"`
	Targets []target `json:"targets"`
}

type target struct {
	Name    string `json:"name"`
	Meaning string `json:"meaning"`
}

var targets = []target{
	{analysis.TargetTopDown, "A hand-written parser that can peek: shows left recursion and common prefixes"},
	{analysis.TargetLL1, "A predictive parser with one token of lookahead: also shows LL(1) conflicts"},
	{analysis.TargetLL2, "A predictive parser that peeks at two tokens: shows only what that cannot decide"},
	{analysis.TargetLL3, "The same, with three tokens"},
	{analysis.TargetLALR1, "Bison and other LR parser generators: shows shift/reduce and reduce/reduce conflicts"},
	{analysis.TargetGeneral, "An Earley or GLR parser, or a specification: shows only ambiguity"},
}

// explanation is plain text. Values has none for a value that speaks for itself.
type explanation struct {
	Key     string            `json:"key"`
	Meaning string            `json:"meaning"`
	Values  map[string]string `json:"values"`
}

// describe waits for the search for ambiguity only where that is the verdict.
func (r *request) describe(d *document) (any, error) {
	if d.plain().Settings.Target == analysis.TargetGeneral {
		if err := r.searchAmbiguity(r.ctx, d); err != nil {
			return nil, err
		}
	}
	s := d.snapshot()
	f, standing := s.File, s.Standing()
	result := description{
		Notation: f.Notation.String(), Family: f.Notation.Family, Choices: f.Notation.Chosen(), Rules: len(f.Grammar.Rules),
		Values: map[string][]string{}, Formats: analysis.ConvertFormats(),
		Verdict: standing.Text, IsMet: standing.IsMet, Target: cmp.Or(s.Settings.Target, analysis.TargetTopDown), Targets: targets,
	}
	meanings := valueMeanings()
	for _, choice := range syntax.Choices() {
		result.Values[choice.Key] = append([]string{}, choice.Values...)
		explained := explanation{choice.Key, strings.ReplaceAll(choice.Doc, "`", ""), map[string]string{}}
		for _, value := range choice.Values {
			if meaning := meanings[choice.Key][value]; meaning != "" {
				explained.Values[value] = meaning
			}
		}
		result.Explanations = append(result.Explanations, explained)
	}
	if result.CommentOpen, result.CommentClose = f.CommentMarks(); result.Rules > 0 {
		result.Start = f.Grammar.Symbols[f.Grammar.Start].Name
	}
	return result, nil
}

func valueMeanings() map[string]map[string]string {
	const asText, noMeaning = "they are text that the input must have", "it only lines the alternatives up"
	return map[string]map[string]string{
		"names": {"angle": "<like this>", "bare": "like_this", "spaced": "like this, in several words"},
		"notation": {
			"bnf": `<list> ::= <item> "," <list> | <item>`, "ebnf": `list = item { "," item } ;`, "arrow": "List -> Item , List | ε",
			"abnf": `list = item *("," item), as in RFCs`, "gbnf": `root ::= item ("," item)*, for llama.cpp`, "yacc": "list : list ',' item | item ;",
			"sql": "<list> ::= <item> [ { <comma> <item> }... ]", "grammar-kit": "list ::= item (',' item)* {pin=1}", "peg": "list <- item (',' item)*",
		},
		"terminals":    {"quoted": `"+" is text, and a bare + is an operator`, "bare": "a bare + is text", "compact": "aSb is three symbols"},
		"terminator":   {"none": "a rule ends where the next one starts"},
		"commas":       {"on": "a, b is a followed by b", "off": "a comma does not join items"},
		"postfix":      {"on": "a* and a * both repeat a", "attached": "a* repeats a, and in a * the star is text", "off": "* + ? are always text"},
		"parens":       {"group": "( a | b ) is a or b", "mixed": "a group around a bar or before an operator, and otherwise text", "terminal": asText},
		"brackets":     {"option": "[ a ] is a or nothing", "class": "[a-z] is one of these characters", "mixed": "an option or a class, by what they hold", "terminal": asText},
		"braces":       {"repeat": "{ a } is any number of a", "group": "{ a | b } is a or b, once", "mixed": "an operator around a bar, and otherwise text", "terminal": asText},
		"escapes":      {"on": `"\n" is a line end`, "off": `"\n" is a backslash and an n`},
		"leading-bar":  {"empty": "the first alternative is empty", "decoration": noMeaning, "mixed": "empty, except at the start of a line"},
		"trailing-bar": {"empty": "the last alternative is empty", "decoration": noMeaning},
		"choice":       {"unordered": "any alternative may match", "ordered": "the first alternative that matches wins"},
	}
}

type overrideResult struct {
	Version protocol.Integer    `json:"version"`
	Edits   []protocol.TextEdit `json:"edits"`
}

// override returns the edit that sets a key in the file: in the comment that sets it now, or in a new one.
func (r *request) override(d *document, key, value string) (any, error) {
	if err := new(analysis.Settings).Set(key, value); err != nil {
		return nil, err
	}
	if strings.ContainsAny(value, " \t\r\n") {
		return nil, fmt.Errorf("the value of %s cannot have a blank in it", key)
	}
	return r.addComment(d, key+"="+value)
}

func (r *request) addComment(d *document, text string) (any, error) {
	edits, err := d.plain().AddComment(r.ctx, text)
	return overrideResult{d.version, d.textEdits(edits)}, err
}
