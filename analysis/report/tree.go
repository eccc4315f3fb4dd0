package report

import (
	"html/template"
	"strings"

	"bnfls/analysis"
)

const (
	// mostNodes is more than a witness that is worth reading has.
	mostNodes = 300
	// levelHeight is from the middle of a node to the middle of its children.
	levelHeight = 2*halfBox + 14
)

// drawTree has the root on top, and marks the nodes that the other tree lacks.
func drawTree(root *analysis.Node) template.HTML {
	const margin = 3
	budget, c := mostNodes, &canvas{}
	tree := subtree(root, &budget)
	tree.draw(c, margin, margin+tree.up)
	return template.HTML(c.svg(tree.width+2*margin, tree.up+tree.down+2*margin, "Parse tree of "+root.Rule))
}

// subtree has its root in the middle of its width.
func subtree(node *analysis.Node, budget *int) shape {
	top, children := nodeBox(node), []shape(nil)
	for _, child := range node.Children {
		if *budget--; *budget < 0 {
			children = append(children, box("…", "opaque", ""))
			break
		}
		children = append(children, subtree(child, budget))
	}
	if node.Rule != "" && len(children) == 0 {
		children = []shape{box("ε", "opaque", "")}
	}
	s, breadth := top, -gap
	for _, child := range children {
		breadth, s.down = breadth+child.width+gap, max(s.down, levelHeight+child.down)
	}
	s.width = max(s.width, breadth)
	s.draw = func(c *canvas, x, y int) {
		top.draw(c, x+(s.width-top.width)/2, y)
		left := x + (s.width-breadth)/2
		for _, child := range children {
			c.path(x+s.width/2, y+halfBox, "L%d %d", left+child.width/2, y+levelHeight-halfBox)
			child.draw(c, left, y+levelHeight)
			left += child.width + gap
		}
	}
	return s
}

func nodeBox(node *analysis.Node) shape {
	label, class := node.Rule, "rule"
	if label == "" {
		label, class = node.Terminal, "terminal"
	}
	if node.Differs {
		class += " differs"
	}
	return box(shortened(strings.TrimSpace(label+" "+node.Note)), class, "")
}
