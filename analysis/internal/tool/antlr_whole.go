package tool

import (
	"fmt"
	"slices"
	"strings"

	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/tool/antlrlexer"
	"bnfls/engine/grammar"
	"bnfls/engine/limit"
	"bnfls/engine/syntax"
)

// Whole writes a split grammar as one combined grammar, and reads that. Its rules are in the order in
// which ANTLR takes them: a file's own, and then those of each import that it does not override.
func (antlr) Whole(doc *document.Document) (*document.Document, string) {
	j := &joiner{folder: newFolder(doc), defined: map[string]bool{}}
	lexerFile := j.self
	j.add(j.self, false, map[string]bool{})
	if i := slices.IndexFunc(doc.File.Imports, func(wanted syntax.Import) bool { return wanted.TokensOnly }); i >= 0 && !j.hasLexer {
		if vocabulary, ok := j.need(doc.File.Imports[i]); ok {
			lexerFile = vocabulary
			j.add(vocabulary, true, map[string]bool{})
		}
	}
	if j.missing == "" && !j.hasLexer && doc.File.GrammarKind == "parser" {
		j.missing = "this parser grammar names no lexer with tokenVocab"
	}
	if j.missing != "" || len(doc.File.Imports) == 0 {
		return doc, j.missing
	}
	header := fmt.Sprintf("grammar Whole; options { caseInsensitive = %t; } tokens { %s }\n", lexerFile.File.CaseInsensitive, strings.Join(j.declared, ", "))
	settings := doc.Given
	settings.FileName = "Whole.g4"
	whole := document.Read(header+j.implicitTokens()+"\n"+j.text.String(), settings)
	if whole.Usable() != nil || len(whole.File.Errors) > len(doc.File.Errors) {
		return doc, "the grammar cannot be read together with what it imports"
	}
	return whole, ""
}

type joiner struct {
	*folder
	text     strings.Builder
	defined  map[string]bool
	declared []string
	hasLexer bool
	// aliases are the strings that have a lexer rule, and strings those in the parser rules that are left out.
	aliases []string
	strings []grammar.Info
	missing string
}

func (j *joiner) need(wanted syntax.Import) (Sibling, bool) {
	other, ok := j.find(wanted)
	switch {
	case !ok:
		j.missing = wanted.Name + " is not beside this file"
	case other.File.Limit != nil || other.File.Foreign != nil || len(other.File.Errors) > 0:
		j.missing, ok = other.FileName+" has a syntax error", false
	}
	return other, ok
}

func (j *joiner) add(file Sibling, tokensOnly bool, seen map[string]bool) {
	if seen[file.FileName] {
		return
	}
	seen[file.FileName] = true
	if len(seen) > limit.ANTLRImports {
		j.missing = fmt.Sprintf("the grammar imports more than %d files, the limit", limit.ANTLRImports)
		return
	}
	for _, token := range file.File.OperandsOf("tokens") {
		j.declared = append(j.declared, file.File.Source(token.Span))
	}
	at := 0
	for _, cut := range j.unwanted(file, tokensOnly) {
		j.text.WriteString(file.File.Text[at:max(at, cut.Start)])
		at = max(at, cut.End)
	}
	j.text.WriteString(file.File.Text[at:] + "\n\nmode " + antlrlexer.DefaultMode + ";\n\n")
	for _, wanted := range file.File.Imports {
		if wanted.TokensOnly {
			continue
		}
		if other, ok := j.need(wanted); ok {
			j.add(other, tokensOnly, seen)
		}
	}
}

// unwanted lists, in order, all but the comments, the modes and the rules that count.
func (j *joiner) unwanted(file Sibling, tokensOnly bool) (cuts []syntax.Span) {
	f := file.File
	modes := slices.DeleteFunc(slices.Clone(f.Statements), func(s syntax.Statement) bool { return s.Keyword != "mode" })
	for _, t := range f.Tokens {
		if d := f.DefinitionAt(t.Start); t.Kind == syntax.Comment || d != nil && t.Start < d.End {
			continue
		}
		if !slices.ContainsFunc(modes, func(mode syntax.Statement) bool { return mode.Contains(t.Span) }) {
			cuts = append(cuts, t.Span)
		}
	}
	for i := range f.Definitions {
		if d := &f.Definitions[i]; !j.takes(file, d, tokensOnly) {
			cuts = append(cuts, f.WithComments(d))
		}
	}
	for _, directive := range f.Directives {
		if !file.is(j.self) {
			cuts = append(cuts, directive.Comment)
		}
	}
	slices.SortFunc(cuts, func(a, b syntax.Span) int { return a.Start - b.Start })
	return cuts
}

func (j *joiner) takes(file Sibling, d *syntax.Definition, tokensOnly bool) bool {
	info := &file.Grammar.Symbols[d.Symbol]
	if tokensOnly && !info.Lexical {
		for _, t := range file.File.TokensIn(d.Span) {
			if t.Kind == syntax.Literal {
				j.strings = append(j.strings, file.Grammar.Symbols[t.Symbol])
			}
		}
		return false
	}
	if j.defined[info.Name] {
		return false
	}
	j.defined[info.Name], j.hasLexer = true, j.hasLexer || info.Lexical
	if alias, ok := antlrlexer.Alias(file.File, file.Grammar.Rule(d.Symbol)); ok {
		j.aliases = append(j.aliases, alias)
	}
	return true
}

// implicitTokens writes the rules that ANTLR adds to the lexer of a combined grammar for the strings of its parser.
func (j *joiner) implicitTokens() string {
	var out strings.Builder
	for i, info := range j.strings {
		if !slices.Contains(j.aliases, info.Name) {
			j.aliases = append(j.aliases, info.Name)
			fmt.Fprintf(&out, "T__%d : %s ;\n", i, info.Spelling)
		}
	}
	return out.String()
}
