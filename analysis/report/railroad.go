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
	// arrowRoom is the length of track that an arrow takes.
	arrowRoom = 12
)

// shape is a piece of a railroad diagram. The track enters at (x, y) and leaves at (x+width, y+drop).
type shape struct {
	width, up, down int // down is measured from where the track enters
	drop            int
	draw            func(c *canvas, x, y int)
}

// canvas gathers all track in one path, to keep large pages small.
type canvas struct{ track, arrows, boxes strings.Builder }

func (c *canvas) path(x, y int, moves string, args ...any) {
	fmt.Fprintf(&c.track, "M%d %d", x, y)
	fmt.Fprintf(&c.track, moves, args...)
}

func (c *canvas) line(x, y, width int) {
	if width > 0 {
		c.path(x, y, "h%d", width)
	}
}

// arrow points right, or with a direction of -1 left. Its middle is at (x, y).
func (c *canvas) arrow(x, y, direction int) {
	fmt.Fprintf(&c.arrows, "M%d %dl%d -4v8z", x+4*direction, y, -8*direction)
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
	c.arrow(s.width+2*gap-4, y+s.drop, 1)
	return c.svg(s.width+2*gap+2, s.up+s.down+2*margin, label)
}

func (c *canvas) svg(width, height int, label string) string {
	return fmt.Sprintf(`<svg width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" role="group" aria-label="%s"><path class="track" d="%s"/><path class="arrows" d="%s"/>%s</svg>`,
		width, height, html.EscapeString(label), c.track.String(), c.arrows.String(), c.boxes.String())
}

// box is a symbol. With an anchor, it links to that rule.
func box(text, class, anchor string) shape {
	textWidth := max(uniseg.StringWidth(text), 1) * charWidth
	width, radius := textWidth+2*gap, 2
	if class == "terminal" || class == "token" {
		radius = halfBox
	}
	return shape{width: width, up: halfBox, down: halfBox, draw: func(c *canvas, x, y int) {
		body := fmt.Sprintf(`<rect class="%s" x="%d" y="%d" width="%d" height="%d" rx="%d"/><text x="%d" y="%d" textLength="%d">%s</text>`,
			class, x, y-halfBox, width, 2*halfBox, radius, x+gap, y+4, textWidth, html.EscapeString(text))
		if anchor != "" {
			body = `<a href="#` + anchor + `">` + body + "</a>"
		}
		c.boxes.WriteString(body)
	}}
}

func skip() shape { return shape{draw: func(*canvas, int, int) {}} }

// sequence wraps onto further rows when it grows wide.
func sequence(parts []shape, width int) shape {
	var rows []shape
	for _, line := range wrapped(parts, gap, width-2*bend) {
		rows = append(rows, row(line))
	}
	switch len(rows) {
	case 0:
		return skip()
	case 1:
		return rows[0]
	}
	return stack(rows)
}

// wrapped divides parts into lines that are at most width wide, unless one part is wider.
func wrapped(parts []shape, between, width int) (lines [][]shape) {
	for from, used, i := 0, 0, 0; i < len(parts); i++ {
		if used += parts[i].width + between; i+1 == len(parts) || used+parts[i+1].width > width {
			lines, from, used = append(lines, parts[from:i+1]), i+1, 0
		}
	}
	return lines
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
			c.arrow(x+bend+r.width/2, y+tops[i]+below(r), -1)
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

// grid is a choice among boxes, set in lines within a frame.
func grid(boxes []shape, width int) shape {
	const padding, pitch, heading, widest = 6, 2*halfBox + 4, 14, 520
	lines := wrapped(boxes, pitch-2*halfBox, min(width, widest)-2*padding)
	s := shape{up: halfBox + heading + 2, down: (len(lines)-1)*pitch + halfBox + padding}
	place := func(visit func(b shape, x, y int)) {
		for i, line := range lines {
			x := padding
			for _, b := range line {
				visit(b, x, i*pitch)
				x += b.width + pitch - 2*halfBox
			}
		}
	}
	place(func(b shape, x, _ int) { s.width = max(s.width, x+b.width+padding, len("one of")*charWidth+2*padding) })
	s.draw = func(c *canvas, x, y int) {
		fmt.Fprintf(&c.boxes, `<rect class="frame" x="%d" y="%d" width="%d" height="%d" rx="6"/><text class="remark" x="%d" y="%d">one of</text>`,
			x, y-s.up, s.width, s.up+s.down, x+padding, y-s.up+heading-2)
		place(func(b shape, dx, dy int) { b.draw(c, x+dx, y+dy) })
	}
	return s
}

// loop takes body once or more, and back between two rounds. A label under it gives other counts.
func loop(body, back shape, label string) shape {
	inner := max(body.width, back.width+2*arrowRoom, len(label)*charWidth)
	depth := max(below(body), body.down+gap/2+back.up)
	s := shape{width: inner + 2*bend, up: body.up, down: depth + max(back.down, 4), drop: body.drop}
	if label != "" {
		s.down += 12
	}
	s.draw = func(c *canvas, x, y int) {
		left, right := x+bend, x+bend+inner
		bodyAt, backAt := left+(inner-body.width)/2, left+(inner-back.width)/2
		c.line(x, y, bodyAt-x)
		body.draw(c, bodyAt, y)
		c.line(bodyAt+body.width, y+body.drop, right+bend-bodyAt-body.width)
		c.path(right, y+body.drop, rightDown+"v%d"+downLeft+"H%d", depth-body.drop-2*bend, backAt+back.width)
		back.draw(c, backAt, y+depth)
		c.path(backAt, y+depth, "H%d"+leftUp+"v%d"+upRight, left, 2*bend-depth)
		if back.width == 0 {
			c.arrow(backAt, y+depth, -1)
		} else {
			c.arrow((right+backAt+back.width)/2, y+depth, -1)
			c.arrow((left+backAt)/2, y+depth, -1)
		}
		if label != "" {
			fmt.Fprintf(&c.boxes, `<text class="remark" x="%d" y="%d">%s</text>`, left, y+s.down-1, label)
		}
	}
	return s
}
