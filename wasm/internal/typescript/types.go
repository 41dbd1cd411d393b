//go:build !js

package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"
)

// lineWidth is that of the page's formatter, which must find nothing to change.
const lineWidth = 110

// declarations collects the named types that have been referred to, and the first that cannot be written.
type declarations struct {
	owner map[string]reflect.Type
	text  map[string]string
	err   error
}

func newDeclarations() *declarations {
	return &declarations{owner: map[string]reflect.Type{}, text: map[string]string{}}
}

func (d *declarations) fail(format string, args ...any) {
	d.err = cmp.Or(d.err, fmt.Errorf(format, args...))
}

func (d *declarations) sorted() (texts []string) {
	for _, name := range slices.Sorted(maps.Keys(d.text)) {
		texts = append(texts, d.text[name])
	}
	return texts
}

// refer returns the TypeScript for what encoding/json makes of a type. It takes lists and maps not to be nil.
func (d *declarations) refer(t reflect.Type) string {
	if name, known := modelTypes[t]; known {
		return name
	}
	switch kind := t.Kind(); {
	case kind == reflect.Pointer:
		return d.refer(t.Elem()) + " | null"
	case reflect.PointerTo(t).Implements(reflect.TypeFor[json.Marshaler]()):
		d.fail("%v writes its own JSON, so its type must be listed among the model's", t)
	case kind == reflect.Bool:
		return "boolean"
	case t.ConvertibleTo(reflect.TypeFor[float64]()):
		return "number"
	case kind == reflect.String:
		return d.referToString(t)
	case kind == reflect.Slice && t.Elem().Kind() == reflect.Pointer:
		return "(" + d.refer(t.Elem()) + ")[]"
	case kind == reflect.Slice && t.Elem().Kind() != reflect.Uint8:
		return d.refer(t.Elem()) + "[]"
	case kind == reflect.Array:
		return "[" + strings.Join(slices.Repeat([]string{d.refer(t.Elem())}, t.Len()), ", ") + "]"
	case kind == reflect.Map:
		return "Record<string, " + d.refer(t.Elem()) + ">"
	case kind == reflect.Struct && t.NumField() == 0:
		return "Record<string, never>"
	case kind == reflect.Struct && t.Name() != "":
		return d.declare(t, func(name string) string { return d.asInterface(name, t) })
	default:
		d.fail("%v has no TypeScript", t)
	}
	return "never"
}

func (d *declarations) referToString(t reflect.Type) string {
	if t.PkgPath() == "" || slices.Contains(openTypes, t) {
		return "string"
	}
	var values []string
	for _, value := range d.constants(t) {
		values = append(values, strconv.Quote(value))
	}
	if values == nil {
		return "string"
	}
	return d.declare(t, func(name string) string { return asUnion(name, values) })
}

// referToOneOf is for a struct of which exactly one field is set.
func (d *declarations) referToOneOf(t reflect.Type) string {
	return d.declare(t, func(name string) string {
		var cases []string
		for _, m := range d.members(t) {
			cases = append(cases, fmt.Sprintf("{ %s: %s }", m.name, m.value))
		}
		return asUnion(name, cases)
	})
}

// declare returns the name of a type, and has its declaration written the first time.
func (d *declarations) declare(t reflect.Type, write func(name string) string) string {
	name := cmp.Or(otherNames[t], plainName(t.Name()))
	switch owner := d.owner[name]; owner {
	case nil:
		d.owner[name] = t
		origin, _, _ := strings.Cut(t.String(), "[")
		d.text[name] = "/** Go: " + origin + " */\n" + write(name)
	case t:
	default:
		d.fail("%v and %v would both be called %s; give one another name", owner, t, name)
	}
	return name
}

// plainName makes "Answer" of "answer", and "LinkRun" of "run[a/b.Link]".
func plainName(name string) string {
	name, argument, _ := strings.Cut(strings.TrimSuffix(name, "]"), "[")
	return argument[strings.LastIndex(argument, ".")+1:] + strings.ToUpper(name[:1]) + name[1:]
}

func asUnion(name string, cases []string) string {
	line := fmt.Sprintf("export type %s = %s;", name, strings.Join(cases, " | "))
	if len(line) <= lineWidth {
		return line + "\n"
	}
	return fmt.Sprintf("export type %s =\n  | %s;\n", name, strings.Join(cases, "\n  | "))
}

func (d *declarations) asInterface(name string, t reflect.Type) string {
	var text strings.Builder
	fmt.Fprintf(&text, "export interface %s {\n", name)
	for _, m := range d.members(t) {
		if m.optional {
			m.name += "?"
		}
		fmt.Fprintf(&text, "  %s: %s;\n", m.name, m.value)
	}
	return text.String() + "}\n"
}

type member struct {
	name, value string
	optional    bool
}

// members lists what the JSON of a struct can hold. The tag ts:"partial" lets the page leave out parts of one.
func (d *declarations) members(t reflect.Type) (all []member) {
	for _, field := range reflect.VisibleFields(t) {
		name, options, _ := strings.Cut(field.Tag.Get("json"), ",")
		isNeverWritten := name == "-" || options == "omitzero" && field.Type.Size() == 0
		if !field.IsExported() || field.Anonymous && name == "" || isNeverWritten {
			continue
		}
		m := member{name: cmp.Or(name, field.Name), optional: options == "omitempty" || options == "omitzero"}
		if m.optional {
			m.value = d.refer(withoutPointer(field.Type))
		} else {
			m.value = d.refer(field.Type)
		}
		if field.Tag.Get("ts") == "partial" {
			m.value = "Partial<" + m.value + ">"
		}
		all = append(all, m)
	}
	return all
}

func withoutPointer(t reflect.Type) reflect.Type {
	if t.Kind() == reflect.Pointer {
		return t.Elem()
	}
	return t
}
