package parse

import (
	"fmt"
	"strconv"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/scan"
)

// definition reports false, and takes nothing, where none starts.
func (r *larkReader) definition() bool {
	start, revision, labels := r.spanAt(0).Start, "", 0
	if r.is("%override") || r.is("%extend") {
		revision, labels = r.text(), 1
	}
	for r.textAt(labels) == "!" || r.textAt(labels) == "?" {
		labels++
	}
	if r.shapeAt(labels) != wordShape {
		return false
	}
	for range labels {
		r.take(Label)
	}
	r.checkName()
	d := r.openDefinition(start)
	if dialect.IsLarkTerminal(r.textAt(-1)) {
		r.table.Infos[d.Symbol].Lexical = true
		r.freeze(d.Symbol, "is a terminal, which Lark makes into one regular expression")
	}
	if revision != "" {
		r.revisions[d.Head] = revision
		r.freeze(d.Symbol, "has "+revision)
	}
	if r.signature(); r.problem == nil && r.is(":") && !r.opensLine() {
		d.Sign = r.take(Sign)
		d.Alts = r.choice(r.aliased)
	} else {
		r.expected(":")
	}
	if revision == "%extend" && r.imported[d.Symbol] {
		r.extendImported(&d)
	}
	r.endLine()
	r.closeDefinition(d)
	return true
}

// extendImported adds a piece that stands for the alternatives in the other file.
func (r *larkReader) extendImported(d *Definition) {
	text := "the imported " + r.file.Source(d.Head)
	end := Span{Start: r.spanAt(-1).End, End: r.spanAt(-1).End}
	piece := r.table.other(grammar.Info{Kind: grammar.Opaque, Name: text, Spelling: text})
	d.Alts = append(d.Alts, grammar.Alt{Items: []grammar.Item{{Symbol: piece, Span: end}}, Span: end})
}

// checkName reports a name once, however often it is used.
func (r *larkReader) checkName() {
	if _, isKnown := r.table.lookup(r.text()); !isKnown && !dialect.IsLarkName(r.text()) {
		r.reject(r.spanAt(0), "in Lark a rule is named in lower case and a terminal in capitals, with digits and _")
	}
}

// signature reads the parameters of a template, and a priority.
func (r *larkReader) signature() {
	if r.acceptOnLine("{", Declaration) {
		r.freeze(r.rule, "is a template")
		for more := true; more && r.shape() == wordShape; more = r.acceptOnLine(",", Declaration) {
			parameter := r.table.add(grammar.Info{Kind: grammar.Opaque, Name: r.text(), Spelling: r.text()})
			r.parameters[r.text()] = parameter
			r.takeSymbol(Declaration, parameter)
		}
		if !r.acceptOnLine("}", Declaration) {
			r.expected("}")
		}
	}
	if r.acceptOnLine(".", Declaration) {
		if r.freeze(r.rule, "has a priority"); !r.acceptShape(numberShape) {
			r.expected("a number")
		}
	}
}

func (r *larkReader) aliased() *grammar.Marks {
	if r.sequence(); r.acceptOnLine("->", Declaration) {
		r.freeze(r.rule, "has aliases, which code outside the grammar relies on")
		if r.opensLine() || !r.acceptShape(wordShape) {
			r.expected("a name")
		}
	}
	return nil
}

func (r *larkReader) sequence() *grammar.Marks {
	for r.problem == nil && !r.opensLine() && !r.is("|") && !r.is(")") && !r.is("]") && !r.is("->") {
		outer := r.count
		r.count = 1
		if item := r.repeated(r.atom()); r.problem == nil {
			r.push(item)
		}
		r.count = max(outer, r.count)
	}
	return nil
}

func (r *larkReader) repeated(item grammar.Item) grammar.Item {
	if r.opensLine() || r.problem != nil {
		return item
	}
	if !r.accept("~", Operator) {
		item, _ = r.postfix(item)
		return item
	}
	low := r.number()
	high := low
	if r.acceptOnLine("..", Operator) {
		high = r.number()
	}
	span := r.since(item.Span.Start)
	if high < low {
		r.fail(span, "this repeats at least %d times but at most %d", low, high)
	}
	r.count, r.countSum = min(r.count*max(high, 1), scan.MaxCount+1), r.countSum+high
	if r.count > scan.MaxCount || r.countSum > scan.MaxCountSum {
		r.exceed(span, fmt.Sprintf("this takes the counts past the limit of %d in one item, or %d in the file", scan.MaxCount, scan.MaxCountSum))
	}
	return r.counted(item, low, high)
}

func (r *larkReader) number() int {
	if r.shape() != numberShape || r.opensLine() || !scan.IsDigit(r.text()[0]) {
		r.expected("a count")
		return 0
	}
	return scan.Number(r.file.Source(r.take(Operator)))
}

func (r *larkReader) atom() grammar.Item {
	inside := func() []grammar.Alt {
		alts := r.choice(r.aliased)
		if r.opensLine() {
			r.expected("a closing bracket on the same line, or a line that starts with |,")
		}
		return alts
	}
	switch {
	case r.is("("):
		return r.group(")", inside)
	case r.is("["):
		return r.counted(r.group("]", inside), 0, 1)
	}
	return r.value()
}

func (r *larkReader) value() grammar.Item {
	start := r.spanAt(0).Start
	switch r.shape() {
	case wordShape:
		item := r.name()
		if r.is("{") && !r.opensLine() {
			r.group("}", r.arguments)
			return r.opaqueSince(start)
		}
		return item
	case regexShape:
		return r.takeSymbol(Opaque, r.table.other(grammar.Info{Kind: grammar.Opaque, Name: r.text(), Spelling: scan.Squeeze(r.text())}))
	case doubleQuoted:
		return r.literalOrRange()
	case singleQuoted:
		r.fail(r.spanAt(0), "Lark writes strings in double quotes")
	default:
		r.unexpected("in a rule")
	}
	return grammar.Item{}
}

func (r *larkReader) name() grammar.Item {
	if parameter, ok := r.parameters[r.text()]; ok {
		return r.takeSymbol(Opaque, parameter)
	}
	r.checkName()
	if r.rule != grammar.None && r.table.Infos[r.rule].Lexical && !dialect.IsLarkTerminal(r.text()) {
		r.reject(r.spanAt(0), "a terminal in Lark cannot use a rule")
	}
	return r.takeName()
}

// arguments reads those of a template, which stay inside its opaque use.
func (r *larkReader) arguments() []grammar.Alt {
	for more := true; more && r.problem == nil; more = r.acceptOnLine(",", Comma) {
		r.value()
	}
	return nil
}

func (r *larkReader) literalOrRange() grammar.Item {
	start, value := r.spanAt(0).Start, larkString(r.text())
	switch {
	case r.textAt(1) == ".." && r.shapeAt(2) == doubleQuoted:
		return r.charRange([]rune(value), []rune(larkString(r.textAt(2))))
	case value == "":
		r.reject(r.take(Empty), "Lark allows no empty string; an alternative with nothing in it is the empty one")
		return r.opaqueSince(start)
	}
	return r.takeSymbol(Literal, r.table.other(grammar.Info{Kind: grammar.Literal, Name: value, Spelling: r.text(), FoldCase: strings.HasSuffix(r.text(), "i")}))
}

// larkString keeps the backslash of an escape that Lark does not know.
func larkString(written string) string {
	var out strings.Builder
	for text := written[1:strings.LastIndexByte(written, '"')]; text != ""; {
		c, _, rest, err := strconv.UnquoteChar(text, '"')
		if err != nil || text[0] == '\\' && !scan.OneOf(text[1], `Uuxnftr"\`) {
			c, rest = '\\', text[1:]
		}
		out.WriteRune(c)
		text = rest
	}
	return out.String()
}
