package textfile

import (
	"errors"
	"maps"
	"strings"
	"syscall"
)

// haveSameAttributes compares the extended attributes of two files, among which Linux keeps the
// access control list. It is false if one cannot be read.
func haveSameAttributes(a, b string) bool {
	first, firstErr := attributesOf(a)
	second, secondErr := attributesOf(b)
	return firstErr == nil && secondErr == nil && maps.Equal(first, second)
}

func attributesOf(path string) (map[string]string, error) {
	const kernelLimit = 64 << 10 // for the list of names, and for each value
	buffer, attributes := make([]byte, kernelLimit), map[string]string{}
	size, err := syscall.Listxattr(path, buffer)
	if errors.Is(err, errors.ErrUnsupported) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	for name := range strings.FieldsFuncSeq(string(buffer[:size]), func(c rune) bool { return c == 0 }) {
		if size, err = syscall.Getxattr(path, name, buffer); err != nil {
			return nil, err
		}
		attributes[name] = string(buffer[:size])
	}
	return attributes, nil
}
