package parse

import (
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/scan"
)

// meansEmpty reports whether the word that ends at end spells ε. Only ε itself does so beside other
// symbols: in "λ x . term", λ is a terminal.
func (r *Reader) meansEmpty(word string, end int) bool {
	const initials = "eEl" // of the ASCII words for ε, such as empty and lambda
	if !dialect.IsChosenEmpty(&r.Notation, word) && (len(word) > len("⟨epsilon⟩") || scan.ASCIIWord[word[0]] && !scan.OneOf(word[0], initials)) {
		return false
	}
	name := r.own.Plain(word)
	isEpsilon := word == "ε" || word == "ϵ" || word == "%empty"
	if !isEpsilon && !dialect.IsChosenEmpty(&r.Notation, word) && (r.Empty != dialect.Auto || !scan.IsEmptyWord(name)) || r.IsRule(word) || r.Declared[name] {
		return false
	}
	if last := r.rule.last.Kind; isEpsilon || last != Sign && last != Bar && last != Open {
		return isEpsilon
	}
	return r.closesAlternative(end)
}

// closesAlternative reports whether no further item follows on the line after the one that ends at end.
func (r *Reader) closesAlternative(end int) bool {
	next := r.Blanks(end)
	return r.AtLineEnd(next) || r.endsSequence(next) || r.syntax.IsTerminatorAt(next) || r.commentEnd(next) > next
}

// BareWord reads a name, or what else starts like one. predefined, if not nil, may take a name that has no rule.
func (r *Reader) BareWord(predefined func(word string, end int) (grammar.Item, bool)) (grammar.Item, bool) {
	i := r.Pos
	end := r.wordEnd(i)
	word := r.Slice(i, end)
	if r.meansEmpty(word, end) {
		return r.TakeEmpty(end)
	}
	if call := r.macroEnd(word, end); call > end {
		return r.TakeProse(call)
	}
	if len(word) <= 3 && r.Has(end, "..") && r.Letters(end+2) > end+2 {
		last := r.Letters(end + 2)
		if len(word) == 1 && last == end+3 {
			return r.TakeClass(scan.CharRange(rune(word[0]), rune(r.Source[end+2])), last)
		}
		return r.TakePattern(last)
	}
	if len(word) <= len("a-z") && !r.IsRule(word) {
		if regex := r.MarkedRegexEnd(i); regex > i && r.Terminals == dialect.Quoted {
			return r.TakePattern(regex)
		}
		if scan.IsUsualRange(word) {
			return r.TakeClass(scan.CharRange(rune(word[0]), rune(word[2])), end)
		}
	}
	if r.Reads.OptSuffix && r.Terminals != dialect.Quoted {
		if stem := strings.TrimSuffix(strings.TrimSuffix(word, "opt"), "_"); strings.HasSuffix(word, "opt") && r.IsRule(stem) && !r.IsRule(word) {
			item := r.TakeName(i + len(stem))
			return r.Repeat(item, 0, 1, Span{Start: i, End: r.Take(Operator, end).End}), true
		}
	}
	if predefined != nil && !r.IsRule(word) {
		if item, ok := predefined(word, end); ok {
			return item, true
		}
	}
	var symbol grammar.Symbol
	if r.Names != dialect.Angle || r.isBareHead(word) {
		symbol = r.Table.Name(word)
	} else {
		symbol = r.Table.Intern(grammar.Info{Kind: grammar.Token, Name: word, Spelling: word})
	}
	item := r.takeSymbol(Name, symbol, end)
	if r.At(end) == ':' && symbol < r.Table.heads && scan.IsLetter(r.At(end+1)) && r.Sign != ":" && !r.IsRule(r.Slice(end+1, r.Word(end+1))) {
		item.Span.End = r.Take(Label, r.Word(end+1)).End
	}
	return item, true
}

// isBareHead reports whether a file of <names> defines word without the brackets.
func (r *Reader) isBareHead(word string) bool {
	symbol, ok := r.Table.Lookup(word)
	return ok && symbol < r.Table.heads && scan.Source(r.Table.Infos[symbol].Spelling).IsWordStart(0)
}

func (r *Reader) wordEnd(i int) int {
	letters := r.Letters(i)
	end := letters
	if c := r.At(end); c == '-' || c == '.' {
		end = r.Word(i)
	}
	// With bare terminals, expr-term is a subtraction unless it is a name.
	if end > letters && r.Terminals == dialect.Bare && r.Names != dialect.Angle && r.IsRule(r.Slice(i, letters)) &&
		!r.IsRule(r.Slice(i, r.Primes(end))) && r.IsRule(r.Slice(letters+1, end)) && !r.IsRule(r.Slice(i, end)) {
		return letters
	}
	if r.Sign == "->" && scan.OneOf(r.At(end), "/^<") {
		if slashed := r.SlashedWord(i); r.IsRule(r.Slice(i, slashed)) || r.Terminals == dialect.Quoted && r.Bar != "/" {
			return slashed
		}
	}
	for r.Names == dialect.Spaced && r.Blanks(end) > end && r.Word(r.Blanks(end)) > r.Blanks(end) {
		end = r.Word(r.Blanks(end))
	}
	primed := r.Primes(end)
	if primed > end && (r.IsRule(r.Slice(i, primed)) || r.EndsItem(primed) && (r.Terminals != dialect.Quoted || r.QuotesBalance(primed, false))) {
		return primed
	}
	return end
}

func (r *Reader) compactSymbol() (grammar.Item, bool) {
	i := r.Pos
	_, size := r.RuneAt(i)
	if end := max(r.Letters(i), i+size); r.meansEmpty(r.Slice(i, end), end) {
		return r.TakeEmpty(end)
	}
	if end := r.compactWordEnd(i); end > i {
		return r.TakeName(end), true
	}
	end := r.CompactHeadEnd(i, r.IsRule)
	if scan.IsUpper(r.Source[i]) {
		end = r.Primes(max(end, i+1))
	} else if end = i + size; r.Letters(i) == i {
		return r.TakeLiteral(r.Slice(i, end), end)
	}
	if r.meansEmpty(r.Slice(i, end), end) {
		return r.TakeEmpty(end)
	}
	return r.TakeName(end), true
}

// compactWordEnd is for a terminal of several characters: one that is declared or usual, or has a number as its subscript.
func (r *Reader) compactWordEnd(i int) int {
	end := i
	for 'a' <= r.At(end) && r.At(end) <= 'z' {
		end++
	}
	if scan.IsTokenWord(r.Slice(i, end)) && (i == 0 || !scan.IsLetter(r.Source[i-1]) || scan.IsUpper(r.Source[i-1])) {
		return end
	}
	if end == i+1 && r.At(end) == '_' && r.Digits(end+1) > end+1 {
		return r.Digits(end + 1)
	}
	const longestWord = 24
	end = min(r.Letters(i), i+longestWord)
	for end > i && (end == i+1 || !r.Declared[r.Slice(i, end)]) {
		end--
	}
	return end
}

func (r *Reader) opensName(i int) bool {
	open, _ := r.NameBracketsAt(i)
	return open != "" || r.own.NameEnd(r.Source, i) > i
}

// hidesPiece is for Instaparse's <'=' ws>, which only keeps what it holds out of the tree.
func (r *Reader) hidesPiece(i int) bool {
	if r.Names == dialect.Angle || r.Terminals != dialect.Quoted || r.Source[i] != '<' || r.NestedAngleEnd(i) == i {
		return false
	}
	word := r.Word(i + 1)
	goesOnAsGrammar := scan.OneOf(r.At(word), "*+?") || scan.OneOf(r.At(r.Blanks(word)), `'"|(`) || r.IsRule(r.Slice(r.Blanks(word), r.Word(r.Blanks(word))))
	return scan.OneOf(r.At(r.Blanks(i+1)), `'"(#`) || r.IsRule(r.Slice(i+1, word)) && goesOnAsGrammar
}

func (r *Reader) angled() (grammar.Item, bool) {
	i := r.Pos
	end, padded := r.AngleName(i)
	switch written := r.Slice(i, end); {
	case r.hidesPiece(i):
		r.Freeze(r.rule.symbol, "hides a piece from its tree with < >")
		return r.group('>', 1, 1)
	case end > i && r.meansEmpty(written, end):
		return r.TakeEmpty(end)
	case end > i && (!padded || r.Terminals == dialect.Quoted || r.Names == dialect.Angle && r.IsRule(written)):
		return r.TakeName(end), true
	case r.Has(i, "<<") && r.Terminals == dialect.Quoted && r.NestedAngleEnd(i) > i,
		r.Letters(i+1) > i+1 && r.At(r.Word(i+1)) == '(' && r.NestedAngleEnd(i) > i:
		return r.TakeProse(r.NestedAngleEnd(i))
	case r.Letters(i+1) > i+1 && r.Names == dialect.Angle && (r.AfterGap(i) || r.Terminals == dialect.Quoted):
		return r.TakeInvalid(r.Word(i+1), "this name is never closed with >")
	}
	return r.otherSign()
}

// plainName is a short cut for the commonest item: the bare name of a rule, with a line end or with a
// blank and another name, a string or a bar after it. No operator or other reading can apply there.
func (r *Reader) plainName() (grammar.Item, bool) {
	if r.Names != dialect.Bare || r.Terminals != dialect.Quoted || !scan.IsLetter(r.Source[r.Pos]) {
		return grammar.Item{}, false
	}
	end := r.Letters(r.Pos)
	if next := r.At(end + 1); !scan.IsNewline(r.At(end)) && (r.At(end) != ' ' || !scan.ASCIIWord[next] && next != '"' && next != '|') {
		return grammar.Item{}, false
	}
	symbol, isKnown := r.Table.names[r.Slice(r.Pos, end)]
	if !isKnown || symbol >= r.Table.heads {
		return grammar.Item{}, false
	}
	return r.takeSymbol(Name, symbol, end), true
}
