// Members prints the fields, methods and constants that the exported packages of the current module
// offer, a line each, with no package in the names of types. apidiff does not look behind an alias
// to another package, so check-api compares these lines too.
package main

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"log"
	"os"
	"os/exec"
	"regexp"
	"strings"
)

var private = regexp.MustCompile(`/(internal|cmd)/`)

func main() {
	list := exec.Command("go", "list", "-export", "-f", "{{.ImportPath}} {{.Export}}", "./...")
	list.Stderr = os.Stderr
	packages, err := list.Output()
	if err != nil {
		log.Fatal(err)
	}
	for line := range strings.Lines(string(packages)) {
		path, export, _ := strings.Cut(strings.TrimSpace(line), " ")
		if private.MatchString(path+"/") || export == "" {
			continue
		}
		open := func(string) (io.ReadCloser, error) { return os.Open(export) }
		pkg, err := importer.ForCompiler(token.NewFileSet(), "gc", open).Import(path)
		if err != nil {
			log.Fatal(err)
		}
		for _, name := range pkg.Scope().Names() {
			if token.IsExported(name) {
				describe(path+"."+name, pkg.Scope().Lookup(name))
			}
		}
	}
}

func describe(name string, object types.Object) {
	switch object := object.(type) {
	case *types.Const:
		fmt.Println(name, "=", object.Val().ExactString())
	case *types.TypeName:
		if fields, ok := object.Type().Underlying().(*types.Struct); ok {
			for field := range fields.Fields() {
				member(name, field)
			}
		} else {
			fmt.Println(name, "is", spell(object.Type().Underlying()))
		}
		if types.Comparable(object.Type()) {
			fmt.Println(name, "is comparable")
		}
		for prefix, receiver := range map[string]types.Type{"": object.Type(), "*": types.NewPointer(object.Type())} {
			for method := range types.NewMethodSet(receiver).Methods() {
				member(prefix+name, method.Obj())
			}
		}
	}
}

func member(owner string, object types.Object) {
	if object.Exported() {
		fmt.Println(owner+"."+object.Name(), spell(object.Type()))
	}
}

// spell leaves out the names of parameters and looks through aliases, since no caller sees either.
func spell(t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.Pointer:
		return "*" + spell(t.Elem())
	case *types.Slice:
		return "[]" + spell(t.Elem())
	case *types.Map:
		return "map[" + spell(t.Key()) + "]" + spell(t.Elem())
	case *types.Signature:
		return fmt.Sprintf("func%s%s variadic=%t", spell(t.Params()), spell(t.Results()), t.Variadic())
	case *types.Tuple:
		var parts []string
		for v := range t.Variables() {
			parts = append(parts, spell(v.Type()))
		}
		return "(" + strings.Join(parts, ", ") + ")"
	default:
		return types.TypeString(t, func(*types.Package) string { return "" })
	}
}
