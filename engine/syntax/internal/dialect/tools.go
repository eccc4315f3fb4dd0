package dialect

// tools are the formats of parser generators, each with a parser of its own.
var tools []*Kind
