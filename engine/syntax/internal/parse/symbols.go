package parse

import (
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/scan"
)

// Table interns symbols. The heads that inference saw come first, so that the reader can ask
// whether a name is a rule before it reaches the definition.
type Table struct {
	Infos    []grammar.Info
	names    map[string]grammar.Symbol
	others   map[OtherKey]grammar.Symbol
	heads    grammar.Symbol
	foldCase bool
	// Marks are the file's own, or nil.
	Marks *scan.Marks
}

type OtherKey struct {
	Kind     grammar.Kind
	FoldCase bool
	Name     string
}

func NewTable(size int, foldCase bool) *Table {
	return &Table{
		Infos: make([]grammar.Info, 0, size+size/2), foldCase: foldCase,
		names: make(map[string]grammar.Symbol, size), others: map[OtherKey]grammar.Symbol{},
	}
}

func (t *Table) Key(name string) string {
	if t.foldCase {
		return strings.ToLower(name)
	}
	return name
}

// Lookup finds a name that has been interned.
func (t *Table) Lookup(name string) (grammar.Symbol, bool) {
	s, ok := t.names[t.Key(name)]
	return s, ok
}

// IsHead reports whether a rule of this name was seen, however it is written.
func (t *Table) IsHead(written string) bool {
	if written == "" {
		return false
	}
	s, ok := t.names[written]
	if !ok {
		s, ok = t.Lookup(t.Marks.Plain(written))
	}
	return ok && s < t.heads
}

// Name interns something that is, or could be, the name of a rule.
func (t *Table) Name(written string) grammar.Symbol {
	// Most names need no cleaning, and long ones are slow to check.
	if s, ok := t.names[written]; ok {
		return s
	}
	name := t.Marks.Plain(written)
	s, ok := t.Lookup(name)
	if !ok {
		s = t.Add(grammar.Info{Kind: grammar.Token, Name: name, Spelling: scan.Squeeze(written)})
		t.names[t.Key(name)] = s
	}
	return s
}

// Intern interns a symbol that can never be a rule.
func (t *Table) Intern(info grammar.Info) grammar.Symbol {
	key := OtherKey{info.Kind, info.FoldCase, info.Name}
	if info.FoldCase {
		key.Name = t.Key(key.Name)
	}
	s, ok := t.others[key]
	if !ok {
		s = t.Add(info)
		t.others[key] = s
	}
	return s
}

// Add makes a new symbol, even if an equal one exists.
func (t *Table) Add(info grammar.Info) grammar.Symbol {
	t.Infos = append(t.Infos, info)
	return grammar.Symbol(len(t.Infos) - 1)
}

// Named returns the rule, or the token that could be one, with this name, written with or without <>.
func (f *File) Named(name string) (grammar.Symbol, bool) {
	if name = strings.TrimSpace(name); name == "" || f.Names == nil || name[0] == '<' && !strings.HasSuffix(name, ">") {
		return grammar.None, false
	}
	return f.Names.Lookup(f.Names.Marks.Plain(name))
}

// Lookup returns the rule with this name, or nil.
func (f *File) Lookup(name string) *grammar.Rule {
	if s, ok := f.Named(name); ok {
		return f.Grammar.Rule(s)
	}
	return nil
}

// CloseHeads records that every symbol so far is a head.
func (t *Table) CloseHeads() { t.heads = grammar.Symbol(len(t.Infos)) }
