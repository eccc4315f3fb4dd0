package detect

import (
	"fmt"
	"slices"
	"strings"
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
	"brackets":   {"[", "`[ ]`", map[string]string{dialect.AsTerminal: "two terminals", dialect.AsOption: "an option", dialect.Mixed: "an option or a class"}},
	"braces":     {"{", "`{ }`", map[string]string{dialect.AsTerminal: "two terminals", dialect.AsRepeat: "a repetition", dialect.AsGroup: "a group", dialect.Mixed: "a group or two terminals"}},
	"parens":     {"(", "`( )`", map[string]string{dialect.AsTerminal: "two terminals", dialect.AsGroup: "a group", dialect.Mixed: "a group or two terminals"}},
	"postfix":    {"*+?", "this sign", map[string]string{dialect.Off: "a terminal", dialect.Attached: "a terminal, since a blank stands before it", dialect.On: "an operator"}},
	"bar":        {"/", "`/`", map[string]string{"|": "a terminal", "/": "a bar"}},
	"terminator": {";.", "this sign", map[string]string{dialect.None: "part of its rule", ";": "the end of a rule", ".": "the end of a rule"}},
}

// doubts lists the choices for which another reading comes close.
func (s *search) doubts(best, runnerUp *reading) (doubts []parse.Doubt) {
	for _, c := range openChoices {
		meaning, isShown := meanings[c.key]
		if c.key == "bar" && best.Kind == dialect.ABNF {
			continue // older RFCs have | as well, but a bare / is never a terminal
		}
		others := slices.DeleteFunc(s.neighbours(best, c), func(other *reading) bool {
			return other.cost > best.cost+nearTie || slices.Equal(other.file.Tokens, best.file.Tokens)
		})
		at := best.firstOf(meaning.signs)
		// Among quoted terminals a ; at the end of a rule ends it either way, and a stray sign has a notice of its own.
		if !isShown || len(others) == 0 || at.IsZero() || best.QuotesTerminals() && best.At(at.Start) == ';' || slices.Contains(best.file.Strays, at) {
			continue
		}
		other := *dialect.Field(&slices.MinFunc(others, func(a, b *reading) int { return a.cost - b.cost }).Notation, c.key)
		doubts = append(doubts, doubt(at, c.key, other,
			fmt.Sprintf("%s is read as %s here, but could be %s", meaning.shown, meaning.as[*dialect.Field(&best.Notation, c.key)], meaning.as[other])))
	}
	if runnerUp != nil && runnerUp.cost <= best.cost+nearTie && best.strings > 0 && len(runnerUp.file.Strays) > 0 {
		doubts = append(doubts, doubt(runnerUp.file.Strays[0], "terminals", dialect.Quoted, "this sign is read as a terminal, but other terminals are quoted, so it could mean something else"))
	}
	if !best.letters.IsZero() && s.overrides["terminals"] == "" {
		other := best.Dialect
		other.Terminals = scan.Pick(best.Terminals == dialect.Compact, dialect.Bare, dialect.Compact)
		how := scan.Pick(best.Terminals == dialect.Compact, " is read as a symbol for each letter, but could be one word", " is read as one word, but could be a symbol for each letter")
		if !best.QuotesTerminals() && s.try(other).cost < best.cost+nearTie {
			doubts = append(doubts, doubt(best.letters, "terminals", other.Terminals, grammar.SetOff(best.In(best.letters))+how))
		}
	}
	if word := best.wordForEmpty(); word != nil && s.overrides["empty"] == "" {
		text := best.file.Grammar.Symbols[word.Symbol].Name
		doubts = append(doubts, doubt(word.Span, "empty", text, grammar.SetOff(text)+" is read as a terminal here, but could mean the empty string"))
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
// alone, and at least once where an ε would.
func (r *reading) wordForEmpty() *grammar.Item {
	g := r.file.Grammar
	for s, info := range g.Symbols {
		if r.usage.Empty || info.Kind == grammar.Nonterminal || !slices.Contains(wordsForEmpty, info.Name) {
			continue
		}
		var first *grammar.Item
		uses := 0
		for _, rule := range g.Rules {
			grammar.EachSymbol(rule.Alts, func(item grammar.Item) {
				if item.Symbol == grammar.Symbol(s) {
					uses++
				}
			})
			for _, alt := range rule.Alts {
				if len(alt.Items) != 1 || alt.Items[0].Symbol != grammar.Symbol(s) {
					continue
				}
				if uses--; first == nil && r.couldBeEmptyIn(rule, info) {
					first = &alt.Items[0]
				}
			}
		}
		if first != nil && uses == 0 {
			return first
		}
	}
	return nil
}

var wordsForEmpty = []string{"e", "E", "&", "@", "#", "$", "∑", "Σ", "λ", "ε", "nil", "null", "NULL", "EMPTY", "empty", "epsilon", "vacio", "vazio", "none"}

// couldBeEmptyIn rules out a list of letters, signs or keywords. Of a word or a quoted terminal it
// asks that the rule recurses at its end, as a list does. Where d is a terminal too, e is just the next letter.
func (r *reading) couldBeEmptyIn(rule *grammar.Rule, info grammar.Info) bool {
	g := r.file.Grammar
	if info.Name == "e" && slices.ContainsFunc(g.Symbols, func(other grammar.Info) bool { return other.Name == "d" }) {
		return false
	}
	isLikely := strings.EqualFold(info.Name, "empty") || scan.IsEmptyWord(info.Name) || info.Spelling == info.Name && utf8.RuneCountInString(info.Name) == 1
	// A quoted keyword such as "null" is a value of the language.
	if !isLikely && info.Kind == grammar.Literal && utf8.RuneCountInString(info.Name) > 1 {
		return false
	}
	return slices.ContainsFunc(rule.Alts, func(alt grammar.Alt) bool {
		if last := len(alt.Items) - 1; last > 0 {
			return isLikely || alt.Items[last].Symbol == rule.Symbol
		}
		return isLikely && len(alt.Items) == 1 && len(rule.Alts) == 2 && (g.Rule(alt.Items[0].Symbol) != nil || len(r.file.Source(alt.Span)) > len(info.Spelling))
	})
}
