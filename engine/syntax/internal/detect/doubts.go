package detect

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

func doubt(at scan.Span, key, other, message string) parse.Doubt {
	return parse.Doubt{Problem: parse.Problem{Span: at, Message: message}, Key: key, Other: other}
}

// meanings says what the sign of each doubtful choice is under each value.
var meanings = map[string]struct {
	signs, shown string
	as           map[string]string
}{
	"brackets":   {"[", "[ ]", map[string]string{dialect.AsTerminal: "two terminals", dialect.AsOption: "an option", dialect.Mixed: "an option or a class"}},
	"braces":     {"{", "{ }", map[string]string{dialect.AsTerminal: "two terminals", dialect.AsRepeat: "a repetition", dialect.Mixed: "a group or two terminals"}},
	"parens":     {"(", "( )", map[string]string{dialect.AsTerminal: "two terminals", dialect.AsGroup: "a group", dialect.Mixed: "a group or two terminals"}},
	"postfix":    {"*+?", "this sign", map[string]string{dialect.Off: "a terminal", dialect.Attached: "an operator where it touches its item", dialect.On: "an operator"}},
	"bar":        {"/", "/", map[string]string{"|": "a terminal", "/": "a bar"}},
	"terminator": {";.", "this sign", map[string]string{dialect.None: "part of its rule", ";": "the end of a rule", ".": "the end of a rule"}},
}

// doubts lists the choices for which another reading comes close.
func (s *search) doubts(best, rival *reading) (doubts []parse.Doubt) {
	for _, c := range openChoices {
		meaning, isShown := meanings[c.key]
		others := slices.DeleteFunc(s.neighbours(best, c), func(other *reading) bool {
			return other.cost > best.cost+nearTie || slices.Equal(other.file.Tokens, best.file.Tokens)
		})
		at := best.firstOf(meaning.signs)
		// Among quoted terminals a ; at the end of a rule ends it either way.
		if !isShown || len(others) == 0 || at.IsZero() || best.QuotesTerminals() && best.At(at.Start) == ';' {
			continue
		}
		other := *dialect.Field(&slices.MinFunc(others, func(a, b *reading) int { return a.cost - b.cost }).Notation, c.key)
		doubts = append(doubts, doubt(at, c.key, other,
			fmt.Sprintf("%s is read as %s here, but could be %s", meaning.shown, meaning.as[*dialect.Field(&best.Notation, c.key)], meaning.as[other])))
	}
	if rival != nil && rival.cost <= best.cost+nearTie && best.strings > 0 && len(rival.file.Strays) > 0 {
		doubts = append(doubts, doubt(rival.file.Strays[0], "terminals", dialect.Quoted, "this sign is read as a terminal, but other terminals are quoted, so it could mean something else"))
	}
	if word := best.wordForEmpty(); word != nil && s.overrides["empty"] == "" {
		text := best.file.Source(word.Span)
		doubts = append(doubts, doubt(word.Span, "empty", text, text+" is read as a terminal here, but could mean the empty string"))
	}
	return doubts
}

func (r *reading) firstOf(signs string) (first scan.Span) {
	for _, c := range []byte(signs) {
		if at := r.first[c]; !at.IsZero() && (first.IsZero() || at.Start < first.Start) {
			first = at
		}
	}
	return first
}

// wordForEmpty finds a terminal that people write for an ε that they cannot type. It only ever stands
// alone, last in its rule, and not at the end of a list of letters or of keywords.
func (r *reading) wordForEmpty() *grammar.Item {
	g := r.file.Grammar
	for _, word := range []string{"e", "E", "&", "@", "#", "$", "nil", "null", "NULL", "EMPTY", "vacio", "vazio", "none"} {
		isWord := func(item grammar.Item) bool {
			return item.Group == nil && r.file.Source(item.Span) == word && !r.rules.IsHead(word)
		}
		if r.usage.Empty || !slices.ContainsFunc(g.Symbols, func(info grammar.Info) bool { return info.Spelling == word }) {
			continue
		}
		var first *grammar.Item
		others := 0
		for _, rule := range g.Rules {
			grammar.EachSymbol(rule.Alts, func(item grammar.Item) {
				if isWord(item) {
					others++
				}
			})
			if last := rule.Alts[len(rule.Alts)-1].Items; len(last) == 1 && isWord(last[0]) && r.couldEndInEmpty(rule, word) {
				if others--; first == nil {
					first = &last[0]
				}
			}
		}
		if first != nil && others == 0 {
			return first
		}
	}
	return nil
}

// couldEndInEmpty asks more of a word than of e: its rule must recurse, as a list does. Where d is a
// terminal too, e is just the next letter.
func (r *reading) couldEndInEmpty(rule *grammar.Rule, word string) bool {
	if len(rule.Alts) == 1 {
		return false
	}
	previous := rule.Alts[len(rule.Alts)-2]
	if word == "e" {
		followsD := slices.ContainsFunc(r.file.Grammar.Symbols, func(info grammar.Info) bool { return info.Name == "d" })
		return !followsD && utf8.RuneCountInString(r.file.Source(previous.Span)) > 1
	}
	return len(previous.Items) > 1 && previous.Items[len(previous.Items)-1].Symbol == rule.Symbol
}
