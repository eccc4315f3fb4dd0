package analysis_test

import (
	"strings"
	"testing"

	"bnfls/analysis"
)

func TestAFinishedTerminalIsNotCompletedIntoARule(t *testing.T) {
	for text, want := range map[string]string{
		"S -> A b | a‸\nA -> c":                  "",
		"S -> A‸ b\nArgs -> c":                   "Args",
		"S -> id_list | id‸\nid_list -> id id":   "id",
		"S -> id | id_‸\nid_list -> id id":       "id_list",
		"<s> ::= <atom> | A‸\n<atom> ::= c":      "",
		"<s> ::= x | at‸\n<atom> ::= c":          "<atom>",
		"s ::= \"a\"‸\natom ::= \"c\"":           "",
		"s ::= \"a\" at‸\natom ::= \"a\" | \"\"": `s atom "a"`,
	} {
		before, after, _ := strings.Cut(text, "‸")
		var got []string
		for _, item := range analysis.New(before+after, analysis.Settings{}).Complete(len(before)).Items {
			got = append(got, item.Text)
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q offers %v, not %s", text, got, want)
		}
	}
}
