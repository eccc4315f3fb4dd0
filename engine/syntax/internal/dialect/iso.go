package dialect

// iso is ISO/IEC 14977. It has no empty string, and only letters, digits and blanks in a name.
var iso = &Kind{
	Name: "iso", Title: "ISO EBNF",
	Recognition: Recognition{Base: EBNF, KeepsBaseName: true, Narrows: func(n Notation, _ Usage) bool { return n.Sign == "=" && n.Commas == On }},
	Fixed:       Notation{Terminals: Quoted, Commas: On},
	Writes:      Writes{Empty: EmptyNothing, Comment: "(*", Separator: CamelCase, Groups: true},
}
