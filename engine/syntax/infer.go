package syntax

import (
	"fmt"
	"slices"
	"strings"
)

// inference makes each choice of a notation from the evidence, unless an override makes it.
type inference struct {
	Notation
	surveyor
	overrides map[string]string
	doubts    []Doubt
	foreign   string
	heads     []head
}

func infer(s source, overrides map[string]string) *inference {
	o := readOutline(s)
	in := &inference{overrides: overrides, surveyor: surveyor{source: s, outline: &o}}
	if in.source = s[:o.rulesEnd]; 2*len(o.heads) > MaxTokens {
		in.tokenCount = 2 * len(o.heads)
		return in
	}
	in.set("sign", in.usualSign())
	in.set("names", in.nameStyle())
	labelled := 0
	for _, h := range o.heads {
		if h.dotLabel {
			labelled++
		}
	}
	candidates := len(o.heads)
	heads := in.acceptedHeads()
	in.heads, in.sign = heads, in.Sign
	in.internHeads(heads, false)
	in.survey(heads)
	if overrides["notation"] == "" {
		in.foreign = in.otherLanguage(2*labelled > candidates)
	}
	in.set("notation", in.family(heads))
	if in.Family == familyABNF {
		in.internHeads(heads, true)
	}
	in.decideSeparators()
	in.decideOperators()
	in.decideBars()
	in.set("escapes", onIf(in.Family != familyABNF && in.loneBackslashes <= in.escapedQuotes && (in.hexChars == 0 || in.escapedQuotes > 0)))
	in.set("comments", auto)
	if in.set("empty", auto); in.loneEs > 1 && in.loneEs == in.allEs && in.spelledEmpty == 0 && !in.capitals && !in.table.isHead("e") {
		in.doubt("empty", "e", in.firstLoneE, "e is read as a terminal here, but could mean the empty string")
	}
	in.set("choice", pick(in.Family == familyGrammarKit || in.Family == familyPEG, orderedChoice, freeChoice))
	return in
}

func pick(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}

func onIf(condition bool) string { return pick(condition, on, off) }

func (in *inference) set(key, inferred string) {
	if value, ok := in.overrides[key]; ok {
		inferred = value
	}
	*choices[slices.IndexFunc(choices, func(c Choice) bool { return c.Key == key })].field(&in.Notation) = inferred
}

func (in *inference) doubt(key, other string, at Span, message string) {
	if _, decided := in.overrides[key]; !decided {
		in.doubts = append(in.doubts, Doubt{Problem{at, message}, key, other})
	}
}

// usualSign weighs a sign by how rarely prose has it: one ::= outweighs a few "Note:" lines.
func (in *inference) usualSign() string {
	votes := map[string]int{}
	for _, h := range in.outline.heads {
		sign, weight := in.slice(h.sign.Start, h.sign.End), 8
		switch {
		case sign == "=/":
			sign = "="
		case sign == "::=":
			weight = 12
		case sign == ":" && in.outline.rulesStart > 0:
			weight = 1000
		case h.angled:
		case sign == "=":
			weight = 4
		case sign == ":":
			weight = 1
		}
		if h.words <= 1 || sign == "=" {
			votes[sign] += weight
		}
	}
	best := signs[0]
	for _, sign := range signs {
		if votes[sign] > votes[best] {
			best = sign
		}
	}
	return best
}

func (in *inference) nameStyle() string {
	angled, bares, spacedNames, searches := 0, 0, 0, 0
	for _, h := range in.outline.heads {
		switch {
		case in.slice(h.sign.Start, h.sign.End) != in.Sign:
		case h.angled:
			angled++
		case h.words == 1:
			bares++
		case in.Sign == "=":
			// Prose has "so that x = y" too, but no terminator or quotes, and does not use the name again.
			const mostSearches = 16
			line, name := strings.TrimRightFunc(in.ahead(h.sign.End), isBlank), in.slice(h.name.Start, h.name.End)
			before := strings.TrimRightFunc(in.slice(0, h.start), isBlank)
			next, _ := in.space(in.lineEnd(h.sign.End))
			if searches++; strings.ContainsAny(line, `;"'|`) || oneOf(in.at(next), "|;,") || strings.HasSuffix(before, ";") || strings.HasSuffix(before, "*)") ||
				searches <= mostSearches && strings.Count(string(in.source), name) > 1 {
				spacedNames++
			}
		}
	}
	switch {
	case angled > 0 && angled >= bares:
		return angle
	case spacedNames > 0 && 20*spacedNames >= bares:
		return spaced
	}
	return bare
}

func (in *inference) acceptedHeads() []head {
	indent := 0
	return slices.DeleteFunc(in.outline.heads, func(h head) bool {
		if !in.accepts(in.source, h, in.indent(h.start) > indent) {
			return true
		}
		indent = in.indent(h.start)
		return false
	})
}

func (in *inference) internHeads(heads []head, foldCase bool) {
	distinct, previous := 0, ""
	for _, h := range heads {
		if name := in.slice(h.name.Start, h.name.End); name != previous {
			distinct, previous = distinct+1, name
		}
	}
	in.table, previous = newSymbolTable(distinct, foldCase), ""
	for _, h := range heads {
		if name := in.slice(h.name.Start, h.name.End); name != previous {
			in.table.name(name)
			previous = name
		}
	}
	in.table.closeHeads()
	in.repeatedHeads = len(heads) - len(in.table.infos)
	in.capitals = in.Names == bare
	for i := 0; in.capitals && i < len(in.table.infos); i++ {
		in.capitals = isCapitalName(in.table.infos[i].Name)
	}
}

func (in *inference) family(heads []head) string {
	e, o := &in.evidence, in.outline
	abnfSigns := e.numerics + e.prefixRepeats + e.slashes
	switch {
	case in.Names == angle && (o.hasMarkup || e.strings <= e.rules/20 && e.bangs+e.ellipses > 0):
		return familySQL
	case in.Names == angle:
		return familyBNF
	case in.Sign == "::=" && (o.hasAttributes || slices.ContainsFunc(heads, func(h head) bool { return h.modified })):
		return familyGrammarKit
	case (in.Sign == "<-" || in.Sign == "←") && (e.bars == 0 || e.lookaheads > 0), in.Sign == ":" && e.lookaheads > 0 && e.semicolons == 0:
		return familyPEG
	case in.Sign == "=" && abnfSigns > e.bars && e.commas <= e.juxtaposed && e.attachedOps <= e.prefixRepeats &&
		(e.semicolons+e.periods)*2 < e.rules && (!in.capitals || e.strings+e.numerics > 0):
		return familyABNF
	case in.Sign == ":" && (o.hasPercent || e.semicolons*2 >= e.rules):
		return familyYacc
	case isArrow(in.Sign), in.Sign == "<-", in.Sign == "←":
		return familyArrow
	case in.Sign == "::=" && in.table.isHead("root") && e.strings+e.classes > 0 && e.semicolons == 0 && e.hexChars == 0 && in.hasNoOptions():
		return familyGBNF
	}
	return familyEBNF
}

// hasNoOptions reports whether [ ] and { } could all be classes and counts.
func (in *inference) hasNoOptions() bool {
	for i := 0; i < len(in.source); i++ {
		switch c := in.source[i]; {
		case c == '#':
			i = in.lineEnd(i)
		case c == '"':
			_, end := in.stringAt(i, true, lookahead)
			i = max(i, end-1)
		case c == '\'', c == '{' && in.countEnd(i) == i:
			return false
		case c == '[':
			end := in.classEnd(i)
			if end == i || in.atGap(i+1) && judgeBrackets(in.slice(i+1, end-1), in.table.isHead) == surelyOption ||
				end-i > 5 && in.table.isHead(in.slice(i+1, end-1)) {
				return false
			}
			i = end - 1
		}
	}
	return true
}

func (in *inference) decideSeparators() {
	e := &in.evidence
	slashIsBar := in.Family == familyABNF || e.bars == 0 && e.slashes > 0 &&
		(in.Family == familyPEG || e.repeatedHeads == 0 && in.capitals || in.Sign == "=" && e.strings > 0)
	commasJoin := in.Names == spaced || e.commas > e.juxtaposed/2 && in.Family != familyABNF && in.Family != familyGBNF && !isArrow(in.Sign) &&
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
	terminals := bare
	switch {
	case in.Family == familySQL:
	case slices.Contains([]string{familyABNF, familyGBNF, familyGrammarKit, familyPEG}, in.Family), commasJoin:
		terminals = quoted
	case in.capitals && e.strings == 0 && e.spacedSymbols == 0 && runTogether:
		terminals = compact
	case e.strings > 0 && bareSigns <= e.quotedSigns+(e.strings-e.quotedSigns)/4, bareSigns == 0 && in.Family == familyYacc:
		terminals = quoted
	}
	in.set("terminals", terminals)
	in.set("bar", pick(slashIsBar || in.Family == familyPEG && in.Sign != ":" && e.bars == 0, "/", "|"))

	// Where ; can be a terminal, nearly every rule must end in it.
	ends := func(count int) bool {
		if in.Terminals == quoted {
			return count > 0 && 3*count >= e.rules
		}
		return count > 0 && 5*count >= 4*e.rules && (count > 1 || in.Sign == "=" || in.Sign == ":")
	}
	switch {
	case in.Family == familyABNF || in.Family == familySQL:
		in.set("terminator", none)
	case ends(e.semicolons):
		in.set("terminator", ";")
	default:
		in.set("terminator", pick(ends(e.periods), ".", none))
	}
	in.set("commas", onIf(commasJoin))
}

func (in *inference) decideOperators() {
	e := &in.evidence
	var postfix, parens, brackets, braces string
	switch {
	case in.Family == familySQL:
		postfix, parens, brackets, braces = off, asTerminal, asOption, asGroup
	case in.Family == familyABNF:
		postfix, parens, brackets, braces = off, asGroup, asOption, asRepeat
	case in.Family == familyGBNF:
		postfix, parens, brackets, braces = on, asGroup, asClass, asRepeat
	case in.Family == familyGrammarKit:
		postfix, parens, brackets, braces = on, asGroup, asOption, asGroup
	case in.Terminals == quoted:
		postfix = pick(e.infixOps > 0 && e.attachedOps+e.trailingOps == 0, attached, on)
		parens, brackets, braces = asGroup, mixed, asRepeat
	case in.Terminals == compact, in.Names == angle && 2*e.tightBars > e.bars && e.bareSigns+e.infixOps > 0 && e.brackets.sure+e.braces.sure == 0:
		// PonyGE2 grammars spell out program text, in which every sign is a terminal.
		postfix, parens, brackets, braces = off, asTerminal, asTerminal, asTerminal
	default:
		postfix = pick(e.attachedOps > 0, attached, off)
		parens = pick(e.parens.operator > 0 && e.parens.unbalanced == 0, mixed, asTerminal)
		brackets = in.bareBrackets("brackets", "[ ]", pick(e.classes > 0, mixed, asOption), &e.brackets, &e.braces)
		braces = in.bareBrackets("braces", "{ }", asRepeat, &e.braces, &e.brackets)
		if 2*e.braces.withOperator > e.braces.pairs {
			// Where {x}? is the option, [ ] has no other job than to be terminals.
			braces, in.doubts = mixed, nil
			brackets = pick(e.brackets.sure > 0, brackets, asTerminal)
		}
		if e.classes > 0 && e.brackets.pairs == 0 {
			brackets = mixed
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
		return asTerminal
	}
	lead := votes.operator - votes.terminal
	onlyNames := in.bareSigns+in.infixOps+in.commas == 0 && (in.parens.pairs == 0 || in.parens.operator > 0)
	isOperator := lead > 0 || lead == 0 && (other.operator > other.terminal || onlyNames)
	isSplit := votes.operator > 0 == (votes.terminal > 0)
	if isArrow(in.Sign) && in.Names != angle || in.capitals {
		// In course notes brackets are terminals until shown otherwise: S -> [ S ] S is a stock example.
		isOperator = lead > 0
		isSplit = votes.operator > 0 && (votes.terminal > 0 || votes.sure == 0)
	}
	if isSplit {
		meaning := pick(operator == asRepeat, "a repetition", "an option")
		in.doubt(key, pick(isOperator, asTerminal, operator), votes.first, fmt.Sprintf("%s is read as %s here, but could be %s",
			shape, pick(isOperator, meaning, "two terminals"), pick(isOperator, "two terminals", meaning)))
	}
	return pick(isOperator, operator, asTerminal)
}

func (in *inference) decideBars() {
	e := &in.evidence
	opened := e.sameLineBars + e.nextLineBars
	habitual := opened >= 2 && 2*opened > e.rules && e.barsOpeningOneLiners == 0 && e.multiLine > 0
	leading := mixed
	switch {
	case in.Family == familyPEG:
		leading = asDecoration
	case in.Family == familyYacc, in.Commas == on, in.Sign == "=" && in.Terminator != none:
		leading = pick(opened >= 3 && 5*opened >= 4*e.rules && habitual, asDecoration, asEmpty)
		if leading == asEmpty && in.Family != familyYacc && in.Commas == off && e.nextLineBars > 0 {
			in.doubt("leading-bar", asDecoration, e.firstLeadingBar, "this bar is read as following an empty alternative, but could be decoration")
		}
	case habitual:
		leading = asDecoration
	case e.nextLineBars > 0 && e.bareEmpties > 1 && e.spelledEmpty == 0:
		leading = asEmpty
	case e.nextLineBars > 0 && 2*e.nextLineBars < e.multiLine:
		in.doubt("leading-bar", asEmpty, e.firstLeadingBar, "this bar is read as decoration, but could follow an empty alternative")
	}
	in.set("leading-bar", leading)
	in.set("trailing-bar", asEmpty)
	if !e.firstTrailingBar.IsZero() && e.continuingBars > 0 && e.bareEmpties == 1 {
		in.doubt("trailing-bar", asDecoration, e.firstTrailingBar, "this bar is read as followed by an empty alternative, but could be left over")
	}
}
