package larklexer

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// pattern is a terminal in Python's syntax. It is spelled as Lark spells it, since the length of
// that spelling is one of the keys by which Lark orders patterns. The zero value is a pattern that is not known.
type pattern struct {
	value, flags string
	isString     bool
}

func regex(value string) pattern { return pattern{value: value} }
func text(value string) pattern  { return pattern{value: value, isString: true} }

func (p pattern) isKnown() bool { return p.value != "" }

func (p pattern) source() string {
	source := p.value
	if p.isString {
		var escaped strings.Builder
		for _, c := range p.value {
			if strings.ContainsRune("()[]{}?*+-|^$\\.&~# \t\n\r\v\f", c) {
				escaped.WriteByte('\\')
			}
			escaped.WriteRune(c)
		}
		source = escaped.String()
	}
	for _, flag := range p.flags {
		source = "(?" + string(flag) + ":" + source + ")"
	}
	return source
}

func (p pattern) length() int { return utf8.RuneCountInString(p.value) }

func join(parts []pattern, open, between, closing string) pattern {
	const longest = 1 << 18 // terminals that use each other twice double at each step
	if len(parts) == 1 {
		return parts[0]
	}
	sources, size := make([]string, len(parts)), 0
	for i, part := range parts {
		if sources[i], size = part.source(), size+len(part.value); !part.isKnown() || size > longest {
			return pattern{}
		}
	}
	return regex(open + strings.Join(sources, between) + closing)
}

func sequence(parts ...pattern) pattern { return join(parts, "", "", "") }

// choice puts the alternative that can be longest first, since Python takes the first that matches.
func choice(parts ...pattern) pattern {
	widths := map[pattern]width{}
	for i := 0; i < len(parts) && len(parts) > 1; i++ {
		widths[parts[i]] = widthOf(parts[i])
	}
	slices.SortStableFunc(parts, func(a, b pattern) int {
		return cmp.Or(widths[b].most-widths[a].most, widths[b].least-widths[a].least, b.length()-a.length())
	})
	return join(parts, "(?:", "|", ")")
}

func (p pattern) repeated(operator string) pattern {
	if !p.isKnown() {
		return p
	}
	return pattern{value: "(?:" + p.source() + ")" + operator, flags: p.flags}
}

// patterns makes the pattern of each terminal of a file once.
type patterns struct {
	file *syntax.File
	made map[symbol]pattern
}

func (all patterns) of(s symbol) pattern {
	if p, ok := all.made[s]; ok {
		return p
	}
	var p pattern
	all.made[s] = p // for a terminal that uses itself
	switch info, rule := &all.file.Grammar.Symbols[s], all.file.Grammar.Rule(s); {
	case rule != nil && info.Lexical:
		p = all.ofAlts(rule.Alts)
	case info.Parts != nil:
		p = all.ofAlts([]grammar.Alt{{Items: info.Parts}})
	case info.Kind == grammar.Literal:
		if p = text(info.Name); info.FoldCase {
			p.flags = "i"
		}
	case info.Kind == grammar.Class:
		inSet := strings.NewReplacer(`\`, `\\`, "]", `\]`, "^", `\^`)
		p = regex("[" + inSet.Replace(string(info.Chars[0].Low)+"-"+string(info.Chars[0].High)) + "]")
	case info.Kind == grammar.Opaque && info.Name[0] == '/':
		end := strings.LastIndexByte(info.Name, '/')
		p = pattern{value: unescape(info.Name[1:end]), flags: string(slices.Compact(slices.Sorted(slices.Values([]rune(info.Name[end+1:])))))}
	}
	all.made[s] = p
	return p
}

func (all patterns) ofAlts(alts []grammar.Alt) pattern {
	var choices []pattern
	for _, a := range alts {
		var parts []pattern
		for _, item := range a.Items {
			if g := item.Group; g == nil {
				parts = append(parts, all.of(item.Symbol))
			} else if inner := all.ofAlts(g.Alts); g.IsPlain() {
				parts = append(parts, inner)
			} else {
				parts = append(parts, inner.repeated(operatorOf(g)))
			}
		}
		choices = append(choices, sequence(parts...))
	}
	return choice(choices...)
}

func operatorOf(g *grammar.Group) string {
	switch {
	case g.Max == grammar.Unbounded:
		return []string{"*", "+"}[g.Min]
	case g.Min == 0 && g.Max == 1:
		return "?"
	case g.Min == g.Max:
		return fmt.Sprintf("{%d}", g.Min)
	}
	return fmt.Sprintf("{%d,%d}", g.Min, g.Max)
}

// unescape replaces the escapes that Lark reads itself, before Python sees the pattern.
func unescape(written string) string {
	var out strings.Builder
	for written != "" {
		size := 1
		if strings.HasPrefix(written, `\\"`) {
			out.WriteString(`\"`) // Lark takes the second backslash for the quote's
			written = written[len(`\\"`):]
			continue
		}
		if written[0] == '\\' && len(written) > 1 {
			if c, _, rest, err := strconv.UnquoteChar(written, '"'); err == nil && strings.Contains(`Uuxnftr"`, written[1:2]) {
				out.WriteRune(c)
				written = rest
				continue
			}
			size = 2
		}
		out.WriteString(written[:size])
		written = written[size:]
	}
	return out.String()
}
