package tree

import (
	"bytes"
	"iter"
	"maps"
	"strconv"

	"github.com/go-json-experiment/json/jsontext"
)

// A Value is valid JSON as it is written. The zero value stands for one that is missing.
type Value struct {
	Raw  jsontext.Value
	Line int
}

func lines(data []byte) int { return bytes.Count(data, []byte("\n")) }

// Kind returns the first byte of the value's kind: one of { [ " 0 t f n, or 0 if it is missing.
func (v Value) Kind() byte { return byte(v.Raw.Kind()) }

// parts yields the items of a list, or the names and values of an object in turn.
// The value is known to be valid, so finding their ends is enough, and several times as fast as decoding.
func (v Value) parts(kind byte) iter.Seq[Value] {
	return func(yield func(Value) bool) {
		if v.Kind() != kind {
			return
		}
		line := v.Line
		for at := bytes.IndexByte(v.Raw, kind) + 1; at < len(v.Raw); {
			switch v.Raw[at] {
			case ']', '}':
				return
			case '\n':
				line++
				at++
			case ' ', '\t', '\r', ',', ':':
				at++
			default:
				part := v.Raw[at : at+valueLength(v.Raw[at:])]
				if !yield(Value{Raw: part, Line: line}) {
					return
				}
				line += lines(part)
				at += len(part)
			}
		}
	}
}

// valueLength returns the length of the valid value that data starts with.
func valueLength(data []byte) int {
	depth := 0
	for i := 0; i < len(data); i++ {
		switch data[i] {
		case '"':
			for i++; i < len(data) && data[i] != '"'; i++ {
				if data[i] == '\\' {
					i++
				}
			}
		case '[', '{':
			depth++
		case ']', '}':
			if depth == 0 {
				return i
			}
			depth--
		case ' ', '\t', '\r', '\n', ',', ':':
			if depth == 0 {
				return i
			}
		}
	}
	return len(data)
}

// IsEmpty reports whether the value is missing, null, "", [] or {}.
func (v Value) IsEmpty() bool {
	switch v.Kind() {
	case 0, 'n':
		return true
	case '"', '[', '{':
		inner := bytes.TrimSpace(v.Raw)
		return len(inner) < 2 || len(bytes.TrimSpace(inner[1:len(inner)-1])) == 0
	}
	return false
}

// First returns the first item of a list.
func (v Value) First() Value {
	for item := range v.Items() {
		return item
	}
	return Value{}
}

// Member returns one member of an object.
func (v Value) Member(name string) Value {
	for found, value := range v.Members() {
		if found == name {
			return value
		}
	}
	return Value{}
}

// Items yields the items of a list.
func (v Value) Items() iter.Seq[Value] { return v.parts('[') }

// Members yields the members of an object, in order.
func (v Value) Members() iter.Seq2[string, Value] {
	return func(yield func(string, Value) bool) {
		var name Value
		for part := range v.parts('{') {
			if name.Raw == nil {
				name = part
				continue
			}
			if !yield(name.Text(), part) {
				return
			}
			name = Value{}
		}
	}
}

// Map returns the members of an object by name.
func (v Value) Map() map[string]Value { return maps.Collect(v.Members()) }

// Text returns a string's contents, "" for null, and anything else as compact JSON.
func (v Value) Text() string {
	switch v.Kind() {
	case 0, 'n':
		return ""
	case '"':
		last := len(v.Raw) - 1
		if last > 0 && v.Raw[0] == '"' && v.Raw[last] == '"' && !bytes.Contains(v.Raw, []byte(`\`)) {
			return string(v.Raw[1:last])
		}
		plain, _ := jsontext.AppendUnquote(nil, v.Raw) // it is valid
		return string(plain)
	case '{', '[':
		compact, _ := jsontext.AppendFormat(nil, v.Raw)
		return string(compact)
	}
	return string(v.Raw)
}

// Numbers returns a list of numbers, or nil if the value is anything else.
func (v Value) Numbers() (numbers []float64) {
	for item := range v.Items() {
		number, err := strconv.ParseFloat(string(item.Raw), 64)
		if err != nil {
			return nil
		}
		numbers = append(numbers, number)
	}
	return numbers
}
