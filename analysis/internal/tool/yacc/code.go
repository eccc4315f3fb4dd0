package yacc

import (
	"regexp"
	"slices"
	"strconv"

	"bnfls/analysis/internal/tool/body"
	"bnfls/engine/grammar"
)

// reference is a $ or an @ in an action.
type reference struct {
	sign, tag string
	// number is 0 for $$. end is "first" or "last" in @1.first_line and its kin.
	number int
	end    string
}

func (r reference) String() string {
	text := r.sign + r.tag + "$"
	if r.number > 0 {
		text = r.sign + r.tag + strconv.Itoa(r.number)
	}
	if r.end != "" {
		text += "." + r.end + "_"
	}
	return text
}

const operand = `(?:\$(?:<[^>]*>)?\d+|\d+|[A-Z][A-Z0-9_]*|nil|null|nullptr|true|false|'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*")`

var (
	inCode = regexp.MustCompile(`(?s)"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|/\*.*?\*/|//[^\n]*|([$@])(<[^$;]*?>)?(\$|-?\d+)?(?:\.(first|last)_)?`)
	// noEffect is an action that does nothing, or computes $$ from constants and other values alone.
	noEffect    = regexp.MustCompile(`^\{\s*(?:\$\$\s*=\s*-?` + operand + `(?:\s*[-+*]\s*` + operand + `)*)?\s*;?\s*\}$`)
	handsOn     = regexp.MustCompile(`^\{\s*\$\$\s*=\s*\$1\s*;?\s*\}$`)
	setsAtOnce  = regexp.MustCompile(`^\{\s*\$(?:<[^>]*>)?\$\s*=[^=]`)
	steersStack = regexp.MustCompile(`\b(?:YYERROR|YYBACKUP|yyclearin|yychar|yyvsp|yyval|yylen|yyDollar|yyVAL)\b`)
	// isTied is code that must run just when it does, or must not be there twice. The last choice is a label.
	isTied = regexp.MustCompile(`\b(?:BEGIN|YYACCEPT|YYABORT|static|goto|yyerrok)\b|[{};]\s*\w+\s*:[^:=]`)
)

// renumber replaces each reference outside strings and comments. It reports false for one by name,
// or to a value below the rule, or if change does.
func renumber(code string, change func(*reference) bool) (string, bool) {
	ok := true
	return inCode.ReplaceAllStringFunc(code, func(text string) string {
		m := inCode.FindStringSubmatch(text)
		if m[1] == "" {
			return text
		}
		r := reference{sign: m[1], tag: m[2], end: m[4]}
		r.number, _ = strconv.Atoi(m[3])
		ok = ok && (m[3] == "$" || r.number > 0) && change(&r)
		return r.String()
	}), ok
}

// countValue counts the uses of $number in code.
func countValue(code string, number int) (count int) {
	renumber(code, func(r *reference) bool {
		if r.sign == "$" && r.number == number {
			count++
		}
		return true
	})
	return count
}

// startsFromDefault reports whether an action may rely on $$ being $1 when it starts.
func startsFromDefault(code string) bool {
	first := setsAtOnce.FindString(code)
	end := len(first) + max(0, slices.Index([]byte(code[len(first):]), ';'))
	return first == "" || countValue(code[:end], 0) > 1
}

var looksBelow = regexp.MustCompile(`[$@](?:<[^>]*>)?(?:0|-\d)`)

// hasEffects reports whether an action with an effect can run while a phrase of s is read.
func (e *Editor) hasEffects(s grammar.Symbol) bool {
	if e.effects == nil {
		var direct []grammar.Symbol
		for _, rule := range e.Grammar.Rules {
			for i := range rule.Alts {
				b, err := e.Read(rule.Symbol, &rule.Alts[i])
				for _, part := range append(b.Parts, b.Code) {
					if err != nil || part.IsCode && !noEffect.MatchString(part.Text) {
						direct = append(direct, rule.Symbol)
					}
				}
			}
		}
		e.effects = e.Grammar.Uses().Reversed().Reach(direct...)
	}
	return e.effects[s]
}

// IsValueUsed follows the value up through the alternatives that hand it on by default.
func (e *Editor) IsValueUsed(rule grammar.Symbol) bool {
	for queue, seen := []grammar.Symbol{rule}, map[grammar.Symbol]bool{}; len(queue) > 0; queue = queue[1:] {
		for _, user := range e.Grammar.Rules {
			for i, alt := range user.Alts {
				if !grammar.Mentions([]grammar.Alt{alt}, func(s grammar.Symbol) bool { return s == queue[0] }) {
					continue
				}
				b, err := e.Read(user.Symbol, &user.Alts[i])
				for at, part := range b.Parts {
					if !part.IsCode && part.Item.Symbol == queue[0] && (err != nil || isReferenced(b, at)) {
						return true
					}
				}
				if alt.Items[0].Symbol == queue[0] && !seen[user.Symbol] {
					seen[user.Symbol], queue = true, append(queue, user.Symbol)
				}
			}
		}
	}
	return false
}

func isReferenced(b body.Body, at int) bool {
	return slices.ContainsFunc(append(slices.Clip(b.Parts), b.Code), func(part body.Part) bool { return part.IsCode && countValue(part.Text, at+1) > 0 })
}
