package convert

import (
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// wordBreak stands in a preferred name where the format's separator goes. It is legal in no format.
const wordBreak = "\x00"

// naming says which names a format allows: an ASCII letter, then letters, digits and others.
type naming struct {
	separator, others string
	// isReserved may be nil.
	isReserved func(string) bool
	// angled names stand between < and >, and may be in any script.
	angled bool
	// These say which differences do not make two names distinct.
	foldsCase, blanksAreNothing bool
	// These give a name the case that marks a rule or a token. They may be nil.
	ruleCase, tokenCase func(string) string
}

// reservedIn asks the dialect of this name, so that its list of words stands once. Older releases of its tool reserve formerly too.
func reservedIn(notation string, formerly ...string) func(string) bool {
	empty := sync.OnceValue(func() *syntax.File {
		return syntax.Read("", syntax.Options{Overrides: map[string]string{"notation": notation}})
	})
	return func(name string) bool {
		_, err := empty().CheckName(name)
		return err != nil || slices.Contains(formerly, name)
	}
}

func isASCIIWord(c rune) bool {
	return c < utf8.RuneSelf && (unicode.IsLetter(c) || unicode.IsDigit(c))
}

func firstRune(text string) rune {
	c, _ := utf8.DecodeRuneInString(text)
	return c
}

// legal keeps as much of a name as the format allows.
func (n *naming) legal(name string) string {
	if !n.angled {
		name = strings.Map(dropAccent, norm.NFKD.String(name))
	}
	words := strings.FieldsFunc(strings.ReplaceAll(name, "'", wordBreak+"prime"), func(c rune) bool {
		return !isASCIIWord(c) && !strings.ContainsRune(n.others, c) && (!n.angled || !unicode.IsLetter(c))
	})
	name = strings.Trim(strings.Join(words, n.separator), n.others)
	if !unicode.IsLetter(firstRune(name)) {
		return "name" + name
	}
	return name
}

func dropAccent(c rune) rune {
	if unicode.Is(unicode.Mn, c) {
		return -1
	}
	return c
}

func (n *naming) key(name string) string {
	if n.foldsCase {
		return strings.ToLower(name)
	}
	if n.blanksAreNothing {
		return strings.ReplaceAll(name, " ", "")
	}
	return name
}

// lowerFirst makes expr of Expr, and sql_type of SQL_TYPE.
func lowerFirst(name string) string {
	if len(name) > 1 && !unicode.IsLower(rune(name[1])) {
		return strings.ToLower(name)
	}
	return strings.ToLower(name[:1]) + name[1:]
}

func snakeCase(name string) string {
	var out strings.Builder
	for i, c := range name {
		if i > 0 && unicode.IsUpper(c) && unicode.IsLower(rune(name[i-1])) {
			out.WriteByte('_')
		}
		out.WriteRune(unicode.ToLower(c))
	}
	return out.String()
}

// uniqueNames hands out each name once.
type uniqueNames struct {
	*naming
	taken map[string]bool
	tried map[string]int
}

func (u *uniqueNames) take(preferred string) string {
	if u.isReserved != nil && u.isReserved(preferred) {
		u.taken[preferred] = true
	}
	name := preferred
	for u.taken[u.key(name)] {
		u.tried[preferred]++
		name = preferred + strconv.Itoa(u.tried[preferred]+1)
	}
	u.taken[u.key(name)] = true
	return name
}

// nameSymbols names the rules and tokens. The start chooses first, since tools fix its name; then
// the written names that are legal as they are, so that those never change for the sake of others.
func (c *conversion) nameSymbols() {
	n := &c.format.names
	names := uniqueNames{naming: n, taken: map[string]bool{}, tried: map[string]int{}}
	symbols := c.usedOfKind(grammar.Token)
	for _, rule := range c.rules {
		symbols = append(symbols, rule.Symbol)
	}
	c.names = make([]string, len(c.infos))
	ranks := make([]int, len(c.infos))
	for _, s := range symbols {
		switch c.names[s] = c.preferredName(&c.infos[s]); {
		case s == c.start:
		case c.made[s]:
			ranks[s] = 3
		case c.names[s] == c.infos[s].Name:
			ranks[s] = 1
		default:
			ranks[s] = 2
		}
	}
	slices.SortStableFunc(symbols, func(a, b symbol) int { return ranks[a] - ranks[b] })
	var renamed []string
	for _, s := range symbols {
		if c.infos[s].AtEnd {
			continue
		}
		if c.names[s] = names.take(c.names[s]); !c.made[s] && letters(c.names[s]) != letters(c.infos[s].Name) {
			renamed = append(renamed, c.spell(s)+" as "+grammar.SetOff(c.names[s]))
		}
	}
	c.note("to have legal and distinct names, it writes %s", renamed)
}

func (c *conversion) preferredName(info *grammar.Info) string {
	n := &c.format.names
	name := n.legal(info.Name)
	switch {
	case n.ruleCase == nil:
		return name
	case info.Lexical || info.Kind == grammar.Token:
		return n.tokenCase(name)
	}
	return n.ruleCase(name)
}

// letters is what is left of a name without its case and separators, which change without a note.
func letters(name string) string {
	return strings.Map(func(c rune) rune {
		if strings.ContainsRune("-_. ", c) {
			return -1
		}
		return unicode.ToLower(c)
	}, name)
}
