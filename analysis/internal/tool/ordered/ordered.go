// Package ordered finds the alternatives of a PEG that an earlier one always keeps from being tried.
package ordered

import (
	"slices"
	"strings"
	"unicode/utf8"

	"bnfls/engine/grammar"
)

// Judge runs an alternative on the text that a later one must start with. It says that one preempts
// another only where that is certain, and says so no more once its budget is spent.
type Judge struct {
	g *grammar.Grammar
	// In a PEG, what can be empty never fails.
	neverFails      grammar.Nullable
	readsCharacters bool
	steps           int
}

// NewJudge takes literals as whole tokens unless readsCharacters is set.
func NewJudge(g *grammar.Grammar, nullable grammar.Nullable, readsCharacters bool) *Judge {
	const budget = 400_000
	return &Judge{g, nullable, readsCharacters, budget}
}

// mostNested ends the way through rules that are recursive.
const mostNested = 12

// Preempting returns the first alternative that preempts alts[later], or -1. A mere duplicate has its own finding.
func (j *Judge) Preempting(alts []grammar.Alt, later int) int {
	for i := 0; i < later && j.steps > 0; i++ {
		if j.Preempts(alts[i], alts[later]) {
			if grammar.Key(alts[i].Items) == grammar.Key(alts[later].Items) {
				break
			}
			return i
		}
	}
	return -1
}

// Preempts reports whether first succeeds on every input on which second does.
func (j *Judge) Preempts(first, second grammar.Alt) bool {
	a, b := grammar.Flatten(first.Items), grammar.Flatten(second.Items)
	shared := grammar.SharedLength(a, b)
	if j.steps--; j.neverFails.Sequence(a[shared:]) {
		return true
	}
	if !j.readsCharacters {
		return false
	}
	text, _ := j.opening(b[shared:], 0)
	_, result := j.sequence(a[shared:], text, 0)
	return result >= succeedsSomewhere
}

// opening is the text that every match of items starts with. It is whole if they match no more than that.
func (j *Judge) opening(items []grammar.Item, depth int) (text string, isWhole bool) {
	for _, item := range items {
		part, goesOn, alts := "", false, j.alternatives(item)
		if j.steps--; len(alts) == 1 && depth < mostNested && j.steps > 0 && (item.Group == nil || item.Group.Min > 0) {
			part, goesOn = j.opening(alts[0].Items, depth+1)
			goesOn = goesOn && (item.Group == nil || item.Group.IsPlain())
		} else if item.Group == nil && j.isText(item.Symbol) {
			part, goesOn = j.g.Symbols[item.Symbol].Name, true
		}
		if text += part; !goesOn {
			return text, false
		}
	}
	return text, true
}

func (j *Judge) isText(s grammar.Symbol) bool {
	return j.g.Symbols[s].Kind == grammar.Literal && !j.g.Symbols[s].FoldCase
}

func (j *Judge) alternatives(item grammar.Item) []grammar.Alt {
	if item.Group != nil {
		return item.Group.Alts
	}
	if rule := j.g.Rule(item.Symbol); rule != nil {
		return rule.Alts
	}
	return nil
}

// outcome is what is known of a match on a text that may go on in any way.
type outcome uint8

const (
	fails outcome = iota
	unknown
	succeedsSomewhere
	succeeds // and the rest of the text is known
)

func (j *Judge) sequence(items []grammar.Item, text string, depth int) (rest string, result outcome) {
	for i, item := range items {
		switch text, result = j.repeated(item, text, depth); {
		case result == succeedsSomewhere && !j.neverFails.Sequence(items[i+1:]):
			return "", unknown
		case result != succeeds:
			return "", result
		}
	}
	return text, succeeds
}

func (j *Judge) repeated(item grammar.Item, text string, depth int) (rest string, result outcome) {
	least, most := 1, 1
	if item.Group != nil {
		least, most = item.Group.Min, item.Group.Max
	}
	for round := 0; round != most; round++ {
		switch rest, result = j.once(item, text, depth); {
		case result == succeeds && (len(rest) < len(text) || most != grammar.Unbounded):
			text = rest
		case result == fails && round >= least:
			return text, succeeds
		case result == fails:
			return "", fails
		case round >= least || result >= succeedsSomewhere && round+1 >= least:
			return "", succeedsSomewhere
		default:
			return "", unknown
		}
	}
	return text, succeeds
}

func (j *Judge) once(item grammar.Item, text string, depth int) (rest string, result outcome) {
	if j.steps--; depth > mostNested || j.steps < 0 {
		return "", unknown
	}
	alts := j.alternatives(item)
	if alts == nil {
		return j.terminal(item.Symbol, text)
	}
	for i, alt := range alts {
		if rest, result = j.sequence(alt.Items, text, depth+1); result == fails {
			continue
		}
		if result == unknown && slices.ContainsFunc(alts[i+1:], func(other grammar.Alt) bool {
			_, result := j.sequence(other.Items, text, depth+1)
			return result >= succeedsSomewhere
		}) {
			return "", succeedsSomewhere
		}
		return rest, result
	}
	return "", fails
}

func (j *Judge) terminal(s grammar.Symbol, text string) (rest string, result outcome) {
	info := &j.g.Symbols[s]
	switch c, size := utf8.DecodeRuneInString(text); {
	case j.isText(s) && strings.HasPrefix(text, info.Name):
		return text[len(info.Name):], succeeds
	case j.isText(s) && !strings.HasPrefix(info.Name, text):
		return "", fails
	case info.Kind != grammar.Class || text == "":
		return "", unknown
	case info.Chars.Contains(c):
		return text[size:], succeeds
	}
	return "", fails
}
