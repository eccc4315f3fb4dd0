package lark

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"bnfls/engine/limit"
	"bnfls/engine/syntax/internal/scan"
)

// pattern reads a regular expression of Python, far enough to tell whether it compiles and can match
// the empty string. Go's own parser lacks lookarounds and backreferences.
type pattern struct {
	rest      string
	isVerbose bool
	depth     int
	// references counts the back references so far, whose widths are not known.
	references int
	verdict
}

// verdict is what Python makes of a pattern.
type verdict struct {
	canBeEmpty bool
	mistake    string
	// needsRegexModule says that a look-behind has no fixed width, which only the module regex allows.
	needsRegexModule bool
}

// width is the least number of characters that a part matches, and whether it can match more.
type width struct {
	least  int
	varies bool
}

// readPattern takes the slashes and flags too.
func readPattern(written string) verdict {
	end := strings.LastIndexByte(written, '/')
	p := &pattern{rest: written[1:end], isVerbose: strings.Contains(written[end:], "x")}
	if escape := shortEscape(p.rest); escape != "" {
		return verdict{mistake: "`" + escape + "` has too few hexadecimal digits"}
	}
	p.canBeEmpty = p.choice().least == 0
	if p.rest != "" {
		p.fail("a `)` closes nothing")
	}
	return p.verdict
}

var hexDigits = map[byte]int{'x': 2, 'u': 4, 'U': 8}

// shortEscape returns the first \x, \u or \U that lacks digits, or "".
func shortEscape(text string) string {
	for i := 0; i+1 < len(text); i++ {
		if text[i] != '\\' {
			continue
		}
		if i++; hexDigits[text[i]] > len(text[i+1:])-len(strings.TrimLeft(text[i+1:], "0123456789abcdefABCDEF")) {
			return text[i-1 : i+1]
		}
	}
	return ""
}

func (p *pattern) fail(mistake string) {
	if p.rest = ""; p.mistake == "" {
		p.mistake = mistake
	}
}

func (p *pattern) accept(prefix string) (ok bool) {
	p.rest, ok = strings.CutPrefix(p.rest, prefix)
	return ok
}

func (p *pattern) skipPast(mark string) { _, p.rest, _ = strings.Cut(p.rest, mark) }

// more passes over what a verbose pattern ignores, and reports whether the sequence goes on.
func (p *pattern) more() bool {
	for p.isVerbose {
		if p.rest = strings.TrimLeft(p.rest, " \t\r\n"); !p.accept("#") {
			break
		}
		if !strings.Contains(p.rest, "\n") {
			p.fail("its last comment needs a line end after it, or it hides the `)` that Lark puts around a verbose pattern")
		}
		p.skipPast("\n")
	}
	return p.rest != "" && p.rest[0] != '|' && p.rest[0] != ')'
}

func (p *pattern) choice() width {
	all := p.sequence()
	for p.accept("|") {
		next := p.sequence()
		all = width{min(all.least, next.least), all.varies || next.varies || all.least != next.least}
	}
	return all
}

func (p *pattern) sequence() (sum width) {
	for p.more() {
		next := p.term()
		sum = width{min(sum.least+next.least, limit.Count), sum.varies || next.varies}
	}
	return sum
}

func (p *pattern) term() width {
	sign := p.rest[:1]
	if _, isCount := p.count(); isCount {
		p.fail("a `" + sign + "` has nothing before it to repeat")
		return width{least: 1}
	}
	once := p.atom()
	if !p.more() {
		return once
	}
	rounds, isCount := p.count()
	if !isCount {
		return once
	}
	if !p.accept("?") {
		p.accept("+")
	}
	return width{min(once.least*rounds.least, limit.Count), once.varies || rounds.varies && once.least > 0}
}

var counted = scan.LazyPattern(`^\{(?:(\d+)|(\d*),(\d*))\}`)

// count takes a repetition, if there is one, and returns its number of rounds.
func (p *pattern) count() (rounds width, ok bool) {
	switch {
	case p.accept("*"), p.accept("?"):
		return width{0, true}, true
	case p.accept("+"):
		return width{1, true}, true
	case p.rest[0] != '{':
		return rounds, false
	}
	found := counted().FindStringSubmatch(p.rest)
	if found == nil {
		return rounds, false
	}
	p.accept(found[0])
	least := scan.Number(found[1] + found[2])
	if found[3] != "" && scan.Number(found[3]) < least {
		p.fail("the count `" + found[0] + "` runs backwards")
	}
	return width{least, found[1] == "" && (found[3] == "" || scan.Number(found[3]) != least)}, true
}

func (p *pattern) atom() width {
	switch {
	case p.accept("("):
		return p.group()
	case p.accept("["):
		p.class()
	case p.accept("^"), p.accept("$"), p.accept(`\b`), p.accept(`\B`), p.accept(`\A`), p.accept(`\Z`):
		return width{}
	default:
		p.character()
	}
	return width{least: 1}
}

var groupOpening = scan.LazyPattern(`^\?(?:[:>]|(<?[=!])|P<\w+>|\(\w+\)|([aiLmsux-]+)[:)])`)

func (p *pattern) group() width {
	if p.accept("?#") {
		p.skipPast(")")
		return width{}
	}
	if p.accept("?P=") {
		p.skipPast(")")
		p.references++
		return width{least: 1}
	}
	opening := groupOpening().FindStringSubmatch(p.rest)
	if opening != nil {
		p.isVerbose = p.isVerbose || strings.Contains(opening[2], "x")
		if p.accept(opening[0]); opening[2] != "" && strings.HasSuffix(opening[0], ")") {
			return width{}
		}
	} else if p.accept("?") {
		p.fail("it has no such group after `(?`; a named one is written `(?P<name>…)`")
	}
	if p.depth++; p.depth > limit.Nesting {
		p.fail("its groups are nested too deeply")
	}
	references := p.references
	inner := p.choice()
	if p.depth--; !p.accept(")") {
		p.fail("a `(` is never closed")
	}
	if opening == nil || opening[1] == "" {
		return inner
	}
	looksBehind := opening[1][0] == '<'
	p.needsRegexModule = p.needsRegexModule || looksBehind && inner.varies && references == p.references
	return width{}
}

func (p *pattern) class() {
	p.accept("^")
	for isFirst := true; isFirst || !p.accept("]"); isFirst = false {
		if p.rest == "" {
			p.fail("a `[` is never closed")
			return
		}
		from := p.rest
		if low := p.character(); len(p.rest) > 1 && p.rest[1] != ']' && p.accept("-") {
			if high := p.character(); low > high || low == manyCharacters {
				p.fail("`" + from[:len(from)-len(p.rest)] + "` is no range")
			}
		}
	}
}

const manyCharacters = -1

// character takes one, or an escape. \p is left to the regex module, which Lark can be told to use.
func (p *pattern) character() rune {
	isEscape := len(p.rest) > 1 && p.accept(`\`)
	c, size := utf8.DecodeRuneInString(p.rest)
	if code, _, rest, err := strconv.UnquoteChar(`\`+p.rest[:min(len(p.rest), len("U00000000"))], 0); isEscape && err == nil {
		p.rest = p.rest[min(len(p.rest), len("U00000000"))-len(rest):]
		return code
	}
	switch p.rest = p.rest[size:]; {
	case !isEscape || c >= utf8.RuneSelf:
	case scan.IsDigit(byte(c)):
		p.references++
		p.rest = strings.TrimLeft(p.rest, "01234567")
		return 0
	case strings.ContainsRune("pPN", c) && p.accept("{"):
		p.skipPast("}")
		return 0
	case strings.ContainsRune("dDsSwW", c):
		return manyCharacters
	case scan.IsLetter(byte(c)) && !strings.ContainsRune("pPuU", c):
		p.fail("it has no escape `\\" + string(c) + "`")
	}
	return c
}
