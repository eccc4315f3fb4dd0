package detect

// flaw is something about a reading that speaks against it.
type flaw uint8

const (
	// Of any reading.
	syntaxError flaw = iota
	ruleOnCycle
	ruleWithNoEnd
	repeatsNothing
	emptyBody
	markNotRead

	// Of the way terminals are written.
	straySign
	strayAgain
	quotedWithNoStrings
	stringsAmongBare
	needlessQuotedSign
	needlessQuotedWord
	signBothWays
	quoteAsTerminal
	spacedInCompact
	wordInCompact
	headRunTogether
	lettersRunTogether
	nothingSpaced

	// Of bars, commas and terminators.
	slashAsBar
	secondKindOfBar
	slashIsOnlyChoice
	slashIsOnlyWayOut
	missingComma
	commaAsTerminal
	missingSemicolon
	missingPeriod
	missingAmongBare
	undeclaredTerminator
	endsInBareSign
	terminatorAmongBare

	// Of postfix operators and escapes.
	postfixAmongBare
	attachedAsTerminal
	trailingAsTerminal
	infixAsOnlyPostfix
	loneBackslash
	codesWithEscapes
	escapeNotRead
	escapesOff

	// Of brackets.
	unpairedBracket
	choiceInTerminals
	operatorAfterTerminals
	optionAsTerminals
	rangeAsTerminals
	bracketsAreOnlySigns
	bracketsAmongBare
	bracketsInCourse
	operatorInText
	unlikeOtherShape
	surelyTerminals
	likelyTerminals
	needlessGroup
	parensBothWays
	bracketHasToken
	starAfterBraces
	needlessBraces
	repeatedTwice
	oddClass

	// Of a kind.
	rareKind
	signOfOtherKind
	markupOfOtherKind
	commentWithNoText
	foreignString

	// Of a bar before the first alternative.
	emptyInMostRules
	emptyAboveBar
	emptyAgainstHabit
	barInYacc
	barInBison
	barAgainstHabit
	barOnSignLine

	flawCount
)

// weights is the whole of inference's judgement: the reading with the lowest sum wins. Ten is one
// fair hint. Thirty is what authors almost never mean. Under five only breaks ties.
var weights = [flawCount]int{
	syntaxError:    15, // low, since a half-typed rule must not change how the rest is read
	ruleOnCycle:    15, // each rule that derives only itself, up to two
	ruleWithNoEnd:  10,
	repeatsNothing: 8,  // { x } where x can be empty
	emptyBody:      12, // a rule with nothing at all in it
	markNotRead:    10, // each place where a sign stands as a mark of the file's own would

	straySign:           10, // a bare sign where terminals are quoted
	strayAgain:          4,  // the same sign again may be one private operator
	quotedWithNoStrings: 12,
	stringsAmongBare:    20, // once: authors seldom quote only some terminals
	needlessQuotedSign:  10, // "+" where + could stand bare
	needlessQuotedWord:  3,
	signBothWays:        20, // "(" and ( both as terminals
	quoteAsTerminal:     5,
	spacedInCompact:     12,
	wordInCompact:       5,  // id read as i d
	headRunTogether:     20, // aSb read as one word
	lettersRunTogether:  4,  // ab read as one word
	nothingSpaced:       1,

	slashAsBar:           4,
	secondKindOfBar:      10, // each of the rarer of | and /
	slashIsOnlyChoice:    6,  // A → a / b, with no other way to write a choice in the file
	slashIsOnlyWayOut:    40, // the same, and a rule then never ends, which outweighs any cycle
	missingComma:         5,
	commaAsTerminal:      6,  // in a file of a = … ; rules
	missingSemicolon:     5,  // so a third of the rules ending in one is enough
	missingPeriod:        11, // a dot may be any character, so it takes over half
	missingAmongBare:     24, // a terminal could end a rule too, so it takes four in five
	undeclaredTerminator: 10,
	endsInBareSign:       6,
	terminatorAmongBare:  7, // so one rule ending in ; is not enough

	postfixAmongBare:   2,
	attachedAsTerminal: 15, // a* b
	trailingAsTerminal: 4,  // a * at the end of an alternative
	infixAsOnlyPostfix: 30, // a + b as a repetition, in a file with no plain one
	loneBackslash:      5,  // "\" where backslashes escape; once, since it is read right even so
	codesWithEscapes:   2,  // #x20 belongs to notations with no escapes
	escapeNotRead:      5,  // "\\" where they do not
	escapesOff:         1,

	unpairedBracket:        1,
	choiceInTerminals:      20, // ( a | b ) cut in two by the bar
	operatorAfterTerminals: 20, // ( a b )*
	optionAsTerminals:      10, // x [ , x ]
	rangeAsTerminals:       20, // [a-z]
	bracketsAreOnlySigns:   5,  // in a file with no other bare sign
	bracketsAmongBare:      3,
	bracketsInCourse:       4,  // S → [ S ] S is a stock example
	operatorInText:         12, // in a grammar that spells out program text
	unlikeOtherShape:       1,  // one of [ ] and { } is an operator and the other is not
	surelyTerminals:        20, // [ ], a[index], ) { x ; }
	likelyTerminals:        10, // { statements }, a [ expression ]
	needlessGroup:          8,  // ( a b ) with no bar and no operator
	parensBothWays:         20, // terminals here and a group there, in a file with no other bare sign
	bracketHasToken:        30, // ( as a terminal beside LPAREN
	starAfterBraces:        10, // { x }* or { x }? as a repetition, where terminals are quoted
	needlessBraces:         4,  // { x } as a group
	repeatedTwice:          4,  // { x }* as a repetition with an operator
	oddClass:               20, // [+|-] or [-] as a class, in a file with no strings

	rareKind:          3,
	signOfOtherKind:   15, // 1*x or %x41 outside ABNF, x... or !! outside SQL, { } inside ABNF
	markupOfOtherKind: 100,
	commentWithNoText: 10, // a ; that ends a line, read as a comment
	foreignString:     1,

	emptyInMostRules:  30,
	emptyAboveBar:     6,  // nothing, on the line of the sign, as an alternative
	emptyAgainstHabit: 12, // the file spells ε, or most of its long rules open with a bar
	barInYacc:         22, // decoration, where a rule ends in a terminator
	barInBison:        100,
	barAgainstHabit:   12, // decoration, in a file that often writes ε as nothing
	barOnSignLine:     12, // a ::= | b as decoration
}

// nearTie is how close a reading must come to the best to raise a doubt: one fair hint.
const nearTie = 10

// tally counts the flaws of one reading.
type tally [flawCount]int

func (t *tally) addIf(condition bool, f flaw) {
	if condition {
		t[f]++
	}
}

func (t *tally) cost() (sum int) {
	for f, count := range t {
		sum += count * weights[f]
	}
	return sum
}

// signVotes weighs a defining sign by how rarely prose has it: one ::= outweighs a few "Note:" lines.
var signVotes = struct{ sure, usual, equals, colon, colonInYacc int }{12, 8, 4, 1, 1000}
