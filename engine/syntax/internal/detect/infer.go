package detect

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/limit"
	"bnfls/engine/syntax/internal/audit"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// infer reads f with the shared parser, in the dialect that scores best. known is the kind that the
// file is declared or signed to be, or nil.
func infer(f *parse.File, o *scan.Outline, known *dialect.Kind, overrides map[string]string) *parse.File {
	if 2*len(o.Heads) > limit.Tokens {
		return f.TooLong()
	}
	text, isAsked := scan.Source(f.Text)[:o.RulesEnd], overrides["notation"] != ""
	if language := otherLanguage(text, o, cmp.Or(overrides["sign"], usualSign(text, o))); language != "" && !isAsked {
		return f.Refuse(unreadMessage(language))
	}
	in := choose(f, o, known, overrides)
	// A format with a standard or a tool of its own has no private marks.
	isFree := variants[in.best.Kind] == nil && !in.best.Reads.Attributes
	var suspects []parse.Suspect
	if isFree {
		in, suspects = learnMarks(in)
	}
	read := in.read()
	if message := whyNoGrammar(read, isAsked); message != "" && read.Limit == nil {
		return read.Refuse(message)
	}
	if isFree {
		audit.Check(read, suspects)
	}
	return read
}

// inference is the best reading of the sample under one set of marks.
type inference struct {
	*search
	best, runnerUp *reading
	whole          parse.Plan
	// outline is that of the file with no marks of its own.
	outline *scan.Outline
	known   *dialect.Kind
}

func choose(f *parse.File, outline *scan.Outline, known *dialect.Kind, overrides map[string]string) *inference {
	given, o := settle(dialect.Notation{}, dialect.EBNF, overrides), outline
	marks := dialect.OwnMarks(&given.Notation)
	if marks != nil {
		o = new(marks.ReadOutline(scan.Source(f.Text)))
	}
	text, sign := scan.Source(f.Text)[:o.RulesEnd], overrides["sign"]
	if sign == "" {
		sign = usualSign(text, o)
	}
	names := cmp.Or(overrides["names"], usualNames(text, o, sign))
	// A file that is named for one format and written in another is read as it is written.
	if known != nil && overrides["notation"] == "" && len(o.Heads) > 0 && cmp.Or(known.Fixed.Sign, sign) != sign {
		known = nil
	}
	heads := dialect.Dialect{Notation: dialect.Notation{Sign: sign, Names: names}}
	if known != nil {
		heads = settle(heads.Notation, known, overrides)
	}
	in := &inference{whole: parse.Plan{Outline: o, Heads: acceptedHeads(text, o, heads), Marks: marks}, outline: outline, known: known}
	in.search = newSearch(f, &in.whole, heads, overrides)
	in.best, in.runnerUp = in.bestOf(in.kindsToTry(known, sign, names), sign, names)
	return in
}

// read reads the whole file as the sample was read.
func (in *inference) read() *parse.File {
	d := in.best.Dialect
	doubts := append(in.doubts(in.best, in.runnerUp), in.settleBars(in.best, &d)...)
	if d.Strict = in.known != nil; in.known == nil {
		d = narrowed(d, in.best.usage, in.file.Options.FileName)
	}
	table := in.rules
	if d.FoldsCase {
		table = in.whole.Table(in.file.Text, true)
	}
	in.whole.Tokens = in.expectedTokens(in.best, len(in.whole.Heads))
	read := in.file.Parse(d, &in.whole, table, variants[d.Kind])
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
		if dialect.IsArrow(heads.Sign) && !s.holds(`"`) && terminator != "." {
			d = s.seed(dialect.Named("arrow"), heads.Sign, heads.Names, dialect.Bare, nil)
		}
		trial := f.Try(d, &s.plan, s.parts, nil, nil)
		for _, definition := range trial.Definitions {
			if !definition.Broken {
				plan.Names = append(plan.Names, trial.Source(definition.Head))
			}
		}
		s.plan.Names = plan.Names
	}
	s.rules = plan.Table(f.Text, false)
	s.capitals = heads.Names == dialect.Bare && !slices.ContainsFunc(s.rules.Infos, func(head grammar.Info) bool { return !scan.IsCapitalName(head.Name) })
	return s
}

// midLineTerminator returns a sign of the sample, such as ; or ., that has a head after it on its line, or "".
func (s *search) midLineTerminator(heads dialect.Dialect) string {
	text := scan.Source(s.file.Text)
	for _, part := range s.parts {
		for i := part.Start; i < part.End; i++ {
			if c := text[i]; c != ';' && c != '.' && (!dialect.IsArrow(heads.Sign) || c != ',' && c != '{') || text.StartsLine(i) {
				continue
			}
			if h, ok := s.plan.Marks.HeadAt(text, text.Blanks(i+1)); ok && h.Words <= 1 && s.file.Source(h.Sign) == heads.Sign {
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
	return min(tokens*len(s.file.Text)/max(s.size(), 1), tokens*max(rules, 1)/max(len(s.plan.Heads), 1), limit.Tokens) + 16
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
	if kind := dialect.First(func(k *dialect.Kind) bool { return k.Base == d.Kind && k.Narrows(d.Notation, usage) }); kind != nil {
		d.Kind, d.Strict = kind, slices.Contains(kind.Confirms, extensionOf(fileName))
		if !kind.KeepsBaseName {
			d.Family = kind.Name
		}
	}
	return d
}

func extensionOf(fileName string) string { return strings.ToLower(path.Ext(fileName)) }
