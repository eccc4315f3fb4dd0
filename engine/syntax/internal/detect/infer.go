package detect

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// infer reads f with the shared parser, in the dialect that scores best. known is the kind that the
// file is declared or signed to be, or nil.
func infer(f *parse.File, o *scan.Outline, known *dialect.Kind, overrides map[string]string) *parse.File {
	if 2*len(o.Heads) > scan.MaxTokens {
		return f.TooLong()
	}
	text, isAsked := scan.Source(f.Text)[:o.RulesEnd], overrides["notation"] != ""
	sign := cmp.Or(overrides["sign"], usualSign(text, o))
	names := cmp.Or(overrides["names"], usualNames(text, o, sign))
	if language := otherLanguage(text, o, sign); language != "" && !isAsked {
		return f.Refuse(unreadMessage(language))
	}
	// A file that is named for one format and written in another is read as it is written.
	if known != nil && !isAsked && len(o.Heads) > 0 && cmp.Or(known.Fixed.Sign, sign) != sign {
		known = nil
	}
	heads := dialect.Dialect{Notation: dialect.Notation{Sign: sign, Names: names}}
	if known != nil {
		heads = settle(heads.Notation, known, overrides)
	}
	plan := parse.Plan{Outline: o, Heads: acceptedHeads(text, o, heads)}
	s := newSearch(f, &plan, heads, overrides)
	best, runnerUp := s.best(s.kindsToTry(known, sign, names), sign, names)

	d := best.Dialect
	doubts := append(s.doubts(best, runnerUp), s.settleBars(best, &d)...)
	if d.Strict = known != nil; known == nil {
		d = narrowed(d, best.usage, f.Options.FileName)
	}
	table := s.rules
	if d.FoldsCase {
		table = plan.Table(f.Text, true)
	}
	plan.Tokens = s.expectedTokens(best, len(plan.Heads))
	read := f.Parse(d, &plan, table, variants[d.Kind])
	if message := whyNoGrammar(read, isAsked); message != "" && read.Limit == nil {
		return read.Refuse(message)
	}
	read.Doubts = doubts
	return read
}

// newSearch also adds to plan the rules that start in mid-line, which only a reading can find.
func newSearch(f *parse.File, plan *parse.Plan, heads dialect.Dialect, overrides map[string]string) *search {
	s := &search{file: f, overrides: overrides, plan: *plan, tried: map[dialect.Notation]*reading{}}
	s.parts, s.plan.Heads = sample(scan.Source(f.Text), plan.Heads)
	s.plan.Tokens = s.size() / 3
	if terminator := s.midLineTerminator(heads); terminator != "" {
		d := s.seed(dialect.EBNF, heads.Sign, heads.Names, dialect.Quoted, nil)
		d.Terminator = terminator
		trial := f.Try(d, &s.plan, s.parts, nil, nil)
		for _, definition := range trial.Definitions {
			if !definition.Broken {
				plan.Names = append(plan.Names, trial.Source(definition.Head))
			}
		}
		s.plan.Names = plan.Names
	}
	s.rules = plan.Table(f.Text, false)
	s.capitals = heads.Names == dialect.Bare && !slices.ContainsFunc(plan.Heads, func(h scan.Head) bool { return !scan.IsCapitalName(scan.PlainName(f.Source(h.Name))) })
	return s
}

// midLineTerminator returns a ; or . of the sample that has a head after it on its line, or "".
func (s *search) midLineTerminator(heads dialect.Dialect) string {
	text := scan.Source(s.file.Text)
	for _, part := range s.parts {
		for i := part.Start; i < part.End; i++ {
			if c := text[i]; c != ';' && c != '.' || text.StartsLine(i) {
				continue
			}
			if h, ok := text.HeadAt(text.Blanks(i + 1)); ok && h.Words <= 1 && s.file.Source(h.Sign) == heads.Sign {
				return text.Slice(i, i+1)
			}
		}
	}
	return ""
}

func (s *search) size() (bytes int) {
	for _, part := range s.parts {
		bytes += part.End - part.Start
	}
	return bytes
}

// expectedTokens goes by the bytes and by the rules of the sample. It adds a quarter, so that the list
// seldom has to grow.
func (s *search) expectedTokens(r *reading, rules int) int {
	tokens := len(r.file.Tokens) + len(r.file.Tokens)/4
	return min(tokens*len(s.file.Text)/max(s.size(), 1), tokens*max(rules, 1)/max(len(s.plan.Heads), 1), scan.MaxTokens) + 16
}

func (s *search) kindsToTry(known *dialect.Kind, sign, names string) []*dialect.Kind {
	if known != nil {
		return []*dialect.Kind{known}
	}
	return slices.DeleteFunc(slices.Clone(dialect.Kinds), func(k *dialect.Kind) bool {
		return k.Fits == nil || !k.Fits(sign, names) || k.Hints != nil && !slices.ContainsFunc(k.Hints, s.holds) && !s.plan.Outline.HasMarkup
	})
}

func narrowed(d dialect.Dialect, usage dialect.Usage, fileName string) dialect.Dialect {
	if kind := firstKind(func(k *dialect.Kind) bool { return k.Base == d.Kind && k.Narrows(d.Notation, usage) }); kind != nil {
		d.Kind, d.Strict = kind, slices.Contains(kind.Confirms, extensionOf(fileName))
		if !kind.KeepsBaseName {
			d.Family = kind.Name
		}
	}
	return d
}

func extensionOf(fileName string) string { return strings.ToLower(path.Ext(fileName)) }
