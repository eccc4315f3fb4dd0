package dialect

// yacc is any notation with rules like those of yacc, such as gocc's.
var yacc = &Kind{
	Name: "yacc", Title: "yacc-style rules",
	Recognition: Recognition{Base: EBNF, Narrows: func(n Notation, u Usage) bool {
		return n.Sign == ":" && (n.Terminator == ";" || u.Percent)
	}},
	Writes: Writes{Empty: EmptyRemarked, Comment: "/*"},
}
