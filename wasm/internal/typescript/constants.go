//go:build !js

package main

import (
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"os/exec"
	"path/filepath"
	"reflect"
	"strconv"
	"strings"
)

// constants returns the values that a string type's package declares as `Name Type = "value"`.
func (d *declarations) constants(t reflect.Type) (values []string) {
	pkg, err := findPackage(t.PkgPath())
	if err != nil {
		d.fail("the source of %v: %w", t, err)
		return nil
	}
	for _, name := range pkg.GoFiles {
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(pkg.Dir, name), nil, 0)
		if err != nil {
			d.fail("the source of %v: %w", t, err)
			return nil
		}
		for _, declaration := range file.Decls {
			if group, ok := declaration.(*ast.GenDecl); ok && group.Tok == token.CONST {
				values = append(values, stringsOfType(group, t.Name())...)
			}
		}
	}
	return values
}

// findPackage asks the go command, since build.Import needs a GOROOT, which a program built with -trimpath lacks.
func findPackage(path string) (*build.Package, error) {
	dir, err := exec.Command("go", "list", "-f", "{{.Dir}}", path).Output()
	if err != nil {
		return nil, err
	}
	return build.ImportDir(strings.TrimSpace(string(dir)), 0)
}

func stringsOfType(group *ast.GenDecl, typeName string) (values []string) {
	for _, spec := range group.Specs {
		constant := spec.(*ast.ValueSpec)
		if name, ok := constant.Type.(*ast.Ident); !ok || name.Name != typeName {
			continue
		}
		for _, expression := range constant.Values {
			if literal, ok := expression.(*ast.BasicLit); ok {
				value, _ := strconv.Unquote(literal.Value) // the compiler has taken it
				values = append(values, value)
			}
		}
	}
	return values
}
