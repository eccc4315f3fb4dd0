package scan

import (
	"slices"
	"strings"
)

// The parts of a grammar that a line of a header can give.
const (
	TuplePart     = "tuple"
	TerminalsPart = "terminals"
	StartPart     = "start"
	RulesPart     = "rules"
)

var headerLine = LazyPattern(`^(?:(?P<tuple>G\w?|[Gg]rammar)|(?P<variables>[VN]|V_?N|(?i:variables|non-?terminals))|(?P<terminals>[ΣT]|V_?T|(?i:terminals|alphabet))|` +
	`(?P<start>S|(?i:axiom|start(?: symbol| variable)?))|(?P<rules>[PR]|(?i:productions|rules)))[ \t]*[=:][ \t]*`)

// HeaderAt returns the part of a grammar that the line at i gives, and where that starts. The part is empty for any other line.
func (s Source) HeaderAt(i int) (part string, from int) {
	found := headerLine().FindStringSubmatch(s.Ahead(i))
	if found == nil {
		return "", i
	}
	group := 1 + slices.IndexFunc(found[1:], func(name string) bool { return name != "" })
	part, from = headerLine().SubexpNames()[group], i+len(found[0])
	// T = a b is a rule with another sign.
	value := strings.TrimSpace(s.Ahead(from))
	isSet := s.At(from) == '{' || part == TuplePart && s.At(from) == '('
	isList := len(found[group]) > len("V_T") && !strings.Contains(value, "|")
	return Pick(isSet || isList || part == StartPart && !strings.ContainsAny(value, " |"), part, ""), from
}
