package tree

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

	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// MostTextBytes limits a tag, and the text of a cell. Excel's own limit is 32,767 characters.
const MostTextBytes = 4 << 20

// ErrLongText says that [MostTextBytes] is passed.
var ErrLongText = errors.New("a tag or a text is longer than 4 MiB")

// A Scanner streams XML, so that little of it is in memory at once. It ignores namespaces, which
// differ between the forms of one format. After an error it yields nothing more.
type Scanner struct {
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
	if r.inToken > MostTextBytes {
		return 0, ErrLongText
	}
	n, err := r.from.Read(into)
	r.inToken += n
	return n, err
}

// NewScanner starts before the outermost element.
func NewScanner(ctx context.Context, from io.Reader) *Scanner {
	input := &watchedReader{ctx: ctx, from: transform.NewReader(from, unicode.BOMOverride(transform.Nop))}
	decoder := xml.NewDecoder(bufio.NewReader(input))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	return &Scanner{decoder: decoder, input: input}
}

// Fail ends the scan, unless err is nil.
func (s *Scanner) Fail(err error) { s.err = cmp.Or(s.err, err) }

// Err returns the first error.
func (s *Scanner) Err() error { return s.err }

// Line returns the one that the scan has reached.
func (s *Scanner) Line() int {
	line, _ := s.decoder.InputPos()
	return line
}

// Fault returns the first error in words, for XML that is a file by itself.
func (s *Scanner) Fault() error {
	if _, isWorded := errors.AsType[*text.Error](s.err); s.err == nil || isWorded {
		return s.err
	}
	cause := s.err.Error()
	if syntax, ok := errors.AsType[*xml.SyntaxError](s.err); ok {
		cause = syntax.Msg
	}
	if cause == io.ErrUnexpectedEOF.Error() {
		return text.Faultf(s.Line(), "the file is cut short")
	}
	return text.Faultf(s.Line(), "not valid XML: %s", cause)
}

// next returns a token, or nil at the end.
func (s *Scanner) next() xml.Token {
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
		s.Fail(err)
	} else if s.depth != 0 {
		s.Fail(io.ErrUnexpectedEOF)
	}
	return token
}

// Children yields the elements within the one that has just begun. What the caller leaves unread is skipped.
func (s *Scanner) Children() iter.Seq2[string, Attributes] {
	return func(yield func(string, Attributes) bool) {
		for depth := s.depth; s.depth >= depth; {
			token := s.next()
			start, isStart := token.(xml.StartElement)
			if token == nil || isStart && s.depth == depth+1 && !yield(start.Name.Local, start.Attr) {
				return
			}
		}
	}
}

// Within yields all tokens within the element that has just begun, at any depth.
func (s *Scanner) Within() iter.Seq[xml.Token] {
	return func(yield func(xml.Token) bool) {
		for depth := s.depth; s.depth >= depth; {
			if token := s.next(); token == nil || !yield(token) {
				return
			}
		}
	}
}

// Skip passes the rest of the element that has just begun.
func (s *Scanner) Skip() {
	for depth := s.depth; s.depth >= depth && s.err == nil; {
		s.next()
	}
}

// Each yields the children with a name.
func (s *Scanner) Each(wanted string) iter.Seq[Attributes] {
	return func(yield func(Attributes) bool) {
		for name, a := range s.Children() {
			if name == wanted && !yield(a) {
				return
			}
		}
	}
}

// Text returns what stands in the element that has just begun.
func (s *Scanner) Text() string { return string(s.AppendText(make([]byte, 0, 64))) }

// AppendText appends what [Scanner.Text] returns.
func (s *Scanner) AppendText(to []byte) []byte {
	for depth := s.depth; s.depth >= depth && s.err == nil; {
		if more, ok := s.next().(xml.CharData); ok {
			to = append(to, more...)
		}
		if len(to) > MostTextBytes {
			s.Fail(ErrLongText)
		}
	}
	return to
}

// Attributes are those of an element.
type Attributes []xml.Attr

// Get returns a value without space around it, or "".
func (a Attributes) Get(name string) string { return strings.TrimSpace(a.Raw(name)) }

// Raw returns a value as it stands, or "".
func (a Attributes) Raw(name string) string {
	for _, attribute := range a {
		if attribute.Name.Local == name && attribute.Name.Space != "xmlns" {
			return attribute.Value
		}
	}
	return ""
}

// Whole returns a whole number, or -1 if there is none.
func (a Attributes) Whole(name string) int {
	if s := a.Get(name); s != "" {
		if n, err := strconv.ParseUint(s, 10, 31); err == nil {
			return int(n)
		}
	}
	return -1
}
