package syntax

import (
	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/write"
)

// Change is a grammar to write over a file's own.
type Change = write.Change

// MisreadError says which written rule, or rule added for it, would not read back as intended.
type MisreadError = write.MisreadError

// ApplyEdits returns text with edits made. They must be in order and must not overlap.
func ApplyEdits(text string, edits []Edit) string { return write.ApplyEdits(text, edits) }

// Edited is a change that has been written, read back and found to mean what was intended.
type Edited struct {
	Edits []Edit
	File  *File
	// Pinned is the directive that had to be added to keep the file's reading, if any.
	Pinned string

	written *write.Edited
}

// Apply writes change with as few edits as it can. It fails rather than return text that reads differently.
func (f *File) Apply(change Change) (*Edited, error) {
	return editedFrom(f.editor.Apply(change))
}

// Check reads edits back, and fails if they would lose a comment, change text outside a fence, or add a
// syntax error or something that the format's tool rejects. It may add a directive, as Apply does.
// The result cannot spell a changed grammar.
func (f *File) Check(edits []Edit) (*Edited, error) { return editedFrom(f.editor.Check(edits)) }

func editedFrom(written *write.Edited, err error) (*Edited, error) {
	if err != nil {
		return nil, err
	}
	return &Edited{written.Edits, newFile(written.File), written.Pinned, written}, nil
}

// Spell writes a symbol of the changed grammar.
func (e *Edited) Spell(s grammar.Symbol) string { return e.written.Spell(s) }

// SpellRule writes a rule of the changed grammar, or of a stage on the way to it, on one line.
func (e *Edited) SpellRule(rule grammar.Rule) string { return e.written.SpellRule(rule) }

// Format returns the edits that tidy the definitions touching span. It moves no token to another
// line, and leaves broken rules and all text between rules alone.
func (f *File) Format(span Span) ([]Edit, error) { return f.editor.Format(span) }

// AddDirective returns the edit that puts a `bnfls:` comment above the first rule.
func (f *File) AddDirective(text string) Edit { return f.editor.AddDirective(text) }

// AddDirectiveAbove returns the edit that puts a `bnfls:` comment on the line above d.
func (f *File) AddDirectiveAbove(d *Definition, text string) Edit {
	return f.editor.AddDirectiveAbove(d, text)
}

// AddRule returns the edit that defines name after d, with a placeholder terminal as its body.
func (f *File) AddRule(d *Definition, name string) Edit { return f.editor.AddRule(d, name) }

// SetStart returns the edit that declares the start: in the declaration that counts, or in a new one.
func (f *File) SetStart(name string) Edit { return f.editor.SetStart(name) }

// CheckName returns a new name for a rule as the file would write it, or says why it cannot be one.
// It does not look for clashes.
func (f *File) CheckName(name string) (string, error) { return f.editor.CheckName(name, "") }

// CheckRename is CheckName for a name that replaces old. In some formats its case says what a rule is.
func (f *File) CheckRename(old, name string) (string, error) { return f.editor.CheckName(name, old) }

// CanFormat is false for files that hold more than grammar, which Format leaves alone.
func (f *File) CanFormat() bool { return f.editor.CanFormat() }

// Renamed returns edits that rename symbols, once it has checked that they do nothing else.
func (f *File) Renamed(edits []Edit, name func(grammar.Symbol) string) ([]Edit, error) {
	return f.editor.Renamed(edits, name)
}
