package graphfile

import (
	"fmt"
	"testing"

	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/tree"
)

func readGeoJSON(t *testing.T, written string) *Document {
	t.Helper()
	values, err := tree.ParseJSONSequence(t.Context(), []byte(written))
	if err != nil {
		t.Fatal(err)
	}
	d, err := GeoJSON(t.Context(), values)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func TestEachSpellingOfASystem(t *testing.T) {
	for crs, want := range map[string]string{
		`null`:         "",
		`"EPSG:27700"`: "EPSG:27700",
		`{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::2056"}}`:  "urn:ogc:def:crs:EPSG::2056",
		`{"type":"EPSG","properties":{"code":3857}}`:                          "EPSG:3857",
		`{"type":"OGC","properties":{"urn":"urn:ogc:def:crs:OGC:1.3:CRS84"}}`: "urn:ogc:def:crs:OGC:1.3:CRS84",
		`{"wkid":102100,"latestWkid":3857}`:                                   "EPSG:3857",
		`{"wkid":102718}`:                                                     "ESRI:102718",
		`{"id":{"authority":"EPSG","code":2154}}`:                             "EPSG:2154",
		`{"grid":"ours"}`:                                                     `{"grid":"ours"}`,
	} {
		d := readGeoJSON(t, `{"type":"FeatureCollection","features":[],"crs":`+crs+`}`)
		if d.Sites.System != want || d.Links.System != want {
			t.Errorf("%s: got %q and %q, want %q", crs, d.Sites.System, d.Links.System, want)
		}
	}
}

func TestOnlyADeclaredDirectionCounts(t *testing.T) {
	for declared, want := range map[string]table.Direction{
		"": table.Unstated, "directed 0": table.Undirected, "multigraph 1": table.Undirected,
		"directed 1 multigraph 1": table.Directed, "multigraph 1 directed 1": table.Directed,
	} {
		d, err := GML(t.Context(), []byte("graph [ "+declared+" ]"))
		if err != nil || d.Links.Direction != want {
			t.Errorf("%q: got %+v, %v; want %v", declared, d, err, want)
		}
	}
}

func TestAFeatureOfSeveralPartsIsOneRow(t *testing.T) {
	d := readGeoJSON(t, `{"type":"MultiPoint","coordinates":[[1,2],[3,4]]}
		{"type":"MultiLineString","coordinates":[[[1,2],[3,4]],[[5,6],[7,8]]]}`)
	got := fmt.Sprint(len(d.Sites.Rows), d.Sites.Rows[0].Shape.Points, len(d.Links.Rows), d.Links.Rows[0].Shape.Lines)
	if want := "1 [[1 2] [3 4]] 1 [[[1 2] [3 4]] [[5 6] [7 8]]]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestOurOwnKMLKeepsOnlyTheLinesThatSaySomething(t *testing.T) {
	mark := func(data, kind, coordinates string) string {
		return fmt.Sprintf("<Placemark><name>n</name><ExtendedData>%s</ExtendedData>"+
			"<%s><coordinates>%s</coordinates></%[2]s></Placemark>", data, kind, coordinates)
	}
	data := func(name, value string) string {
		return fmt.Sprintf("<Data name=%q><value>%s</value></Data>", name, value)
	}
	ends := data("source", "a") + data("target", "b")
	d, err := KML(t.Context(), []byte("<kml><Document>"+
		mark(data("id", "a"), "Point", "1,2")+mark(data("id", "b"), "Point", "3,4")+
		mark(ends, "LineString", "1,2 3,4")+mark(ends, "LineString", "1,2 3,5")+
		"<ExtendedData>"+data(SettingsName, "{}")+"</ExtendedData></Document></kml>"))
	if err != nil {
		t.Fatal(err)
	}
	if d.Links.Has("name") || d.Links.Rows[0].Shape != nil || d.Links.Rows[1].Shape == nil {
		t.Errorf("the header is %q, and the rows are %+v", d.Links.Header, d.Links.Rows)
	}
}
