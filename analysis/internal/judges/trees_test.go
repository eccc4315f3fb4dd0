package judges

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"bnfls/analysis"
)

// ambiguousGrammar has operators of every kind in a random order, a dangling part and lists that overlap.
func (d dice) ambiguousGrammar() string {
	alternatives := []string{"e '*' e", "e ('+' | '-') e", "<assoc=right> e '^' e", "'-' e", "e '!'", "e '?' e ':' e", "e ('&' e)+", "'i' e ('l' e)?", "'[' e* ']'"}
	d.Shuffle(len(alternatives), func(i, j int) { alternatives[i], alternatives[j] = alternatives[j], alternatives[i] })
	return fmt.Sprintf("grammar G;\ns : %s EOF ;\nt : e | e '!' ;\ne : %s | 'n' ;\n", d.pick("e", "t", "e? t+"), strings.Join(alternatives[:3+d.IntN(7)], " | "))
}

// asANTLRPrints writes a tree in brackets.
func asANTLRPrints(n *analysis.Node) string {
	if n.Rule == "" {
		return cmp.Or(n.Terminal, "<EOF>")
	}
	parts := []string{n.Rule}
	for _, child := range n.Children {
		parts = append(parts, asANTLRPrints(child))
	}
	return "(" + strings.Join(parts, " ") + ")"
}

func TestANTLRJudgesTheFirstTree(t *testing.T) {
	t.Parallel()
	toolFor("antlr").require(t)
	texts, sentences := map[string]string{}, map[string][]string{}
	args := []string{"-XX:TieredStopAtLevel=1", "-Xmx1g", "-cp", antlrJar, "testdata/Lex.java"}
	for seed := range 2 * rounds() {
		folder := t.TempDir()
		texts[folder] = dice{rand.New(rand.NewPCG(uint64(seed), 26))}.ambiguousGrammar()
		request := analysis.Generation{Count: 40, Slack: 12, Seed: new(uint64(seed))}
		err := analysis.New(texts[folder], analysis.Settings{FileName: "G.g4"}).Generate(t.Context(), request, func(sentence string) {
			sentences[folder] = append(sentences[folder], strings.ReplaceAll(sentence, " ", ""))
		})
		if err != nil {
			t.Fatal(err)
		}
		writeFile(t, filepath.Join(folder, "G.g4"), texts[folder])
		writeFile(t, filepath.Join(folder, "sentences"), strings.Join(sentences[folder], "\n"))
		args = append(args, folder)
	}
	if output, err := exec.CommandContext(t.Context(), "java", args...).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	ambiguous := 0
	for folder, text := range texts {
		output, err := os.ReadFile(filepath.Join(folder, "trees"))
		if err != nil {
			t.Fatalf("%v\n%s", err, text)
		}
		want := strings.Split(string(output), "\n")
		for i, m := range matchAll(t, text, analysis.Settings{FileName: "G.g4"}, sentences[folder]) {
			first, second := m.TwoTrees()
			if got := asANTLRPrints(first); got != want[i] {
				t.Errorf("ANTLR builds %s\nand bnfls    %s\nwith %s", want[i], got, text)
			}
			if second != nil {
				ambiguous++
			}
		}
	}
	if t.Log(ambiguous, "sentences have several trees"); ambiguous < len(texts) {
		t.Error("the trials show little")
	}
}
