package sentences

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"bnfls/analysis/internal/document"
)

// Node is a rule with its children, or a terminal with the text it matched.
type Node struct {
	Rule     string  `json:"rule,omitempty"`
	Children []*Node `json:"children,omitempty"`
	Terminal string  `json:"terminal,omitempty"`
	// Differs marks a node that the other tree of the same sentence lacks. Where the two trees have
	// one shape, Note says what sets the node apart.
	Differs bool   `json:"-"`
	Note    string `json:"-"`

	// from and to are places in the sentence.
	from, to int
	// isRun marks a line of an abridged tree that stands for several children.
	isRun bool
}

func (n *Node) walk(visit func(*Node)) {
	visit(n)
	for _, child := range n.Children {
		child.walk(visit)
	}
}

func (n *Node) hasDifference() bool {
	return n.Differs || slices.ContainsFunc(n.Children, (*Node).hasDifference)
}

// Lines draws the tree, a node to a line.
func (n *Node) Lines() []string {
	var lines []string
	var draw func(n *Node, lead, below string)
	draw = func(n *Node, lead, below string) {
		lines = append(lines, lead+n.label())
		for i, child := range n.Children {
			if i == len(n.Children)-1 {
				draw(child, below+"└─ ", below+"   ")
			} else {
				draw(child, below+"├─ ", below+"│  ")
			}
		}
	}
	draw(n, "", "")
	return lines
}

func (n *Node) label() string {
	label := n.Rule
	switch {
	case n.Rule == "":
		label = strconv.Quote(n.Terminal)
	case n.Terminal != "":
		label += " " + n.Terminal
	case len(n.Children) == 0 && !n.isRun:
		label += " (empty)"
	}
	if n.Differs {
		label += " ◀"
	}
	return strings.TrimSpace(label + " " + n.Note)
}

// abridged puts on one line each run of children that has no difference in it, and each chain of rules.
func (n *Node) abridged() *Node {
	// A chain through the levels of an expression is long, and its ends say all.
	const longestChain, longestRun = 3, 60
	short := *n
	chain := []string{n.Rule}
	for len(n.Children) == 1 && n.Children[0].Rule != "" && n.Children[0].Differs == n.Differs && n.Children[0].Note == "" {
		n = n.Children[0]
		chain = append(chain, n.Rule)
	}
	if len(chain) > longestChain {
		chain = []string{chain[0], "…", chain[len(chain)-1]}
	}
	short.Rule, short.Children = strings.Join(chain, " → "), nil
	for rest := n.Children; len(rest) > 0; {
		var run []string
		for ; len(rest) > 0 && !rest[0].hasDifference(); rest = rest[1:] {
			run = append(run, cmp.Or(rest[0].Rule, strconv.Quote(rest[0].Terminal)))
		}
		if run != nil {
			short.Children = append(short.Children, &Node{Rule: document.Clip(strings.Join(run, " "), longestRun), isRun: true})
		} else {
			short.Children, rest = append(short.Children, rest[0].abridged()), rest[1:]
		}
	}
	return &short
}
