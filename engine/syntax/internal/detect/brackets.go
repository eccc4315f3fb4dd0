package detect

import (
	"regexp"
	"strings"

	"bnfls/engine/syntax/internal/scan"
)

// bracketVotes is the evidence on whether one shape of bracket is an operator in a file whose
// terminals are bare.
type bracketVotes struct {
	withOperator       int
	pairs, unbalanced  int
	operator, terminal int
	// sure counts the pairs that hold a bar, or repeat what stands before them.
	sure  int
	first Span
}

type openBracket struct {
	at       int
	hasBar   bool
	attached bool   // to the operand before it, as in f(x)
	leads    bool   // its alternative
	before   string // the token before it
}

func (v *surveyor) votes(bracket byte) *bracketVotes {
	switch bracket {
	case '(', ')':
		return &v.parens
	case '[', ']':
		return &v.brackets
	}
	return &v.braces
}

func (v *surveyor) openBracket(i int) {
	if v.previous == atOperand {
		v.juxtaposed++
	}
	if len(v.open) <= scan.MaxNesting {
		v.open = append(v.open, openBracket{
			at: i, attached: v.previous == atOperand && v.lastEnd == i,
			leads: v.previous == atStart || v.previous == atBar, before: v.lastText,
		})
	}
	v.previous = atOpen
}

var (
	indexLike = regexp.MustCompile(`(?i)exp|index|idx|num|size|int|^\W*(e|n|\d+)\W*$`)
	blockLike = regexp.MustCompile(`(?i)(list|body|seq|block|[a-z]s)>?$`)
)

func (v *surveyor) closeBracket(i int) {
	votes, last := v.votes(v.Source[i]), len(v.open)-1
	afterBar := v.previous == atBar
	v.previous = atOperand
	if last < 0 || v.votes(v.Source[v.open[last].at]) != votes {
		votes.unbalanced++
		return
	}
	b := v.open[last]
	v.open = v.open[:last]
	if votes.pairs++; votes.first.IsZero() {
		votes.first = Span{Start: b.at, End: b.at + 1}
	}
	if afterBar {
		v.bareEmpties++
	}
	if v.strings > 8*(v.bareSigns+1) || i-b.at > scan.LineReach {
		return // the votes only matter where terminals are bare
	}
	content := strings.TrimFunc(v.Slice(b.at+1, i), scan.IsBlank)
	next := v.Blanks(i + 1)
	alone := b.leads && (v.AtLineEnd(next) || v.At(next) == '|')
	opensWithSign := content != "" && !scan.OneOf(content[0], "<([{") && scan.Source(content).Letters(0) == 0
	holdsChoice, hasOperator := b.hasBar && !afterBar, scan.OneOf(v.At(i+1), "*+?") && v.EndsItem(i+2)
	if holdsChoice || content == b.before && !b.leads {
		votes.sure++
	}
	if hasOperator {
		votes.withOperator++
	}
	switch name, _ := scan.Source(content).AngleName(0); {
	case holdsChoice, hasOperator:
		votes.operator += 2
	case votes == &v.parens:
	case content == "", b.attached && (opensWithSign || indexLike.MatchString(content)), strings.HasSuffix(content, ";") && b.before == ")":
		votes.terminal += 2
	case votes == &v.braces && content != b.before && blockLike.MatchString(content) && !strings.HasSuffix(content, b.before):
		votes.terminal++
	case opensWithSign, b.before != "" && !b.leads && strings.HasSuffix(content, b.before), b.leads && !alone && !v.capitals:
		votes.operator++
	case votes == &v.brackets && !b.leads && name < len(content) && scan.Source(content).Word(0) < len(content) && name == 0:
		votes.operator++
	case votes == &v.brackets && !b.leads && indexLike.MatchString(content):
		votes.terminal++
	}
}
