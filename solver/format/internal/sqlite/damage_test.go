package sqlite

import (
	"bytes"
	"encoding/binary"
	"strings"
	"testing"
)

func TestPagesCannotMakeWorkGrow(t *testing.T) {
	page := func(data []byte, number int) []byte { return data[(number-1)*writtenPageSize:] }
	for _, c := range []struct {
		name, columns   string
		rows, textBytes int
		damage          func(data []byte)
		want            string
	}{
		{"a page is its own child", "a", 2, 3000, func(data []byte) {
			binary.BigEndian.PutUint32(page(data, 4)[leafHeaderBytes:], 4)
		}, "page 4 is used twice"},
		{"overflow runs in a circle", "a", 1, 20_000, func(data []byte) {
			binary.BigEndian.PutUint32(page(data, 3), 2)
		}, "page 2 is used twice"},
		{"a child beyond the end", "a", 2, 3000, func(data []byte) {
			binary.BigEndian.PutUint32(page(data, 4)[leafHeaderBytes:], 99)
		}, "refers to page 99, and has 4"},
		{"a row is listed twice", "a", 2, 10, func(data []byte) {
			places := page(data, 2)[leafHeaderBytes:]
			copy(places[2:], places[:2])
		}, "the rows of page 2 are out of order"},
		{"a default", "a, b DEFAULT '" + strings.Repeat("x", 50_000) + "'", 1000, 1, func([]byte) {}, "too large"},
	} {
		f := NewFile()
		rows := f.Create("t", c.columns)
		for key := range c.rows {
			rows.Add(int64(key), strings.Repeat("x", c.textBytes))
		}
		var file bytes.Buffer
		if err := f.Finish(&file, "", 0); err != nil {
			t.Fatal(err)
		}
		c.damage(file.Bytes())
		d, err := Open(t.Context(), file.Bytes())
		if err == nil {
			table, _ := d.Table("t")
			err = d.Read(table, func(int64, []any) {})
		}
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", c.name, err, c.want)
		}
	}
}
