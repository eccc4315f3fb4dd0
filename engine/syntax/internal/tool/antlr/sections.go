package antlr

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
	"bnfls/engine/syntax/internal/tool"
)

// This file checks what stands above the rules, and the grammar as a whole.

// The options that some version of ANTLR 4 knows.
const (
	grammarOptions = "superClass contextSuperClass TokenLabelType tokenVocab language accessLevel exportMacro caseInsensitive"
	ruleOptions    = "caseInsensitive"
	blockOptions   = ""
)

const languages = "Cpp CSharp Dart Go Java JavaScript PHP Python2 Python3 Swift TypeScript"

// ownWords are the keywords of every version of ANTLR 4.
const ownWords = "catch finally fragment grammar import lexer locals mode parser returns throws"

func isAmong(words, word string) bool {
	// Most words are not there, and the first test spares them the split.
	return strings.Contains(words, word) && slices.Contains(strings.Fields(words), word)
}

func (r *parser) checkAboveRules() {
	if len(r.File.Definitions) > 0 {
		r.Reject(r.SpanAt(0), r.Quoted(r.SpanAt(0))+" must stand above the first rule")
	}
}

func (r *parser) checkSection(name string) {
	if r.checkAboveRules(); r.sections[name] {
		r.Reject(r.SpanAt(0), "a grammar can have only one `"+name+"`; merge this with the earlier one")
	}
	r.sections[name] = true
}

// checkActionName knows that @members is short for @parser::members, or in a lexer grammar for @lexer::members.
func (r *parser) checkActionName() {
	scope, name := cmp.Or(r.File.GrammarKind, "parser"), r.TextAt(1)
	if r.TextAt(2) == "::" {
		scope, name = name, r.TextAt(3)
	}
	r.checkSection("@" + scope + "::" + name)
	r.namedActions = append(r.namedActions, namedAction{r.SpanAt(0), name, r.TextAt(2) != "::"})
}

// namedAction is an @scope::name. isShort says that its scope is not written.
type namedAction struct {
	at      parse.Span
	name    string
	isShort bool
}

// checkSharedActions knows that in a combined grammar an action with no scope goes to the lexer too, if there is one.
func (r *parser) checkSharedActions() {
	hasLexer := slices.ContainsFunc(r.File.Grammar.Symbols, func(info grammar.Info) bool { return info.Lexical || info.Kind == grammar.Literal })
	for _, action := range r.namedActions {
		if r.File.GrammarKind == "" && hasLexer && action.isShort && r.sections["@lexer::"+action.name] {
			message := "`@" + action.name + "` goes to the lexer too, so it clashes with `@lexer::" + action.name + "`"
			r.Reject(action.at, message, parse.NewFix("Write `@parser::"+action.name+"`", action.at, "@parser::"))
		}
	}
}

// outline has a letter for each word (w), string (s) and action (c) in a block, and its other signs as they are.
func (r *parser) outline(block parse.Span) (shapes string, spans []parse.Span) {
	var out []byte
	for i, _ := r.Space(block.Start + 1); i < block.End-1; i, _ = r.Space(i) {
		shape, end := r.Source[i], r.NextInCode(i)
		switch {
		case r.WordEnd(i, "") > i:
			shape, end = 'w', r.WordEnd(i, "")
		case shape == '{':
			shape, end = 'c', max(end, r.CodeEnd(i))
		case shape == '\'':
			shape = 's'
		}
		if shape != '/' || end == i+1 {
			out, spans = append(out, shape), append(spans, parse.Span{Start: i, End: end})
		}
		i = end
	}
	return string(out), spans
}

var (
	optionsForm = scan.LazyPattern(`^(w=(w(\.w)*|s|c);)*$`)
	listForm    = scan.LazyPattern(`^(w(,w)*,?)?$`)
)

func (r *parser) checkOptions(block parse.Span, known string) {
	shapes, spans := r.outline(block)
	if !optionsForm().MatchString(shapes) {
		r.Reject(block, "each option is written `name = value;`")
		return
	}
	for i, shape := range shapes {
		if shape == '=' && !isAmong(known, r.File.Source(spans[i-1])) {
			r.Warn(spans[i-1], "ANTLR 4 has no option "+r.Quoted(spans[i-1])+" here, and ignores it")
		}
	}
}

// checkList is for the names in tokens { } and channels { }.
func (r *parser) checkList(block parse.Span) {
	switch shapes, spans := r.outline(block); {
	case strings.Contains(shapes, "="):
		r.Reject(block, "only names can stand here; a token gets its text from a lexer rule such as `A : 'a' ;`")
	case !listForm().MatchString(shapes):
		r.Reject(block, "these names need commas between them, as in `{ A, B }`")
	case strings.HasSuffix(shapes, ","):
		r.Reject(spans[len(spans)-1], "ANTLR takes no comma after the last name")
	}
}

var associativity = scan.LazyPattern(`\bassoc\s*=\s*(\w+)`)

func (r *parser) checkAssociativity() {
	if r.Shape() != tool.Tag {
		return
	}
	if found := associativity().FindStringSubmatch(r.Text()); found != nil && found[1] != "left" && found[1] != "right" {
		r.Warn(r.SpanAt(0), "`assoc` is either `left` or `right`")
	}
}

func (r *parser) checkGrammar() {
	g := r.File.Grammar
	hasImports := slices.ContainsFunc(r.File.Imports, func(i parse.Import) bool { return !i.TokensOnly })
	isOwn := func(rule *grammar.Rule) bool { return r.File.GrammarKind != "" || !g.Symbols[rule.Symbol].Lexical }
	switch {
	case r.name.IsZero() || hasImports || slices.ContainsFunc(g.Rules, isOwn):
	case len(g.Rules) == 0:
		r.Reject(r.name, "ANTLR takes no grammar without rules")
	default:
		r.Reject(r.name, "this grammar has no parser rule; if it is only a lexer, start it with `lexer grammar`")
	}
	r.checkFileName()
	r.checkSharedActions()
	for _, rule := range g.Rules {
		switch name := g.Symbols[rule.Symbol].Name; {
		case isAmong(ownWords, name) || isAmong(constants, name):
			r.Reject(rule.Head, r.Quoted(rule.Head)+" is a reserved word in ANTLR, so no rule can have that name")
		case !dialect.IsANTLRToken(name) && (name[0] == '_' || scan.IsDigit(name[0])):
			r.Reject(rule.Head, "a name in ANTLR starts with a letter")
		case isAmong("channels options tokens", name) && r.AtGap(rule.Head.End):
			r.Reject(rule.Head, "ANTLR wants a `{` after "+r.Quoted(rule.Head)+" and a blank; give this rule another name")
		}
	}
}

// checkFileName passes over a file name that no grammar could have, as that of a copy or of a scratch buffer.
func (r *parser) checkFileName() {
	wanted, isGrammar := strings.CutSuffix(path.Base(strings.ReplaceAll(r.File.Options.FileName, `\`, "/")), ".g4")
	if isGrammar && !r.name.IsZero() && wanted != r.File.Source(r.name) && r.File.Dialect.CheckName(wanted, "") == nil {
		r.Reject(r.name, "ANTLR wants the grammar in `"+wanted+".g4` to be named `"+wanted+"`", parse.Replace(r.name, wanted))
	}
}
