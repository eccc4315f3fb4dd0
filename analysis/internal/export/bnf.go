package export

import (
	"strconv"
	"strings"

	"bnfls/analysis/internal/document"
	"bnfls/engine/grammar"
)

// BNF writes the export in classic BNF, which bnfls reads back as the same language.
func (e *Export) BNF() string {
	var out strings.Builder
	for _, rule := range e.Rules {
		out.WriteString("<" + rule.Name + "> ::=")
		for i, alt := range rule.Alternatives {
			if i > 0 {
				out.WriteString("\n    |")
			}
			if len(alt) == 0 {
				out.WriteString(` ""`)
			}
			for _, part := range alt {
				out.WriteString(" " + part.inBNF())
			}
		}
		out.WriteString("\n")
	}
	var pins []string
	again := document.Read(out.String(), document.Settings{})
	if again.Usable() != nil {
		return out.String()
	}
	if again.Grammar.Symbols[again.Grammar.Start].Name != e.Start {
		pins = append(pins, "start=<"+e.Start+">")
	}
	if !again.File.Notation.QuotesTerminals() {
		pins = append(pins, "terminals=quoted")
	}
	if len(pins) == 0 {
		return out.String()
	}
	return "# bnfls: " + strings.Join(pins, " ") + "\n" + out.String()
}

func isTokenName(name string) bool {
	const capitals = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	return len(name) > 1 && strings.Contains(capitals, name[:1]) && strings.Trim(name, capitals+"0123456789_") == ""
}

func (p ExportSymbol) inBNF() string {
	switch info := p.info; {
	case info == nil:
		return "<" + p.Rule + ">"
	case info.Kind == grammar.Class:
		return classInBNF(info.Chars)
	case info.Kind == grammar.Opaque:
		return opaqueInBNF(info.Name)
	case info.Kind == grammar.Token && isTokenName(info.Name) && info.Name != "EPSILON":
		return info.Name
	case info.FoldCase:
		return "%i" + strconv.Quote(info.Name)
	}
	return strconv.Quote(p.Terminal)
}

// opaqueInBNF puts a piece between ? marks. A ? inside it that stands apart would close them, so it is joined on.
func opaqueInBNF(text string) string {
	if len(text) > 2 && text[0] == '?' && text[len(text)-1] == '?' {
		text = text[1 : len(text)-1]
	}
	if text = strings.ReplaceAll(strings.TrimSpace(text), " ?", "?"); strings.HasPrefix(text, "?") {
		text = "`" + text + "`"
	}
	return "? " + text + " ?"
}

// classInBNF starts with a range or a code, so that it cannot be taken for an option.
func classInBNF(chars grammar.CharSet) string {
	// A range is written as it is if it lies within a-z, A-Z or 0-9. Each has its own block of 32 in ASCII.
	isPlain := func(c rune) bool { return '0' <= c && c <= '9' || 'a' <= c|0x20 && c|0x20 <= 'z' }
	readable := true
	for _, r := range chars {
		readable = readable && r.Low < r.High && r.High-r.Low < 26 && isPlain(r.Low) && isPlain(r.High) && r.Low>>5 == r.High>>5
	}
	text := ""
	for _, r := range chars {
		switch {
		case readable:
			text += string(r.Low) + "-" + string(r.High)
		case r.Low == r.High:
			text += "#x" + strconv.FormatInt(int64(r.Low), 16)
		default:
			text += "#x" + strconv.FormatInt(int64(r.Low), 16) + "-#x" + strconv.FormatInt(int64(r.High), 16)
		}
	}
	return "[" + text + "]"
}
