package lsp

import (
	protocol "github.com/tliron/glsp/protocol_3_16"

	"bnfls/analysis"
)

func (r *request) formatDocument(d *document, _ *protocol.DocumentFormattingParams) ([]protocol.TextEdit, error) {
	return r.format(d, d.whole())
}

func (r *request) formatRange(d *document, params *protocol.DocumentRangeFormattingParams) ([]protocol.TextEdit, error) {
	span := d.span(params.Range)
	// A selection of whole lines ends at the start of the next, which is not meant.
	if params.Range.End.Character == 0 && span.Start < span.End {
		span.End--
	}
	return r.format(d, span)
}

func (r *request) format(d *document, span analysis.Span) ([]protocol.TextEdit, error) {
	if !d.snapshot().File.CanFormat() {
		return nil, nil
	}
	edits, err := d.snapshot().File.Format(span)
	if err != nil {
		return nil, err
	}
	return d.textEdits(edits), r.checkCurrent(d)
}
