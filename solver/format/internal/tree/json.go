package tree

import (
	"bytes"
	"errors"
	"iter"
	"maps"
	"strconv"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/twinpath/twinpath/solver/format/internal/text"
)

// A Value is valid JSON as it is written. The zero value stands for one that is missing.
type Value struct {
	Raw  jsontext.Value
	Line int
}

// ParseJSON checks decoded text. It takes the NaN and Infinity that Python writes for null.
func ParseJSON(data []byte) (Value, error) {
	value, err := jsontext.NewDecoder(bytes.NewBuffer(data)).ReadValue()
	if err != nil {
		data = withoutNonNumbers(data)
		value, err = jsontext.NewDecoder(bytes.NewBuffer(data)).ReadValue()
	}
	if syntax, ok := errors.AsType[*jsontext.SyntacticError](err); ok {
		before := data[:min(int(syntax.ByteOffset), len(data))]
		return Value{}, text.Faultf(1+lines(before), "not valid JSON: %v", syntax.Err)
	} else if err != nil {
		return Value{}, text.Faultf(1, "not valid JSON: %v", err)
	}
	start := bytes.Index(data, value[:1])
	if len(bytes.TrimSpace(data[start+len(value):])) > 0 {
		return Value{}, text.Faultf(1+lines(data[:start+len(value)]), "there is more text after the end of the JSON")
	}
	return Value{Raw: value, Line: 1 + lines(data[:start])}, nil
}

func withoutNonNumbers(data []byte) (mended []byte) {
	inText := false
	for i := 0; i < len(data); i++ {
		for _, word := range []string{"NaN", "Infinity", "-Infinity"} {
			if !inText && bytes.HasPrefix(data[i:], []byte(word)) {
				mended = append(mended, "null"...)
				i += len(word)
			}
		}
		if i == len(data) {
			break
		}
		mended = append(mended, data[i])
		if data[i] == '\\' && i+1 < len(data) {
			i++
			mended = append(mended, data[i])
		} else if data[i] == '"' {
			inText = !inText
		}
	}
	return mended
}

func lines(data []byte) int { return bytes.Count(data, []byte("\n")) }

// Kind returns the first byte of the value's kind: one of { [ " 0 t f n, or 0 if it is missing.
func (v Value) Kind() byte { return byte(v.Raw.Kind()) }

// parts yields the items of a list, or the names and values of an object in turn.
func (v Value) parts(kind byte) iter.Seq[Value] {
	return func(yield func(Value) bool) {
		d := jsontext.NewDecoder(bytes.NewBuffer(v.Raw))
		if _, err := d.ReadToken(); err != nil || v.Kind() != kind {
			return
		}
		line := v.Line
		counted := 0 // the line breaks before this offset are in line
		for d.PeekKind() != ']' && d.PeekKind() != '}' {
			part, err := d.ReadValue()
			if err != nil {
				return
			}
			end := int(d.InputOffset())
			start := end - len(part)
			line += lines(v.Raw[counted:start])
			counted = start
			if !yield(Value{Raw: v.Raw[start:end], Line: line}) {
				return
			}
		}
	}
}

// Items yields the items of a list.
func (v Value) Items() iter.Seq[Value] { return v.parts('[') }

// Members yields the members of an object, in order.
func (v Value) Members() iter.Seq2[string, Value] {
	return func(yield func(string, Value) bool) {
		var name *string
		for part := range v.parts('{') {
			if name == nil {
				name = new(part.Text())
				continue
			}
			if !yield(*name, part) {
				return
			}
			name = nil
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
