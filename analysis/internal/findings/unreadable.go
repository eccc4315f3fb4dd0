package findings

import (
	"cmp"

	"bnfls/analysis/internal/codes"
	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/tool"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

func findUnreadable(f *finder) {
	if p := f.File.Limit; p != nil {
		f.add(Finding{Code: codes.Limit, Span: p.Span, Message: p.Message + "; the file is not analysed", symbol: grammar.None})
	}
	if p := f.File.Foreign; p != nil {
		f.add(Finding{Code: codes.Notation, Severity: codes.Warning, Span: p.Span, Message: p.Message, symbol: grammar.None})
	}
	for _, p := range f.File.Errors {
		rule := grammar.None
		if d := f.File.DefinitionAt(p.Start); d != nil && d.Broken {
			rule = d.Symbol
		}
		f.add(Finding{Code: codes.Syntax, Span: p.Span, Message: p.Message, symbol: rule})
	}
	for _, remark := range f.File.Rejections {
		addRemark(f, codes.Error, remark)
	}
	for _, remark := range f.File.Warnings {
		addRemark(f, codes.Warning, remark)
	}
	for _, p := range f.Directives.Problems {
		f.add(Finding{Code: codes.Directive, Span: p.Span, Message: p.Message, symbol: grammar.None})
	}
}

func addRemark(f *finder, severity codes.Severity, remark syntax.Remark) {
	finding := Finding{Code: codes.Format, Severity: severity, Span: remark.Span, Message: remark.Message, symbol: grammar.None, fixes: remark.Fixes}
	if d := f.File.DefinitionAt(remark.Start); d != nil {
		finding.symbol = d.Symbol
	}
	f.add(finding)
}

// stopsTool holds nothing against a file that only looks like a tool's, or is an excerpt in Markdown.
func stopsTool(doc *document.Document, finding Finding) bool {
	return finding.symbol != grammar.None && doc.File.DefinesEveryName() && tool.Of(doc).Rejects(doc, finding.Code, finding.symbol, finding.Span)
}

// findForTool reports what only the file's own parser generator cares about.
func findForTool(f *finder) {
	for _, p := range tool.Of(f.Document).Check(f.Document) {
		finding := Finding{Code: cmp.Or(p.Code, codes.Format), Severity: p.Severity, symbol: p.Rule, step: p.Step, Span: p.Span, Message: p.Message, fixes: p.Fixes}
		if !p.Cause.IsZero() {
			finding.Related = []Related{{p.Cause.Span, p.Cause.Message}}
		}
		f.add(finding)
	}
}
