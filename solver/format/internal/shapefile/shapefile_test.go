package shapefile

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver/internal/shapetest"
)

func TestEveryTypeOfShape(t *testing.T) {
	pack, parts := shapetest.Pack, shapetest.Parts
	var box [4]float64
	var span [2]float64
	line := []float64{0, 0, 1, 1}
	square, hole := []float64{0, 0, 0, 9, 9, 9, 0, 0}, []float64{1, 2, 2, 3, 1, 3, 1, 2}
	island, backwards := []float64{20, 0, 20, 1, 21, 1, 20, 0}, []float64{0, 0, 9, 9, 0, 9, 0, 0}
	for _, c := range []struct {
		name   string
		record []byte
		want   string // points, lines and areas
	}{
		{"null", pack(0), "[] [] []"},
		{"nothing", nil, "[] [] []"},
		{"point", pack(1, 3.0, 4.0), "[[3 4]] [] []"},
		{"empty point", pack(1, math.NaN(), math.NaN()), "[] [] []"},
		{"point without data", pack(1, -math.MaxFloat64, -math.MaxFloat64), "[] [] []"},
		{"point Z", pack(11, 3.0, 4.0, 5.0, 6.0), "[[3 4 5]] [] []"},
		{"point Z without a height", pack(11, 3.0, 4.0, -2e38), "[[3 4]] [] []"},
		{"point M", pack(21, 3.0, 4.0, 6.0), "[[3 4]] [] []"},
		{"points", pack(8, box, 2, line), "[[0 0] [1 1]] [] []"},
		{"points Z", pack(18, box, 2, line, span, 7.0, 8.0), "[[0 0 7] [1 1 8]] [] []"},
		{"points M", pack(28, box, 2, line, span, 7.0, 8.0), "[[0 0] [1 1]] [] []"},
		{"lines", parts(3, line, nil, []float64{5, 5, 6, 6}), "[] [[[0 0] [1 1]] [[5 5] [6 6]]] []"},
		{"line Z", pack(parts(13, line), span, 7.0, 8.0, span, 1.0, 2.0), "[] [[[0 0 7] [1 1 8]]] []"},
		{"line M", pack(parts(23, line), span, 7.0, 8.0), "[] [[[0 0] [1 1]]] []"},
		{"hole first", parts(5, hole, square), "[] [] [[[0 0] [0 9] [9 9] [0 0]]]"},
		{"two outer rings", parts(25, square, hole, island),
			"[] [] [[[0 0] [0 9] [9 9] [0 0]] [[20 0] [20 1] [21 1] [20 0]]]"},
		{"wound the wrong way", parts(15, backwards), "[] [] [[[0 0] [9 9] [0 9] [0 0]]]"},
		{"patch of rings", pack(31, box, 2, 8, 0, 4, 2, 3, square, hole), "[] [] [[[0 0] [0 9] [9 9] [0 0]]]"},
		{"patch of triangles", pack(31, box, 1, 3, 0, 0, square[:6]), "[] [] [[[0 0] [0 9] [9 9] [0 0]]]"},
		{"unknown type", pack(20, 3.0, 4.0), "20 is no type of shape"},
		{"too many points", pack(3, box, 1, -1, 0, line), errShort.Error()},
		{"too many parts", pack(3, box, -1, 2, 0, line), errShort.Error()},
		{"part beyond the points", pack(3, box, 1, 2, 3, line), "its parts are out of order"},
	} {
		s, err := Shape(c.record)
		got := fmt.Sprint(s.Points, s.Lines, s.Areas)
		if err != nil {
			got = err.Error()
		}
		if got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestTheIndexFindsEditedRecords(t *testing.T) {
	old, kept, moved := shapetest.Point(0, 0), shapetest.Point(1, 1), shapetest.Point(2, 2)
	shp, shx := shapetest.Shapes(old, kept, moved)
	edited := slices.Concat(shx[:100], shx[116:], shx[108:116])
	edited[27] -= 4
	records, err := Records(t.Context(), shp, edited)
	if err != nil || !slices.EqualFunc(records, [][]byte{moved, kept}, bytes.Equal) {
		t.Errorf("got %v, %v", records, err)
	}
}

func TestAnIndexCannotRepeatALargeShape(t *testing.T) {
	shp, shx := shapetest.Shapes(shapetest.Parts(3, make([]float64, 200)), nil, nil)
	copy(shx[108:], shx[100:108])
	if _, err := Records(t.Context(), shp, shx); err == nil || !strings.Contains(err.Error(), "overlap") {
		t.Errorf("got %v", err)
	}
}

func TestEveryTypeOfColumn(t *testing.T) {
	for _, c := range []struct{ kind, stored, want string }{
		{"C6", " a b", `"a b"`}, {"C6", "007", `"007"`}, {"C6", "ab\x00cd", `"ab"`},
		{"C300", strings.Repeat("x", 299), `"` + strings.Repeat("x", 299) + `"`},
		{"N9", "   12.500", "12.5"}, {"N9", "12,5", "12.5"}, {"N9", "-.5", "-0.5"}, {"N9", "007.00", "7"},
		{"N20", "9007199254740993", "9007199254740993"}, {"F19", "1.25000000000e+003", "1250"},
		{"N4", "****", `""`}, {"N4", "", `""`}, {"N4", "nan", `""`}, {"N4", "tbd", `"tbd"`},
		{"L1", "T", "true"}, {"L1", "n", "false"}, {"L1", "?", `""`},
		{"D8", "20240229", `"2024-02-29"`}, {"D8", "00000000", `""`},
		{"I4", "\xfe\xff\xff\xff", "-2"}, {"B8", string(shapetest.Pack(2.5)), "2.5"},
	} {
		dbf, err := ReadTable(t.Context(), shapetest.Table("memo:M10 a:"+c.kind+" z:C1", "1|"+c.stored+"|z"), "", "")
		if err != nil {
			t.Fatal(err)
		}
		cells := dbf.Cells(0)
		got := cells[0].Text
		if !cells[0].Literal {
			got = `"` + got + `"`
		}
		if got != c.want || cells[1].Text != "z" || fmt.Sprint(dbf.Header, dbf.Unread) != "[a z] [“memo”]" {
			t.Errorf("%q as %s: got %v under %v, want %s", c.stored, c.kind, cells, dbf.Header, c.want)
		}
	}
}

func TestEncodings(t *testing.T) {
	const polish = "\xa3\xf3d\x9f"
	for _, c := range []struct {
		name, stored, cpg, chosen string
		language                  byte
		want                      string
		isInDoubt                 bool
	}{
		{name: "UTF-8 whatever is said", stored: "Łódź", cpg: "1252", language: 0x57, want: "Łódź"},
		{name: "UTF-8 cut by the column", stored: "Łódź-Bał", want: "Łódź-Ba"},
		{name: "only the cut letter", stored: "Gornja Vaš", cpg: "UTF-8\r\n", want: "Gornja Va"},
		{name: "a last letter that is not cut", stored: "Grand Caf\xe9", want: "Grand Café", isInDoubt: true},
		{name: "the .cpg first", stored: polish, cpg: "ANSI 1250", chosen: "1251", language: 3, want: "Łódź"},
		{name: "then the user", stored: polish, chosen: "1250", language: 3, want: "Łódź", isInDoubt: true},
		{name: "then the language", stored: "\x8a\xa8\xa5\xa2", language: 0x65, want: "Киев", isInDoubt: true},
		{name: "then a guess", stored: polish, cpg: "UTF-8", language: 0x57, want: "Łódź", isInDoubt: true},
		{name: "ISO as ArcGIS writes it", stored: "\xa3\xf3d\xbc", cpg: "88592", want: "Łódź"},
	} {
		data := shapetest.Table("name:C10", c.stored)
		data[languageAt] = c.language
		dbf, err := ReadTable(t.Context(), data, c.cpg, c.chosen)
		if err != nil {
			t.Fatal(err)
		}
		if got := dbf.Cells(0)[0].Text; got != c.want || (dbf.Reading != nil) != c.isInDoubt {
			t.Errorf("%s: got %q, with %+v", c.name, got, dbf.Reading)
		}
	}
}
