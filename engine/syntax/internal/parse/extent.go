package parse

import (
	"slices"
	"strings"

	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/scan"
)

// This file decides where a rule ends.

// More moves to the next token and reports whether it belongs to this rule's body.
func (r *Reader) More() bool {
	if r.rule.closed || r.File.Limit != nil {
		return false
	}
	// Most tokens are a name, a string or a bar after at most one blank.
	next := r.Pos
	if r.At(next) == ' ' {
		next++
	}
	if c := r.At(next); (scan.ASCIIWord[c] || c == '"' || c == '|') && !r.hasWordMarks {
		r.Pos = next
		return true
	}
	tokens, pos := len(r.Tokens), r.Pos
	lines := r.trivia()
	if lines == 0 && r.At(r.Pos) == '\\' && r.Terminals == dialect.Quoted && r.AtLineEnd(r.Blanks(r.Pos+1)) {
		r.Mark(Label, r.Pos+1) // it joins the next line to this one
		r.trivia()
		pos = r.Pos
		tokens = len(r.Tokens)
	}
	if r.Pos >= len(r.Source) || r.isEndOfRules(r.Pos) || (lines > 0 || len(r.Tokens) > tokens && r.BreaksBetween(pos, r.Pos)) && !r.continues(lines > 1) {
		r.Tokens, r.Pos, r.rule.closed = r.Tokens[:tokens], pos, true
		return false
	}
	return !r.syntax.IsTerminatorAt(r.Pos)
}

// IsTerminatorAt holds for a ; or . that ends the rule.
func (r *Reader) IsTerminatorAt(i int) bool {
	c := r.Source[i]
	if (c == ';' || c == ',') && r.isCourseNotation() && (r.startsRule(r.Blanks(i+1)) || r.setOfRules > 0 && r.AtLineEnd(r.Blanks(i+1))) {
		return true
	}
	if c != ';' && c != '.' || r.isOwnMarkAt(i) {
		return false
	}
	usual, next := r.Terminator[0] == c, r.Blanks(i+1)
	if slices.Contains(r.rule.closers, r.At(next)) {
		return false
	}
	if c == '.' && len(r.rule.closers) > 0 && r.Terminals == dialect.Quoted && !r.isFollowedByRuleEnd(next) {
		return false
	}
	if r.Terminals == dialect.Quoted && usual {
		if c == ';' {
			return !r.StartsLine(i) || r.isFollowedByRuleEnd(next) || r.Indent(i) > r.rule.indent
		}
		return r.AtGap(i+1) || r.isFollowedByRuleEnd(next)
	}
	if !usual && (r.Terminals != dialect.Quoted || c == '.' && r.Terminator == dialect.None || r.StartsLine(i) && r.usualMark[";"] > 0) {
		return false
	}
	after, _ := r.Space(next)
	return r.isFollowedByRuleEnd(next) && !r.Has(after, r.Bar+" ")
}

func (r *Reader) isFollowedByRuleEnd(next int) bool {
	if open, _ := r.BlockMarksAt(next); open != "" || r.AtLineEnd(next) || r.At(next) != ';' && r.LineMarkAt(next) != "" {
		return true
	}
	return r.startsRule(next)
}

func (r *Reader) startsRule(i int) bool {
	h, ok := r.HeadAt(i)
	return ok && r.In(h.Sign) == r.Sign && r.Accepts(r.Source, h, false)
}

// continues decides whether the line at the current position goes on with the rule.
func (r *Reader) continues(afterBlankLine bool) bool {
	i, last := r.Pos, r.rule.last.Kind
	waiting := last == Bar || last == Sign || last == Comma || len(r.rule.closers) > 0
	if r.Source[i] == '|' && r.syntax.BarEnd(i) > i {
		return true
	}
	if r.isCourseNotation() && r.Indent(i) <= r.rule.indent {
		if part, _ := r.HeaderAt(i); part != "" {
			return false
		}
	}
	if h, ok := r.acceptedHead(i); ok {
		// With bare terminals, "x = y" under a trailing bar is an alternative.
		return last == Bar && r.Terminals != dialect.Quoted && h.Sign.End-h.Sign.Start == 1 && r.Indent(i) > r.rule.indent && !afterBlankLine
	}
	switch {
	case r.syntax.BarEnd(i) > i, r.syntax.IsTerminatorAt(i):
		return true
	case r.syntax.IsDeclarationAt(i), r.Has(i, "```"), r.Has(i, ";{"):
		return false
	}
	if open, _ := r.syntax.BlockMarksAt(i); open != "" {
		return false
	}
	deeper := r.Indent(i) > r.rule.indent
	if !deeper {
		if h, broken := r.brokenHead(i); broken && (h.Sign.End > h.Sign.Start || !waiting || afterBlankLine) {
			return false
		}
	}
	if !afterBlankLine && (waiting || deeper) {
		return waiting || r.Names != dialect.Angle || !r.IsNoteAt(i)
	}
	shape := r.shapeOf(i)
	if len(r.Sign) > 1 && !deeper && strings.Contains(r.Ahead(i), " "+r.Sign) || r.MarkEnd(i, r.Sign) > i {
		return false
	}
	if r.Terminator != dialect.None || waiting && (deeper || last == Sign) {
		return shape.isGrammar() || shape.words <= 1 && !afterBlankLine
	}
	return shape.opensWithMark && shape.isGrammar() && (deeper || !afterBlankLine)
}
