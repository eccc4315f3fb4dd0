package convert_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"bnfls/analysis/internal/convert"
	"bnfls/engine/syntax"
)

var update = flag.Bool("update", false, "rewrite the expected results")

// TestConversions converts the first file of each archive to the format that each other file is named after.
// The real tools judge conversions in the package judges; these show what a person gets to read.
func TestConversions(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.txtar")
	if len(paths) == 0 {
		t.Fatal("there are no cases")
	}
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		source := syntax.Read(string(archive.Files[0].Data), syntax.Options{FileName: archive.Files[0].Name})
		for i, want := range archive.Files[1:] {
			result, err := convert.Convert(t.Context(), source, convert.Request{Format: want.Name, Name: "G"})
			if err == nil && !readsBack(result) {
				t.Errorf("%s to %s does not read back", path, want.Name)
			}
			got := show(result, err)
			if diff := cmp.Diff(string(want.Data), got); diff != "" && !*update {
				t.Errorf("%s to %s (-want +got):\n%s", path, want.Name, diff)
			}
			archive.Files[1+i].Data = []byte(got)
		}
		if *update && os.WriteFile(path, txtar.Format(archive), 0o600) != nil {
			t.Fatal("cannot write ", path)
		}
	}
}

func readsBack(result *convert.Result) bool {
	return result.IsUnchanged() || slices.ContainsFunc(result.Versions(), func(text string) bool {
		return result.Check(syntax.Read(text, syntax.Options{FileName: "G" + result.Extension})) == nil
	})
}

// A small file gives inference the least to go by.
func TestSmallConversionsReadBack(t *testing.T) {
	pieces := []string{`'get'`, `'a'`, `[a-z]`, `[Gg] [Ee]`, `[\p{L}]`, `~[\n"]`, `'\t'`, `[+-]?`, `'?'`, `('x' | 'y')*`, `[0-9]+`, `'"' '\''`, `'#x41'`}
	for _, first := range pieces {
		for _, second := range pieces {
			text := fmt.Sprintf("grammar G;\ns : A ;\nA : %s | 'z' %s ;\n", first, second)
			source := syntax.Read(text, syntax.Options{FileName: "G.g4"})
			for _, format := range convert.Formats() {
				if result, err := convert.Convert(t.Context(), source, convert.Request{Format: format, Name: "G"}); err != nil || !readsBack(result) {
					t.Errorf("%sin %s is\n%.300s", text, format, show(result, err))
				}
			}
		}
	}
}

func show(result *convert.Result, err error) string {
	if err != nil {
		return "error: " + err.Error() + "\n"
	}
	text := result.Text
	for _, note := range result.Notes {
		text += "note: " + note + "\n"
	}
	if result.Incomplete {
		text += "incomplete\n"
	}
	return text
}

func TestCheckSeesAMisreading(t *testing.T) {
	result, err := convert.Convert(t.Context(), syntax.Read("<a> ::= \"x\" <b>\n<b> ::= \"y\"\n", syntax.Options{}), convert.Request{Format: "w3c"})
	if err != nil {
		t.Fatal(err)
	}
	for text, isSame := range map[string]bool{result.Text: true, strings.Replace(result.Text, "y", "z", 1): false, "/* bnfls: start=b */\n" + result.Text: false} {
		if err := result.Check(syntax.Read(text, syntax.Options{})); (err == nil) != isSame {
			t.Errorf("%q gives %v", text, err)
		}
	}
}

func TestConversionCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := convert.Convert(ctx, syntax.Read(`a ::= "x"`, syntax.Options{}), convert.Request{Format: "gbnf"}); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}

// BenchmarkConvert converts each shape at two sizes, a factor of ten apart.
func BenchmarkConvert(b *testing.B) {
	shapes := map[string]string{"long": "r%d ::= r%[1]d (\"a\" | [0-9]+)? \"k%[1]d\" | r%[2]d /* note */\n", "wide": "r0 ::= \"k%d\" r0* \"k%d\" /* note */\n"}
	for name, line := range shapes {
		for _, size := range []int{1000, 10000} {
			var text strings.Builder
			for i := range size {
				fmt.Fprintf(&text, line, i, i+1)
			}
			file := syntax.Read(text.String(), syntax.Options{})
			for _, format := range []string{"yacc", "antlr", "gbnf"} {
				b.Run(fmt.Sprint(name, "/", format, "/", size), func(b *testing.B) {
					for b.Loop() {
						if _, err := convert.Convert(b.Context(), file, convert.Request{Format: format}); err != nil {
							b.Fatal(err)
						}
					}
				})
			}
		}
	}
}
