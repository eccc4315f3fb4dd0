package detect

import (
	"cmp"
	"slices"
	"strings"

	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// search looks for the dialect under which a sample of a file reads best. It starts from a plain
// form of each kind that fits, and changes one choice at a time while that lowers the cost.
type search struct {
	file      *parse.File
	overrides map[string]string
	// plan and parts are the sample. rules has the names of the whole file.
	plan  parse.Plan
	parts []scan.Span
	rules *parse.Table
	// capitals holds when every head is one capital with primes or digits.
	capitals bool
	// plainest is the first reading whose shape was judged.
	plainest *reading
	tried    map[dialect.Notation]*reading
}

// bestOf returns the best reading, and the best one with the other kind of terminals if there is one.
func (s *search) bestOf(kinds []*dialect.Kind, sign, names string) (best, runnerUp *reading) {
	var found []*reading
	for _, kind := range kinds {
		for _, terminals := range s.terminalsFor(kind) {
			if best != nil && terminals == dialect.Bare && best.leastCostAsBare() > best.cost+nearTie {
				continue
			}
			seed := s.try(s.seed(kind, sign, names, terminals, best))
			if best == nil || seed.quotingCost() <= best.cost+nearTie {
				seed = s.hillClimb(seed)
			}
			if found = append(found, seed); best == nil || seed.cost < best.cost {
				best = seed
			}
		}
	}
	if best.looksOrdered() && s.overrides["notation"] == "" {
		return s.hillClimb(s.try(s.seed(dialect.PEG, sign, names, dialect.Quoted, best))), nil
	}
	for _, r := range found {
		if r.Kind == best.Kind && r.Terminals != best.Terminals && (runnerUp == nil || r.cost < runnerUp.cost) {
			runnerUp = r
		}
	}
	return best, runnerUp
}

func (s *search) holds(text string) bool {
	return slices.ContainsFunc(s.parts, func(part scan.Span) bool { return strings.Contains(s.file.Source(part), text) })
}

// terminalsFor puts the likeliest first, so that the others can often be dropped after one reading.
func (s *search) terminalsFor(kind *dialect.Kind) []string {
	switch {
	case s.overrides["terminals"] != "":
		return []string{s.overrides["terminals"]}
	case kind.Fixed.Terminals != "":
		return []string{kind.Fixed.Terminals}
	case s.plan.Marks != nil && s.plan.Marks.Quotes.Open != "", s.holds(`"`) || s.holds("'") && !s.capitals:
		return []string{dialect.Quoted, dialect.Bare}
	case s.capitals:
		return []string{dialect.Bare, dialect.Compact, dialect.Quoted}
	}
	return []string{dialect.Bare, dialect.Quoted}
}

// seed is the plainest dialect of a kind. It takes the terminator that like has found, if that is not nil.
// Unspaced symbols take its bar too, since the blanks around any other would count against them.
func (s *search) seed(kind *dialect.Kind, sign, names, terminals string, like *reading) dialect.Dialect {
	n := dialect.Notation{
		Sign: sign, Names: names, Terminals: terminals, Bar: "|", Terminator: dialect.None, Commas: dialect.Off,
		Postfix: dialect.Off, Parens: dialect.AsTerminal, Brackets: dialect.AsTerminal, Braces: dialect.AsTerminal,
		Escapes: dialect.On, Comments: dialect.Auto, Empty: dialect.Auto,
		LeadingBar: dialect.Mixed, TrailingBar: dialect.AsEmpty, Choice: dialect.FreeChoice,
	}
	if terminals == dialect.Quoted {
		n.Postfix, n.Parens, n.Brackets, n.Braces = dialect.On, dialect.AsGroup, dialect.Mixed, dialect.AsRepeat
		n.Commas = scan.Pick(names == dialect.Spaced, dialect.On, dialect.Off)
	}
	if kind == dialect.ABNF || kind.Reads.Cuts && sign != ":" {
		n.Bar = "/"
	}
	if like != nil {
		n.Terminator = like.Terminator
		n.Bar = scan.Pick(terminals == dialect.Compact, like.Bar, n.Bar)
	}
	return settle(n, kind, s.overrides)
}

// settle lays the choices that the kind fixes over n, and the user's over those.
func settle(n dialect.Notation, kind *dialect.Kind, overrides map[string]string) dialect.Dialect {
	for _, c := range dialect.Choices {
		field := dialect.Field(&n, c.Key)
		*field = cmp.Or(overrides[c.Key], *dialect.Field(&kind.Fixed, c.Key), *field)
	}
	n.Family = kind.Name
	return dialect.Dialect{Notation: n, Kind: kind}
}

func (s *search) try(d dialect.Dialect) *reading {
	if s.tried[d.Notation] == nil {
		s.tried[d.Notation] = s.judge(s.file.Try(d, &s.plan, s.parts, s.rules, variants[d.Kind]))
	}
	return s.tried[d.Notation]
}

func (s *search) hillClimb(r *reading) *reading {
	for from := (*reading)(nil); from != r; {
		from = r
		for _, c := range openChoices {
			for _, other := range s.neighbours(r, c) {
				if other.cost < r.cost {
					r = other
				}
			}
		}
	}
	return r
}

// neighbours reads the sample with each other value of one choice.
func (s *search) neighbours(r *reading, c openChoice) (others []*reading) {
	if !s.isOpen(r.Kind, c.key) {
		return nil
	}
	for _, value := range c.values(r) {
		d := r.Dialect
		if field := dialect.Field(&d.Notation, c.key); *field != value {
			*field = value
			others = append(others, s.try(d))
		}
	}
	return others
}

func (s *search) isOpen(kind *dialect.Kind, key string) bool {
	return s.overrides[key] == "" && *dialect.Field(&kind.Fixed, key) == ""
}

// openChoice lists the values that are worth a try, given the signs that a reading has met.
type openChoice struct {
	key    string
	values func(*reading) []string
}

func when(condition bool, values ...string) []string {
	if condition {
		return values
	}
	return nil
}

var openChoices = []openChoice{
	{"terminator", func(r *reading) []string {
		return slices.Concat([]string{dialect.None}, when(r.lastSigns[';'] || r.signs[';'] && r.QuotesTerminals(), ";"), when(r.lastSigns['.'], "."))
	}},
	{"commas", func(r *reading) []string {
		return when(r.signs[','] && r.QuotesTerminals() && r.Names != dialect.Spaced && !dialect.IsArrow(r.Sign), dialect.On, dialect.Off)
	}},
	{"bar", func(r *reading) []string { return when(r.signs['/'] || r.Bar == "/" && r.signs['|'], "|", "/") }},
	{"escapes", func(r *reading) []string { return when(r.hasBackslash || r.usage.Codes, dialect.On, dialect.Off) }},
	{"postfix", func(r *reading) []string {
		if r.QuotesTerminals() {
			return when(r.infixes > 0 || r.Postfix != dialect.On, dialect.On, dialect.Attached)
		}
		return when(r.Terminals == dialect.Bare && (r.signs['*'] || r.signs['+'] || r.signs['?']), dialect.Off, dialect.Attached)
	}},
	{"parens", func(r *reading) []string {
		return when(r.Terminals == dialect.Bare && r.signs['('], dialect.AsTerminal, dialect.Mixed, dialect.AsGroup)
	}},
	{"brackets", func(r *reading) []string {
		return when(r.Terminals == dialect.Bare && r.signs['['], dialect.AsTerminal, dialect.AsOption, dialect.Mixed)
	}},
	{"braces", func(r *reading) []string {
		if r.QuotesTerminals() {
			return when(r.flaws[starAfterBraces] > 0 || r.Braces == dialect.AsGroup, dialect.AsRepeat, dialect.AsGroup)
		}
		return when(r.Terminals == dialect.Bare && r.signs['{'], dialect.AsTerminal, dialect.AsRepeat, dialect.Mixed)
	}},
}
