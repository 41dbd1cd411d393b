package solver

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/go-json-experiment/json/jsontext"
)

// pathOf turns "/links/3/cost" into "links[3].cost".
func pathOf(pointer jsontext.Pointer) string {
	const deepest = 6
	var path strings.Builder
	steps := strings.SplitN(string(pointer), "/", deepest+2)[1:]
	for _, escaped := range steps[:min(len(steps), deepest)] {
		step := startOfStep(escaped)
		if _, err := strconv.Atoi(step); err == nil {
			fmt.Fprintf(&path, "[%s]", step)
		} else {
			fmt.Fprintf(&path, ".%.60s", step)
		}
	}
	return strings.TrimPrefix(path.String(), ".")
}

// startOfStep unescapes more of a pointer's step than a message shows, but not a name of megabytes.
func startOfStep(escaped string) string {
	const mostBytes = 1 << 10
	return jsontext.Pointer(escaped[:min(len(escaped), mostBytes)]).LastToken()
}

// find returns the offset of the value at a path in valid JSON, or of the nearest value around it.
func (d *decoder) find(path string) int {
	offset := d.offset()
	for _, step := range strings.FieldsFunc(path, func(r rune) bool { return strings.ContainsRune(".[]", r) }) {
		d.skipToken()
		if index, err := strconv.Atoi(step); err == nil {
			for range index {
				d.value()
			}
		} else if !d.skipToMember(step) {
			break
		}
		offset = d.offset()
	}
	return offset
}

// atMember returns a decoder that stands before the value of a member of the outermost object, if there is one.
func atMember(data []byte, name string) (d *decoder, found bool) {
	d = newSecondDecoder(data)
	d.skipToken()
	return d, d.skipToMember(name)
}

func hasMember(data []byte, name string) bool {
	_, found := atMember(data, name)
	return found
}

func (d *decoder) skipToMember(wanted string) bool {
	for d.err == nil && d.tokens.PeekKind() == '"' {
		name, err := d.name()
		d.check(err)
		if string(name) == wanted {
			return true
		}
		d.value()
	}
	return false
}

// position returns the line and column of an offset, whatever ends the lines.
func position(data []byte, offset int) (line, column int) {
	before := data[:min(offset, len(data))]
	count := func(end string) int { return bytes.Count(before, []byte(end)) }
	breaks := count("\n") + count("\r") - count("\r\n")
	return breaks + 1, utf8.RuneCount(before[bytes.LastIndexAny(before, "\r\n")+1:]) + 1
}
