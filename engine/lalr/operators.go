package lalr

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/internal/lr"
	"bnfls/engine/internal/shape"
)

// isUnitOf reports whether whole derives part by alternatives of one symbol, or is part.
func (d *diagnoser) isUnitOf(whole, part symbol) bool {
	if d.units[whole] == nil {
		reached := []symbol{whole}
		for i := 0; i < len(reached); i++ {
			for _, production := range d.Useful(reached[i]) {
				if body := d.Productions[production].Body; len(body) == 1 && !d.IsTerminal(body[0]) && !slices.Contains(reached, body[0]) {
					reached = append(reached, body[0])
				}
			}
		}
		d.units[whole] = reached
	}
	return slices.Contains(d.units[whole], part)
}

// isOperand reports whether s can be, all alone, a phrase of the rule that it stands in.
func (d *diagnoser) isOperand(s, head symbol) bool {
	return !d.IsTerminal(s) && d.isUnitOf(s, d.Owner(head))
}

// isBetweenOperators reports whether the conflict is over an operand with an operator on each side:
// the one reduction ends with it, and all that shifts starts with it.
func (d *diagnoser) isBetweenOperators(c lr.Conflict, shifting []lr.Item) bool {
	if !c.Shift || len(c.Reductions) > 1 {
		return false
	}
	p := d.Productions[c.Reductions[0]]
	if len(p.Body) < 2 || !d.isOperand(p.Body[len(p.Body)-1], p.Head) {
		return false
	}
	return !slices.ContainsFunc(shifting, func(item lr.Item) bool {
		return d.Dot(item) != 1 || !d.isOperand(p.Body[len(p.Body)-1], d.Head(item))
	})
}

// shifting lists the kernel items that the shift of a conflict goes on with.
func (d *diagnoser) shifting(c lr.Conflict) []lr.Item {
	return slices.DeleteFunc(slices.Clone(d.Kernel(c.State)), func(item lr.Item) bool {
		for ; c.Shift && d.Next(item) != grammar.None; item++ {
			if d.startsWith(d.Next(item), c.Token) {
				return false
			}
			if !d.Nullable[d.Next(item)] {
				break
			}
		}
		return true
	})
}

func (d *diagnoser) startsWith(s, token symbol) bool {
	if d.IsTerminal(s) {
		return s == token
	}
	if d.corners[s] == nil {
		reached := map[symbol]bool{s: true}
		for queue := []symbol{s}; len(queue) > 0; queue = queue[1:] {
			for _, production := range d.Useful(queue[0]) {
				for _, part := range d.Productions[production].Body {
					if !reached[part] {
						reached[part], queue = true, append(queue, part)
					}
					if !d.Nullable[part] {
						break
					}
				}
			}
		}
		d.corners[s] = reached
		d.meter.Spend(len(reached))
	}
	return d.corners[s][token]
}

// takesHigherLevel reports whether a production is a postfix or a plain prefix operator whose operand
// is a rule above its own, with operators that repeat.
func (d *diagnoser) takesHigherLevel(production int32) bool {
	p := d.Productions[production]
	if len(p.Body) < 2 || p.Body[0] == p.Body[len(p.Body)-1] {
		return false
	}
	isHigher := func(s symbol) bool {
		return s != p.Head && d.isOperand(s, p.Head) && slices.ContainsFunc(d.Useful(s), d.continuesList)
	}
	return isHigher(p.Body[0]) || len(p.Body) == 2 && isHigher(p.Body[1])
}

// nesting describes a conflict between operators, which needs no trial.
func (d *diagnoser) nesting(c lr.Conflict, shifting []lr.Item) shape.Nesting {
	if len(shifting) == 0 {
		return shape.InOperator
	}
	around := d.place(c.Reductions[0], len(d.Productions[c.Reductions[0]].Body)-1)
	return d.shapes.Nesting(around, d.place(d.Production(shifting[0]), d.Dot(shifting[0])))
}

func (d *diagnoser) place(production int32, dot int) shape.Place {
	p, origin := &d.Productions[production], &d.Origins[production]
	return shape.Place{Rule: d.Owner(p.Head), Alt: origin.Alt, Symbol: p.Body[dot], Use: origin.Items[dot].Span}
}

// continuesList reports whether a production has its own rule at one end, and is no operator with
// an operand at both, nor a statement that a keyword opens.
func (d *diagnoser) continuesList(production int32) bool {
	p := d.Productions[production]
	if len(p.Body) < 2 {
		return false
	}
	isLeft, isRight := p.Body[0] == p.Head, p.Body[len(p.Body)-1] == p.Head
	if isLeft && isRight {
		return d.shapes.Join(p.Head, p.Head) == shape.InList
	}
	return isLeft || isRight && (!d.IsTerminal(p.Body[0]) || len(d.Useful(p.Head)) == 2 && d.Nullable[p.Head])
}
