package lsp

import (
	"github.com/tliron/glsp"
	protocol "github.com/tliron/glsp/protocol_3_16"
)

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
