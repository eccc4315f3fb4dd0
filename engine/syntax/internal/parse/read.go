package parse

import (
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/scan"
)

// Reader is the parser that most kinds of notation share. A Dialect guides it.
type Reader struct {
	Builder
	dialect.Dialect
	// syntax is the reader itself, unless a format has its own.
	syntax    Syntax
	usualMark map[string]int
	own       *scan.Marks
	// hasWordMarks holds where a word could open a comment, or a string or a bar be something else.
	hasWordMarks  bool
	comments      scan.Blocks
	rulesStart    int
	titleSearches int
	countSum      int
	// outer has the rules of the whole file while only a sample of it is read.
	outer *Table
	// heads are those that inference accepted and the reader has not yet passed.
	heads []scan.Head
	rule  ruleState
	// setOfRules is just after the brace of P = { while that is open, and else zero.
	setOfRules int
}

// markProse makes one token of the rest of the line.
func (r *Reader) markProse() { r.Mark(Prose, r.RestOfLine()) }

// readUpTo stops at the first rule or line that starts at end or after it.
func (r *Reader) readUpTo(end int) {
	for r.File.Limit == nil {
		r.rule = ruleState{indent: r.rule.indent, closed: true}
		r.trivia()
		if r.Pos >= end {
			return
		}
		if r.header() {
			continue
		}
		if r.Pos < r.rulesStart {
			if !r.declaration() {
				r.markProse()
			}
		} else if h, ok := r.acceptedHead(r.Pos); ok && r.isHeading(h) {
			r.markProse()
		} else if end := r.notesEnd(h); ok && end > r.Pos {
			for ; r.Pos < end; r.Pos, _ = r.Space(r.Pos) {
				r.markProse()
			}
		} else if ok {
			r.readDefinition(h, nil)
		} else if !r.declaration() {
			r.stray()
		}
	}
}

func (r *Reader) acceptedHead(i int) (scan.Head, bool) {
	for len(r.heads) > 0 && r.heads[0].Start < i {
		r.heads = r.heads[1:]
	}
	if len(r.heads) > 0 && r.heads[0].Start == i {
		return r.heads[0], true
	}
	h, ok := r.HeadAt(i)
	return h, ok && r.Accepts(r.Source, h, len(r.File.Definitions) > 0 && (!r.StartsLine(i) || r.Indent(i) > r.rule.indent))
}

// trivia skips blanks and comments, and reports the most line ends it met in a row.
func (r *Reader) trivia() (lines int) {
	for {
		next, ends := r.Space(r.Pos)
		r.Pos, lines = next, max(lines, ends)
		if next >= len(r.Source) || scan.ASCIIWord[r.Source[next]] && !r.hasWordMarks || r.File.Limit != nil {
			return lines
		}
		end := r.commentEnd(next)
		if end == next {
			return lines
		}
		r.Mark(Comment, end)
	}
}

func (r *Reader) commentEnd(i int) int {
	if r.own != nil {
		if end := r.own.CommentEnd(r.Source, i); end > i || r.isOwnSymbolAt(i) || r.ownBarEnd(i) > i {
			return end
		}
	}
	if open, _ := r.syntax.BlockMarksAt(i); open != "" && (r.Terminals == dialect.Quoted || r.AfterGap(i)) {
		if end := r.comments.End(r.Source, i); end > i {
			return end
		}
	}
	if end := r.ConstraintEnd(i); end > i {
		return end
	}
	if mark := r.LineMarkAt(i); mark != "" && r.syntax.IsLineComment(i, mark) {
		return r.BlanksBefore(r.LineEnd(i))
	}
	return r.directiveEnd(i)
}

// IsLineComment tells a comment mark from the same sign used as a terminal or a terminator.
func (r *Reader) IsLineComment(i int, mark string) bool {
	if r.IsDirectiveAt(i + len(mark)) {
		return true
	}
	if mark == ";" && (r.Has(i, ";{") || !r.rule.closed && r.syntax.IsTerminatorAt(i)) {
		return false
	}
	switch waiting := r.rule.last.Kind == Bar || r.rule.last.Kind == Sign; {
	case waiting && !r.rule.closed && r.MarkedRegexEnd(i) > i:
		return false
	case r.StartsLine(i) || r.rule.closed:
		return true
	case dialect.ListsComment(&r.Notation, mark):
		return r.Terminals == dialect.Quoted || r.AfterGap(i)
	case !dialect.ListsComment(&r.Notation, dialect.Auto):
		return false
	case r.Reads.BangProse:
		return mark == "--" && r.IsBareComment(i, "#", false, r.IsRule)
	case r.Terminals == dialect.Quoted && mark == ";":
		text := r.Blanks(i + 1)
		return r.At(text) != '|' && (r.usualMark[mark] > 0 || r.At(text) == ';' || r.Letters(text) > text)
	case r.Terminals == dialect.Quoted:
		return mark != "--" || r.AtGap(i+2) && !r.AtLineEnd(r.Blanks(i+2)) && !scan.OneOf(r.At(r.Blanks(i+2)), "|<")
	case r.Terminals == dialect.Compact:
		return r.IsBareComment(i, "#", true, r.IsRule)
	}
	return r.IsBareComment(i, mark, r.usualMark[mark] > 0, r.IsRule)
}

// IsRule reports whether the file defines this name, above or below.
func (r *Reader) IsRule(written string) bool {
	return r.Table.IsHead(written) || r.outer != nil && r.outer.IsHead(written)
}
