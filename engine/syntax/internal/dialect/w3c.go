package dialect

// w3c is the notation of the XML specification. It has no sign for ε, and no [ ] or { } around items.
var w3c = &Kind{
	Name: "w3c", Title: "W3C EBNF",
	Recognition: Recognition{Base: EBNF, KeepsBaseName: true, Narrows: func(n Notation, u Usage) bool {
		keepsToIt := n.Sign == "::=" && n.Terminals == Quoted && n.Terminator == None && n.Commas == Off && !u.Options && !u.Braces && !u.Empty
		showsIt := u.Numbered || u.Codes || !u.LineComments && (u.Classes || u.Groups)
		return keepsToIt && showsIt
	}},
	Fixed:  Notation{Terminals: Quoted},
	Writes: Writes{Empty: EmptyAsOption, Comment: "/*", Groups: true, OnlyPostfix: true},
}
