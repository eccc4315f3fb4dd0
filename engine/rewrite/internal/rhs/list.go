package rhs

// Map returns what convert makes of each of values.
func Map[T, U any](values []T, convert func(T) U) []U {
	result := make([]U, len(values))
	for i, value := range values {
		result[i] = convert(value)
	}
	return result
}

// Partition parts the values that pass test from the others. Both keep their order.
func Partition[T any](values []T, test func(T) bool) (passed, others []T) {
	for _, value := range values {
		if test(value) {
			passed = append(passed, value)
		} else {
			others = append(others, value)
		}
	}
	return passed, others
}
