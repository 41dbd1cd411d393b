package osm

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"google.golang.org/protobuf/encoding/protowire"

	"github.com/twinpath/twinpath/solver/format/internal/table"
)

const ampleRoom = 1 << 30

func fromXML(t testing.TB, elements string, options Options) (*Extract, error) {
	return XML(t.Context(), func() io.Reader { return strings.NewReader("<osm>" + elements + "</osm>") }, options)
}

// nodesOf writes the node n at the longitude n, and the latitude 50.
func nodesOf(ids ...int) (xml string) {
	for _, id := range ids {
		xml += fmt.Sprintf(`<node id="%d" lon="%[1]d" lat="50"/>`, id)
	}
	return xml
}

// wayOf takes tags as "highway=road name=A".
func wayOf(id int, tags string, nodes ...int) string {
	xml := fmt.Sprintf(`<way id="%d">`, id)
	for _, n := range nodes {
		xml += fmt.Sprintf(`<nd ref="%d"/>`, n)
	}
	for pair := range strings.FieldsSeq(tags) {
		key, value, _ := strings.Cut(pair, "=")
		xml += fmt.Sprintf(`<tag k="%s" v="%s"/>`, key, value)
	}
	return xml + "</way>"
}

func with(attributes, element string) string {
	return strings.Replace(element, " id=", " "+attributes+" id=", 1)
}

// outline writes each row's cells and shape, and then the notices.
func outline(t *table.Table) string {
	var lines []string
	for _, row := range t.Rows {
		var parts []string
		for column, cell := range row.Cells {
			if cell.Text != "" {
				parts = append(parts, t.Header[column]+"="+cell.Text)
			}
		}
		slices.Sort(parts)
		if s := row.Shape; s != nil && s.Lines != nil {
			parts = append(parts, fmt.Sprint(s.Nodes, s.Lines))
		} else if s != nil {
			parts = append(parts, fmt.Sprint(s.Points))
		}
		lines = append(lines, strings.Join(parts, " "))
	}
	return strings.Join(append(lines, t.Notices...), "\n")
}

func expect(t *testing.T, name string, got *table.Table, err error, want ...string) {
	t.Helper()
	if err != nil || outline(got) != strings.Join(want, "\n") {
		t.Errorf("%s: got %v and\n%s\nwant\n%s", name, err, outline(got), strings.Join(want, "\n"))
	}
}

func expectFault(t *testing.T, name string, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("%s: got %v, want %q", name, err, want)
	}
}

// The numbers of PBF's fields stand here as the format's description has them, apart from the reader's.

func whole(number protowire.Number, value int64) []byte {
	return protowire.AppendVarint(protowire.AppendTag(nil, number, protowire.VarintType), uint64(value))
}

func signed(number protowire.Number, value int64) []byte {
	return whole(number, int64(protowire.EncodeZigZag(value)))
}

func message(number protowire.Number, fields ...[]byte) []byte {
	return protowire.AppendBytes(protowire.AppendTag(nil, number, protowire.BytesType), slices.Concat(fields...))
}

func differences(number protowire.Number, values ...int64) []byte {
	var packed []byte
	before := int64(0)
	for _, value := range values {
		packed, before = binary.AppendVarint(packed, value-before), value
	}
	return message(number, packed)
}

func framed(kind string, blob ...[]byte) []byte {
	header := slices.Concat(message(1, []byte(kind)), whole(3, int64(len(slices.Concat(blob...)))))
	return slices.Concat(binary.BigEndian.AppendUint32(nil, uint32(len(header))), header, slices.Concat(blob...))
}

func headerOf(feature string) []byte {
	return framed("OSMHeader", message(1, message(4, []byte("OsmSchema-V0.6")), message(4, []byte(feature))))
}

func rawBlock(fields ...[]byte) []byte { return framed("OSMData", message(1, fields...)) }

func zlibOf(contents []byte) []byte {
	var packed bytes.Buffer
	w := zlib.NewWriter(&packed)
	_, _ = w.Write(contents) // a buffer takes all
	_ = w.Close()
	return message(3, packed.Bytes())
}

func zlibBlock(fields ...[]byte) []byte {
	contents := slices.Concat(fields...)
	return framed("OSMData", whole(2, int64(len(contents))), zlibOf(contents))
}

func pbfOf(blocks ...[]byte) []byte {
	return slices.Concat(headerOf("DenseNodes"), slices.Concat(blocks...))
}

// road is a group with the way 7, and the strings that make it a road.
func road(fields ...[]byte) []byte {
	texts := message(1, message(1), message(1, []byte("highway")), message(1, []byte("road")))
	return slices.Concat(texts, message(2, roadWay(7, fields...)))
}

func roadWay(id int64, fields ...[]byte) []byte {
	return message(3, whole(1, id), message(2, []byte{1}), message(3, []byte{2}), slices.Concat(fields...))
}

func fromPBF(t testing.TB, file []byte) (*Extract, error) {
	e, _, err := PBF(t.Context(), file, Options{Room: ampleRoom})
	return e, err
}
