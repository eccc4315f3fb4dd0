package judges

import (
	"slices"

	"bnfls/analysis"
)

// awkward grammars have the names, terminals and comments that random ones lack.
var awkward = []struct {
	fileName, text     string
	accepted, rejected []string
}{
	{"names.bnf", `# a comment with */ and (* and é in it
<import> ::= <Root> <root> <start> <2nd try> <größe> <E'> <error> <a_b> <a-b> <класс>
<Root> ::= "a"
<root> ::= "b"
<start> ::= "c"
<2nd try> ::= "d"
<größe> ::= "e"
<E'> ::= "f"
<error> ::= "g"
<a_b> ::= "h"
<a-b> ::= "i"
<класс> ::= "j"
`, []string{"abcdefghij"}, []string{"aacdefghij", "abcdefghhj", "c"}},
	{"strings.gbnf", `root ::= "\"'" | "\\" | "a\tb\n" | "é€😀" | "if" | "<=" | "*/" | "\x01"
`, []string{`"'`, `\`, "a\tb\n", "é€😀", "if", "<=", "*/", "\x01"}, []string{"IF", `\\`, "ab"}},
	{"classes.gbnf", `root ::= [a-c] [^a-z"] "b" | [\x5D\x2D\x5E\\/] [0-9]{2,3} | "xy" . | "z"{2,}
`, []string{"aXb", "b€b", "]12", "-123", "^00", `\00`, "/00", "xyx", "xy\n", "zzz"}, []string{"aab", `a"b`, "]1", "]1234", "z", "_00"}},
	{"cases.abnf", `top = "Go" %s"To" 2*3( "-" / %x30-31 )
`, []string{"goTo-0", "GOTo101"}, []string{"goto-0", "goTo-", "goTo----"}},
	{"tokens.y", `%token NUM PLUS "+"
%left PLUS
%%
e : e "+" e { $$ = $1 + $3; } | NUM | %empty ;
`, []string{"", "NUM+NUM"}, []string{"NUMNUM"}},
	{"Lexed.g4", `grammar Lexed;
all : item ( ',' item )* EOF ;
item : WORD | NUMBER | NOTE ;
NOTE : '/*' .*? '*/' ;
WORD : [a-z]+ ;
NUMBER : DIGIT+ ( '.' DIGIT+ )? ;
fragment DIGIT : [0-9] ;
GAP : [ \t]+ -> skip ;
`, []string{"ab,1.5", "/* * /**/"}, []string{"ab,", "1.", "/**/*/"}},
	{"patterns.lark", `start: (WORD | "Go"i NUMBER) ~ 1..2
WORD: /[x-z]+(-\d)?/
NUMBER: "0".."9"+
%ignore " "
`, []string{"xy-1", "gO12z"}, []string{"xy-", "go"}},
}

func (j *judging) awkwardConversions() {
	for _, source := range awkward {
		if !slices.Contains(analysis.ConvertFormats(), j.format) {
			return
		}
		result := j.convert(source.text, source.fileName)
		v := j.file(result, slices.Concat(source.accepted, source.rejected))
		j.then(func() {
			if v.Error != "" || j.tool.matches && !slices.Equal(v.Accepted, source.accepted) {
				j.Errorf("%s becomes\n%s\nwhere %s accepts %q and says %q", source.fileName, result, j.tool.name, v.Accepted, v.Error)
			}
		})
	}
}
