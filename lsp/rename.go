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
