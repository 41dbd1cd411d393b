package xlsx

import (
	"bufio"
	"cmp"
	"context"
	"encoding/xml"
	"errors"
	"io"
	"iter"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/twinpath/twinpath/solver/internal/halt"
)

// mostTextBytes limits a tag, and the text of a cell. Excel's own limit is 32,767 characters.
const mostTextBytes = 4 << 20

var errLongText = errors.New("a tag or a text is longer than 4 MiB")

// A scanner streams XML, so that no part of a workbook is in memory at once. It ignores namespaces, which
// differ between the strict and the usual form. After an error it yields nothing more.
type scanner struct {
	decoder *xml.Decoder
	input   *watchedReader
	depth   int
	err     error
}

// A watchedReader halts with its context, and fails if one token takes too many bytes.
type watchedReader struct {
	ctx     context.Context
	from    io.Reader
	inToken int
}

func (r *watchedReader) Read(into []byte) (int, error) {
	halt.Check(r.ctx)
	if r.inToken > mostTextBytes {
		return 0, errLongText
	}
	n, err := r.from.Read(into)
	r.inToken += n
	return n, err
}

func newScanner(ctx context.Context, from io.Reader) *scanner {
	input := &watchedReader{ctx: ctx, from: transform.NewReader(from, unicode.BOMOverride(transform.Nop))}
	decoder := xml.NewDecoder(bufio.NewReader(input))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	return &scanner{decoder: decoder, input: input}
}

func (s *scanner) fail(err error) { s.err = cmp.Or(s.err, err) }

// next returns a token, or nil at the end.
func (s *scanner) next() xml.Token {
	if s.err != nil {
		return nil
	}
	s.input.inToken = 0
	token, err := s.decoder.RawToken()
	switch token.(type) {
	case xml.StartElement:
		s.depth++
	case xml.EndElement:
		s.depth--
	}
	if !errors.Is(err, io.EOF) {
		s.fail(err)
	} else if s.depth != 0 {
		s.fail(io.ErrUnexpectedEOF)
	}
	return token
}

// children yields the elements within the one that has just begun. What the caller leaves unread is skipped.
func (s *scanner) children() iter.Seq2[string, attributes] {
	return func(yield func(string, attributes) bool) {
		for depth := s.depth; s.depth >= depth; {
			token := s.next()
			start, isStart := token.(xml.StartElement)
			if token == nil || isStart && s.depth == depth+1 && !yield(start.Name.Local, start.Attr) {
				return
			}
		}
	}
}

// each yields the children with a name.
func (s *scanner) each(wanted string) iter.Seq[attributes] {
	return func(yield func(attributes) bool) {
		for name, a := range s.children() {
			if name == wanted && !yield(a) {
				return
			}
		}
	}
}

// text returns what stands in the element that has just begun.
func (s *scanner) text() string { return string(s.appendText(make([]byte, 0, 64))) }

func (s *scanner) appendText(to []byte) []byte {
	for depth := s.depth; s.depth >= depth && s.err == nil; {
		if more, ok := s.next().(xml.CharData); ok {
			to = append(to, more...)
		}
		if len(to) > mostTextBytes {
			s.fail(errLongText)
		}
	}
	return to
}

type attributes []xml.Attr

func (a attributes) get(name string) string { return strings.TrimSpace(a.raw(name)) }

func (a attributes) raw(name string) string {
	for _, attribute := range a {
		if attribute.Name.Local == name && attribute.Name.Space != "xmlns" {
			return attribute.Value
		}
	}
	return ""
}

func (a attributes) is(name string) bool { return isTrue(a.get(name)) }

func isTrue(s string) bool { return s == "1" || strings.EqualFold(s, "true") }

// whole returns a whole number, or -1 if there is none.
func (a attributes) whole(name string) int {
	if s := a.get(name); s != "" {
		if n, err := strconv.ParseUint(s, 10, 31); err == nil {
			return int(n)
		}
	}
	return -1
}

// hides reports whether a row or a column is hidden, or has a size of 0.
func (a attributes) hides(size string) bool {
	return a.is("hidden") || a.get(size) != "" && strings.Trim(a.get(size), "0.") == ""
}
