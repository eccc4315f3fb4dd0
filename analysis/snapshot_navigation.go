package analysis

import (
	"fmt"

	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/navigation"
)

// Hover describes what is at offset, or returns nil.
func (s *Snapshot) Hover(offset int) *Hover {
	return navigation.HoverAt(s.doc, s.generator, s.Findings(), offset)
}

// Facts lists what is known of a rule, naming at most limit members of a set.
func (s *Snapshot) Facts(rule symbol, limit int) []Fact {
	return navigation.Facts(s.doc, s.generator, rule, limit)
}

// DefinitionText returns the first lines of a rule's definitions, each with its comments.
func (s *Snapshot) DefinitionText(rule symbol, mostLines int) string {
	return navigation.DefinitionText(s.doc, rule, mostLines)
}

// Complete offers rules and known terminals in a rule, and directives in a comment.
func (s *Snapshot) Complete(offset int) Completions { return navigation.Complete(s.doc, offset) }

// Occurrences lists every place of the rule or terminal at offset, in order.
func (s *Snapshot) Occurrences(offset int) []Occurrence { return navigation.Occurrences(s.doc, offset) }

// Outline has an entry for each run of definitions of one rule.
func (s *Snapshot) Outline() []Entry { return navigation.Outline(s.doc) }

// RuleAt returns the rule named at offset.
func (s *Snapshot) RuleAt(offset int) (Entry, bool) { return navigation.RuleAt(s.doc, offset) }

// Calls lists the rules that use the named one or, with outgoing, that it uses.
func (s *Snapshot) Calls(name string, outgoing bool) []Call {
	return navigation.Calls(s.doc, name, outgoing)
}

// Renamable returns the name at offset, without its <>, if it can be renamed.
func (s *Snapshot) Renamable(offset int) (Span, error) { return navigation.Renamable(s.doc, offset) }

// Rename renames the rule at offset everywhere but in strings and comments, though in start= comments
// and where actions refer to it. It refuses a name that another file has too, which is for RenameInFiles.
func (s *Snapshot) Rename(offset int, name string) ([]Edit, error) {
	renaming, err := navigation.Rename(s.doc, offset, name)
	if err != nil {
		return nil, err
	}
	if len(renaming.Files) > 1 {
		return nil, fmt.Errorf("%s has this name too", renaming.Files[1].FileName)
	}
	return renaming.Files[0].Edits, nil
}

// Folds covers the rules and the blocks of comment or prose that take several lines.
func (s *Snapshot) Folds() []Fold { return navigation.Folds(s.doc) }

// Enclosing lists the ever larger pieces around offset: token, items, alternatives, body, definition, file.
func (s *Snapshot) Enclosing(offset int) []Span { return navigation.Enclosing(s.doc, offset) }

// Highlights shows how the text that touches span was read.
func (s *Snapshot) Highlights(span Span) []Highlight { return navigation.Highlights(s.doc, span) }

// InlayHints marks the start, and each use of a nullable rule, within span.
func (s *Snapshot) InlayHints(span Span) []InlayHint { return navigation.InlayHints(s.doc, span) }

// Elsewhere is a place in a file beside this one.
type Elsewhere struct {
	// FileName has no folder.
	FileName string
	// Snapshot is that file, whose Mapper gives the position of Span.
	Snapshot *Snapshot
	Span     Span
}

// DefinitionElsewhere finds what the name at offset stands for in another file: a token or rule
// of the same split grammar, or the imported file itself.
func (s *Snapshot) DefinitionElsewhere(offset int) (Elsewhere, bool) {
	other, span, ok := navigation.DefinitionElsewhere(s.doc, offset)
	if !ok {
		return Elsewhere{}, false
	}
	return Elsewhere{other.FileName, s.of(other.Document), span}, true
}

// Folder is Siblings that can be listed, so that the files which import a grammar are found too.
type Folder = document.Folder

// FileOccurrences are the places of a symbol in one file. Snapshot is the one that was asked, or a file beside it.
type FileOccurrences struct {
	FileName string
	Snapshot *Snapshot
	Places   []Occurrence
}

// References is Occurrences for all the files of a split grammar.
func (s *Snapshot) References(offset int) (found []FileOccurrences) {
	for _, file := range navigation.References(s.doc, offset) {
		found = append(found, FileOccurrences{file.FileName, s.of(file.Document), file.Places})
	}
	return found
}

// FileEdits are the edits of one file. Snapshot is the one that was asked, or a file beside it.
type FileEdits struct {
	FileName string
	Snapshot *Snapshot
	Edits    []Edit
}

// RenameInFiles is Rename for all the files of a split grammar. A note tells what is left to change by hand.
func (s *Snapshot) RenameInFiles(offset int, name string) (files []FileEdits, note string, err error) {
	renaming, err := navigation.Rename(s.doc, offset, name)
	if err != nil {
		return nil, "", err
	}
	for _, file := range renaming.Files {
		files = append(files, FileEdits{file.FileName, s.of(file.Document), file.Edits})
	}
	return files, renaming.Note, nil
}

func (s *Snapshot) of(doc *document.Document) *Snapshot {
	if doc == s.doc {
		return s
	}
	return newSnapshot(doc)
}
