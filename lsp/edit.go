package lsp

import (
	"github.com/tliron/glsp"
	protocol "github.com/tliron/glsp/protocol_3_16"
)

func (r *request) prepareRename(_ *glsp.Context, params *protocol.PrepareRenameParams) (any, error) {
	d, offset, err := r.at(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	span, err := d.snapshot().Renamable(offset)
	if err != nil && d.snapshot().File.IsMarkdown() {
		return nil, nil //nolint:nilerr // the place may be another server's to rename
	}
	if err != nil {
		return nil, err
	}
	return protocol.RangeWithPlaceholder{Range: d.rangeOf(span), Placeholder: d.text[span.Start:span.End]}, nil
}

func (r *request) rename(_ *glsp.Context, params *protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	d, offset, err := r.at(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	files, note, err := d.snapshot().RenameInFiles(offset, params.NewName)
	if err != nil {
		return nil, err
	}
	edit := &protocol.WorkspaceEdit{}
	for _, file := range files {
		other, err := r.beside(d, file.FileName, file.Snapshot)
		if err != nil {
			return nil, err
		}
		r.addEdits(edit, other, file.Edits)
	}
	if err = r.checkCurrent(d); err == nil && note != "" {
		r.show(protocol.MessageTypeWarning, note)
	}
	return edit, err
}

func (r *request) formatDocument(_ *glsp.Context, params *protocol.DocumentFormattingParams) ([]protocol.TextEdit, error) {
	return r.format(params.TextDocument.URI, nil)
}

func (r *request) formatRange(_ *glsp.Context, params *protocol.DocumentRangeFormattingParams) ([]protocol.TextEdit, error) {
	return r.format(params.TextDocument.URI, &params.Range)
}

func (r *request) format(uri string, within *protocol.Range) ([]protocol.TextEdit, error) {
	d, err := r.document(uri)
	if err != nil {
		return nil, err
	}
	if !d.snapshot().File.CanFormat() {
		return nil, nil
	}
	span := d.whole()
	if within != nil {
		span = d.span(*within)
	}
	// A selection of whole lines ends at the start of the next, which is not meant.
	if within != nil && within.End.Character == 0 && span.Start < span.End {
		span.End--
	}
	edits, err := d.snapshot().File.Format(span)
	if err != nil {
		return nil, err
	}
	return d.textEdits(edits), r.checkCurrent(d)
}
