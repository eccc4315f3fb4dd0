package dialect

// gbnf is the format of llama.cpp.
var gbnf = &Kind{
	Name: "gbnf", Title: "GBNF",
	Writes:    Writes{Separator: "-", OnlySeparator: true, Groups: true, BarEndsLine: true},
	CheckName: hyphenated("GBNF"),
	Root:      "root",
}
