// Package detect decides which dialect a text is in, and has it read so.
package detect

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// Read takes the first that applies: a comment or setting, the file's extension, the editor's
// language id, an unmistakable signature, inference.
func Read(text string, options parse.Options) *parse.File {
	f := parse.NewFile(text, options)
	if f.Limit != nil {
		return f
	}
	if IsMarkdown(options) {
		return readMarkdown(f)
	}
	return readPlain(f)
}

func readPlain(f *parse.File) *parse.File {
	text, options, overrides := f.Text, f.Options, f.Overrides()
	kind := declaredKind(overrides, options)
	if IsNamesake(options.FileName, text) {
		return f.Refuse(unreadMessage("a GameMaker resource"))
	}
	if hasOwnParser(kind, overrides) {
		own := readOwn(f, kind, overrides)
		if len(own.Definitions) > 0 || len(own.Errors) == 0 || overrides["notation"] != "" {
			return own
		}
		// A file that is named for one format and written in another is read as it is written.
		outline := scan.ReadOutline(scan.Source(text))
		if other := infer(f, &outline, nil, overrides); len(other.Definitions) > 0 && len(other.Errors) == 0 && other.Dialect.Sign != kind.Fixed.Sign {
			return other
		}
		return own
	}
	if language := cmp.Or(foreignByName(extensionOf(options.FileName)), foreignBySignature(scan.Source(text))); language != "" && overrides["notation"] == "" {
		return f.Refuse(unreadMessage(language))
	}
	outline := scan.ReadOutline(scan.Source(text))
	// A line such as "Exercise: …" looks like a rule, but one with a longer sign is one.
	if !slices.ContainsFunc(outline.Heads, func(h scan.Head) bool { return len(f.Source(h.Sign)) > 1 }) {
		if typeset := readFormulas(f, nil); typeset != nil {
			return typeset
		}
	}
	if kind != nil {
		return infer(f, &outline, kind, overrides)
	}
	return readUndeclared(f, &outline, overrides)
}

func readUndeclared(f *parse.File, o *scan.Outline, overrides map[string]string) *parse.File {
	text := scan.Source(f.Text)
	inferred := func() *parse.File { return infer(f, o, nil, overrides) }
	signed := dialect.First(func(k *dialect.Kind) bool { return k.Signature != nil && k.Signature(text, o) })
	if hasOwnParser(signed, overrides) {
		// Other tools have borrowed these signatures, so a reading with fewer errors still wins.
		return fewerErrors(readOwn(f, signed, overrides), inferred)
	}
	if signed != nil && signed.Parser == "" {
		return infer(f, o, signed, overrides)
	}
	similar := dialect.First(func(k *dialect.Kind) bool { return k.Resembles != nil && k.Resembles(text, o) })
	if hasOwnParser(similar, overrides) {
		if own := readOwn(f, similar, overrides); fitsItsTool(own) {
			own.Dialect.Strict, own.Grammar.Exact, own.Rejections, own.EmptyLoops = false, false, nil, nil
			return fewerErrors(own, inferred)
		}
	}
	return inferred()
}

func fewerErrors(own *parse.File, inferred func() *parse.File) *parse.File {
	if len(own.Errors) > 0 {
		if other := inferred(); other.Foreign == nil && len(other.Errors) < len(own.Errors) {
			return other
		}
	}
	return own
}

// fitsItsTool holds for a file that is written as its parser's tool wants, and has no option that would be read as a class.
func fitsItsTool(f *parse.File) bool {
	isOption := func(info grammar.Info) bool {
		const shortestName = 3 // [ws] and [eE] are as likely to be classes
		if info.Kind != grammar.Class || info.Name[0] != '[' {
			return false
		}
		content := info.Name[1 : len(info.Name)-1]
		isRule := func(name string) bool { return len(name) >= shortestName && f.Lookup(name) != nil }
		return strings.Contains(content, "#x") || isRule(content) || strings.Contains(content, " ") && scan.JudgeBrackets(content, isRule) == scan.SurelyOption
	}
	return len(f.Rejections) == len(f.EmptyLoops) && len(f.Warnings) == 0 && !slices.ContainsFunc(f.Grammar.Symbols, isOption) &&
		(f.Dialect.Root == "" || !strings.Contains(f.Text, " #x") && strings.ContainsAny(f.Text, `"[`))
}

func declaredKind(overrides map[string]string, options parse.Options) *dialect.Kind {
	extension := extensionOf(options.FileName)
	byExtension := dialect.First(func(k *dialect.Kind) bool { return slices.Contains(k.Extensions, extension) })
	byLanguage := dialect.First(func(k *dialect.Kind) bool { return slices.Contains(k.LanguageIDs, options.LanguageID) })
	return cmp.Or(dialect.Named(overrides["notation"]), byExtension, byLanguage)
}

// hasOwnParser is false where an override changes how text is read: only the shared parser has such choices.
func hasOwnParser(kind *dialect.Kind, overrides map[string]string) bool {
	return kind != nil && kind.Parser != "" && !slices.ContainsFunc(slices.Collect(maps.Keys(overrides)), func(key string) bool {
		return key != "notation" && key != "choice" && overrides[key] != cmp.Or(*dialect.Field(&kind.Fixed, key), dialect.None)
	})
}

func readOwn(f *parse.File, kind *dialect.Kind, overrides map[string]string) *parse.File {
	d := settle(dialect.Notation{}, kind, overrides)
	d.Strict = true
	return f.ParseOwn(d, parsers[kind.Parser])
}
