package lsp

import (
	protocol "github.com/tliron/glsp/protocol_3_16"

	"bnfls/analysis"
	"bnfls/analysis/position"
)

func offsetIn(m *position.Mapper, at protocol.Position) int {
	return m.Offset(int(at.Line), int(at.Character), position.UTF16)
}

func spanIn(m *position.Mapper, r protocol.Range) analysis.Span {
	start, end := offsetIn(m, r.Start), offsetIn(m, r.End)
	return analysis.Span{Start: min(start, end), End: max(start, end)}
}

func (d *document) offset(at protocol.Position) int     { return offsetIn(d.mapper(), at) }
func (d *document) span(r protocol.Range) analysis.Span { return spanIn(d.mapper(), r) }
func (d *document) whole() analysis.Span                { return analysis.Span{End: len(d.text)} }

func (d *document) position(offset int) protocol.Position { return positionIn(d.mapper(), offset) }

func positionIn(m *position.Mapper, offset int) protocol.Position {
	line, column := m.Position(offset, position.UTF16)
	return protocol.Position{Line: protocol.UInteger(line), Character: protocol.UInteger(column)}
}

func (d *document) rangeOf(span analysis.Span) protocol.Range {
	return protocol.Range{Start: d.position(span.Start), End: d.position(span.End)}
}

func (d *document) location(span analysis.Span) protocol.Location {
	return protocol.Location{URI: d.uri, Range: d.rangeOf(span)}
}

func (d *document) textEdits(edits []analysis.Edit) []protocol.TextEdit {
	return mapped(edits, func(e analysis.Edit) protocol.TextEdit {
		return protocol.TextEdit{Range: d.rangeOf(e.Span), NewText: e.Text}
	})
}

func (r *request) workspaceEdit(d *document, edits []analysis.Edit) *protocol.WorkspaceEdit {
	edit := &protocol.WorkspaceEdit{}
	r.addEdits(edit, d, edits)
	return edit
}

// addEdits names the version of an open file where the client can check it.
func (r *request) addEdits(to *protocol.WorkspaceEdit, d *document, edits []analysis.Edit) {
	if !r.client.Workspace.WorkspaceEdit.DocumentChanges {
		if to.Changes == nil {
			to.Changes = map[string][]protocol.TextEdit{}
		}
		to.Changes[d.uri] = d.textEdits(edits)
		return
	}
	file := protocol.OptionalVersionedTextDocumentIdentifier{TextDocumentIdentifier: protocol.TextDocumentIdentifier{URI: d.uri}}
	if isOpen := d.current != nil; isOpen {
		file.Version = &d.version
	}
	to.DocumentChanges = append(to.DocumentChanges, protocol.TextDocumentEdit{
		TextDocument: file, Edits: mapped(d.textEdits(edits), func(e protocol.TextEdit) any { return e }),
	})
}

// mapped never returns nil, since some clients fail on null where they expect a list.
func mapped[From, To any](values []From, convert func(From) To) []To {
	converted := make([]To, len(values))
	for i, value := range values {
		converted[i] = convert(value)
	}
	return converted
}
