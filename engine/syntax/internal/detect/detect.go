// Package detect decides which dialect a text is in, and has it read so.
package detect

import (
	"maps"
	"path"
	"slices"
	"strings"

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
	overrides := f.Overrides()
	kind := declaredKind(overrides, options)
	if hasOwnParser(kind, overrides) {
		return readOwn(f, kind, overrides)
	}
	outline := scan.ReadOutline(scan.Source(text))
	if kind == nil {
		kind = signedKind(scan.Source(text), &outline)
	}
	if !hasOwnParser(kind, overrides) {
		return readInferred(f, &outline, kind, overrides)
	}
	// Other tools have borrowed these signatures, so a reading with fewer errors still wins.
	own := readOwn(f, kind, overrides)
	if len(own.Errors) > 0 {
		if loose := readInferred(f, &outline, nil, overrides); loose.Foreign == nil && len(loose.Errors) < len(own.Errors) {
			return loose
		}
	}
	return own
}

func firstKind(test func(*dialect.Kind) bool) *dialect.Kind {
	if i := slices.IndexFunc(dialect.Kinds, test); i >= 0 {
		return dialect.Kinds[i]
	}
	return nil
}

func declaredKind(overrides map[string]string, options parse.Options) *dialect.Kind {
	if kind := dialect.Named(overrides["notation"]); kind != nil {
		return kind
	}
	extension := strings.ToLower(path.Ext(options.FileName))
	if kind := firstKind(func(k *dialect.Kind) bool { return slices.Contains(k.Extensions, extension) }); kind != nil {
		return kind
	}
	return firstKind(func(k *dialect.Kind) bool { return slices.Contains(k.LanguageIDs, options.LanguageID) })
}

func signedKind(s scan.Source, o *scan.Outline) *dialect.Kind {
	return firstKind(func(k *dialect.Kind) bool { return k.Signature != nil && k.Signature(s, o) })
}

// hasOwnParser is false where an override changes how text is read: only the shared parser has such choices.
func hasOwnParser(kind *dialect.Kind, overrides map[string]string) bool {
	return kind != nil && kind.Parser != "" && !slices.ContainsFunc(slices.Collect(maps.Keys(overrides)), func(key string) bool {
		return key != "notation" && key != "choice" && overrides[key] != *dialect.Field(&kind.Fixed, key)
	})
}

func readOwn(f *parse.File, kind *dialect.Kind, overrides map[string]string) *parse.File {
	d := dialect.Dialect{Notation: kind.Fixed, Kind: kind, Strict: true}
	for key, value := range overrides {
		*dialect.Field(&d.Notation, key) = value
	}
	d.Family = kind.Name
	return f.ParseOwn(d)
}

func readInferred(f *parse.File, outline *scan.Outline, _ *dialect.Kind, overrides map[string]string) *parse.File {
	in := infer(scan.Source(f.Text), *outline, overrides)
	if in.tokenCount > scan.MaxTokens {
		return f.TooLong()
	}
	if in.foreign != "" {
		return f.Refuse("this looks like " + in.foreign + ", which bnfls does not read")
	}
	f.Doubts = in.doubts
	f = f.Parse(dialect.Dialect{Notation: in.Notation, Kind: dialect.Named(in.Family)}, in.outline, in.heads, in.table, in.tokenCount+in.rules+16)
	if message := whyNoGrammar(f, overrides["notation"] != ""); message != "" && f.Limit == nil {
		return f.Refuse(message)
	}
	return f
}
