package operators

import (
	"regexp"
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/work"
)

// usualLevel is a level of the order that mathematics and most languages share.
type usualLevel struct {
	rank   int
	fixity work.Fixity
	// word names its rule, and signs lists its operators and the names that their tokens go by.
	word, signs string
}

// The ranks that operators can get by their form or their company.
const (
	rankOfBinders     = 2
	rankOfEquality    = 22
	rankOfComparison  = 24
	rankOfUnary       = 40
	rankOfApplication = 44
	rankOfPostfix     = 46
)

// usualLevels runs from the loosest on. Bit operators bind as in Python and Rust, tighter than
// comparisons. Odd ranks are left for postfix operators such as "in list".
var usualLevels = []usualLevel{
	{rankOfBinders, work.Prefix, "binding", "return throw raise yield assert print"},
	{4, work.InfixLeft, "sequence", "; semi semicolon"},
	{6, work.InfixLeft, "list", ", comma"},
	{8, work.InfixRight, "assignment", "= := <- += -= *= /= %= &= |= ^= <<= >>= **= assign assignment becomes"},
	{10, work.InfixRight, "conditional", "? if question"},
	{12, work.InfixLeft, "equivalence", "<-> <=> ↔ ⇔ iff"},
	{14, work.InfixRight, "implication", "-> => → ⇒ implies arrow"},
	{16, work.InfixLeft, "or", "|| ?? ∨ \\/ or orelse oror lor xor"},
	{18, work.InfixLeft, "and", "&& ∧ /\\ and andalso andand land"},
	{20, work.Prefix, "not", "not"},
	{rankOfEquality, work.InfixLeft, "equality", "== != <> /= ~= === !== ≠ eq eqeq ne neq equal equals equality equalequal isequal isnotequal noteq notequal notequals bangequal"},
	{rankOfComparison, work.InfixLeft, "comparison", "< > <= >= =< ≤ ≥ lt gt le ge lte gte leq geq less great greater small smaller big bigger in notin is like between instanceof " +
		"rel relation relational cmp comp compare comparison"},
	{26, work.InfixLeft, "union", "| ∪ pipe bitor bitwiseor union except"},
	{28, work.InfixLeft, "xor", "bitxor bitwisexor"},
	{30, work.InfixLeft, "intersection", "& ∩ amp ampersand bitand bitwiseand intersect"},
	{32, work.InfixLeft, "shift", "<< >> >>> shl shr shift lshift rshift"},
	{34, work.InfixRight, "concatenation", ":: ++ .. cons concat"},
	{36, work.InfixLeft, "sum", "+ - − plus minus add sub additive addition subtract"},
	{38, work.InfixLeft, "product", "* / % // × ÷ · times star asterisk mul mult multiply multiplicative div divide slash mod modulo rem percent"},
	{rankOfUnary, work.Prefix, "unary", ""},
	{42, work.InfixRight, "power", "^ ** ↑ pow power caret"},
	{rankOfApplication, work.InfixLeft, "application", ". dot"},
	{rankOfPostfix, work.Postfix, "postfix", ""},
}

func usualOfRank(rank int) usualLevel {
	return usualLevels[slices.IndexFunc(usualLevels, func(l usualLevel) bool { return l.rank == rank })]
}

var (
	// nameWord is a word of T_PLUS, tPlus or TokPlus.
	nameWord = regexp.MustCompile(`\p{Lu}?\p{Ll}+|\p{Lu}+`)
	// These say only that a name is that of a token or an operator, as in TPLUS, op_add or MULOP.
	tokenPrefix = regexp.MustCompile(`^(?:token|tok|tk|t|op|kw)`)
	tokenSuffix = regexp.MustCompile(`(?:op|operator|sym|sign|tok|token|tk|kw)$`)
	// comparing starts such names as LESSEQ. assigning ends such as PLUSEQ, and so makes an assignment of an operator.
	comparing = regexp.MustCompile(`^(?:less|great|small|big)`)
	assigning = regexp.MustCompile(`(?:assign|eq|equal|equals)$`)
)

// usualOfSign looks a sign up by its names. It tries each whole, and then by its words.
func usualOfSign(names []string, fixity work.Fixity) usualLevel {
	for _, name := range names {
		words := strings.Fields(strings.ToLower(strings.Join(nameWord.FindAllString(name, -1), " ")))
		whole := strings.Join(words, "")
		bare := tokenSuffix.ReplaceAllString(whole, "")
		tries := []string{name, whole, bare, tokenPrefix.ReplaceAllString(bare, "")}
		stem := assigning.ReplaceAllString(tries[3], "")
		if slices.Contains(words, "assign") || stem != tries[3] && usualNamed(stem, fixity).rank > rankOfComparison {
			tries = append(tries, "=")
		}
		// In LESS_OR_EQUAL or SHIFT_LEFT, the first word that is known says most.
		for _, try := range slices.Concat(tries, []string{comparing.FindString(tries[3])}, words) {
			if l := usualNamed(try, fixity); l.rank > 0 {
				return l
			}
		}
	}
	return usualLevel{}
}

func usualNamed(name string, fixity work.Fixity) usualLevel {
	for _, l := range usualLevels {
		if name != "" && fits(l.fixity, fixity) && strings.Contains(" "+l.signs+" ", " "+name+" ") {
			return l
		}
	}
	return usualLevel{}
}

// usualLevelOf has rank 0 for an infix operator that is not well known. has tells which signs the expression has.
func usualLevelOf(w *work.Grammar, op *operator, leaf *sign, names []string, has func(name string) bool) usualLevel {
	known := usualOfSign(names, op.fixity)
	switch {
	case op.fixity == work.Prefix && known.rank > 0:
		return known
	// What has a rule in it, as let and if do, reaches as far to the right as it can. A cast does not.
	case op.fixity == work.Prefix && hasOperands(w, op, leaf) && !slices.Contains(names, "("):
		return usualOfRank(rankOfBinders)
	case op.fixity == work.Prefix:
		return usualOfRank(rankOfUnary)
	case op.fixity == work.Postfix:
		return usualOfPostfix(w, op, leaf, names)
	case names == nil:
		return usualOfRank(rankOfApplication)
	// With no other sign for it, = compares. Among bit operators, ^ is one of them.
	case names[0] == "=" && !has("==") && (has("<") || has("<>") || has("!=") || has("and") || has("or")):
		return usualOfRank(rankOfEquality)
	case names[0] == "^" && (has("&") || has("**")):
		return usualOfSign([]string{"bitxor"}, op.fixity)
	}
	return known
}

// joinUnknown gives a sign that is not known the level of those that the author has gathered with it, if they have just one.
func joinUnknown(all []placement) {
	levels := map[*operator][]usualLevel{}
	for _, p := range all {
		if p.usual.rank > 0 && !slices.Contains(levels[p.operator], p.usual) {
			levels[p.operator] = append(levels[p.operator], p.usual)
		}
	}
	for i, p := range all {
		if known := levels[p.operator]; p.usual.rank == 0 && len(known) == 1 {
			all[i].usual, all[i].isGuess = known[0], true
		}
	}
}

// joinComparisons gives == the level of < where the author has gathered the two.
func joinComparisons(all []placement) {
	compares := map[*operator]bool{}
	for _, p := range all {
		compares[p.operator] = compares[p.operator] || p.usual.rank == rankOfComparison
	}
	for i, p := range all {
		if p.usual.rank == rankOfEquality && compares[p.operator] {
			all[i].usual = usualOfRank(rankOfComparison)
		}
	}
}

// usualOfPostfix puts an operator such as "is null" just below the infix ones with its sign.
func usualOfPostfix(w *work.Grammar, op *operator, leaf *sign, names []string) usualLevel {
	infix := usualOfSign(names, work.InfixLeft)
	selectsMember := infix.rank == rankOfApplication || slices.Contains(names, "->") || slices.Contains(names, "::") || slices.Contains(names, "?")
	if infix.rank == 0 || selectsMember || !hasOperands(w, op, leaf) {
		return usualOfRank(rankOfPostfix)
	}
	return usualLevel{rank: infix.rank - 1, fixity: work.Postfix, word: "test"}
}

// hasOperands reports whether an operator is more than a sign: it has several parts, and not just
// the characters of ++.
func hasOperands(w *work.Grammar, op *operator, leaf *sign) bool {
	return slices.ContainsFunc([]*sign{op.sign, leaf}, func(s *sign) bool {
		solid := slices.DeleteFunc(slices.Clone(s.items), func(it item) bool { return w.Nullable.Item(it) || isBlank(w, it, deepestOperator) })
		return len(solid) > 1 && slices.ContainsFunc(solid, func(it item) bool {
			return it.Group != nil || w.Symbols[it.Symbol].Kind == grammar.Nonterminal || len(w.Symbols[it.Symbol].Name) > 1 || it.Symbol != solid[0].Symbol
		})
	})
}
