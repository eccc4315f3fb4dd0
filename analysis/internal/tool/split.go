package tool

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"bnfls/analysis/internal/document"
	"bnfls/engine/grammar"
)

// Split is a file with all the files beside it that are read together with it: those that it imports,
// those that import it, and so on.
type Split struct {
	// wholes has the imports of each of these files, with the file itself as the first sibling.
	wholes []*Imports
}

// ReadSplit finds importers only where the caller's Siblings can list the folder.
func ReadSplit(doc *document.Document) *Split {
	in, split, known := newFolder(doc), &Split{}, map[string]bool{}
	unrelated := in.otherTexts()
	for queue := []Sibling{in.self}; len(queue) > 0; queue = queue[1:] {
		file := queue[0]
		if known[file.FileName] {
			continue
		}
		known[file.FileName] = true
		delete(unrelated, file.FileName)
		whole := in.imports(file.Document)
		whole.Siblings = slices.Insert(whole.Siblings, 0, file)
		split.wholes = append(split.wholes, whole)
		for _, imported := range whole.Siblings[1:] {
			imported.tokensOnly = false
			queue = append(queue, imported)
		}
		// Most files of a large folder never mention this one, and need not be parsed.
		stem := strings.TrimSuffix(file.FileName, filepath.Ext(file.FileName))
		for _, name := range slices.Sorted(maps.Keys(unrelated)) {
			if !strings.Contains(unrelated[name], stem) {
				continue
			}
			if other, ok := in.open(name); ok && slices.ContainsFunc(in.imports(other.Document).Siblings, file.is) {
				queue = append(queue, other)
			}
		}
	}
	return split
}

func (o Sibling) is(other Sibling) bool { return o.Document == other.Document }

// Sharing tells where a name means what it means in one file.
type Sharing struct {
	// Files have the name. The first is the one that was asked about.
	Files []Sibling
	// Scope also has the files that would see the name if they used it.
	Scope []Sibling
	// HasParser says that a parser imports the file that defines the name, and IsPartial that a
	// file which could use the name cannot be read.
	HasParser, IsPartial bool
}

// Sharing follows a name from file to file. Two parsers of one lexer share its tokens, but not their rules.
func (s *Split) Sharing(name string) Sharing {
	found := Sharing{Files: slices.Clone(s.wholes[0].Siblings[:1])}
	for i := 0; i < len(found.Files); i++ {
		for _, whole := range s.wholes {
			scope := slices.DeleteFunc(slices.Clone(whole.Siblings), func(o Sibling) bool { return o.tokensOnly && !whole.tool.isTokenName(name) })
			if !slices.ContainsFunc(scope, found.Files[i].is) {
				continue
			}
			found.IsPartial = found.IsPartial || whole.CouldBeMissing(name)
			for at, file := range scope {
				if !slices.ContainsFunc(found.Scope, file.is) {
					found.Scope = append(found.Scope, file)
				}
				if _, has := file.File.Named(name); has && !slices.ContainsFunc(found.Files, file.is) {
					found.Files = append(found.Files, file)
				}
				found.HasParser = found.HasParser || at > 0 && file.File.Lookup(name) != nil && hasParserRule(scope[0].Grammar)
			}
		}
	}
	return found
}

func hasParserRule(g *grammar.Grammar) bool {
	return slices.ContainsFunc(g.Rules, func(rule *grammar.Rule) bool { return !g.Symbols[rule.Symbol].Lexical })
}

// TokenOf returns the name of the token that a string stands for in a parser rule.
func (s *Split) TokenOf(text string) (string, bool) {
	for _, whole := range s.wholes {
		if !slices.ContainsFunc(whole.Siblings, s.wholes[0].Siblings[0].is) {
			continue
		}
		for _, file := range whole.Siblings {
			for _, rule := range file.Grammar.Rules {
				if alias, ok := whole.tool.Alias(file.Document, rule); ok && alias == text {
					return file.Grammar.Symbols[rule.Symbol].Name, true
				}
			}
		}
	}
	return "", false
}
