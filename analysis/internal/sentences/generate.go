package sentences

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"

	"bnfls/analysis/internal/document"
	"bnfls/engine/grammar"
	"bnfls/engine/sentence"
)

// Generation says which sentences to generate.
type Generation struct {
	// Start is empty for the grammar's own.
	Start string
	Count int
	// Seed asks for random sentences, at most Slack terminals longer than the shortest.
	Seed  *uint64
	Slack int
	// Tokens puts a blank between terminals even where the grammar spells out its own blanks.
	Tokens bool
}

// Generator writes out the sentences of a document. It is safe for concurrent use.
type Generator struct {
	doc    *document.Document
	asText func() *writer
}

// NewGenerator does no work until it is asked for a sentence.
func NewGenerator(doc *document.Document) *Generator {
	return &Generator{doc, sync.OnceValue(func() *writer {
		if hasLexer(doc) {
			return withBlanks(doc.Grammar)
		}
		return &writer{doc.Plain(), doc.Shortest, separatorOf(doc), grammar.None}
	})}
}

// Generate hands each sentence to emit. It may fail after some, if the rest need too much work.
func (g *Generator) Generate(ctx context.Context, request Generation, emit func(string)) error {
	start, err := g.doc.RuleNamed(request.Start)
	if err != nil {
		return err
	}
	w := &writer{g.doc.Plain(), g.doc.Shortest, " ", grammar.None}
	if !request.Tokens {
		w = g.asText()
	}
	if request.Seed == nil {
		sentences, err := sentence.Shortest(ctx, w.plain, start, request.Count)
		for _, terminals := range sentences {
			emit(w.text(terminals, nil))
		}
		return err
	}
	random := rand.New(rand.NewPCG(*request.Seed, 0))
	sampler, err := sentence.NewSampler(w.plain, start, random)
	for i := 0; i < request.Count && err == nil; i, err = i+1, ctx.Err() {
		emit(w.text(sampler.Next(request.Slack), random))
	}
	return err
}

// writer is a grammar from which sentences can be written out, with the blanks between their terminals.
type writer struct {
	plain     *grammar.Plain
	shortest  func() *grammar.Shortest
	separator string
	// blank is the terminal that follows each token of a lexer, or None.
	blank grammar.Symbol
}

func hasLexer(doc *document.Document) bool {
	return !doc.Grammar.Exact && slices.ContainsFunc(doc.Grammar.Rules, func(rule *grammar.Rule) bool { return doc.Grammar.Symbols[rule.Symbol].Lexical })
}

// separatorOf goes between the terminals of a sentence, or between the tokens of a lexer.
func separatorOf(doc *document.Document) string {
	if !hasLexer(doc) && sentence.IsCharacterLevel(doc.Grammar) {
		return ""
	}
	return " "
}

// withBlanks writes a blank after each token, so that none is needed inside one.
func withBlanks(g *grammar.Grammar) *writer {
	blank := grammar.Symbol(len(g.Symbols))
	var spaced func(alts []grammar.Alt) []grammar.Alt
	spaced = func(alts []grammar.Alt) []grammar.Alt {
		result := make([]grammar.Alt, len(alts))
		for i, alt := range alts {
			for _, item := range alt.Items {
				if group := item.Group; group != nil {
					item.Group = &grammar.Group{Alts: spaced(group.Alts), Min: group.Min, Max: group.Max}
				}
				result[i].Items = append(result[i].Items, item)
				if item.Group == nil && isToken(g.Symbols[item.Symbol]) {
					result[i].Items = append(result[i].Items, grammar.Item{Symbol: blank})
				}
			}
		}
		return result
	}
	rules := slices.Clone(g.Rules)
	for i, rule := range rules {
		if !g.Symbols[rule.Symbol].Lexical {
			rules[i] = &grammar.Rule{Symbol: rule.Symbol, Alts: spaced(rule.Alts)}
		}
	}
	symbols := append(slices.Clip(g.Symbols), grammar.Info{Kind: grammar.Literal, Name: " "})
	plain := grammar.Lower(grammar.New(symbols, rules, g.Start, nil))
	return &writer{plain, sync.OnceValue(plain.Shortest), "", blank}
}

func isToken(info grammar.Info) bool {
	return info.Lexical || info.Kind != grammar.Nonterminal && !info.AtEnd
}

func (w *writer) text(terminals []grammar.Symbol, random *rand.Rand) string {
	text := sentence.Text(w.plain.Source, terminals, w.separator, random)
	if w.blank != grammar.None && slices.Contains(terminals, w.blank) {
		return strings.TrimSuffix(text, " ")
	}
	return text
}

// ShortestSentence shows a shortest sentence of a rule, cut short if it is long.
func (g *Generator) ShortestSentence(rule grammar.Symbol) (text string, ok bool) {
	const longest = 24
	if !g.doc.Productive()[rule] {
		return "", false
	}
	w := g.asText()
	if text = w.text(w.shortest().Sentence(longest, rule), nil); w.shortest().Length(rule) > longest {
		text += " …"
	}
	return cmp.Or(text, "ε"), true
}
