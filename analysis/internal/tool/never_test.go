package tool

import (
	"strings"
	"testing"

	"bnfls/analysis/internal/codes"
	"bnfls/analysis/internal/document"
	"bnfls/engine/syntax"
)

// marked lists the text of each problem with a code, and applies the first fix of the first.
func marked(name, text string, code codes.Code) (places, fixed string) {
	doc := document.Read(text, document.Settings{FileName: name})
	var all []string
	for _, p := range Of(doc).Check(doc) {
		if p.Code != code {
			continue
		}
		if all = append(all, doc.File.Source(p.Span)); len(all) == 1 && len(p.Fixes) > 0 {
			fixed = syntax.ApplyEdits(text, p.Fixes[0].Edits)
		}
	}
	return strings.Join(all, ", "), fixed
}

func TestNeverMatched(t *testing.T) {
	const lexer, whole = "lexer grammar G;\n", "grammar G;\n"
	for _, c := range []struct{ name, text, want, fixed string }{
		{"G.g4", lexer + "// names\nID : [a-z]+ ;\n// a keyword\nIF : 'if' ; // short\nN : [0-9] ;\n", "IF", lexer + "// a keyword\nIF : 'if' ; // short\n// names\nID : [a-z]+ ;\nN : [0-9] ;\n"},
		{"G.g4", lexer + "ID : [a-z]+ ;\nIF : I F ;\nfragment I : [iI] ;\nfragment F : [fF] ;\n", "", ""},
		{"G.g4", lexer + "options { caseInsensitive = true; }\nIF : 'if' ;\nAGAIN : 'IF' ;\n", "AGAIN", ""},
		{"G.g4", lexer + "A : 'a' ;\nB : 'b' ;\nEITHER : [ab] ;\n", "EITHER", ""},
		{"G.g4", lexer + "ID : [a-z]+ {isName()}? ;\nIF : 'if' ;\n", "", ""},
		{"G.g4", lexer + "ID : [a-z]+ ;\nmode M;\nIF : 'if' ;\nmode DEFAULT_MODE;\nDO : 'do' ;\n", "DO", lexer + "DO : 'do' ;\nID : [a-z]+ ;\nmode M;\nIF : 'if' ;\nmode DEFAULT_MODE;\n"},
		{"G.g4", lexer + "PAIR : '()' ;\nNEST : '(' NEST? ')' ;\nLAZY : '(' .*? ')' ;\n", "", ""},
		{"G.g4", lexer + "ANY : 'a' -> type(A) ;\nA : 'a' ;\n", "", ""},
		{"G.g4", whole + "s : '+' '-' SIGN ;\nSIGN : [+-] ;\n", "SIGN", ""},
		{"G.g4", whole + "s : '+' ;\nPLUS : '+' ;\n", "", ""},
		{"G.g4", whole + "s : N ;\nN : D+ ;\nD : [0-9] ;\n", "D", whole + "s : N ;\nN : D+ ;\nfragment D : [0-9] ;\n"},
		{"G.g4", whole + "s : 'a' ' ' ;\nBLANK : ' ' -> skip ;\n", "' '", ""},
		{"G.g4", whole + "s : N '7' 'if' ID ;\nN : [0-9]+ ;\nID : [a-z]+ ;\n", "'7'", ""},
		{"g.peg", "Op <- '<' / '>' / '<='\n", "'<='", "Op <- '<=' / '<' / '>'\n"},
		{"g.peg", "Op <- '<' # less\n  / '<=' # at most\n", "'<='", "Op <- '<=' # at most\n  / '<' # less\n"},
		{"g.peg", "Op <- '<' / # less\n  '<='\n", "'<='", ""},
		{"g.peg", "Op <- Less / Most\nLess <- '<' Gap\nMost <- '<=' Gap\nGap <- ' '*\n", "Most", "Op <- Most / Less\nLess <- '<' Gap\nMost <- '<=' Gap\nGap <- ' '*\n"},
		{"g.peg", "Op <- '<' !'=' / '<='\n", "", ""},
		{"g.peg", "Word <- [a-z]+ / 'if' / 'IF'\n", "'if'", "Word <- 'if' / [a-z]+ / 'IF'\n"},
		{"g.peg", "Sum <- N / N '+' Sum\nN <- [0-9]\n", "N '+' Sum", "Sum <- N '+' Sum / N\nN <- [0-9]\n"},
		{"g.peg", "S <- 'a' 'b'? / 'a' 'c'*\n", "'a' 'c'*", ""},
		// Grammar-Kit has a lexer.
		{"g.bnf", "private op ::= '<' | '<=' | id | id '(' ')' {pin=1}\n", "id '(' ')' {pin=1}", ""},
	} {
		if got, fixed := marked(c.name, c.text, codes.NeverMatched); got != c.want || fixed != c.fixed {
			t.Errorf("%s\nmarks %q and becomes\n%s", c.text, got, fixed)
		}
	}
}

func TestUnusedToken(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"g.y", "%token A B \"b\" C END 0\n%left NEG LOW\n%%\ns : A \"b\" %prec NEG ;\n", "C, LOW"},
		{"G.g4", "grammar G;\ntokens { T, U }\ns : 'a' T N ;\nA : 'a' ;\nB : 'b' ;\nN : D+ ;\nD : [0-9] ;\nW : ' ' -> skip ;\nERROR : . ;\n", "B, U"},
		{"G.g4", "grammar G;\ns : ~A ;\nA : 'a' ;\nB : 'b' ;\n", ""},
		{"G.g4", "lexer grammar G;\ntokens { T }\nA : 'a' ;\n", ""},
		{"g.lark", "start: INT\n%import common (INT, WS, WORD)\n%declare DEDENT\n%ignore WS\n", "DEDENT, WORD"},
	} {
		if got, _ := marked(c.name, c.text, codes.UnusedToken); got != c.want {
			t.Errorf("%s\nmarks %q", c.text, got)
		}
	}
}
