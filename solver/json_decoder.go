package solver

import (
	"bytes"
	"context"
	"errors"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/twinpath/twinpath/solver/internal/words"
)

// A decoder reads typed values from JSON and knows where each one stands. After
// its first error it reads nothing more, so callers check once, at the end.
type decoder struct {
	ctx    context.Context // polled for each item of a list
	data   []byte
	tokens *jsontext.Decoder
	err    *InputError
	skims  bool // lists and unknown fields are read but not kept: they come back empty, though not nil
}

func newDecoder(data []byte, options ...jsontext.Options) *decoder {
	tokens := jsontext.NewDecoder(bytes.NewBuffer(data), options...)
	return &decoder{ctx: context.Background(), data: data, tokens: tokens}
}

// newSecondDecoder is for another pass over a text. It leaves the search for names
// that appear twice to the first, as that is most of the work in a huge object.
func newSecondDecoder(data []byte) *decoder {
	return newDecoder(data, jsontext.AllowDuplicateNames(true))
}

// offset returns where the next token begins.
func (d *decoder) offset() int {
	at := int(d.tokens.InputOffset())
	for at < len(d.data) && strings.IndexByte(" \t\r\n,:", d.data[at]) >= 0 {
		at++
	}
	return at
}

// fail blames the value that was read last, and that began at offset.
func (d *decoder) fail(offset int, format string, args ...any) {
	if d.err == nil {
		d.failAt(d.tokens.StackPointer(), offset, format, args...)
	}
}

func (d *decoder) failAt(pointer jsontext.Pointer, offset int, format string, args ...any) {
	d.err = inputError(pathOf(pointer), format, args...)
	d.err.Line, d.err.Column = position(d.data, offset)
}

// reject blames the value that was read last for breaking a rule, unless the fault is nil.
// The fault's path starts at that value, and it gets no line yet.
func (d *decoder) reject(fault *InputError) {
	if d.err == nil && fault != nil {
		fault.Path = strings.Trim(pathOf(d.tokens.StackPointer())+"."+fault.Path, ".")
		d.err = fault
	}
}

func (d *decoder) check(err error) {
	if err == nil || d.err != nil {
		return
	}
	const endsEarly = "the JSON ends too early; the file may have been cut short"
	syntax, isSyntax := errors.AsType[*jsontext.SyntacticError](err)
	if !isSyntax {
		d.fail(len(d.data), endsEarly)
		return
	}
	// The error has a pointer already. To make another takes many times the length of the names in it.
	switch pointer, offset := syntax.JSONPointer, int(syntax.ByteOffset); {
	case errors.Is(err, io.ErrUnexpectedEOF):
		d.failAt(pointer, len(d.data), endsEarly)
	case errors.Is(err, jsontext.ErrDuplicateName):
		name := startOfStep(string(pointer[strings.LastIndexByte(string(pointer), '/')+1:]))
		d.failAt(pointer, offset, "the field %s appears twice", quoted(name))
	default:
		d.failAt(pointer, offset, "not valid JSON: %v", syntax.Err)
	}
}

// value returns the next value as it is written. It is valid until the next read.
func (d *decoder) value() jsontext.Value {
	value, err := d.tokens.ReadValue()
	d.check(err)
	return value
}

func (d *decoder) skipToken() {
	_, err := d.tokens.ReadToken()
	d.check(err)
}

// expect reports whether a value of the given kind comes next, and fails if not.
func (d *decoder) expect(kind jsontext.Kind, wanted string) bool {
	if d.err == nil && d.tokens.PeekKind() != kind {
		offset := d.offset()
		d.fail(offset, "must be %s, not %s", wanted, describe(d.value()))
	}
	return d.err == nil
}

func describe(value jsontext.Value) string {
	switch value.Kind() {
	case '{':
		return "an object"
	case '[':
		return "a list"
	case '"':
		return "the text " + quoted(string(unquote(value)))
	}
	return words.Shorten(string(value), words.Quoted)
}

func unquote(text jsontext.Value) []byte {
	if len(text) >= 2 && bytes.IndexByte(text, '\\') < 0 {
		return text[1 : len(text)-1]
	}
	plain, _ := jsontext.AppendUnquote(nil, text) // the tokenizer has found any fault
	return plain
}

// object offers each member to read, and returns those that it declines.
// A null stands for a member that is left out.
func (d *decoder) object(known []string, read func(name string)) (unknown Fields) {
	if !d.expect('{', "an object in { }") {
		return nil
	}
	d.skipToken()
	for d.err == nil && d.tokens.PeekKind() != '}' {
		written, err := d.name()
		d.check(err)
		switch i := slices.IndexFunc(known, func(name string) bool { return name == string(written) }); {
		case i < 0 && d.skims:
			d.value()
			unknown = Fields{}
		case i < 0:
			name := string(written)
			unknown = append(unknown, Field{Name: name, Value: bytes.Clone(d.value())})
		case d.tokens.PeekKind() == 'n':
			d.skipToken()
		default:
			read(known[i])
		}
	}
	d.skipToken()
	return unknown
}

func (d *decoder) name() ([]byte, error) {
	name, err := d.tokens.ReadValue()
	if err != nil {
		return nil, err
	}
	return unquote(name), nil
}

// text also takes a number, as it is written: many programs number their sites.
func (d *decoder) text() string {
	switch kind := d.tokens.PeekKind(); {
	case kind == '0':
		return string(d.value())
	case kind == '"' || d.expect('"', "text in double quotes"):
		return string(unquote(d.value()))
	}
	return ""
}

// word is text from a fixed list, however it is capitalised.
func (d *decoder) word() string { return strings.ToLower(strings.Trim(d.text(), " .")) }

// number also takes one in quotes, as converters from tables write it.
func (d *decoder) number() float64 {
	kind := d.tokens.PeekKind()
	if d.err != nil || kind != '0' && kind != '"' && !d.expect('0', "a number") {
		return 0
	}
	written := d.value()
	offset := int(d.tokens.InputOffset()) - len(written)
	digits := written
	if kind == '"' {
		digits = unquote(written)
		if digits.Kind() != '0' || !digits.IsValid() {
			d.fail(offset, "must be a number, not %s", describe(written))
		}
		digits = bytes.TrimSpace(digits)
	}
	v, err := strconv.ParseFloat(string(digits), 64)
	if err != nil {
		d.fail(offset, "the number is too large")
	}
	return v
}

func (d *decoder) integer() int {
	offset := d.offset()
	v := d.number()
	if v != math.Trunc(v) || math.Abs(v) > math.MaxInt32 {
		d.fail(offset, "must be a small whole number, not %v", v)
		return 0
	}
	return int(v)
}

func (d *decoder) boolean() bool {
	kind := d.tokens.PeekKind()
	if kind == 'f' || d.expect('t', "true or false") {
		d.skipToken()
	}
	return kind == 't'
}
