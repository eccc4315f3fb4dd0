package dialect

// grammarKit is the format of JetBrains' parser generator.
var grammarKit = &Kind{
	Name: "grammar-kit", Title: "Grammar-Kit",
	Fixed:  Notation{Sign: "::=", Names: Bare, Terminals: Quoted, Bar: "|", Commas: Off, Postfix: On, Parens: AsGroup, Brackets: AsOption, Braces: AsGroup, Choice: OrderedChoice},
	Reads:  Reads{Attributes: true},
	Writes: Writes{Comment: "//"},
}
