package dialect

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// The editors and the hook cannot ask the table, so their own lists are held to it here.
func TestOtherListsMatchTheTable(t *testing.T) {
	var extensions, languages []string
	for _, kind := range Kinds {
		for _, extension := range slices.Concat(kind.LooseExtensions, kind.Extensions) {
			extensions = append(extensions, extension[1:])
		}
		for _, extension := range kind.LooseExtensions {
			languages = append(languages, extension[1:])
		}
		languages = append(languages, kind.LanguageIDs...)
	}
	labels := without(FenceLabels(), languages...)
	// GameMaker has .yy too, so the name alone claims no such file.
	claimed := without(extensions, "yy")
	unknownToNeovim := without(extensions, "y", "yy", "yxx", "y++")

	const manifest, vscode, nvim = "editors/vscode/package.json", "editors/vscode/src/languages.ts", "editors/nvim/lua/bnfls/files.lua"
	for _, c := range []struct {
		// The group of each match of pattern holds one name or several.
		path, pattern string
		want          []string
	}{
		{".pre-commit-hooks.yaml", `files: \(\?i\)\\\.\((.*)\)`, append([]string{"md", "markdown", "mdx"}, extensions...)},
		{manifest, `"workspaceContains:\*\*/\*\.\{(.*)\}`, claimed},
		{manifest, `"onLanguage:(\w+)`, append([]string{"markdown", "plaintext"}, languages...)},
		{manifest, `resourceExtname =~ /\^\\\\\.\((.*?)\)`, claimed},
		{manifest, `resourceLangId =~ /\^\((.*?)\)`, languages},
		{vscode, `\["([\w+]+)", (?:ownLanguage|"\w+")\]`, extensions},
		{vscode, `(?:ownLanguage = |\[ownLanguage, |language: )((?:"\w+",? ?)+)`, append([]string{"markdown"}, languages...)},
		{"editors/nvim/ftdetect/bnfls.vim", `\*\.(\w+) setfiletype`, unknownToNeovim},
		{nvim, `M\.filetypes = \{(.*)\}`, languages},
		{nvim, `grammar_labels = vim\.list_extend\(\{(.*)\}, M\.filetypes`, labels},
	} {
		data, err := os.ReadFile("../../../../" + c.path)
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, match := range regexp.MustCompile(c.pattern).FindAllStringSubmatch(string(data), -1) {
			got = append(got, strings.FieldsFunc(strings.ReplaceAll(match[1], `\`, ""), func(r rune) bool { return strings.ContainsRune(`|, "`, r) })...)
		}
		if diff := cmp.Diff(slices.Sorted(slices.Values(c.want)), slices.Sorted(slices.Values(got))); diff != "" {
			t.Errorf("%s, at %s (-table +file):\n%s", c.path, c.pattern, diff)
		}
	}
}

func without(names []string, unwanted ...string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return slices.Contains(unwanted, name) })
}
