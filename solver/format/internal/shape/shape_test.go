package shape

import (
	"fmt"
	"math"
	"strings"
	"testing"
)

func outline(s *Shape) string {
	if s == nil {
		return "nothing"
	}
	return strings.TrimSpace(fmt.Sprint(s.Points, s.Lines, s.Areas, " ", s.System))
}

const oneTwo = "000000000000F03F0000000000000040" // 1 and 2 in little-endian WKB

var readable = map[string]string{
	"POINT (7 46)":                        "[[7 46]] [] []",
	" point(7 46 500) ":                   "[[7 46 500]] [] []",
	"POINT M (7 46 3)":                    "[[7 46]] [] []",
	"PointZM (7 46 5 3)":                  "[[7 46 5]] [] []",
	"MULTIPOINT (1 2, 3 4)":               "[[1 2] [3 4]] [] []",
	"MULTIPOINT ((1 2), EMPTY, (3 4))":    "[[1 2] [3 4]] [] []",
	"LineStringZ (1 2 0, 3e2 -4 nan)":     "[] [[[1 2] [300 -4]]] []",
	"SRID=25832;LINESTRING(1 2,\n3 4)":    "[] [[[1 2] [3 4]]] [] EPSG:25832",
	"srid=0;POINT(1 2)":                   "[[1 2]] [] []",
	"MULTILINESTRING M ((1 2 9,3 4 9))":   "[] [[[1 2] [3 4]]] []",
	"MULTILINESTRING ((1 2,3 4),(5 6))":   "[] [[[1 2] [3 4]]] []",
	"POLYGON ((0 0,4 0,0 4),(1 1,2 1))":   "[] [] [[[0 0] [4 0] [0 4]]]",
	"MULTIPOLYGON (((0 0,4 0,0 4)))":      "[] [] [[[0 0] [4 0] [0 4]]]",
	"CIRCULARSTRING (0 0,1 1,2 2)":        "[] [[[0 0] [1 1] [2 2]]] []",
	"COMPOUNDCURVE ((0 0,1 0),(1 0,1 1))": "[] [[[0 0] [1 0] [1 1]]] []",
	"GEOMETRYCOLLECTION (POINT (1 2), GEOMETRYCOLLECTION (LINESTRING (1 2,3 4)))": "[[1 2]] [[[1 2] [3 4]]] []",
	"LINESTRING Z EMPTY":               "nothing",
	"LINESTRING (1 2,1 2)":             "nothing",
	"GEOMETRYCOLLECTION (POINT EMPTY)": "nothing",

	"0101000000" + oneTwo:                                                       "[[1 2]] [] []",
	`\x0101000020e8640000` + oneTwo:                                             "[[1 2]] [] [] EPSG:25832",
	"00000000013FF00000000000004000000000000000":                                "[[1 2]] [] []",
	"01B90B0000" + oneTwo + oneTwo:                                              "[[1 2 1]] [] []",
	"0101000040" + oneTwo + oneTwo[:16]:                                         "[[1 2]] [] []",
	"0101000000000000000000F87F000000000000F87F":                                "nothing",
	"01030000000100000001000000" + oneTwo:                                       "[] [] [[[1 2]]]",
	"010500000001000000010200000002000000" + oneTwo + oneTwo[16:] + oneTwo[:16]: "[] [[[1 2] [2 1]]] []",

	`{"coordinates":[["1","2"],[3,4,5,6]],"type":"LineString"}`:                      "[] [[[1 2] [3 4 5]]] []",
	`{"type":"Point","crs":{"properties":{"code":2056}},"coordinates":[1,2]}`:        "[[1 2]] [] [] EPSG:2056",
	`{"type":"MultiPolygon","coordinates":[[[[0,0],[4,0],[0,4]],[[1,1]]],[]]}`:       "[] [] [[[0 0] [4 0] [0 4]]]",
	`{"type":"GeometryCollection","geometries":[{"type":"Point","coordinates":[]}]}`: "nothing",
}

func TestEachWayToWriteAShape(t *testing.T) {
	for written, want := range readable {
		s, err := Parse(written)
		if got := outline(s); err != nil || got != want || !Looks(written) {
			t.Errorf("%s: got %s, %v, looks %v; want %s", written, got, err, Looks(written), want)
		}
	}
}

func TestArcsKeepTheirLength(t *testing.T) {
	for written, want := range map[string]float64{
		"CIRCULARSTRING (1 0,0 1,-1 0)":                                        math.Pi,
		"CIRCULARSTRING (1 0,0 -1,0 1)":                                        1.5 * math.Pi,
		"CIRCULARSTRING (1 0,-1 0,1 0)":                                        2 * math.Pi,
		"CIRCULARSTRING (500001 5e6,500000 5000001,499999 5e6)":                math.Pi,
		"MULTICURVE (COMPOUNDCURVE ((4 0,1 0),CIRCULARSTRING (1 0,0 1,-1 0)))": 3 + math.Pi,
	} {
		s, err := Parse(written)
		if err != nil {
			t.Fatal(written, err)
		}
		length := 0.0
		for i, to := range s.Lines[0][1:] {
			length += math.Hypot(to[0]-s.Lines[0][i][0], to[1]-s.Lines[0][i][1])
		}
		if math.Abs(length/want-1) > 0.0004 {
			t.Errorf("%s: length %v, want %v", written, length, want)
		}
	}
}

var faulty = map[string]string{
	"LINESTRING (1 2,3":                        "cut short",
	"LINESTRING (1 2,3)":                       "two numbers",
	"LINESTRING (1 2 3 4 5 6)":                 "expected “)”, not “5”",
	"POINT (1 2) x":                            "expected the end",
	"POINT (1,5 2,5)":                          "two numbers",
	"POINT (inf 2)":                            "two numbers",
	"CIRCULARSTRING (0 0,1 1)":                 "three positions",
	"ROAD (1 2)":                               "not “ROAD”",
	strings.Repeat("GEOMETRYCOLLECTION (", 99): "nested too deeply",
	"0102000000FFFFFFFF" + oneTwo:              "not valid WKB",
	`{"type":"Point","coordinates":[1]}`:       "two numbers",
}

func TestFaultsSayTheirCause(t *testing.T) {
	for written, want := range faulty {
		if _, err := Parse(written); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40s: error %v, want %q", written, err, want)
		}
	}
}

func TestNamesDoNotLookLikeShapes(t *testing.T) {
	for _, name := range []string{"", "Point", "Point Reyes", "Point (north)", "Point (2)", "Tin empty lot",
		"010100000012345678", `{"type":"duct"}`} {
		if Looks(name) {
			t.Errorf("%q looks like a shape", name)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, samples := range []map[string]string{readable, faulty} {
		for written := range samples {
			f.Add(written)
		}
	}
	f.Fuzz(func(t *testing.T, written string) {
		Looks(written)
		s, _ := Parse(written)
		if s == nil {
			return
		}
		for _, positions := range append(append(s.Lines, s.Areas...), s.Points) {
			for _, p := range positions {
				if len(p) < 2 || PositionAt(p[0], p[1], 0) == nil {
					t.Fatalf("the position %v", p)
				}
			}
		}
	})
}
