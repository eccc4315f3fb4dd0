package syntax

import (
	"reflect"
	"testing"

	"bnfls/engine/syntax/internal/parse"
)

func TestSharedListsHaveOneLayout(t *testing.T) {
	for outer, inner := range map[reflect.Type]reflect.Type{
		reflect.TypeFor[Token]():      reflect.TypeFor[parse.Token](),
		reflect.TypeFor[Definition](): reflect.TypeFor[parse.Definition](),
	} {
		if outer.Size() != inner.Size() || outer.NumField() != inner.NumField() {
			t.Fatalf("%v and %v differ in size", outer, inner)
		}
		for i := range outer.NumField() {
			if a, b := outer.Field(i), inner.Field(i); a.Name != b.Name || a.Offset != b.Offset || a.Type.Kind() != b.Type.Kind() || !a.Type.ConvertibleTo(b.Type) {
				t.Errorf("%v has %+v where %v has %+v", outer, a, inner, b)
			}
		}
	}
}

func TestTokenKindsAgree(t *testing.T) {
	outer := []TokenKind{Comment, Prose, Declaration, Label, Head, Sign, Bar, Terminator, Name, Literal, Class, Opaque, Empty, Open, Close, Operator, Comma, Invalid}
	inner := []parse.TokenKind{
		parse.Comment, parse.Prose, parse.Declaration, parse.Label, parse.Head, parse.Sign, parse.Bar, parse.Terminator, parse.Name,
		parse.Literal, parse.Class, parse.Opaque, parse.Empty, parse.Open, parse.Close, parse.Operator, parse.Comma, parse.Invalid,
	}
	for i, kind := range outer {
		if TokenKind(inner[i]) != kind {
			t.Errorf("kind %d is %d inside", kind, inner[i])
		}
	}
}
