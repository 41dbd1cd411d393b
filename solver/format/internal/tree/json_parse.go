package tree

import (
	"bytes"
	"context"
	"errors"
	"io"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// ParseJSON checks decoded text that holds one value. It takes the NaN and Infinity that Python writes for null.
func ParseJSON(data []byte) (Value, error) {
	values, err := ParseJSONSequence(context.Background(), data)
	if err != nil {
		return Value{}, err
	} else if len(values) > 1 {
		return Value{}, text.Faultf(values[1].Line, "there is more text after the end of the JSON")
	}
	return values[0], nil
}

// ParseJSONSequence is [ParseJSON] for one or more objects, which record separators may part, as in RFC 7464.
// With an error it returns the values before it.
func ParseJSONSequence(ctx context.Context, data []byte) ([]Value, error) {
	const recordSeparator = "\x1e"
	if bytes.Contains(data, []byte(recordSeparator)) {
		data = bytes.ReplaceAll(data, []byte(recordSeparator), []byte(" "))
	}
	values, err := parseValues(ctx, data)
	if err != nil && (bytes.Contains(data, []byte("NaN")) || bytes.Contains(data, []byte("Infinity"))) {
		return parseValues(ctx, withoutNonNumbers(data))
	}
	return values, err
}

func parseValues(ctx context.Context, data []byte) (values []Value, err error) {
	// Published maps repeat the names of properties, and cut texts within a character.
	d := jsontext.NewDecoder(bytes.NewBuffer(data), jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true))
	for line, counted := 1, 0; ; {
		halt.Check(ctx)
		raw, err := d.ReadValue()
		if errors.Is(err, io.EOF) && len(values) > 0 {
			return values, nil
		} else if syntax, ok := errors.AsType[*jsontext.SyntacticError](err); ok {
			before := data[:min(int(syntax.ByteOffset), len(data))]
			if errors.Is(err, io.ErrUnexpectedEOF) {
				return values, text.Faultf(1+lines(before), "the JSON ends too early; the file may have been cut short")
			}
			return values, text.Faultf(1+lines(before), "not valid JSON: %v", syntax.Err)
		} else if err != nil {
			return values, text.Faultf(line, "not valid JSON: %v", err)
		}
		end := int(d.InputOffset())
		start := end - len(raw)
		line += lines(data[counted:start])
		counted = start
		if len(values) > 0 && raw.Kind() != '{' {
			return values, text.Faultf(line, "there is more text after the end of the JSON")
		}
		values = append(values, Value{Raw: data[start:end], Line: line})
	}
}

func withoutNonNumbers(data []byte) []byte {
	mended := make([]byte, 0, len(data))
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
