package navigation

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/tool"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// subject is a name that can be renamed, with the files that have it.
type subject struct {
	tool.Sharing
	name string
	span syntax.Span
	// isToken says that the name is declared and has no rule, so that code outside the grammar makes it.
	isToken bool
}

// Renamable returns the name at offset, without its <>, if it can be renamed.
func Renamable(doc *document.Document, offset int) (syntax.Span, error) {
	s, err := subjectAt(doc, offset)
	return s.span, err
}

func subjectAt(doc *document.Document, offset int) (subject, error) {
	t, ok := doc.SymbolAt(offset)
	if !ok || !isName(doc, t) {
		return subject{}, errors.New("only the name of a rule can be renamed")
	}
	s := subject{name: doc.Grammar.Symbols[t.Symbol].Name, span: withoutBrackets(doc, t.Span)}
	if doc.Grammar.Symbols[t.Symbol].Kind == grammar.Literal {
		s.name = doc.File.Source(t.Span) // the symbol is named after the token's alias
	}
	s.Sharing = tool.ReadSplit(doc).Sharing(s.name)
	home, _, isDefined := definitionIn(s.Sharing, s.name)
	if !isDefined {
		home = s.Files[0]
	}
	s.isToken = isDefined && home.File.Lookup(s.name) == nil
	if reason := s.whyFixed(home.Document); reason != "" {
		return subject{}, fmt.Errorf("%s cannot be renamed here: %s", grammar.SetOff(doc.File.Source(t.Span)), reason)
	}
	if !isDefined && !document.IsBracketed(doc.File.Source(t.Span)) {
		return subject{}, fmt.Errorf("%s is a terminal, so renaming it would change the language", doc.Spell(t.Symbol))
	}
	return s, nil
}

func isName(doc *document.Document, t syntax.Token) bool {
	isQuoted := strings.ContainsAny(doc.File.Source(t.Span)[:1], `"'`)
	return t.Kind == syntax.Head || t.Kind == syntax.Name || t.Kind == syntax.Declaration && !isQuoted
}

// whyFixed tells of a tool or another file that relies on the name. home is the file that defines it, if one does.
func (s subject) whyFixed(home *document.Document) string {
	for _, file := range s.Scope {
		isUnread := func(t syntax.Token) bool { return t.Kind == syntax.Invalid && file.File.Source(t.Span) == s.name }
		if file.Document != s.Files[0].Document && len(file.File.Errors) > 0 && strings.Contains(file.File.Text, s.name) {
			return file.FileName + " has a syntax error, which could hide a use"
		} else if file.File.DefinesEveryName() && slices.ContainsFunc(file.File.Tokens, isUnread) {
			return "a syntax error hides a use of it"
		}
	}
	rule := home.File.Lookup(s.name)
	switch _, illegal := home.File.CheckName(s.name); {
	case s.isToken && illegal != nil:
		return illegal.Error()
	case rule == nil && !s.isToken && s.IsPartial:
		return "the file that defines it is not beside this one"
	case rule == nil || s.HasParser:
		return ""
	case rule.Symbol == home.Grammar.Start && home.File.NeedsRootStart() && (s.name == "root" || s.name == "start"):
		return "the file's tool starts at the rule with this name"
	case home.File.DefinesEveryName() && home.IsDeclared(s.name):
		return cmp.Or(tool.Of(home).WhyNameIsFixed(home, rule.Symbol), "it is imported under this name")
	}
	return tool.Of(home).WhyNameIsFixed(home, rule.Symbol)
}

// checkMentions refuses a name that the actions which mention the rule, as $name, could not use.
func checkMentions(doc *document.Document, rule grammar.Symbol, name string) error {
	for i := range doc.File.Definitions {
		tokens := doc.File.TokensIn(doc.File.Definitions[i].Span)
		if !slices.ContainsFunc(tokens, func(t syntax.Token) bool { return t.Symbol == rule }) {
			continue
		}
		for _, t := range tokens {
			switch {
			case t.Kind != syntax.Declaration:
			case t.Symbol == rule && strings.ContainsAny(name, ".-"):
				return errors.New("an action refers to this rule by name, which then cannot hold `.` or `-`")
			case t.Symbol != rule && strings.Trim(doc.File.Source(t.Span), "[] ") == name:
				return fmt.Errorf("%s is already a label in %s", name, doc.Spell(doc.File.Definitions[i].Symbol))
			}
		}
	}
	return nil
}

// inside is what stands between the first and the last character of a span.
func inside(text string, span syntax.Span) syntax.Span {
	_, opening := utf8.DecodeRuneInString(text[span.Start:span.End])
	_, closing := utf8.DecodeLastRuneInString(text[span.Start:span.End])
	return syntax.Span{Start: span.Start + opening, End: span.End - closing}
}

func withoutBrackets(doc *document.Document, span syntax.Span) syntax.Span {
	if text := doc.File.Source(span); utf8.RuneCountInString(text) > 2 && (document.IsBracketed(text) || text[0] == '"') {
		return inside(doc.File.Text, span)
	}
	return span
}

// Renaming is the edits of one rename. The file that was asked about comes first.
type Renaming struct {
	Files []FileEdits
	// Note tells the user what is left to change by hand, or is empty.
	Note string
}

// FileEdits are the edits of one file.
type FileEdits struct {
	tool.Sibling
	Edits []syntax.Edit
}

// Rename renames the rule or declared token at offset in all the files that have it: everywhere but
// in strings and comments, though in start= comments and where actions refer to it.
func Rename(doc *document.Document, offset int, name string) (*Renaming, error) {
	s, err := subjectAt(doc, offset)
	if err != nil {
		return nil, err
	}
	written, err := doc.File.CheckRename(s.name, name)
	if err != nil {
		return nil, err
	}
	if name = written; doc.File.Notation.HasAngleNames() {
		bare := inside(written, syntax.Span{End: len(written)})
		name = written[bare.Start:bare.End]
	}
	for _, file := range s.Scope {
		if err := s.checkClash(file.Document, name); err != nil && file.Document != doc {
			return nil, fmt.Errorf("in %s, %w", file.FileName, err)
		} else if err != nil {
			return nil, err
		}
	}
	renaming := &Renaming{}
	for _, file := range s.Scope {
		edits, err := s.editsIn(file.Document, name)
		switch {
		case err != nil:
			return nil, fmt.Errorf("%s cannot be the new name: %w", written, err)
		case file.Document == doc:
			renaming.Files = slices.Insert(renaming.Files, 0, FileEdits{file, edits})
		case len(edits) > 0:
			renaming.Files = append(renaming.Files, FileEdits{file, edits})
		}
	}
	renaming.Note = s.note(doc, name)
	return renaming, nil
}

func (s subject) checkClash(doc *document.Document, name string) error {
	own, isUsed := doc.File.Named(s.name)
	if other, taken := doc.File.Named(name); taken && (!isUsed || other != own) {
		if doc.Grammar.Rule(other) != nil {
			return fmt.Errorf("there is already a rule %s", doc.Spell(other))
		}
		return fmt.Errorf("%s is already used as a terminal", doc.Spell(other))
	}
	if reason := tool.Of(doc).WhyNameIsUnfit(doc, name, s.isToken); reason != "" {
		return errors.New(reason)
	}
	if !isUsed {
		return nil
	}
	return checkMentions(doc, own, name)
}

func (s subject) editsIn(doc *document.Document, name string) (edits []syntax.Edit, err error) {
	for _, at := range tool.Of(doc).DistantMentions(doc, s.name) {
		edits = append(edits, syntax.Edit{Span: at, Text: name})
	}
	own, isUsed := doc.File.Named(s.name)
	if !isUsed {
		return edits, nil
	}
	for _, o := range occurrencesOf(doc, own) {
		if s.isToken && doc.File.Source(o.Span) != s.name {
			continue // its alias
		}
		edit := syntax.Edit{Span: withoutBrackets(doc, o.Span), Text: name}
		if inComment := len(doc.File.TokensIn(o.Span)) == 0; inComment && edit.Span == o.Span && strings.Contains(name, " ") {
			edit.Text = "<" + name + ">"
		}
		edits = append(edits, edit)
	}
	slices.SortFunc(edits, func(a, b syntax.Edit) int { return a.Start - b.Start })
	return doc.File.Renamed(edits, func(of grammar.Symbol) string {
		if of == own {
			return name
		}
		return doc.Grammar.Symbols[of].Name
	})
}

func (s subject) note(doc *document.Document, name string) string {
	var notes []string
	if s.isToken {
		notes = append(notes, tool.Of(doc).OnRenamedToken(s.name, name))
	}
	home, _, _ := definitionIn(s.Sharing, s.name)
	generated := []string{s.name} // code has a token under its own name
	if !s.isToken && !isLexerRule(home.Document, s.name) {
		generated = tool.Of(doc).NamesInCode(s.name)
	}
	for _, file := range s.Scope {
		if at, ok := tool.MentionInCode(file.Document, generated); ok {
			notes = append(notes, fmt.Sprintf("The code in %s still says %s, first on line %d.", file.FileName, grammar.SetOff(file.File.Source(at)), file.Mapper().LineOf(at.Start)+1))
		}
	}
	if s.IsPartial {
		notes = append(notes, fmt.Sprintf("An imported grammar could not be read. If it has %s too, rename it there.", grammar.SetOff(s.name)))
	}
	return strings.Join(notes, " ")
}

// isLexerRule is false for no document.
func isLexerRule(doc *document.Document, name string) bool {
	return doc != nil && doc.File.Lookup(name) != nil && doc.Grammar.Symbols[doc.File.Lookup(name).Symbol].Lexical
}
