package lsp

import (
	"encoding/json"

	"github.com/sourcegraph/jsonrpc2"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"bnfls/analysis"
)

// methodInlayHint is new in version 3.17, which glsp does not route.
const methodInlayHint = "textDocument/inlayHint"

type inlayHint struct {
	Position    protocol.Position `json:"position"`
	Label       string            `json:"label"`
	PaddingLeft bool              `json:"paddingLeft"`
}

func (r *request) inlayHints() (any, error) {
	var params struct {
		TextDocument protocol.TextDocumentIdentifier
		Range        protocol.Range
	}
	if err := json.Unmarshal(r.params, &params); err != nil {
		return nil, failure(jsonrpc2.CodeInvalidParams, "%v", err)
	}
	d, err := r.document(params.TextDocument.URI)
	if err != nil || !d.inlayHints {
		return []inlayHint{}, err
	}
	return mapped(d.snapshot().InlayHints(d.span(params.Range)), func(hint analysis.InlayHint) inlayHint {
		return inlayHint{d.position(hint.Offset), hint.Label, true}
	}), nil
}
