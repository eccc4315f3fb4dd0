// Package grammar models a context-free grammar with groups, options and repetitions, and
// answers the questions about it that do not depend on how it was written down.
package grammar

// Symbol is an interned rule name or terminal: an index into Grammar.Symbols.
type Symbol int32

// None stands where there is no symbol.
const None Symbol = -1

// Span is a range of bytes in the source text. What a rewrite makes has the zero Span.
type Span struct{ Start, End int }

// IsZero reports whether the span has no source.
func (s Span) IsZero() bool { return s == Span{} }

// Contains reports whether other lies within s.
func (s Span) Contains(other Span) bool { return s.Start <= other.Start && other.End <= s.End }

// Touches reports whether the spans overlap or meet.
func (s Span) Touches(other Span) bool { return s.Start <= other.End && other.Start <= s.End }

// Kind says what a symbol stands for.
type Kind uint8

// Every kind but Nonterminal is a terminal to the analyses, and is never empty.
const (
	Nonterminal Kind = iota // a name with a rule
	Literal                 // a quoted string or bare punctuation
	Token                   // a word or name with no rule
	Class                   // one character out of a set
	Opaque                  // prose, a regex, an exception, a lookahead, an external call, unreadable text
)

// Info describes a symbol.
type Info struct {
	Kind Kind
	// FoldCase marks a Literal that matches in either case, as ABNF strings do.
	FoldCase bool
	// Lookahead marks an Opaque piece that tests the input and consumes none.
	Lookahead bool
	// Lexical marks a rule that a separate lexer matches, such as one of ANTLR's in capitals. To the
	// parser it is one token, and no blanks are implied inside it.
	Lexical bool
	// Skipped marks a terminal or lexical rule that never reaches the parser, such as blanks and comments.
	Skipped bool
	// AtEnd marks a Token that stands for the end of the input.
	AtEnd bool
	// Name is a name without <>, a literal without quotes or escapes, and anything else as written.
	Name string
	// Spelling is the symbol as the user writes it, for messages.
	Spelling string
	// Chars is what a Class matches.
	Chars CharSet
	// Mentions lists the rules that an Opaque piece names.
	Mentions []Symbol
	// Parts are the items that an Opaque piece is written with, where a lexer can run them: a lazy
	// repetition, or a sequence that is skipped.
	Parts []Item
	// Added is set for a rule that a rewrite made. It has no name until it is printed.
	Added *Added
}

// Role is what an added rule is for. The printer names the rule after it.
type Role uint8

// The roles of added rules, for a parent A.
const (
	Tail     Role = iota // what may follow A any number of times
	Head                 // the alternatives of A that are not recursive
	Round                // one round of A's recursion
	Rounds               // one or more rounds
	Rest                 // what follows a common prefix
	NonEmpty             // A without ε
	Corner               // the rest of an A that has begun with Other
	NewStart             // A or ε
	Part                 // a group or selection taken out of A
	Optional             // an option written as a rule
	Repeated             // a repetition written as a rule
	Level                // a level of precedence of A
)

// Added says where an added rule comes from.
type Added struct {
	Role Role
	// Parent is the rule it is named after and follows in the file; it may be added too.
	Parent Symbol
	// Other is a second symbol that the name should mention, or None.
	Other Symbol
	// Word, if set, ends the name in the place of the role's word.
	Word string
}

// Unbounded is the Max of a repetition with no upper limit.
const Unbounded = -1

// Group is a choice taken Min to Max times: (1,1) is a plain group, (0,1) an option.
type Group struct {
	Alts     []Alt
	Min, Max int
}

// IsPlain reports whether the group is taken exactly once.
func (g *Group) IsPlain() bool { return g.Min == 1 && g.Max == 1 }

// Repeats reports whether the group can be taken more than once.
func (g *Group) Repeats() bool { return g.Max == Unbounded || g.Max > 1 }

// Item is a symbol or, when Group is set, a group; Symbol is then None.
type Item struct {
	Symbol Symbol
	Group  *Group
	Span   Span
}

// GroupOf makes an item of alts taken low to high times.
func GroupOf(alts []Alt, low, high int) Item {
	return Item{Symbol: None, Group: &Group{Alts: alts, Min: low, Max: high}}
}

// Alt is one alternative; with no items it is ε. In a rewritten grammar, Span is the written
// alternative that this one descends from, which is how comments follow what they describe.
type Alt struct {
	Items []Item
	Span  Span
	// Marks is nil unless the alternative tells a parser generator more than its items do.
	Marks *Marks
}

// Rule holds the alternatives of all definitions of one name.
type Rule struct {
	Symbol Symbol
	Alts   []Alt
	// Head is the name in the first definition.
	Head Span
	// Frozen says why no rewrite may change or copy the rule, as in "has a syntax error".
	Frozen string
	// Priority settles a reduce/reduce conflict in favour of the one rule with the highest.
	Priority int
}

// Grammar is immutable once built, so rewrites share what they leave alone.
type Grammar struct {
	Symbols []Info
	// Rules are in order of first definition.
	Rules []*Rule
	// Start is None only when there are no rules.
	Start Symbol
	// Kept lists rules named by text outside the model. They count as used.
	Kept []Symbol
	// Entries are the entry points besides Start. They are in Kept too.
	Entries []Symbol
	// GuessedStart says that nothing declares the start.
	GuessedStart bool
	// Exact says that the grammar describes every character, so no blanks are implied between terminals.
	Exact bool
	// Precedence holds the terminals that have one declared.
	Precedence map[Symbol]Precedence
	// Expect is nil unless the file declares how many conflicts it has.
	Expect *Expect
	// SplitsStates says that the parser keeps apart the states whose merging would cause a conflict.
	SplitsStates bool
	// Forks says that the parser follows every action of a conflict, as a GLR parser does.
	Forks bool
	// MultipliesOut says that the parser has a production for each way through the options and groups
	// of an alternative, and a left-recursive rule for each repetition.
	MultipliesOut bool

	bySymbol []*Rule
}

// New indexes the rules by symbol.
func New(symbols []Info, rules []*Rule, start Symbol, kept []Symbol) *Grammar {
	g := &Grammar{Symbols: symbols, Rules: rules, Start: start, Kept: kept, bySymbol: make([]*Rule, len(symbols))}
	for _, rule := range rules {
		g.bySymbol[rule.Symbol] = rule
	}
	return g
}

// Rule returns the rule that defines s, or nil.
func (g *Grammar) Rule(s Symbol) *Rule {
	if s < 0 || int(s) >= len(g.bySymbol) {
		return nil
	}
	return g.bySymbol[s]
}

// Size is Moore's measure: one per rule name plus one per right-hand symbol.
func (g *Grammar) Size() int {
	size := len(g.Rules)
	for _, rule := range g.Rules {
		size += Size(rule.Alts)
	}
	return size
}

// Size counts the symbols in alts.
func Size(alts []Alt) int {
	size := 0
	EachSymbol(alts, func(Item) { size++ })
	return size
}

// EachSymbol visits every symbol in alts in written order, inside groups too.
func EachSymbol(alts []Alt, visit func(Item)) {
	for _, alt := range alts {
		for _, item := range alt.Items {
			if item.Group != nil {
				EachSymbol(item.Group.Alts, visit)
			} else {
				visit(item)
			}
		}
	}
}

// Mentions reports whether alts hold a symbol that passes test, inside groups too.
func Mentions(alts []Alt, test func(Symbol) bool) bool {
	found := false
	EachSymbol(alts, func(item Item) { found = found || test(item.Symbol) })
	return found
}

// EachChoice visits alts and then the alternatives of every group inside them.
func EachChoice(alts []Alt, visit func([]Alt)) {
	visit(alts)
	for _, alt := range alts {
		for _, item := range alt.Items {
			if item.Group != nil {
				EachChoice(item.Group.Alts, visit)
			}
		}
	}
}

// Original returns the written rule that s was added for, or s itself if it is written.
func Original(symbols []Info, s Symbol) Symbol {
	for symbols[s].Added != nil {
		s = symbols[s].Added.Parent
	}
	return s
}
