package solver

import (
	"reflect"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/halt"
)

const (
	// longList is the length from which a list is counted ahead. To grow by steps takes five times its memory.
	longList = 1024
	// mostRoomPerByte keeps items that are too short to be valid from reserving more than valid ones could.
	mostRoomPerByte = 10
)

// list reads a list of any one type.
func list[T any](d *decoder, item func() T) []T {
	if !d.skims {
		return keptList(d, item)
	}
	d.each(func() { item() })
	return []T{}
}

// keptList is list, even for a decoder that skims.
func keptList[T any](d *decoder, item func() T) []T {
	items := []T{}
	d.each(func() {
		if len(items) == longList {
			items = slices.Grow(items, roomAhead[T](d))
		}
		items = append(items, item())
	})
	return items
}

// each calls read for each item of a list.
func (d *decoder) each(read func()) {
	if !d.expect('[', "a list in [ ]") {
		return
	}
	d.skipToken()
	for d.err == nil && d.tokens.PeekKind() != ']' {
		halt.Check(d.ctx)
		read()
	}
	d.skipToken()
}

// roomAhead returns how many more items of the list that is being read deserve room.
func roomAhead[T any](d *decoder) int {
	count, length := itemsAhead(d.data[d.offset():])
	return min(count, length/int(reflect.TypeFor[T]().Size())*mostRoomPerByte)
}

// itemsAhead returns the number of items in the rest of a list, and their length in bytes.
// It checks no syntax, so it is only a guide to how much room they need.
func itemsAhead(rest []byte) (count, length int) {
	count = 1
	depth := 0
	for at := 0; at < len(rest); at++ {
		switch rest[at] {
		case '"':
			for at++; at < len(rest) && rest[at] != '"'; at++ {
				if rest[at] == '\\' {
					at++
				}
			}
		case '{', '[':
			depth++
		case '}', ']':
			if depth == 0 {
				return count, at
			}
			depth--
		case ',':
			if depth == 0 {
				count++
			}
		}
	}
	return count, len(rest)
}
