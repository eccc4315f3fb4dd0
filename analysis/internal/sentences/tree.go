package sentences

import (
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
}

func (n *Node) walk(visit func(*Node)) {
	visit(n)
	for _, child := range n.Children {
		child.walk(visit)
	}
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
	case len(n.Children) == 0:
		label += " (empty)"
	}
	if n.Differs {
		label += " ◀"
	}
	return strings.TrimSpace(label + " " + n.Note)
}

// abridged puts on one line each part that has no difference inside it, and each chain of rules.
func (n *Node) abridged() *Node {
	// A chain through the levels of an expression is long, and its ends say all.
	const longestChain = 3
	const longestLeaves = 60
	short := *n
	var leaves []string
	holdsDifference := false
	n.walk(func(inner *Node) {
		if holdsDifference = holdsDifference || inner != n && inner.Differs; inner.Rule == "" {
			leaves = append(leaves, inner.label())
		}
	})
	if !holdsDifference && !n.Differs && n.Rule != "" {
		short.Terminal, short.Children = document.Clip(strings.Join(leaves, " "), longestLeaves), nil
		return &short
	}
	chain := []string{n.Rule}
	for len(n.Children) == 1 && n.Children[0].Rule != "" && n.Children[0].Differs == n.Differs && n.Children[0].Note == "" {
		n = n.Children[0]
		chain = append(chain, n.Rule)
	}
	if len(chain) > longestChain {
		chain = []string{chain[0], "…", chain[len(chain)-1]}
	}
	short.Rule, short.Children = strings.Join(chain, " → "), nil
	for _, child := range n.Children {
		short.Children = append(short.Children, child.abridged())
	}
	return &short
}
