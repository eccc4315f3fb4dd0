package dialect

import (
	"strings"

	"bnfls/engine/syntax/internal/scan"
)

// stacked is the style of the C, Java, ECMAScript and Swift standards: an alternative to a line.
var stacked = &Kind{
	Name: "stacked", Title: "the style of the C standard",
	Recognition: Recognition{Resembles: stacksAlternatives},
	Fixed: Notation{
		Sign: ":", Names: Bare, Terminals: Bare, Bar: "|", Terminator: None, Commas: Off, Postfix: Off,
		Parens: AsTerminal, Brackets: Mixed, Braces: Mixed, Escapes: Off, Comments: "//", Empty: Auto,
		LeadingBar: AsEmpty, TrailingBar: AsEmpty, Choice: FreeChoice,
	},
	Parser: "stacked",
	Reads:  Reads{Stacked: true, OptSuffix: true},
	Writes: Writes{Empty: EmptyAsOption, Comment: "//", OneDefinition: true},
}

// stacksAlternatives holds where nearly every head ends its line, some body has two lines or a
// "one of", and neither bars nor semicolons do the job of the line ends.
func stacksAlternatives(s scan.Source, o *scan.Outline) bool {
	const mostRules = 64 // enough to tell a habit
	rules, alone, stacks, barred, terminated := 0, 0, 0, 0, 0
	for i, h := range o.Heads[:min(len(o.Heads), mostRules)] {
		if s[h.Sign.Start] != ':' || s[h.Sign.End-1] != ':' || h.Angled || h.Words > 1 || s.Indent(h.Start) > s.Indent(o.Heads[0].Start) {
			continue
		}
		rules++
		end := min(o.RulesEnd, h.Sign.End+scan.LineReach)
		if i+1 < len(o.Heads) && s.Indent(o.Heads[i+1].Start) <= s.Indent(h.Start) {
			end = min(end, o.Heads[i+1].Start)
		}
		first, lines := s.Space(h.Sign.End)
		if s.OneOfEnd(first) > first {
			alone, stacks = alone+1, stacks+1
			continue
		}
		if lines == 0 || first >= end {
			continue
		}
		alone++
		second, between := s.Space(s.LineEnd(first))
		if between == 1 && second < end && s.Indent(first) == s.Indent(second) && s.Indent(first) > s.Indent(h.Start) {
			stacks++
		}
		body := strings.TrimSpace(s.Slice(first, end))
		// The rule for the operator | has one bar, and starts with its own name.
		if bars := strings.Count(body, "|"); bars > 0 && !strings.Contains(body, s.In(h.Name)+" |") || s.At(second) == '|' {
			barred++
		}
		if strings.HasSuffix(body, ";") {
			terminated++
		}
	}
	// A few heads may be prose, and a few statements end in a semicolon.
	return !o.HasPercent && stacks > 0 && 4*alone >= 3*rules && 5*barred <= rules && 3*terminated <= 2*rules
}
