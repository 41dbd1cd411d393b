package osm

import (
	"cmp"
	"errors"
	"iter"
	"slices"

	"google.golang.org/protobuf/encoding/protowire"
)

var (
	errField = errors.New("a field cannot be read")
	errLists = errors.New("lists that belong together differ in length")
)

// A wire reads Protocol Buffers, and keeps the first error. After that it yields nothing more.
type wire struct{ err error }

// A field is a whole number, or holds bytes.
type field struct {
	value uint64
	bytes []byte // of a number too, so that it can join a list
}

func (w *wire) fail(err error) { w.err = cmp.Or(w.err, err) }

// fields yields those of a message, by their numbers.
func (w *wire) fields(message []byte) iter.Seq2[protowire.Number, field] {
	return func(yield func(protowire.Number, field) bool) {
		for len(message) > 0 && w.err == nil {
			number, kind, n := protowire.ConsumeTag(message)
			if n < 0 {
				w.fail(errField)
				return
			}
			f, size := readField(number, kind, message[n:])
			if size < 0 {
				w.fail(errField)
				return
			}
			message = message[n+size:]
			if !yield(number, f) {
				return
			}
		}
	}
}

// readField returns a size below 0 if the field is damaged.
func readField(number protowire.Number, kind protowire.Type, from []byte) (f field, size int) {
	switch kind {
	case protowire.VarintType:
		f.value, size = protowire.ConsumeVarint(from)
		f.bytes = from[:max(size, 0)]
	case protowire.BytesType:
		f.bytes, size = protowire.ConsumeBytes(from)
	case protowire.Fixed32Type, protowire.Fixed64Type:
		size = protowire.ConsumeFieldValue(number, kind, from)
	default: // groups, which PBF does not have
		size = -1
	}
	f.bytes = slices.Clip(f.bytes)
	return f, size
}

// A list is whole numbers that are yet to be read. A file may give it in one field or in several.
type list struct {
	rest []byte
	sum  int64
}

func (l *list) add(f field) {
	if l.rest == nil {
		l.rest = f.bytes
	} else {
		l.rest = append(l.rest, f.bytes...)
	}
}

func (l *list) isEmpty() bool { return len(l.rest) == 0 }

func (w *wire) next(l *list) uint64 {
	value, size := protowire.ConsumeVarint(l.rest)
	if size < 0 {
		w.fail(errLists)
		return 0
	}
	l.rest = l.rest[size:]
	return value
}

// nextSum reads from a list that holds the differences between its numbers.
func (w *wire) nextSum(l *list) int64 {
	l.sum += protowire.DecodeZigZag(w.next(l))
	return l.sum
}

// finish fails if one of the lists has numbers left.
func (w *wire) finish(lists ...*list) {
	for _, l := range lists {
		if !l.isEmpty() {
			w.fail(errLists)
		}
	}
}
