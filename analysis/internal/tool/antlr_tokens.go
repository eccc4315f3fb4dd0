package tool

import (
	"slices"
	"strings"

	"bnfls/analysis/internal/codes"
	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/tool/antlrlexer"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// vocabulary is the tokens of an ANTLR file, and what its rules do with them.
type vocabulary struct {
	*document.Document
	// modes has the rules of each mode that are no fragments, in order.
	modes [][]grammar.Symbol
	// spelledAs has the rules that are just one string. In a parser rule, that string stands for them.
	spelledAs map[grammar.Symbol][]grammar.Symbol
	// inParser has the first use of each symbol in a parser rule, and inLexer marks those that lexer rules use.
	inParser []syntax.Span
	inLexer  []bool
	// isRetyped marks the tokens that a type( ) command makes out of others.
	isRetyped []bool
	// isWhole holds where this file has all the rules, and takesAny where its parser has a . or ~.
	isWhole, takesAny bool
}

func checkTokens(doc *document.Document) (found []Problem) {
	if len(doc.File.Errors) > 0 {
		return nil
	}
	v := readVocabulary(doc)
	for mode, rules := range v.modes {
		found = append(found, v.shadowed(rules, mode == 0)...)
		for _, s := range rules {
			if p, ok := v.checkToken(doc.Grammar.Rule(s)); ok {
				found = append(found, p)
			}
		}
	}
	if v.isWhole && !v.takesAny {
		found = append(found, unusedDeclarations(doc, func(info *grammar.Info) bool { return !info.AtEnd })...)
	}
	return found
}

func readVocabulary(doc *document.Document) *vocabulary {
	g := doc.Grammar
	v := &vocabulary{
		Document: doc, modes: make([][]grammar.Symbol, 1), spelledAs: map[grammar.Symbol][]grammar.Symbol{},
		inParser: make([]syntax.Span, len(g.Symbols)), inLexer: make([]bool, len(g.Symbols)), isRetyped: make([]bool, len(g.Symbols)),
		isWhole: len(doc.File.Imports) == 0 && doc.File.GrammarKind == "" && doc.File.DefinesEveryName(),
	}
	modeNamed := map[string]int{"": 0, antlrlexer.DefaultMode: 0}
	for i := range doc.File.Definitions {
		d := &doc.File.Definitions[i]
		v.noteUses(d)
		if !g.Symbols[d.Symbol].Lexical || g.Rule(d.Symbol).Head != d.Head || d.Fragment {
			continue
		}
		if _, isKnown := modeNamed[d.Mode]; !isKnown {
			modeNamed[d.Mode], v.modes = len(v.modes), append(v.modes, nil)
		}
		mode := modeNamed[d.Mode]
		v.modes[mode] = append(v.modes[mode], d.Symbol)
		if items := d.Alts[0].Items; len(d.Alts) == 1 && len(items) == 1 && items[0].Group == nil && g.Symbols[items[0].Symbol].Kind == grammar.Literal {
			v.spelledAs[items[0].Symbol] = append(v.spelledAs[items[0].Symbol], d.Symbol)
		}
	}
	return v
}

func (v *vocabulary) noteUses(d *syntax.Definition) {
	isLexical := v.Grammar.Symbols[d.Symbol].Lexical
	for _, t := range v.File.TokensIn(syntax.Span{Start: d.Sign.End, End: d.End}) {
		switch {
		case t.Kind == syntax.Operator && !isLexical:
			v.takesAny = v.takesAny || strings.ContainsAny(v.File.Source(t.Span), ".~")
		case t.Symbol == grammar.None:
		case t.Kind == syntax.Declaration:
			v.isRetyped[t.Symbol] = v.isRetyped[t.Symbol] || isLexical
		case isLexical:
			v.inLexer[t.Symbol] = v.inLexer[t.Symbol] || t.Symbol != d.Symbol
		case v.inParser[t.Symbol].IsZero():
			v.inParser[t.Symbol] = t.Span
		}
	}
}

// spelling is the string that stands for a token in parser rules, or None.
func (v *vocabulary) spelling(rule *grammar.Rule) grammar.Symbol {
	if items := rule.Alts[0].Items; len(items) == 1 && slices.Contains(v.spelledAs[items[0].Symbol], rule.Symbol) {
		return items[0].Symbol
	}
	return grammar.None
}

// parserUse is where a parser rule first has a token, by its name or its string. It is zero if none has.
func (v *vocabulary) parserUse(rule *grammar.Rule) syntax.Span {
	if literal := v.spelling(rule); literal != grammar.None && v.inParser[rule.Symbol].IsZero() {
		return v.inParser[literal]
	}
	return v.inParser[rule.Symbol]
}

// canBeEmpty also knows that a non-greedy option or loop, which is opaque, can be.
func (v *vocabulary) canBeEmpty(alt grammar.Alt) bool {
	return !slices.ContainsFunc(alt.Items, func(item grammar.Item) bool {
		text := v.File.Source(item.Span)
		return !v.Nullable().Item(item) && !strings.HasSuffix(text, "*?") && !strings.HasSuffix(text, "??")
	})
}

func (v *vocabulary) checkToken(rule *grammar.Rule) (p Problem, ok bool) {
	s, use, literal := rule.Symbol, v.parserUse(rule), v.spelling(rule)
	name, onlyCommand := v.Spell(s), ""
	if commands := v.File.AnnotationsIn(rule.Alts[len(rule.Alts)-1].Span, syntax.LexerCommand); len(commands) == 1 {
		onlyCommand = v.File.Source(commands[0].Span)
	}
	p = Problem{Rule: s, Span: rule.Head}
	switch {
	case slices.ContainsFunc(rule.Alts, v.canBeEmpty):
		p.Severity, p.Message = codes.Warning, "the token "+name+" can be empty, so the lexer can make it without end\nLet it read something, and make its uses optional."
	case literal != grammar.None && v.spelledAs[literal][0] != s && !v.inParser[literal].IsZero():
		p.Span, p.Message = v.inParser[literal], v.Spell(literal)+" could be "+v.Spell(v.spelledAs[literal][0])+" or "+name+", so ANTLR rejects it here; write the name"
	case v.isRetyped[s]:
		return p, false
	case !use.IsZero() && (onlyCommand == "skip" || onlyCommand == "more"):
		p.Code, p.Span, p.Message = codes.NeverMatched, use, name+" never reaches the parser, since its rule ends in `-> "+onlyCommand+"`"
		p.Cause = syntax.Problem{Span: rule.Head, Message: "the rule of " + v.Spell(s)}
	case use.IsZero() && v.isWhole && !v.takesAny && !v.inLexer[s] && !v.isDeliberate(rule):
		p.Code, p.Message = codes.UnusedToken, "no rule uses the token "+name
	default:
		return p, false
	}
	return p, true
}

// isDeliberate holds for a token that turns any stray character into a syntax error, or whose command or action may skip it.
func (v *vocabulary) isDeliberate(rule *grammar.Rule) bool {
	isCode := func(t syntax.Token) bool { return t.Kind == syntax.Declaration }
	return v.File.Source(rule.Alts[0].Span) == "." || slices.ContainsFunc(v.File.TokensIn(v.File.DefinitionAt(rule.Head.Start).Span), isCode)
}
