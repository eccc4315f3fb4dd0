package detect

import (
	"slices"
	"strings"

	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

var (
	// ruleOpening is one name, in any marks and perhaps after a number, with a sign that prose seldom has there.
	// A name of several words needs its terminator too.
	ruleOpening = scan.LazyPattern(`^\s*(?:\S*\d\S*\s+)?(?:\\?<[^<>]+>|[^\s` + "`" + `]+?)\s*(?:::=|:=|→|-->|->|\s=\s)|^[\w-]+(?: [\w-]+){1,3} = .*;\s*$`)
	hardBreak   = scan.LazyPattern(`(?im)(?:<br ?/?>|\s\\)\s*$`)
)

// unfencedRules returns the blocks of a Markdown text that are rules, if together they are plainly a
// grammar. Blocks with nothing between them count as one fence.
func unfencedRules(source string, blocks []fence) (fences []fence) {
	s := scan.Source(source)
	for _, block := range blocks {
		last := len(fences) - 1
		next := -1
		if last >= 0 {
			next, _ = s.Space(s.LineEnd(fences[last].span().End))
		}
		start := s.Blanks(block.lines[0].Start)
		first := slices.IndexFunc(block.lines, func(line scan.Span) bool { return ruleOpening().MatchString(s.Ahead(line.Start)) })
		if next == start && s.At(start) == '|' && !strings.HasSuffix(strings.TrimSpace(s.Ahead(start)), "|") {
			first = 0
		}
		if first < 0 {
			continue
		}
		lines := withoutBreaks(s, block.lines[first:])
		if next == start && first == 0 {
			fences[last].lines = append(fences[last].lines, lines...)
		} else {
			fences = append(fences, fence{lines: lines})
		}
	}
	if len(fences) == 0 {
		return nil
	}
	f := readPlain(parse.NewFile(mask(source, fences, nil, true), parse.Options{}))
	// Prose has arrows and equations too, so it takes more of them, and no flaw.
	fewest, flaws := 3, len(f.Errors)+len(f.Suspects)
	if f.Dialect.Sign == "::=" {
		fewest, flaws = 2, flaws/3
	}
	if flaws > len(f.Definitions)/8 || len(f.Grammar.Rules) < fewest || 2*links(f) < len(f.Grammar.Rules) || f.Dialect.Sign != "::=" && !looksLikeRules(f) {
		return nil
	}
	return fences
}

// withoutBreaks cuts off the marks that keep Markdown from joining lines.
func withoutBreaks(s scan.Source, lines []scan.Span) (cut []scan.Span) {
	for _, line := range lines {
		line.Start, line.End = s.BlanksBefore(line.Start), s.LineEnd(line.Start)
		if at := hardBreak().FindStringIndex(s.In(line)); at != nil {
			line.End = line.Start + at[0]
		}
		cut = append(cut, line)
	}
	return cut
}
