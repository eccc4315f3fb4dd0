package detect

import (
	"fmt"
	"slices"
	"strings"

	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// inference makes each choice of a notation from the evidence, unless an override makes it.
type inference struct {
	dialect.Notation
	surveyor
	overrides map[string]string
	doubts    []parse.Doubt
	foreign   string
	heads     []scan.Head
}

func infer(s scan.Source, o scan.Outline, overrides map[string]string) *inference {
	in := &inference{overrides: overrides, surveyor: surveyor{Source: s, outline: &o}}
	if in.Source = s[:o.RulesEnd]; 2*len(o.Heads) > scan.MaxTokens {
		in.tokenCount = 2 * len(o.Heads)
		return in
	}
	in.set("sign", in.usualSign())
	in.set("names", in.nameStyle())
	labelled := 0
	for _, h := range o.Heads {
		if h.DotLabel {
			labelled++
		}
	}
	candidates := len(o.Heads)
	heads := in.acceptedHeads()
	in.heads, in.sign = heads, in.Sign
	in.internHeads(heads, false)
	in.survey(heads)
	if overrides["notation"] == "" {
		in.foreign = in.otherLanguage(2*labelled > candidates)
	}
	in.set("notation", in.family(heads))
	if in.Family == "abnf" {
		in.internHeads(heads, true)
	}
	in.decideSeparators()
	in.decideOperators()
	in.decideBars()
	in.set("escapes", onIf(in.Family != "abnf" && in.loneBackslashes <= in.escapedQuotes && (in.hexChars == 0 || in.escapedQuotes > 0)))
	in.set("comments", dialect.Auto)
	if in.set("empty", dialect.Auto); in.loneEs > 1 && in.loneEs == in.allEs && in.spelledEmpty == 0 && !in.capitals && !in.table.IsHead("e") {
		in.doubt("empty", "e", in.firstLoneE, "e is read as a terminal here, but could mean the empty string")
	}
	in.set("choice", scan.Pick(in.Family == "grammar-kit" || in.Family == "peg", dialect.OrderedChoice, dialect.FreeChoice))
	return in
}

func onIf(condition bool) string { return scan.Pick(condition, dialect.On, dialect.Off) }

func (in *inference) set(key, inferred string) {
	if value, ok := in.overrides[key]; ok {
		inferred = value
	}
	*dialect.Field(&in.Notation, key) = inferred
}

func (in *inference) doubt(key, other string, at Span, message string) {
	if _, decided := in.overrides[key]; !decided {
		in.doubts = append(in.doubts, parse.Doubt{Problem: parse.Problem{Span: at, Message: message}, Key: key, Other: other})
	}
}

// usualSign weighs a sign by how rarely prose has it: one ::= outweighs a few "Note:" lines.
func (in *inference) usualSign() string {
	votes := map[string]int{}
	for _, h := range in.outline.Heads {
		sign, weight := in.Slice(h.Sign.Start, h.Sign.End), 8
		switch {
		case sign == "=/":
			sign = "="
		case sign == "::=":
			weight = 12
		case sign == ":" && in.outline.RulesStart > 0:
			weight = 1000
		case h.Angled:
		case sign == "=":
			weight = 4
		case sign == ":":
			weight = 1
		}
		if h.Words <= 1 || sign == "=" {
			votes[sign] += weight
		}
	}
	best := scan.Signs[0]
	for _, sign := range scan.Signs {
		if votes[sign] > votes[best] {
			best = sign
		}
	}
	return best
}

func (in *inference) nameStyle() string {
	angled, bares, spacedNames, searches := 0, 0, 0, 0
	for _, h := range in.outline.Heads {
		switch {
		case in.Slice(h.Sign.Start, h.Sign.End) != in.Sign:
		case h.Angled:
			angled++
		case h.Words == 1:
			bares++
		case in.Sign == "=":
			// Prose has "so that x = y" too, but no terminator or quotes, and does not use the name again.
			const mostSearches = 16
			line, name := strings.TrimRightFunc(in.Ahead(h.Sign.End), scan.IsBlank), in.Slice(h.Name.Start, h.Name.End)
			before := strings.TrimRightFunc(in.Slice(0, h.Start), scan.IsBlank)
			next, _ := in.Space(in.LineEnd(h.Sign.End))
			if searches++; strings.ContainsAny(line, `;"'|`) || scan.OneOf(in.At(next), "|;,") || strings.HasSuffix(before, ";") || strings.HasSuffix(before, "*)") ||
				searches <= mostSearches && strings.Count(string(in.Source), name) > 1 {
				spacedNames++
			}
		}
	}
	switch {
	case angled > 0 && angled >= bares:
		return dialect.Angle
	case spacedNames > 0 && 20*spacedNames >= bares:
		return dialect.Spaced
	}
	return dialect.Bare
}

func (in *inference) acceptedHeads() []scan.Head {
	indent := 0
	return slices.DeleteFunc(in.outline.Heads, func(h scan.Head) bool {
		if !(&dialect.Dialect{Notation: in.Notation}).Accepts(in.Source, h, in.Indent(h.Start) > indent) {
			return true
		}
		indent = in.Indent(h.Start)
		return false
	})
}

func (in *inference) internHeads(heads []scan.Head, foldCase bool) {
	distinct, previous := 0, ""
	for _, h := range heads {
		if name := in.Slice(h.Name.Start, h.Name.End); name != previous {
			distinct, previous = distinct+1, name
		}
	}
	in.table, previous = parse.NewTable(distinct, foldCase), ""
	for _, h := range heads {
		if name := in.Slice(h.Name.Start, h.Name.End); name != previous {
			in.table.Name(name)
			previous = name
		}
	}
	in.table.CloseHeads()
	in.repeatedHeads = len(heads) - len(in.table.Infos)
	in.capitals = in.Names == dialect.Bare
	for i := 0; in.capitals && i < len(in.table.Infos); i++ {
		in.capitals = scan.IsCapitalName(in.table.Infos[i].Name)
	}
}

func (in *inference) family(heads []scan.Head) string {
	e, o := &in.evidence, in.outline
	abnfSigns := e.numerics + e.prefixRepeats + e.slashes
	switch {
	case in.Names == dialect.Angle && (o.HasMarkup || e.strings <= e.rules/20 && e.bangs+e.ellipses > 0):
		return "sql"
	case in.Names == dialect.Angle:
		return "bnf"
	case in.Sign == "::=" && (o.HasAttributes || slices.ContainsFunc(heads, func(h scan.Head) bool { return h.Modified })):
		return "grammar-kit"
	case (in.Sign == "<-" || in.Sign == "←") && (e.bars == 0 || e.lookaheads > 0), in.Sign == ":" && e.lookaheads > 0 && e.semicolons == 0:
		return "peg"
	case in.Sign == "=" && abnfSigns > e.bars && e.commas <= e.juxtaposed && e.attachedOps <= e.prefixRepeats &&
		(e.semicolons+e.periods)*2 < e.rules && (!in.capitals || e.strings+e.numerics > 0):
		return "abnf"
	case in.Sign == ":" && (o.HasPercent || e.semicolons*2 >= e.rules):
		return "yacc"
	case dialect.IsArrow(in.Sign), in.Sign == "<-", in.Sign == "←":
		return "arrow"
	case in.Sign == "::=" && in.table.IsHead("root") && e.strings+e.classes > 0 && e.semicolons == 0 && e.hexChars == 0 && in.hasNoOptions():
		return "gbnf"
	}
	return "ebnf"
}

// hasNoOptions reports whether [ ] and { } could all be classes and counts.
func (in *inference) hasNoOptions() bool {
	for i := 0; i < len(in.Source); i++ {
		switch c := in.Source[i]; {
		case c == '#':
			i = in.LineEnd(i)
		case c == '"':
			_, end := in.StringAt(i, true, scan.LineReach)
			i = max(i, end-1)
		case c == '\'', c == '{' && in.CountEnd(i) == i:
			return false
		case c == '[':
			end := in.ClassEnd(i)
			if end == i || in.AtGap(i+1) && scan.JudgeBrackets(in.Slice(i+1, end-1), in.table.IsHead) == scan.SurelyOption ||
				end-i > 5 && in.table.IsHead(in.Slice(i+1, end-1)) {
				return false
			}
			i = end - 1
		}
	}
	return true
}

func (in *inference) decideSeparators() {
	e := &in.evidence
	slashIsBar := in.Family == "abnf" || e.bars == 0 && e.slashes > 0 &&
		(in.Family == "peg" || e.repeatedHeads == 0 && in.capitals || in.Sign == "=" && e.strings > 0)
	commasJoin := in.Names == dialect.Spaced || e.commas > e.juxtaposed/2 && in.Family != "abnf" && in.Family != "gbnf" && !dialect.IsArrow(in.Sign) &&
		(e.strings > 0 && e.commas >= e.bareSigns || in.Sign == "=" && e.semicolons > 0)
	bareSigns := e.bareSigns
	if !slashIsBar {
		bareSigns += e.slashes
	}
	if !commasJoin {
		bareSigns += e.commas
	}
	if e.attachedOps+e.trailingOps == 0 || e.quotedSigns == 0 {
		bareSigns += e.infixOps
	}
	runTogether := e.runsWithHead > 0 || e.letterRuns > 0 && e.wordRuns == 0 || e.wordRuns == 0 && e.juxtaposed+e.infixOps+e.parens.pairs > 0
	terminals := dialect.Bare
	switch {
	case in.Family == "sql":
	case slices.Contains([]string{"abnf", "gbnf", "grammar-kit", "peg"}, in.Family), commasJoin:
		terminals = dialect.Quoted
	case in.capitals && e.strings == 0 && e.spacedSymbols == 0 && runTogether:
		terminals = dialect.Compact
	case e.strings > 0 && bareSigns <= e.quotedSigns+(e.strings-e.quotedSigns)/4, bareSigns == 0 && in.Family == "yacc":
		terminals = dialect.Quoted
	}
	in.set("terminals", terminals)
	in.set("bar", scan.Pick(slashIsBar || in.Family == "peg" && in.Sign != ":" && e.bars == 0, "/", "|"))

	// Where ; can be a terminal, nearly every rule must end in it.
	ends := func(count int) bool {
		if in.Terminals == dialect.Quoted {
			return count > 0 && 3*count >= e.rules
		}
		return count > 0 && 5*count >= 4*e.rules && (count > 1 || in.Sign == "=" || in.Sign == ":")
	}
	switch {
	case in.Family == "abnf" || in.Family == "sql":
		in.set("terminator", dialect.None)
	case ends(e.semicolons):
		in.set("terminator", ";")
	default:
		in.set("terminator", scan.Pick(ends(e.periods), ".", dialect.None))
	}
	in.set("commas", onIf(commasJoin))
}

func (in *inference) decideOperators() {
	e := &in.evidence
	var postfix, parens, brackets, braces string
	switch {
	case in.Family == "sql":
		postfix, parens, brackets, braces = dialect.Off, dialect.AsTerminal, dialect.AsOption, dialect.AsGroup
	case in.Family == "abnf":
		postfix, parens, brackets, braces = dialect.Off, dialect.AsGroup, dialect.AsOption, dialect.AsRepeat
	case in.Family == "gbnf":
		postfix, parens, brackets, braces = dialect.On, dialect.AsGroup, dialect.AsClass, dialect.AsRepeat
	case in.Family == "grammar-kit":
		postfix, parens, brackets, braces = dialect.On, dialect.AsGroup, dialect.AsOption, dialect.AsGroup
	case in.Terminals == dialect.Quoted:
		postfix = scan.Pick(e.infixOps > 0 && e.attachedOps+e.trailingOps == 0, dialect.Attached, dialect.On)
		parens, brackets, braces = dialect.AsGroup, dialect.Mixed, dialect.AsRepeat
	case in.Terminals == dialect.Compact, in.Names == dialect.Angle && 2*e.tightBars > e.bars && e.bareSigns+e.infixOps > 0 && e.brackets.sure+e.braces.sure == 0:
		// PonyGE2 grammars spell out program text, in which every sign is a terminal.
		postfix, parens, brackets, braces = dialect.Off, dialect.AsTerminal, dialect.AsTerminal, dialect.AsTerminal
	default:
		postfix = scan.Pick(e.attachedOps > 0, dialect.Attached, dialect.Off)
		parens = scan.Pick(e.parens.operator > 0 && e.parens.unbalanced == 0, dialect.Mixed, dialect.AsTerminal)
		brackets = in.bareBrackets("brackets", "[ ]", scan.Pick(e.classes > 0, dialect.Mixed, dialect.AsOption), &e.brackets, &e.braces)
		braces = in.bareBrackets("braces", "{ }", dialect.AsRepeat, &e.braces, &e.brackets)
		if 2*e.braces.withOperator > e.braces.pairs {
			// Where {x}? is the option, [ ] has no other job than to be terminals.
			braces, in.doubts = dialect.Mixed, nil
			brackets = scan.Pick(e.brackets.sure > 0, brackets, dialect.AsTerminal)
		}
		if e.classes > 0 && e.brackets.pairs == 0 {
			brackets = dialect.Mixed
		}
	}
	in.set("postfix", postfix)
	in.set("parens", parens)
	in.set("brackets", brackets)
	in.set("braces", braces)
}

// bareBrackets decides between operator and terminal. On a tie, the other shape of bracket and the
// lack of any bare punctuation speak for the operator, except in arrow notation.
func (in *inference) bareBrackets(key, shape, operator string, votes, other *bracketVotes) string {
	if votes.pairs == 0 || 4*votes.unbalanced > votes.pairs {
		return dialect.AsTerminal
	}
	lead := votes.operator - votes.terminal
	onlyNames := in.bareSigns+in.infixOps+in.commas == 0 && (in.parens.pairs == 0 || in.parens.operator > 0)
	isOperator := lead > 0 || lead == 0 && (other.operator > other.terminal || onlyNames)
	isSplit := votes.operator > 0 == (votes.terminal > 0)
	if dialect.IsArrow(in.Sign) && in.Names != dialect.Angle || in.capitals {
		// In course notes brackets are terminals until shown otherwise: S -> [ S ] S is a stock example.
		isOperator = lead > 0
		isSplit = votes.operator > 0 && (votes.terminal > 0 || votes.sure == 0)
	}
	if isSplit {
		meaning := scan.Pick(operator == dialect.AsRepeat, "a repetition", "an option")
		in.doubt(key, scan.Pick(isOperator, dialect.AsTerminal, operator), votes.first, fmt.Sprintf("%s is read as %s here, but could be %s",
			shape, scan.Pick(isOperator, meaning, "two terminals"), scan.Pick(isOperator, "two terminals", meaning)))
	}
	return scan.Pick(isOperator, operator, dialect.AsTerminal)
}

func (in *inference) decideBars() {
	e := &in.evidence
	opened := e.sameLineBars + e.nextLineBars
	habitual := opened >= 2 && 2*opened > e.rules && e.barsOpeningOneLiners == 0 && e.multiLine > 0
	leading := dialect.Mixed
	switch {
	case in.Family == "peg":
		leading = dialect.AsDecoration
	case in.Family == "yacc", in.Commas == dialect.On, in.Sign == "=" && in.Terminator != dialect.None:
		leading = scan.Pick(opened >= 3 && 5*opened >= 4*e.rules && habitual, dialect.AsDecoration, dialect.AsEmpty)
		if leading == dialect.AsEmpty && in.Family != "yacc" && in.Commas == dialect.Off && e.nextLineBars > 0 {
			in.doubt("leading-bar", dialect.AsDecoration, e.firstLeadingBar, "this bar is read as following an empty alternative, but could be decoration")
		}
	case habitual:
		leading = dialect.AsDecoration
	case e.nextLineBars > 0 && e.bareEmpties > 1 && e.spelledEmpty == 0:
		leading = dialect.AsEmpty
	case e.nextLineBars > 0 && 2*e.nextLineBars < e.multiLine:
		in.doubt("leading-bar", dialect.AsEmpty, e.firstLeadingBar, "this bar is read as decoration, but could follow an empty alternative")
	}
	in.set("leading-bar", leading)
	in.set("trailing-bar", dialect.AsEmpty)
	if !e.firstTrailingBar.IsZero() && e.continuingBars > 0 && e.bareEmpties == 1 {
		in.doubt("trailing-bar", dialect.AsDecoration, e.firstTrailingBar, "this bar is read as followed by an empty alternative, but could be left over")
	}
}
