//go:build !linux

package textfile

// haveSameAttributes cannot tell here, where an access control list is not among the extended attributes.
func haveSameAttributes(_, _ string) bool { return false }
