package abnf

import (
	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/parse"
)

// Check records what is read here but is not legal by RFC 5234.
func (r parser) Check() {
	f := r.File
	r.CheckNames()
	for _, d := range f.Definitions {
		isFirst, adds := f.Grammar.Rule(d.Symbol).Head == d.Head, f.Source(d.Sign) == "=/"
		switch name := f.Source(d.Head); {
		case d.Broken:
		case isFirst && adds && !r.Declared[name]:
			r.Reject(d.Sign, "=/ adds to a rule, but "+name+" has no definition above; if another document has it, declare it with bnfls: tokens="+name, parse.Fix{Title: "Write =", Edits: []parse.Edit{{Span: d.Sign, Text: "="}}})
		case !isFirst && !adds:
			r.Reject(d.Sign, name+" is already defined; ABNF adds alternatives with =/", parse.Fix{Title: "Write =/", Edits: []parse.Edit{{Span: d.Sign, Text: "=/"}}})
		case !adds && f.Source(d.Sign) != "=":
			r.Reject(d.Sign, "ABNF defines a rule with =", parse.Fix{Title: "Write =", Edits: []parse.Edit{{Span: d.Sign, Text: "="}}})
		}
		grammar.EachChoice(d.Alts, func(alts []grammar.Alt) {
			for _, alt := range alts {
				if at := alt.Span.Start; at == alt.Span.End && len(alt.Items) == 0 && !d.Broken {
					r.Reject(parse.Span{Start: r.BlanksBefore(at) - 1, End: at}, `ABNF writes an empty alternative as ""`, parse.Fix{Title: `Write ""`, Edits: []parse.Edit{{Span: alt.Span, Text: ` ""`}}})
				}
			}
		})
	}
	for _, t := range f.Tokens {
		if t.Kind == parse.Open && r.At(t.Start) == '{' {
			r.Reject(t.Span, "ABNF writes a repetition as *( … ), not { … }")
		}
	}
}
