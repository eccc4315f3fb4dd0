package convert

import (
	"strings"

	"bnfls/engine/grammar"
)

// This file writes what stands on one line: names, items and alternatives.

func (p *printer) name(s symbol) string {
	if p.format.names.angled {
		return "<" + p.names[s] + ">"
	}
	return p.names[s]
}

func (p *printer) joinAlts(texts []string) string {
	var out strings.Builder
	for i, text := range texts {
		if i > 0 {
			out.WriteString(" " + p.bar)
		}
		if text != "" {
			out.WriteString(" " + text)
		}
	}
	return strings.TrimLeft(out.String(), " ")
}

func (p *printer) choice(alts []alt) string {
	texts := make([]string, len(alts))
	for i, a := range alts {
		texts[i] = p.sequence(a.Items)
	}
	return p.joinAlts(texts)
}

func (p *printer) sequence(items []item) string {
	if len(items) == 0 {
		return p.empty
	}
	texts := make([]string, len(items))
	for i, it := range items {
		texts[i] = p.item(it)
	}
	return strings.Join(texts, p.gap)
}

func (p *printer) item(it item) string {
	if g := it.Group; g != nil {
		body := p.choice(g.Alts)
		atom := "( " + body + " )"
		if inner, isOne := only(g.Alts); isOne && inner.Group == nil {
			atom = body
		}
		if g.IsPlain() {
			return atom
		}
		return p.format.repeat(body, atom, g.Min, g.Max)
	}
	switch info := &p.infos[it.Symbol]; {
	case info.Kind == grammar.Nonterminal || info.Kind == grammar.Token:
		return p.name(it.Symbol)
	case info.Kind == grammar.Opaque && p.format.prose != nil:
		return p.format.prose(info.Name)
	default:
		return p.format.terminal(info)
	}
}
