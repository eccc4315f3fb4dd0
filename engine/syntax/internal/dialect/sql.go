package dialect

// sql is the BNF of the SQL standards.
var sql = &Kind{
	Name: "sql", Title: "the BNF of the SQL standards",
	Recognition: Recognition{Fits: func(_, names string) bool { return names == Angle }, Hints: []string{"...", "!!", "--p"}},
	Fixed:       Notation{Terminals: Bare, Bar: "|", Terminator: None, Commas: Off, Postfix: Off, Parens: AsTerminal, Brackets: AsOption, Braces: AsGroup},
	Reads:       Reads{NoStrings: true, Ellipsis: true, BangProse: true, LoneSigns: true},
	Writes:      Writes{Comment: "--", Groups: true},
}
