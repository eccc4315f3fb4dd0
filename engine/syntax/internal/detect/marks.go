package detect

import (
	"maps"
	"slices"
	"strings"

	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/propose"
	"bnfls/engine/syntax/internal/scan"
)

// learnMarks scores each mark that the file seems to have of its own. Every place where it stands
// counts against the reading that does not know it. A mark that wins clearly is taken, and one that
// only comes close makes the reading suspect.
func learnMarks(in *inference) (*inference, []parse.Suspect) {
	commentsAreGiven := in.overrides["comments"] != ""
	learnt, suspects := tryProposals(in, commentsAreGiven)
	if learnt == in {
		return in, suspects
	}
	// One mark can hide another, as a word for the bar hides that all terminals are quoted.
	return tryProposals(learnt, commentsAreGiven)
}

func tryProposals(in *inference, commentsAreGiven bool) (_ *inference, suspects []parse.Suspect) {
	page := in.page()
	for _, step := range propose.Steps {
		for _, p := range step(page) {
			overrides, isOpen := in.with(p.Settings, commentsAreGiven)
			if !isOpen || in.isSettled(p) {
				continue
			}
			other := choose(in.file, in.outline, in.known, overrides)
			switch gain := in.best.cost + len(p.Places)*weights[markNotRead] - other.best.cost; {
			case len(other.best.file.Definitions) == 0:
			case gain > nearTie && !p.Unsure:
				in, page = other, other.page()
			case gain >= -nearTie:
				suspects = append(suspects, parse.Suspect{Places: p.Places, Message: p.Message, Setting: directiveOf(p.Settings, overrides)})
			}
		}
	}
	return in, suspects
}

// with adds settings to the overrides, unless one of them is settled already. A file may have several kinds of comment.
func (in *inference) with(settings map[string]string, commentsAreGiven bool) (overrides map[string]string, isOpen bool) {
	overrides = maps.Clone(in.overrides)
	for key, value := range settings {
		if overrides[key] != "" && (key != "comments" || commentsAreGiven) {
			return nil, false
		}
		if overrides[key] != "" {
			value = overrides[key] + strings.TrimPrefix(value, dialect.Auto)
		}
		overrides[key] = value
	}
	return overrides, len(settings) > 0
}

// choiceOfSign has the choice that says what a sign means.
var choiceOfSign = map[byte]string{'(': "parens", '[': "brackets", '{': "braces", '*': "postfix", '+': "postfix", '?': "postfix", ',': "commas"}

// isSettled holds where a setting says how to read the places of a proposal, and most can be read so.
func (in *inference) isSettled(p propose.Proposal) bool {
	read, given := in.best.file, in.overrides
	namesStandard := given["notation"] != "" && in.best.Base != nil
	rulesOutQuotes := p.Settings["quotes"] != "" && given["terminals"] != "" && !in.best.QuotesTerminals()
	settled := scan.Count(p.Places, func(at scan.Span) bool {
		rule := read.DefinitionAt(at.Start)
		isRead := rule != nil && !rule.Broken && !slices.ContainsFunc(read.Strays, at.Contains)
		return isRead && (namesStandard || rulesOutQuotes || given[choiceOfSign[read.Text[at.Start]]] != "")
	})
	return 2*settled > len(p.Places)
}

func (in *inference) page() *propose.Page { return propose.NewPage(in.best.file, in.parts, in.rules) }

func directiveOf(settings, values map[string]string) string {
	var pairs []string
	for _, key := range slices.Sorted(maps.Keys(settings)) {
		pairs = append(pairs, scan.WriteSetting(key, values[key]))
	}
	return strings.Join(pairs, " ")
}
