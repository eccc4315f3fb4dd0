package parse

import "slices"

// Stack collects the lists that are being read, the innermost on top. It hands out finished ones from
// large blocks, since a grammar is mostly very short lists.
type Stack[T any] struct{ open, block []T }

// Len is where a list that starts now will begin.
func (s *Stack[T]) Len() int { return len(s.open) }

// Push adds to the innermost list.
func (s *Stack[T]) Push(element T) { s.open = append(s.open, element) }

// PopFrom returns the list that began at mark.
func (s *Stack[T]) PopFrom(mark int) []T {
	const smallestBlock, largestBlock = 32, 4096
	top := s.open[mark:]
	s.open = s.open[:mark]
	if len(top) == 0 {
		return nil
	}
	if len(top) > cap(s.block)-len(s.block) {
		s.block = make([]T, 0, max(len(top), min(2*cap(s.block), largestBlock), smallestBlock))
	}
	s.block = append(s.block, top...)
	return slices.Clip(s.block[len(s.block)-len(top):])
}
