package report

import (
	"fmt"
	"html"
	"strings"

	"github.com/rivo/uniseg"
)

// Measures of a diagram, in pixels. Text is set in a monospaced font and stretched to fit its box.
const (
	charWidth = 8
	halfBox   = 12
	bend      = 10
	gap       = 10
	wrapWidth = 860
)

// shape is a piece of a railroad diagram. The track enters at (x, y) and leaves at (x+width, y+drop).
type shape struct {
	width, up, down int // down is measured from where the track enters
	drop            int
	draw            func(c *canvas, x, y int)
}

// canvas gathers all track in one path, to keep large pages small.
type canvas struct{ track, boxes strings.Builder }

func (c *canvas) path(x, y int, moves string, args ...any) {
	fmt.Fprintf(&c.track, "M%d %d", x, y)
	fmt.Fprintf(&c.track, moves, args...)
}

func (c *canvas) line(x, y, width int) {
	if width > 0 {
		c.path(x, y, "h%d", width)
	}
}

// Quarter turns, named for the direction before and after.
const (
	rightDown = "a10 10 0 0 1 10 10"
	downRight = "a10 10 0 0 0 10 10"
	rightUp   = "a10 10 0 0 0 10 -10"
	upRight   = "a10 10 0 0 1 10 -10"
	downLeft  = "a10 10 0 0 1 -10 10"
	leftUp    = "a10 10 0 0 1 -10 -10"
	leftDown  = "a10 10 0 0 0 -10 10"
)

func svg(s shape, label string) string {
	const margin = 6
	c, y := &canvas{}, s.up+margin
	c.path(1, y-6, "v12m0 -6h%d", gap)
	s.draw(c, 1+gap, y)
	c.path(1+gap+s.width, y+s.drop, "h%dm0 -6v12", gap)
	return fmt.Sprintf(`<svg width="%d" height="%d" role="group" aria-label="%s"><path d="%s"/>%s</svg>`,
		s.width+2*gap+2, s.up+s.down+2*margin, html.EscapeString(label), c.track.String(), c.boxes.String())
}

// box is a symbol. With an anchor, it links to that rule.
func box(text, class, anchor string) shape {
	textWidth := max(uniseg.StringWidth(text), 1) * charWidth
	width := textWidth + 2*gap
	return shape{width: width, up: halfBox, down: halfBox, draw: func(c *canvas, x, y int) {
		body := fmt.Sprintf(`<rect class="%s" x="%d" y="%d" width="%d" height="%d"/><text x="%d" y="%d" textLength="%d">%s</text>`,
			class, x, y-halfBox, width, 2*halfBox, x+gap, y+4, textWidth, html.EscapeString(text))
		if anchor != "" {
			body = `<a href="#` + anchor + `">` + body + "</a>"
		}
		c.boxes.WriteString(body)
	}}
}

func skip() shape { return shape{draw: func(*canvas, int, int) {}} }

// sequence wraps onto further rows when it grows wide.
func sequence(parts []shape) shape {
	var rows []shape
	for from, width, i := 0, 0, 0; i < len(parts); i++ {
		if width += parts[i].width + gap; i+1 == len(parts) || width+parts[i+1].width > wrapWidth {
			rows, from, width = append(rows, row(parts[from:i+1])), i+1, 0
		}
	}
	switch len(rows) {
	case 0:
		return skip()
	case 1:
		return rows[0]
	}
	return stack(rows)
}

func row(parts []shape) shape {
	s := shape{width: -gap}
	for _, p := range parts {
		s.up, s.down = max(s.up, p.up-s.drop), max(s.down, s.drop+p.down)
		s.width, s.drop = s.width+p.width+gap, s.drop+p.drop
	}
	s.draw = func(c *canvas, x, y int) {
		for i, p := range parts {
			p.draw(c, x, y)
			if x, y = x+p.width, y+p.drop; i < len(parts)-1 {
				c.line(x, y, gap)
				x += gap
			}
		}
	}
	return s
}

// below is how far under the entry of s a returning track runs.
func below(s shape) int { return max(s.down+gap, s.drop+2*bend) }

func stack(rows []shape) shape {
	s := shape{up: rows[0].up}
	tops := make([]int, len(rows))
	for i, r := range rows {
		if i > 0 {
			tops[i] = tops[i-1] + below(rows[i-1]) + max(r.up+gap, 2*bend)
		}
		s.width, s.down, s.drop = max(s.width, r.width+2*bend), tops[i]+r.down, tops[i]+r.drop
	}
	s.draw = func(c *canvas, x, y int) {
		c.line(x, y, bend)
		for i, r := range rows {
			r.draw(c, x+bend, y+tops[i])
			if i == len(rows)-1 {
				c.line(x+bend+r.width, y+s.drop, s.width-bend-r.width)
				break
			}
			c.path(x+bend+r.width, y+tops[i]+r.drop, rightDown+"v%d"+downLeft+"h%d"+leftDown+"v%d"+downRight,
				below(r)-r.drop-2*bend, -r.width, tops[i+1]-tops[i]-below(r)-2*bend)
		}
	}
	return s
}

func choice(branches []shape) shape {
	if len(branches) == 1 {
		return branches[0]
	}
	s := shape{up: branches[0].up, drop: branches[0].drop}
	tops := make([]int, len(branches))
	for i, b := range branches {
		if i > 0 {
			tops[i] = max(s.down+gap/2+b.up, s.drop+2*bend)
		}
		s.width, s.down = max(s.width, b.width+4*bend), tops[i]+b.down
	}
	s.draw = func(c *canvas, x, y int) {
		for i, b := range branches {
			b.draw(c, x+2*bend, y+tops[i])
			rest := s.width - 4*bend - b.width
			if i == 0 {
				c.line(x, y, 2*bend)
				c.line(x+2*bend+b.width, y+b.drop, rest+2*bend)
				continue
			}
			c.path(x, y, rightDown+"v%d"+downRight, tops[i]-2*bend)
			c.path(x+2*bend+b.width, y+tops[i]+b.drop, "h%d"+rightUp+"v%d"+upRight, rest, s.drop+2*bend-tops[i]-b.drop)
		}
	}
	return s
}

// loop takes body once or more. A label under it gives other counts.
func loop(body shape, label string) shape {
	inner := max(body.width, len(label)*charWidth)
	s := shape{width: inner + 2*bend, up: body.up, down: below(body), drop: body.drop}
	if label != "" {
		s.down += 16
	}
	s.draw = func(c *canvas, x, y int) {
		c.line(x, y, bend)
		body.draw(c, x+bend, y)
		c.line(x+bend+body.width, y+body.drop, inner-body.width+bend)
		c.path(x+bend+inner, y+body.drop, rightDown+"v%d"+downLeft+"h%d"+leftUp+"v%d"+upRight, below(body)-body.drop-2*bend, -inner, 2*bend-below(body))
		if label != "" {
			fmt.Fprintf(&c.boxes, `<text class="count" x="%d" y="%d">%s</text>`, x+bend, y+s.down-2, label)
		}
	}
	return s
}
