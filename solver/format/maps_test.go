package format_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver/format"
)

// A reading is what some files must give, with a part of one of their notices.
type reading struct {
	texts        []string
	want, notice string
}

func checkReadings(t *testing.T, cases map[string]reading) {
	t.Helper()
	for name, c := range cases {
		expect(t, []expectation{{name: name, texts: c.texts, want: c.want, notice: c.notice}})
	}
}

func checkRefusals(t *testing.T, causes map[string]string) {
	t.Helper()
	for text, want := range causes {
		expect(t, []expectation{{name: fmt.Sprintf("%.70q", text), texts: files(text), fault: want}})
	}
}

func mapFeature(properties, kind, coordinates string) string {
	geometry := fmt.Sprintf(`{"type":%q,"coordinates":%s}`, kind, coordinates)
	if kind == "" {
		geometry = "null"
	}
	return fmt.Sprintf(`{"type":"Feature","properties":{%s},"geometry":%s}`, properties, geometry)
}

// The features of a small map, which reads as twoTowns.
var townFeatures = []string{
	mapFeature(`"name":"Aire"`, "Point", "[3,50]"),
	mapFeature(`"name":"Bray"`, "Point", "[3,51]"),
	mapFeature(`"cost":8`, "LineString", "[[3,50],[3,51]]"),
}

const twoTowns = "Aire/1@3,50 Bray/1@3,51 | Aire-Bray:8"

func collectionOf(features ...string) string {
	return `{"type":"FeatureCollection","features":[` + strings.Join(features, ",\n") + "]}"
}

func townsWith(features ...string) []string {
	return []string{collectionOf(append(townFeatures[:3:3], features...)...)}
}

var mapReadings = map[string]reading{
	"null geometry": {
		townsWith(mapFeature(`"name":"old"`, "", "")), twoTowns, "1 feature without geometry: “old” (line 4)",
	},
	"empty geometry": {
		townsWith(mapFeature("", "LineString", "[]"), mapFeature("", "Point", "[]"), "null"),
		twoTowns, "3 features without geometry: line 4, line 5 and line 6",
	},
	"lines of one point": {
		townsWith(mapFeature("", "LineString", "[[4,4]]"), mapFeature("", "LineString", "[[4,4],[4,4]]")),
		twoTowns, "2 features whose line has only one point",
	},
	"bad positions": {
		townsWith(mapFeature("", "Point", "[NaN,1]"), mapFeature("", "LineString", "[[4,4],[5]]"),
			mapFeature("", "Blob", "[1,2]")),
		twoTowns, "3 features whose geometry cannot be read",
	},
	"an area": {
		townsWith(mapFeature("", "Polygon", "[[[0,0],[1,0],[0,1],[0,0]]]")), twoTowns, "neither a point nor a line",
	},
	"a bad part": {
		[]string{collectionOf(townFeatures[0], townFeatures[1],
			mapFeature(`"cost":8`, "MultiLineString", "[[[3,50],[3,51]],[[9,9]]]"))},
		twoTowns, "Left out the parts",
	},
	"a link and its site without geometry": {
		texts: townsWith(mapFeature(`"name":"Caix"`, "", ""), mapFeature(`"from":"Bray","to":"Caix","cost":2`, "", "")),
		want:  "Aire/1@3,50 Bray/1@3,51 Caix/1 | Bray-Caix:2 Aire-Bray:8",
	},
	"a site without geometry that another file names": {
		texts: files(collectionOf(mapFeature(`"name":"Aire","level":2`, "Point", "[3,50]"),
			mapFeature(`"name":"Bray","level":2`, "", "")), townLinks),
		want: "Aire/2@3,50 Bray/2 | Aire-Bray:8",
	},
	"a map in one line": {
		files(strings.ReplaceAll(townsWith(mapFeature("", "", ""))[0], "\n", "")), twoTowns, "geometry: feature 4",
	},
	"coordinates as strings, and a property twice": {
		texts: []string{collectionOf(mapFeature(`"name":"Aire","name":"Aire"`, "Point", `["3.0"," 50"]`),
			townFeatures[1], townFeatures[2])},
		want: twoTowns,
	},
	"a feature a line":  {texts: []string{strings.Join(townFeatures, "\n")}, want: twoTowns},
	"record separators": {texts: []string{"\x1e" + strings.Join(townFeatures, "\n\x1e")}, want: twoTowns},
	"a bare list":       {texts: []string{"[" + strings.Join(townFeatures, ",") + "]"}, want: twoTowns},
	"a bare geometry": {
		texts: []string{collectionOf(townFeatures[:2]...), `{"type":"LineString","coordinates":[[3,50],[3,51]]}`},
		want:  "Aire/1@3,50 Bray/1@3,51 | Aire-Bray:111.2",
	},
	"Esri JSON": {
		[]string{collectionOf(townFeatures[:2]...), `{"geometryType":"esriGeometryPolyline",
		"exceededTransferLimit":true,
		"spatialReference":{"wkid":4326},
		"features":[{"attributes":{"cost":8},"geometry":{"paths":[[[3,50],[3,51]]]}}]}`},
		twoTowns, "only some of the features",
	},
	"spans that hold their nodes": {
		texts: []string{collectionOf(mapFeature(`"fibreLength":120,
			"start":{"id":"1","name":"Aire","location":{"type":"Point","coordinates":[3,50]}},
			"end":{"id":"2","name":"Bray","location":{"type":"Point","coordinates":[3,51]}}`,
			"LineString", "[[3,50],[3,51]]"))},
		want: "Aire/1@3,50 Bray/1@3,51 | 1-2:120",
	},
	"a span with a source of its own, and one that leads nowhere": {
		[]string{`{"nodes":[{"id":"1"},{"id":"2"}],
		"spans":[{"source":"survey","start":"1","end":{"id":"2"},"fibreLength":4},{"id":"t"}]}`},
		"1/1 2/1 | 1-2:4", "without geometry: “t” (line 2)",
	},
	"networks that use the same ids": {
		[]string{`{"networks":[
		{"id":"n","nodes":[{"id":"1"},{"id":"2"}],"spans":[{"id":"s","start":"1","end":"2","fibreLength":4}]},
		{"id":"m","nodes":[{"id":"1"},{"id":"2"}],"spans":[{"id":"t","start":"2","end":"1","fibreLength":5}]}]}`},
		"n/1/1 n/2/1 m/1/1 m/2/1 | n/1-n/2:4 m/2-m/1:5", "use the same ids",
	},
	"a track": {
		texts: []string{kmlOf(townMarks, costMark(`<gx:MultiTrack><gx:Track>
		<gx:coord>3 50 9</gx:coord><gx:coord/><gx:coord>3 51 9</gx:coord></gx:Track></gx:MultiTrack>`))},
		want: twoTowns,
	},
	"a line with a point for its label, and commas between tuples": {
		texts: []string{kmlOf(townMarks, costMark(`<MultiGeometry><Point><coordinates>3,50.5</coordinates></Point>
		<LinearRing><coordinates>3,50, 3,50.5 3 , 51, 0</coordinates></LinearRing></MultiGeometry>`))},
		want: twoTowns,
	},
	"a label without its line": {
		[]string{kmlOf(townMarks, costMark(townLine), costMark(`<MultiGeometry><Point><coordinates>4,4</coordinates>
		</Point><LineString><coordinates>4,4</coordinates></LineString></MultiGeometry>`))},
		twoTowns, "whose line has only one point",
	},
	"a hidden folder": {
		[]string{kmlOf(townMarks, "<Folder><visibility>0</visibility>", costMark(townLine), "</Folder>")},
		twoTowns, "Read 1 feature that the file hides",
	},
	"attributes in a description": {
		texts: []string{kmlOf(townMarks, `<Placemark><name>L</name><description><![CDATA[<html><head>
		<script>a<b</script></head><table><tr><td>L</td></tr><tr><td><table><TR bgcolor="#fff"><td>cost</td><td><b>8</b>
		<tr><td>status</td><td>&lt;Null&gt;</td></tr></table></td></tr></table>]]></description>`,
			townLine, "</Placemark>")},
		want: twoTowns,
	},
}

const (
	townMarks = `<Placemark><name>Aire</name><Point><coordinates>3,50</coordinates></Point></Placemark>
<Placemark><name>Bray</name><Point><coordinates>3,51</coordinates></Point></Placemark>`
	townLine = "<LineString><coordinates>3,50 3,51</coordinates></LineString>"
)

func kmlOf(parts ...string) string {
	return "<kml><Document>" + strings.Join(parts, "") + "</Document></kml>"
}

func costMark(geometry string) string {
	return `<Placemark><ExtendedData><Data name="cost"><value>8</value></Data></ExtendedData>` +
		geometry + "</Placemark>"
}

func TestMapsOfAllKinds(t *testing.T) { checkReadings(t, mapReadings) }

func TestMapsThatAreRefused(t *testing.T) {
	checkRefusals(t, map[string]string{
		`{"type":"Topology","objects":{},"arcs":[]}`:  "TopoJSON",
		townFeatures[0] + "\n" + townFeatures[1][:30]: "line 2: the JSON ends too early",
		`{"networks":[{"id":"n","nodes":[{"id":"1"}],
		"links":[{"rel":"tag:x:spansFile","href":"s.json"}]}]}`: "line 2: the spans of this network are not in",
	})
}

func TestFoldersAreKeptIfThereAreSeveral(t *testing.T) {
	const towns = "<Folder><name>Towns</name>" + townMarks
	for text, want := range map[string]string{
		kmlOf(towns, "</Folder><Folder><name>Ducts</name>", costMark(townLine), "</Folder>"): `folder="Ducts"`,
		kmlOf(towns, costMark(townLine), "</Folder>"):                                        "",
	} {
		imported, err := read(format.Options{}, text)
		if err != nil {
			t.Fatal(err)
		}
		got := ""
		for _, field := range imported.Scenario.Links[0].Data {
			got += field.Name + "=" + string(field.Value)
		}
		if got != want {
			t.Errorf("the link's data is %s, want %s", got, want)
		}
	}
}
