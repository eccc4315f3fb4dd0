package lark

import (
	"fmt"
	"strconv"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/limit"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
	"bnfls/engine/syntax/internal/tool"
)

// definition reports false, and takes nothing, where none starts.
func (r *parser) definition() bool {
	start, revision, labels := r.SpanAt(0).Start, "", 0
	if r.Is("%override") || r.Is("%extend") {
		revision, labels = r.Text(), 1
	}
	for r.TextAt(labels) == "!" || r.TextAt(labels) == "?" {
		labels++
	}
	if r.ShapeAt(labels) != tool.Word {
		return false
	}
	r.checkModifiers(labels)
	if revision != "" {
		keyword := r.Take(parse.Label)
		r.Annotate(parse.RuleDirective, start).Name = keyword
	}
	for r.Is("!") || r.Is("?") {
		r.Take(parse.Label)
	}
	r.checkName()
	d := r.OpenDefinition(start)
	if dialect.IsLarkTerminal(r.TextAt(-1)) {
		r.Table.Infos[d.Symbol].Lexical = true
		r.Freeze(d.Symbol, "is a terminal, which Lark makes into one regular expression")
	}
	if revision != "" {
		r.revisions[d.Head] = revision
		r.Freeze(d.Symbol, "has "+revision)
	}
	if r.signature(); r.Problem == nil && r.Is(":") && !r.OpensLine() {
		d.Sign = r.Take(parse.Sign)
		d.Alts = r.Choice(r.aliased)
	} else {
		r.Expected("`:`")
	}
	if revision == "%extend" && r.imported[d.Symbol] {
		r.extendImported(&d)
	}
	r.endLine()
	r.CloseDefinition(d)
	return true
}

// extendImported adds a piece that stands for the alternatives in the other file.
func (r *parser) extendImported(d *parse.Definition) {
	text := "the imported " + r.File.Source(d.Head)
	end := parse.Point(r.SpanAt(-1).End)
	piece := r.Table.Intern(grammar.Info{Kind: grammar.Opaque, Name: text, Spelling: text})
	d.Alts = append(d.Alts, grammar.Alt{Items: []grammar.Item{{Symbol: piece, Span: end}}, Span: end})
}

// checkName reports a name once, however often it is used.
func (r *parser) checkName() {
	if _, isKnown := r.Table.Lookup(r.Text()); !isKnown && !dialect.IsLarkName(r.Text()) {
		r.Reject(r.SpanAt(0), "in Lark a rule is named in lower case and a terminal in capitals, with digits and `_`")
	}
}

// signature reads the parameters of a template, and a priority.
func (r *parser) signature() {
	if r.acceptOnLine("{", parse.Declaration) {
		r.Freeze(r.Rule, "is a template")
		for more := true; more && r.Shape() == tool.Word; more = r.acceptOnLine(",", parse.Declaration) {
			parameter := r.Table.Add(grammar.Info{Kind: grammar.Opaque, Name: r.Text(), Spelling: r.Text()})
			r.checkParameter()
			r.parameters[r.Text()] = parameter
			r.TakeSymbol(parse.Declaration, parameter)
		}
		if len(r.parameters) == 0 {
			r.Expected("a parameter")
		} else if !r.acceptOnLine("}", parse.Declaration) {
			r.Expected("`}`")
		}
	}
	if r.acceptOnLine(".", parse.Declaration) {
		r.Freeze(r.Rule, "has a priority")
		r.RequireShape(tool.Number, "a number")
		r.priorities[r.Rule], _ = strconv.Atoi(r.TextAt(-1))
	}
}

func (r *parser) aliased() *grammar.Marks {
	r.sequence()
	if arrow := r.SpanAt(0); r.acceptOnLine("->", parse.Declaration) {
		r.Freeze(r.Rule, "has aliases, which code outside the grammar relies on")
		if r.OpensLine() || !r.AcceptShape(tool.Word) {
			r.Expected("a name")
		} else {
			r.Annotate(parse.AltLabel, arrow.Start).Name = r.SpanAt(-1)
			r.checkAlias(r.SpanAt(-1))
		}
	}
	return nil
}

func (r *parser) sequence() *grammar.Marks {
	for r.Problem == nil && !r.OpensLine() && !r.Is("|") && !r.Is(")") && !r.Is("]") && !r.Is("->") {
		outer := r.count
		r.count = 1
		if item := r.repeated(r.atom()); r.Problem == nil {
			r.Items.Push(item)
		}
		r.count = max(outer, r.count)
	}
	return nil
}

func (r *parser) repeated(item grammar.Item) grammar.Item {
	if r.OpensLine() || r.Problem != nil {
		return item
	}
	if !r.Accept("~", parse.Operator) {
		item, _ = r.Postfix(item)
		return item
	}
	low := r.number()
	high := low
	if r.acceptOnLine("..", parse.Operator) {
		high = r.number()
	}
	span := r.Since(item.Span.Start)
	if high < low {
		r.Fail(span, "this repeats at least %d times but at most %d", low, high)
	}
	r.count, r.countSum = min(r.count*max(high, 1), limit.Count+1), r.countSum+high
	if r.count > limit.Count || r.countSum > limit.CountSum {
		r.Exceed(span, fmt.Sprintf("this takes the counts past the limit of %d in one item, or %d in the file", limit.Count, limit.CountSum))
	}
	return r.Counted(item, low, high)
}

func (r *parser) number() int {
	if r.Shape() != tool.Number || r.OpensLine() || r.Text()[0] == '-' {
		r.Expected("a count")
		return 0
	}
	return scan.Number(strings.TrimPrefix(r.File.Source(r.Take(parse.Operator)), "+"))
}

func (r *parser) atom() grammar.Item {
	inside := func() []grammar.Alt {
		r.brackets++
		alts := r.Choice(r.aliased)
		r.brackets--
		if r.OpensLine() {
			r.Expected("a closing bracket on the same line, or a line that starts with `|`,")
		}
		return alts
	}
	switch {
	case r.Is("("):
		return r.Group(")", inside)
	case r.Is("["):
		item := r.Counted(r.Group("]", inside), 0, 1)
		r.placeholders[item.Group] = true
		return item
	}
	return r.value()
}

func (r *parser) value() grammar.Item {
	start := r.SpanAt(0).Start
	switch r.Shape() {
	case tool.Word:
		call := use{Item: r.name()}
		item := call.Item
		if r.Is("{") && !r.OpensLine() {
			r.Group("}", func() []grammar.Alt { call.arguments = r.arguments(); return nil })
			item = r.OpaqueSince(start)
		}
		r.uses = append(r.uses, call)
		return item
	case tool.Regex:
		return r.TakeSymbol(parse.Opaque, r.Table.Intern(grammar.Info{Kind: grammar.Opaque, Name: r.Text(), Spelling: scan.Squeeze(r.Text())}))
	case tool.DoubleQuoted:
		return r.literalOrRange()
	case tool.SingleQuoted:
		r.Fail(r.SpanAt(0), "Lark writes strings in double quotes")
	default:
		r.Unexpected("in a rule")
	}
	return grammar.Item{}
}

func (r *parser) name() grammar.Item {
	if parameter, ok := r.parameters[r.Text()]; ok {
		return r.TakeSymbol(parse.Opaque, parameter)
	}
	r.checkName()
	switch {
	case dialect.IsLarkTerminal(r.Text()):
	case r.Rule == grammar.None:
		r.Reject(r.SpanAt(0), "`%ignore` takes only terminals, and a name in lower case is that of a rule")
	case r.Table.Infos[r.Rule].Lexical:
		r.Reject(r.SpanAt(0), "a terminal in Lark cannot use a rule")
	}
	return r.TakeName()
}

// arguments reads those of a template, which stay inside its opaque use.
func (r *parser) arguments() (count int) {
	for more := true; more && r.Problem == nil; more = r.acceptOnLine(",", parse.Comma) {
		if item := r.value(); r.Problem == nil && r.Table.Infos[item.Symbol].Kind != grammar.Opaque && r.ShapeAt(-1) == tool.Word {
			r.uses = r.uses[:len(r.uses)-1] // a template can be handed to another by its bare name
		}
		count++
	}
	return count
}

func (r *parser) literalOrRange() grammar.Item {
	start, value := r.SpanAt(0).Start, larkString(r.Text())
	if escape := shortEscape(r.Text()); escape != "" {
		r.Reject(r.SpanAt(0), "the escape `"+escape+"` has too few hexadecimal digits")
	}
	switch {
	case r.TextAt(1) == ".." && r.ShapeAt(2) == tool.DoubleQuoted:
		return r.CharRange([]rune(value), []rune(larkString(r.TextAt(2))))
	case value == "":
		r.Reject(r.Take(parse.Empty), "Lark allows no empty string; an alternative with nothing in it is the empty one")
		return r.OpaqueSince(start)
	}
	return r.TakeSymbol(parse.Literal, r.Table.Intern(grammar.Info{Kind: grammar.Literal, Name: value, Spelling: r.Text(), FoldCase: strings.HasSuffix(r.Text(), "i")}))
}

// larkString keeps the backslash of an escape that Lark does not know.
func larkString(written string) string {
	const known = `Uuxnftr"\` // what may follow a backslash
	var out strings.Builder
	for text := written[1:strings.LastIndexByte(written, '"')]; text != ""; {
		c, _, rest, err := strconv.UnquoteChar(text, '"')
		if err != nil || text[0] == '\\' && !scan.OneOf(text[1], known) {
			c, rest = '\\', text[1:]
		}
		out.WriteRune(c)
		text = rest
	}
	return out.String()
}
