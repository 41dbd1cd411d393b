package solver

import (
	"slices"

	"github.com/go-json-experiment/json/jsontext"
)

// Scenarios from before these members were known may hold them with a meaning of
// their own. So each is claimed only if its value fits, and else stays unknown.
const (
	crsMember    = "mapCrs"
	kindMember   = "kind"
	junctionKind = "junction"
)

// claim removes the named field and returns its text, if it is text that fits. Otherwise it returns "".
func (f *Fields) claim(name string, fits func(text string) bool) string {
	for _, field := range *f {
		value := jsontext.Value(field.Value)
		if field.Name != name || value.Kind() != '"' {
			continue
		}
		if text := string(unquote(value)); fits(text) {
			*f = f.without(name)
			return text
		}
	}
	return ""
}

// without returns the other fields, or nil if there are none.
func (f Fields) without(name string) Fields {
	others := slices.DeleteFunc(slices.Clone(f), func(field Field) bool { return field.Name == name })
	if len(others) == 0 {
		return nil
	}
	return others
}

// claimed writes a member unless its text is empty, and returns the unknown fields that it does not replace.
func (w *encoder) claimed(name, text string, unknown Fields) Fields {
	if text == "" {
		return unknown
	}
	w.text(name, text)
	return unknown.without(name)
}
