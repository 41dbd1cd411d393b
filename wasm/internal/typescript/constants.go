//go:build !js

package main

import (
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"path/filepath"
	"reflect"
	"strconv"
)

// constants returns the values that a string type's package declares as `Name Type = "value"`.
func (d *declarations) constants(t reflect.Type) (values []string) {
	pkg, err := build.Import(t.PkgPath(), ".", 0)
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
