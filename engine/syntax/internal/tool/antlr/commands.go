package antlr

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
	"bnfls/engine/syntax/internal/tool"
)

// This file reads the commands of lexer rules, and checks the names of tokens, modes and channels.

// constants are the names that every generated lexer has.
const constants = "HIDDEN DEFAULT_TOKEN_CHANNEL DEFAULT_MODE SKIP MORE EOF MAX_CHAR_VALUE MIN_CHAR_VALUE"

// argumentOf says what the argument of each command names, if it has one.
var argumentOf = map[string]string{"skip": "", "more": "", "popMode": "", "type": "token", "channel": "channel", "mode": "mode", "pushMode": "mode"}

func (r *parser) commands() {
	if r.fragments[r.Rule] {
		r.Warn(r.SpanAt(-1), "this command never runs, since its rule is a `fragment`")
	}
	var earlier []string
	for more := true; more; more = r.Accept(",", parse.Declaration) {
		command, span, value := r.Text(), r.SpanAt(0), parse.Span{}
		r.RequireShape(tool.Word, "a lexer command")
		if command == "skip" || command == "channel" && r.TextAt(1) != "DEFAULT_TOKEN_CHANNEL" {
			r.Table.Infos[r.Rule].Skipped = true
		}
		if r.Accept("(", parse.Declaration) {
			value = r.commandArgument(command)
		}
		if r.Problem == nil {
			record := r.Annotate(parse.LexerCommand, span.Start)
			record.Name, record.Value = span, value
			r.checkCommand(span, value, earlier)
		}
		earlier = append(earlier, command)
	}
}

func (r *parser) commandArgument(command string) parse.Span {
	value := r.SpanAt(0)
	if command == "type" && r.Shape() == tool.Word && dialect.IsANTLRToken(r.Text()) {
		r.Kept = append(r.Kept, r.TakeSymbol(parse.Declaration, r.Table.Name(r.Text())).Symbol)
	} else {
		r.RequireShape(tool.Word, "a name")
	}
	r.Require(")")
	return value
}

// commandName knows that ANTLR finds a command by the name of its template, which starts with a capital.
func (r *parser) commandName(span parse.Span) string {
	return strings.ToLower(r.Slice(span.Start, span.Start+1)) + r.Slice(span.Start+1, span.End)
}

func (r *parser) checkCommand(span, value parse.Span, earlier []string) {
	command := r.commandName(span)
	kind, isKnown := argumentOf[command]
	rival := slices.IndexFunc(earlier, func(other string) bool {
		drops := isAmong("skip more", command) || isAmong("skip more", other)
		return drops && isAmong("skip more type channel", command) && isAmong("skip more type channel", other)
	})
	switch {
	case !isKnown:
		r.Reject(span, "ANTLR has no lexer command "+r.Quoted(span)+"; it has `skip`, `more`, `type`, `channel`, `mode`, `pushMode` and `popMode`")
	case kind == "" && !value.IsZero():
		r.Reject(value, r.Quoted(span)+" takes no argument")
	case kind != "" && value.IsZero():
		r.Reject(span, r.Quoted(span)+" needs a "+kind+" in `( )`")
	case slices.Contains(earlier, command) && !isAmong("pushMode popMode", command):
		r.Warn(span, "this rule already has the command "+r.Quoted(span))
	case rival >= 0:
		r.Warn(span, r.Quoted(span)+" and `"+earlier[rival]+"` contradict each other")
	}
}

func (r *parser) checkLexerNames() {
	g := r.File.Grammar
	kinds := map[string]string{"EOF": "token", "DEFAULT_MODE": "mode", "HIDDEN": "channel", "DEFAULT_TOKEN_CHANNEL": "channel"}
	for _, rule := range g.Rules {
		if info := &g.Symbols[rule.Symbol]; info.Lexical && !r.fragments[rule.Symbol] {
			kinds[info.Name] = "token"
		}
	}
	declare := func(kind, keyword string) {
		for _, operand := range r.File.OperandsOf(keyword) {
			span := operand.Span
			switch name := r.File.Source(span); {
			case kind == "token" && !dialect.IsANTLRToken(name):
				r.Reject(span, "the name of a token starts with a capital")
			case kind != "token" && isAmong(constants, name) && (kind != "mode" || name != "DEFAULT_MODE"):
				r.Reject(span, r.Quoted(span)+" is a reserved word in ANTLR, so no "+kind+" can have that name")
			case kinds[name] == "token" && kind == "token":
				r.Warn(span, r.Quoted(span)+" is a token already")
			case kinds[name] != "" && kinds[name] != kind:
				r.Reject(span, r.Quoted(span)+" is the name of a "+kinds[name]+", so no "+kind+" can have it")
			default:
				kinds[name] = kind
			}
		}
	}
	declare("token", "tokens")
	declare("mode", "mode")
	declare("channel", "channels")
	if len(r.File.Imports) > 0 {
		return // the other file may have any name
	}
	for _, command := range r.File.AnnotationsIn(parse.Span{End: len(r.Source)}, parse.LexerCommand) {
		kind, name := argumentOf[r.commandName(command.Name)], r.File.Source(command.Value)
		if kind != "" && name != "" && !scan.IsDigit(name[0]) && kinds[name] != kind {
			r.Reject(command.Value, "this grammar has no "+kind+" "+r.Quoted(command.Value))
		}
	}
	r.checkModes()
	r.checkTokenUses(kinds)
}

func (r *parser) checkModes() {
	modes := r.File.OperandsOf("mode")
	if len(modes) == 0 || r.File.GrammarKind != "lexer" {
		return
	}
	hasToken := map[string]bool{"DEFAULT_MODE": true}
	for _, d := range r.File.Definitions {
		hasToken[d.Mode] = hasToken[d.Mode] || !d.Fragment
	}
	if _, hasRule := hasToken[""]; !hasRule {
		r.Reject(modes[0].Span, "ANTLR wants a rule above the first mode")
	}
	for _, mode := range modes {
		if !hasToken[r.File.Source(mode.Span)] {
			r.Reject(mode.Span, "the mode "+r.Quoted(mode.Span)+" needs a rule that is no fragment")
		}
	}
}

// checkTokenUses finds the names that exist, but not for the kind of rule that uses them.
func (r *parser) checkTokenUses(kinds map[string]string) {
	g := r.File.Grammar
	for _, rule := range g.Rules {
		inLexer := g.Symbols[rule.Symbol].Lexical
		grammar.EachSymbol(rule.Alts, func(item grammar.Item) {
			switch info := &g.Symbols[item.Symbol]; {
			case !inLexer && info.Lexical && kinds[info.Name] != "token":
				r.Warn(item.Span, r.Quoted(item.Span)+" is a `fragment`, so the lexer never hands it to the parser")
			case inLexer && info.Kind == grammar.Token && !info.AtEnd && kinds[info.Name] == "token":
				r.Reject(item.Span, r.Quoted(item.Span)+" is only declared, and a lexer rule can use only other lexer rules")
			}
		})
	}
}
