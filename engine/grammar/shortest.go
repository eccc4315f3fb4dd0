package grammar

import "container/heap"

// Endless is the length of what derives no sentence. Real lengths saturate just below it.
const Endless = 1 << 40

// Shortest knows a shortest sentence of every symbol, in terminals.
type Shortest struct {
	plain  *Plain
	length []int
	best   []int32
	// spelled is the production to write a rule's sentence from. It skips chains of rules that add nothing.
	spelled []int32
}

// AddLengths adds without passing Endless, or reaching it unless one of the two does.
func AddLengths(a, b int) int {
	if a == Endless || b == Endless {
		return Endless
	}
	return min(a+b, Endless-1)
}

// Shortest is Knuth's generalisation of Dijkstra's algorithm, in O(size · log size).
func (p *Plain) Shortest() *Shortest {
	s := &Shortest{plain: p, length: make([]int, p.SymbolCount()), best: make([]int32, p.SymbolCount()), spelled: make([]int32, p.SymbolCount())}
	for i := range s.length {
		if s.length[i] = Endless; p.IsTerminal(Symbol(i)) {
			s.length[i] = 1
		}
	}
	missing := make([]int32, len(p.Productions))
	var uses []Edge
	var queue Queue[int32]
	for i, production := range p.Productions {
		for _, next := range production.Body {
			if !p.IsTerminal(next) {
				missing[i]++
				uses = append(uses, Edge{From: next, Alt: int32(i)})
			}
		}
		if missing[i] == 0 {
			queue.Add(len(production.Body), int32(i))
		}
	}
	users := NewGraph(p.SymbolCount(), uses)
	for queue.Len() > 0 {
		length, i := queue.Take()
		head := p.Productions[i].Head
		if s.length[head] != Endless {
			continue
		}
		s.length[head], s.best[head], s.spelled[head] = length, i, i
		for _, part := range p.Productions[i].Body {
			if isWhole := s.length[part] == length && length < Endless-1; isWhole && !p.IsTerminal(part) {
				s.spelled[head] = s.spelled[part]
			}
		}
		for _, use := range users.From(head) {
			if missing[use.Alt]--; missing[use.Alt] == 0 {
				queue.Add(s.Length(p.Productions[use.Alt].Body...), use.Alt)
			}
		}
	}
	return s
}

// Length is the length of the shortest sentence of a sequence.
func (s *Shortest) Length(symbols ...Symbol) int {
	total := 0
	for _, symbol := range symbols {
		total = AddLengths(total, s.length[symbol])
	}
	return total
}

// Production is the index of the production that starts a shortest derivation of a productive rule.
func (s *Shortest) Production(of Symbol) int { return int(s.best[of]) }

// Sentence returns up to limit terminals of the shortest sentence of a productive sequence.
func (s *Shortest) Sentence(limit int, symbols ...Symbol) []Symbol {
	var sentence []Symbol
	for stack := [][]Symbol{symbols}; len(stack) > 0 && len(sentence) < limit; {
		top := &stack[len(stack)-1]
		if len(*top) == 0 {
			stack = stack[:len(stack)-1]
			continue
		}
		next := (*top)[0]
		if *top = (*top)[1:]; s.plain.IsTerminal(next) {
			sentence = append(sentence, next)
		} else if s.length[next] > 0 {
			stack = append(stack, s.plain.Productions[s.spelled[next]].Body)
		}
	}
	return sentence
}

// Queue hands out values by lowest cost, and among equals in the order they came.
type Queue[T any] struct {
	entries queueEntries[T]
	added   int
}

// Len counts the values waiting.
func (q *Queue[T]) Len() int { return len(q.entries) }

// Add queues a value.
func (q *Queue[T]) Add(cost int, value T) {
	q.added++
	q.entries = append(q.entries, queueEntry[T]{cost, q.added, value})
	heap.Fix(&q.entries, len(q.entries)-1)
}

// Take removes the cheapest value.
func (q *Queue[T]) Take() (cost int, value T) {
	entry := q.entries[0]
	heap.Pop(&q.entries)
	return entry.cost, entry.value
}

type queueEntry[T any] struct {
	cost, order int
	value       T
}

type queueEntries[T any] []queueEntry[T]

func (e queueEntries[T]) Len() int      { return len(e) }
func (e queueEntries[T]) Swap(i, j int) { e[i], e[j] = e[j], e[i] }
func (e queueEntries[T]) Less(i, j int) bool {
	return e[i].cost < e[j].cost || e[i].cost == e[j].cost && e[i].order < e[j].order
}
func (e *queueEntries[T]) Push(entry any) { *e = append(*e, entry.(queueEntry[T])) }

// Pop returns nothing, since Take has read the entry and boxing it would allocate.
func (e *queueEntries[T]) Pop() any {
	*e = (*e)[:len(*e)-1]
	return nil
}

// Cheapest is the cost of what Take would return.
func (q *Queue[T]) Cheapest() int { return q.entries[0].cost }
