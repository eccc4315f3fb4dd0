package parse

import (
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/scan"
)

// meansEmpty reports whether the word that ends at end spells ε. Only ε itself does so beside other
// symbols: in "λ x . term", λ is a terminal.
func (r *reader) meansEmpty(word string, end int) bool {
	if word != r.Empty && (len(word) > len("⟨epsilon⟩") || scan.ASCIIWord[word[0]] && !scan.OneOf(word[0], "eEl")) {
		return false
	}
	name := scan.PlainName(word)
	isEpsilon := word == "ε" || word == "ϵ" || word == "%empty"
	if !isEpsilon && word != r.Empty && (r.Empty != dialect.Auto || !scan.IsEmptyWord(name)) || r.isRule(word) || r.declared[name] {
		return false
	}
	if last := r.rule.last.Kind; isEpsilon || last != Sign && last != Bar && last != Open {
		return isEpsilon
	}
	next := r.Blanks(end)
	return r.AtLineEnd(next) || r.endsSequence(next) || r.isTerminatorAt(next) || r.commentEnd(next) > next
}

func (r *reader) bareWord() (grammar.Item, bool) {
	i := r.pos
	if end := r.sentenceEnd(i); end > i {
		r.freeze(r.rule.symbol, "is described in words")
		return r.prose(end)
	}
	end := r.wordEnd(i)
	word := r.Slice(i, end)
	if r.meansEmpty(word, end) {
		return r.empty(end)
	}
	if call := r.macroEnd(word, end); call > end {
		return r.prose(call)
	}
	if len(word) <= 3 && r.Has(end, "..") && r.Letters(end+2) > end+2 {
		last := r.Letters(end + 2)
		if len(word) == 1 && last == end+3 {
			return r.class(scan.CharRange(rune(word[0]), rune(r.Source[end+2])), last)
		}
		return r.pattern(last)
	}
	if len(word) <= len("a-z") && !r.isRule(word) {
		if regex := r.MarkedRegexEnd(i); regex > i && r.Terminals == dialect.Quoted {
			return r.pattern(regex)
		}
		if scan.IsUsualRange(word) {
			return r.class(scan.CharRange(rune(word[0]), rune(word[2])), end)
		}
	}
	if r.Reads.OptSuffix && r.Terminals != dialect.Quoted {
		if stem := strings.TrimSuffix(strings.TrimSuffix(word, "opt"), "_"); strings.HasSuffix(word, "opt") && r.isRule(stem) && !r.isRule(word) {
			symbol := r.table.Name(stem)
			item := grammar.Item{Symbol: symbol, Span: r.takeSymbol(Name, symbol, i+len(stem))}
			return r.repeat(item, 0, 1, Span{Start: i, End: r.take(Operator, end).End}), true
		}
	}
	if r.Reads.Predefined != nil && !r.isRule(word) {
		if item, ok := r.coreRule(word, end); ok {
			return item, true
		}
	}
	var symbol grammar.Symbol
	if r.Names != dialect.Angle || r.isBareHead(word) {
		symbol = r.table.Name(word)
	} else {
		symbol = r.table.other(grammar.Info{Kind: grammar.Token, Name: word, Spelling: word})
	}
	item := grammar.Item{Symbol: symbol, Span: r.takeSymbol(Name, symbol, end)}
	if r.At(end) == ':' && symbol < r.table.heads && scan.IsLetter(r.At(end+1)) && r.Sign != ":" && !r.isRule(r.Slice(end+1, r.Word(end+1))) {
		item.Span.End = r.take(Label, r.Word(end+1)).End
	}
	return item, true
}

// isBareHead reports whether a file of <names> defines word without the brackets.
func (r *reader) isBareHead(word string) bool {
	symbol, ok := r.table.lookup(word)
	return ok && symbol < r.table.heads && scan.Source(r.table.Infos[symbol].Spelling).IsWordStart(0)
}

func (r *reader) wordEnd(i int) int {
	letters := r.Letters(i)
	end := letters
	if c := r.At(end); c == '-' || c == '.' {
		end = r.Word(i)
	}
	// With bare terminals, expr-term is a subtraction unless it is a name.
	if end > letters && r.Terminals == dialect.Bare && r.Names != dialect.Angle && r.isRule(r.Slice(i, letters)) &&
		!r.isRule(r.Slice(i, r.Primes(end))) && r.isRule(r.Slice(letters+1, end)) && !r.isRule(r.Slice(i, end)) {
		return letters
	}
	if r.Sign == "->" && scan.OneOf(r.At(end), "/^<") {
		if slashed := r.SlashedWord(i); r.isRule(r.Slice(i, slashed)) || r.Terminals == dialect.Quoted && r.Bar != "/" {
			return slashed
		}
	}
	for r.Names == dialect.Spaced && r.Blanks(end) > end && r.Word(r.Blanks(end)) > r.Blanks(end) {
		end = r.Word(r.Blanks(end))
	}
	primed := r.Primes(end)
	if primed > end && (r.isRule(r.Slice(i, primed)) || r.EndsItem(primed) && (r.Terminals != dialect.Quoted || r.QuotesBalance(primed, false))) {
		return primed
	}
	return end
}

func (r *reader) compactSymbol() (grammar.Item, bool) {
	i := r.pos
	_, size := r.RuneAt(i)
	if end := max(r.Letters(i), i+size); r.meansEmpty(r.Slice(i, end), end) {
		return r.empty(end)
	}
	end := r.CompactHeadEnd(i, r.isRule)
	if scan.IsUpper(r.Source[i]) {
		end = r.Primes(max(end, i+1))
	} else if end = i + size; r.Letters(i) == i {
		return r.literal(r.Slice(i, end), end)
	}
	if r.meansEmpty(r.Slice(i, end), end) {
		return r.empty(end)
	}
	symbol := r.table.Name(r.Slice(i, end))
	return grammar.Item{Symbol: symbol, Span: r.takeSymbol(Name, symbol, end)}, true
}

func (r *reader) opensName(i int) bool {
	open, _ := r.NameBracketsAt(i)
	return open != ""
}

// hidesPiece is for Instaparse's <'=' ws>, which only keeps what it holds out of the tree.
func (r *reader) hidesPiece(i int) bool {
	if r.Names == dialect.Angle || r.Terminals != dialect.Quoted || r.Source[i] != '<' || r.NestedAngleEnd(i) == i {
		return false
	}
	word := r.Word(i + 1)
	goesOnAsGrammar := scan.OneOf(r.At(word), "*+?") || scan.OneOf(r.At(r.Blanks(word)), `'"|(`) || r.isRule(r.Slice(r.Blanks(word), r.Word(r.Blanks(word))))
	return scan.OneOf(r.At(r.Blanks(i+1)), `'"(#`) || r.isRule(r.Slice(i+1, word)) && goesOnAsGrammar
}

func (r *reader) angled() (grammar.Item, bool) {
	i := r.pos
	end, padded := r.AngleName(i)
	switch written := r.Slice(i, end); {
	case r.Reads.AngleProse && r.Closer(i, ">") > i && !r.isRule(written):
		return r.prose(r.Closer(i, ">"))
	case r.hidesPiece(i):
		r.freeze(r.rule.symbol, "hides a piece from its tree with < >")
		return r.group('>', 1, 1)
	case end > i && r.meansEmpty(written, end):
		return r.empty(end)
	case end > i && (!padded || r.Terminals == dialect.Quoted || r.Names == dialect.Angle && r.isRule(written)):
		symbol := r.table.Name(written)
		return grammar.Item{Symbol: symbol, Span: r.takeSymbol(Name, symbol, end)}, true
	case r.Has(i, "<<") && r.Terminals == dialect.Quoted && r.NestedAngleEnd(i) > i:
		return r.prose(r.NestedAngleEnd(i))
	case r.Letters(i+1) > i+1 && r.At(r.Word(i+1)) == '(' && r.NestedAngleEnd(i) > i:
		return r.prose(r.NestedAngleEnd(i))
	case r.Letters(i+1) > i+1 && r.Names == dialect.Angle && (r.AfterGap(i) || r.Terminals == dialect.Quoted):
		return r.invalid(r.Word(i+1), "this name is never closed with >")
	case r.Terminals == dialect.Quoted:
		return r.quotedModeSign()
	}
	return r.bareSign()
}

// plainName is a short cut for the commonest item: the bare name of a rule, with a line end or with a
// blank and another name, a string or a bar after it. No operator or other reading can apply there.
func (r *reader) plainName() (grammar.Item, bool) {
	if r.Names != dialect.Bare || r.Terminals != dialect.Quoted || !scan.IsLetter(r.Source[r.pos]) {
		return grammar.Item{}, false
	}
	end := r.Letters(r.pos)
	if next := r.At(end + 1); !scan.IsNewline(r.At(end)) && (r.At(end) != ' ' || !scan.ASCIIWord[next] && next != '"' && next != '|') {
		return grammar.Item{}, false
	}
	symbol, isKnown := r.table.names[r.Slice(r.pos, end)]
	if !isKnown || symbol >= r.table.heads {
		return grammar.Item{}, false
	}
	return grammar.Item{Symbol: symbol, Span: r.takeSymbol(Name, symbol, end)}, true
}
