package syntax

import (
	"strings"

	"bnfls/engine/grammar"
)

// symbolTable interns symbols. The heads that inference saw come first, so that the reader can ask
// whether a name is a rule before it reaches the definition.
type symbolTable struct {
	infos    []grammar.Info
	names    map[string]grammar.Symbol
	others   map[otherKey]grammar.Symbol
	heads    grammar.Symbol
	foldCase bool
}

type otherKey struct {
	kind     grammar.Kind
	foldCase bool
	name     string
}

func newSymbolTable(size int, foldCase bool) *symbolTable {
	return &symbolTable{
		infos: make([]grammar.Info, 0, size+size/2), foldCase: foldCase,
		names: make(map[string]grammar.Symbol, size), others: map[otherKey]grammar.Symbol{},
	}
}

func (t *symbolTable) key(name string) string {
	if t.foldCase {
		return strings.ToLower(name)
	}
	return name
}

func (t *symbolTable) lookup(name string) (grammar.Symbol, bool) {
	s, ok := t.names[t.key(name)]
	return s, ok
}

// isHead reports whether a rule of this name was seen, however it is written.
func (t *symbolTable) isHead(written string) bool {
	if written == "" {
		return false
	}
	s, ok := t.names[written]
	if !ok {
		s, ok = t.lookup(plainName(written))
	}
	return ok && s < t.heads
}

// name interns something that is, or could be, the name of a rule.
func (t *symbolTable) name(written string) grammar.Symbol {
	// Most names need no cleaning, and long ones are slow to check.
	if s, ok := t.names[written]; ok {
		return s
	}
	name := plainName(written)
	s, ok := t.lookup(name)
	if !ok {
		s = t.add(grammar.Info{Kind: grammar.Token, Name: name, Spelling: squeeze(written)})
		t.names[t.key(name)] = s
	}
	return s
}

// other interns a symbol that can never be a rule.
func (t *symbolTable) other(info grammar.Info) grammar.Symbol {
	key := otherKey{info.Kind, info.FoldCase, info.Name}
	s, ok := t.others[key]
	if !ok {
		s = t.add(info)
		t.others[key] = s
	}
	return s
}

func (t *symbolTable) add(info grammar.Info) grammar.Symbol {
	t.infos = append(t.infos, info)
	return grammar.Symbol(len(t.infos) - 1)
}

// Named returns the rule, or the token that could be one, with this name, written with or without <>.
func (f *File) Named(name string) (grammar.Symbol, bool) {
	if name = strings.TrimSpace(name); name == "" || f.names == nil || name[0] == '<' && !strings.HasSuffix(name, ">") {
		return grammar.None, false
	}
	return f.names.lookup(plainName(name))
}

// Lookup returns the rule with this name, or nil.
func (f *File) Lookup(name string) *grammar.Rule {
	if s, ok := f.Named(name); ok {
		return f.Grammar.Rule(s)
	}
	return nil
}

// closeHeads records that every symbol so far is a head.
func (t *symbolTable) closeHeads() { t.heads = grammar.Symbol(len(t.infos)) }
