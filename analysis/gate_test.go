package analysis_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/yuin/goldmark"

	"bnfls/analysis"
	"bnfls/engine/syntax"
)

// gated has a file for each producer of edits. A ¶ is a place for a comment.
var gated = map[string]string{
	"inline.y":    "%token X Y Z\n%%\ns : ¶ a ¶ Y Y ¶ | b ¶ Y Z ¶ ;\na : ¶ X ¶ { f(); } ¶ ;\nb ¶ : ¶ X ¶ ;\n",
	"empty.y":     "%token A B X Y\n%%\nline : ¶ sign ¶ A X ¶ { use($1); } | A Y ;\nsign : ¶ %empty ¶ { $$ = 0; } ¶\n | ¶ B ¶ { $$ = 1; } ;\n",
	"covered.y":   "%token A\n%%\ns : ¶ A ¶ | ¶ A ¶ A ¶ | ¶ l ¶ ;\nl : A ¶ | l ¶ A ;\n",
	"signs.y":     "%token N ¶\n%%\ne : ¶ e ¶ op ¶ e ¶ { f($2); } | N ;\nop : ¶ '+' ¶ { $$ = 1; } ¶ | ¶ '*' ¶ { $$ = 2; } ;\n",
	"typo.y":      "%token NAME ¶\n%%\ns : ¶ NAEM ¶ | s ¶ rest ;\n",
	"levels.lark": "// bnfls: target=lalr1\nstart: e ¶\ne: e \"+\" e -> add ¶\n | e \"*\" e -> mul ¶\n | \"n\" ¶\n",
	"Mutual.g4":   "grammar Mutual;\ne : ¶ call ¶ # Call ¶ | ¶ ID ¶ # Name ;\ncall : ¶ f=e ¶ '(' ')' ¶ { g(); } ¶ ;\nID : [a-z]+ ; ¶\nIF : ¶ 'if' ; ¶\nA : ¶ '\\\"' ;\n",
	"plain.ebnf":  "<s> ::= ¶ <s> ¶ \"a\" | ¶ \"b\" ¶ <tt> ¶ | \"b\" <c> ¶\n<t> ::= \"\" ¶ | \"x\" ¶\n",
	"list.md":     "1. Rules:\n\n   ```ebnf\n   <s> ::= <s> <i> ¶ | <name> ¶\n   <i> ::= <s> \"d\" | \"\" ¶\n   <u> ::= \"u\"\n   ```\n\n2. More *text*.\n",
	"quote.md":    "> ```ebnf\n> <s> ::= <s> \"a\" | <name> ¶\n> ```\n\nMore *text*.\n",
}

func withRemarks(r *rand.Rand, name, text string) string {
	for i := 0; strings.Contains(text, "¶"); i++ {
		_, rest, _ := strings.Cut(text, "¶")
		remark := ""
		switch choice := r.IntN(3); {
		case choice == 0:
		case strings.HasPrefix(rest, "\n") && (choice == 1 || strings.HasSuffix(name, ".lark")):
			remark = fmt.Sprintf("// remark %d.", i)
		case choice == 1 && (strings.HasSuffix(name, ".y") || strings.HasSuffix(name, ".g4")):
			remark = fmt.Sprintf("// remark %d.\n", i)
		default:
			remark = fmt.Sprintf("/* remark %d. */", i)
		}
		text = strings.Replace(text, "¶", remark, 1)
	}
	return text
}

var codeBlock = regexp.MustCompile(`(?s)<code class=.*?</code>`)

// pageAround is what a reader of a Markdown file sees besides its grammar.
func pageAround(t *testing.T, text string) string {
	var page bytes.Buffer
	if err := goldmark.Convert([]byte(text), &page); err != nil {
		t.Fatal(err)
	}
	return codeBlock.ReplaceAllString(page.String(), "")
}

// editedTexts performs each action of each line, and each step, and adds a comment as an editor's command does.
func editedTexts(t *testing.T, s *analysis.Snapshot) map[string]string {
	results, at := map[string]string{}, 0
	for line := range strings.Lines(s.File.Text) {
		for _, action := range s.Actions(analysis.Span{Start: at, End: at + len(line) - 1}) {
			if outcome, _, err := s.Perform(t.Context(), action); err == nil {
				results[action.Title] = outcome.After.File.Text
			}
		}
		at += len(line)
	}
	if edits, err := s.AddComment(t.Context(), "accept a"); err == nil {
		results["a comment"] = syntax.ApplyEdits(s.File.Text, edits)
	}
	return results
}

func TestEveryEditKeepsCommentsAndTheTextAroundAFence(t *testing.T) {
	for name, marked := range gated {
		t.Run(name, func(t *testing.T) {
			settings := analysis.Settings{FileName: name}
			bare := editedTexts(t, analysis.New(strings.ReplaceAll(marked, "¶", ""), settings))
			if len(bare) < 3 && name != "quote.md" {
				t.Fatalf("only %v are offered", bare)
			}
			eachSeed(t, 12, func(r *rand.Rand) {
				before := analysis.New(withRemarks(r, name, marked), settings)
				results := editedTexts(t, before)
				for title, text := range results {
					after := analysis.New(text, settings)
					for _, comment := range comments(before) {
						if !strings.Contains(text, comment) || len(after.File.Errors) > 0 {
							t.Fatalf("%s turns\n%s\ninto\n%s", title, before.File.Text, text)
						}
					}
					if before.File.IsMarkdown() && pageAround(t, text) != pageAround(t, before.File.Text) {
						t.Fatalf("%s changes the page:\n%s", title, text)
					}
				}
				// Refusing would keep the comments too.
				for title := range bare {
					if results[title] == "" {
						t.Fatalf("with comments, %s is refused for\n%s", title, before.File.Text)
					}
				}
			})
		})
	}
}
