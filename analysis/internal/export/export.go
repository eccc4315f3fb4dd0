// Package export writes a document's grammar out, as plain productions or in another format.
package export

import (
	"strconv"

	"bnfls/analysis/internal/document"
	"bnfls/engine/grammar"
)

// Export is the grammar as plain productions.
type Export struct {
	Start string       `json:"start"`
	Rules []ExportRule `json:"rules"`
}

// ExportRule is a written rule, or a helper that stands for a group.
type ExportRule struct {
	Name         string           `json:"name"`
	Alternatives [][]ExportSymbol `json:"alternatives"`
	Helper       bool             `json:"helper,omitempty"`
}

// ExportSymbol has one of its names set.
type ExportSymbol struct {
	Rule     string `json:"rule,omitempty"`
	Terminal string `json:"terminal,omitempty"`

	info *grammar.Info
}

// Productions lowers the grammar. A helper is named after its rule and follows it.
func Productions(doc *document.Document) (*Export, error) {
	if err := doc.Usable(); err != nil {
		return nil, err
	}
	plain := doc.Plain()
	names, taken := make([]string, plain.SymbolCount()), make(map[string]bool, len(doc.Grammar.Symbols))
	for i, info := range doc.Grammar.Symbols {
		names[i], taken[info.Name] = info.Name, true
	}
	numbers := map[grammar.Symbol]int{}
	for i, helper := range plain.Helpers {
		name := names[helper.Owner]
		for taken[name] {
			numbers[helper.Owner]++
			name = names[helper.Owner] + "_" + strconv.Itoa(numbers[helper.Owner])
		}
		names[len(doc.Grammar.Symbols)+i], taken[name] = name, true
	}
	export := &Export{Start: names[doc.Grammar.Start]}
	for i, p := range plain.Productions {
		if i == 0 || plain.Productions[i-1].Head != p.Head {
			export.Rules = append(export.Rules, ExportRule{Name: names[p.Head], Helper: plain.Helper(p.Head) != nil})
		}
		body := make([]ExportSymbol, len(p.Body))
		for j, part := range p.Body {
			if plain.IsTerminal(part) {
				body[j] = ExportSymbol{Terminal: names[part], info: &doc.Grammar.Symbols[part]}
			} else {
				body[j].Rule = names[part]
			}
		}
		rule := &export.Rules[len(export.Rules)-1]
		rule.Alternatives = append(rule.Alternatives, body)
	}
	return export, nil
}
