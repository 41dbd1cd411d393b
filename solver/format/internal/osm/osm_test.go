package osm

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
)

const plainRoad = "highway=road osm_way=7 [[1 2]] [[[1 50] [2 50]]]"

func TestStreetsAsRealFilesHaveThem(t *testing.T) {
	road := wayOf(7, "highway=road", 1, 2)
	for name, c := range map[string]struct {
		elements string
		want     []string
	}{
		"nodes last": {road + nodesOf(2, 9, 1), []string{plainRoad}},
		"repeated, as by Overpass": {
			wayOf(7, "", 1, 2) + road + nodesOf(1, 2, 1) + road + `<node id="2"/>`, []string{plainRoad},
		},
		"deleted": {
			nodesOf(1, 2) + road + with(`action="delete"`, wayOf(8, "highway=road", 1, 2)) +
				with(`visible="false"`, wayOf(9, "highway=road", 1, 2)),
			[]string{plainRoad},
		},
		"new in JOSM": {
			nodesOf(-1, -2) + with(`action="modify"`, wayOf(-7, "highway=road", -1, -2)),
			[]string{"highway=road osm_way=-7 [[-1 -2]] [[[-1 50] [-2 50]]]"},
		},
		"positions on the way": {
			`<way id="7"><bounds minlat="1"/><nd ref="1" lon="1" lat="50"/><nd ref="2" lon="2" lat="50"/>` +
				`<tag k="highway" v="road"/></way>`,
			[]string{plainRoad},
		},
		"a node twice in a row": {nodesOf(1, 2) + wayOf(7, "highway=road", 1, 1, 2), []string{plainRoad}},
		"a relation's tags and members": {
			nodesOf(1, 2) + road + `<relation id="7"><member type="way" ref="7"><nd lon="3" lat="3"/></member>` +
				`<tag k="highway" v="road"/></relation>`,
			[]string{plainRoad},
		},
		"cut by the edge": {
			nodesOf(1, 2, 4, 6, 7) + with(`action="delete"`, nodesOf(3)) +
				wayOf(7, "highway=road name=Rim", 1, 2, 3, 4, 5, 6, 7) + wayOf(8, "highway=road", 4, 5),
			[]string{
				"highway=road name=Rim osm_way=7 [[1 2] [6 7]] [[[1 50] [2 50]] [[6 50] [7 50]]]",
				"Kept the known parts of 1 street that the map's edge cuts: “Rim” (way 7).",
				"Skipped 1 street with no length within the map: way 8.",
			},
		},
		"a square, and a number for a name": {
			nodesOf(1, 2, 3) + wayOf(7, "highway=pedestrian area=yes ref=B3 source=survey", 1, 2, 3, 1),
			[]string{"highway=pedestrian name=B3 osm_way=7 ref=B3 [[1 2 3 1]] [[[1 50] [2 50] [3 50] [1 50]]]"},
		},
	} {
		e, err := fromXML(t, c.elements, Options{})
		expect(t, name, &e.Links, err, c.want...)
	}
}

func TestNodesWithoutIDsMeetByPosition(t *testing.T) {
	way := `<way id="%d"><nd lon="%v" lat="%v"/><nd lon="180" lat="90"/><tag k="highway" v="road"/></way>`
	e, err := fromXML(t, fmt.Sprintf(way, 1, -180, -90)+fmt.Sprintf(way, 2, 180, 89.9999999), Options{})
	if err != nil {
		t.Fatal(err)
	}
	a, b := e.Links.Rows[0].Shape.Nodes[0], e.Links.Rows[1].Shape.Nodes[0]
	if a[1] != b[1] || a[0] == b[0] || b[0] == b[1] || slices.Max(slices.Concat(a, b)) >= 0 {
		t.Errorf("the nodes are %v and %v", a, b)
	}
}

func TestTagsThatRatesNameAreDataAndNoRoles(t *testing.T) {
	xml := nodesOf(1, 2) + wayOf(7, "highway=road name=A source=survey length=9 lit=yes maxspeed=30", 1, 2)
	e, err := fromXML(t, xml, Options{Tags: []string{"source", "length", "Lit", "HIGHWAY", "name"}})
	expect(t, "tags", &e.Links, err,
		"Lit=yes data:length=9 data:source=survey highway=road name=A osm_way=7 [[1 2]] [[[1 50] [2 50]]]")
}

func TestChoosingHighways(t *testing.T) {
	xml := nodesOf(1, 2) + wayOf(7, "highway=road", 1, 2) + wayOf(8, "highway=path", 1, 2) +
		wayOf(9, "highway=path", 2, 1) + wayOf(10, "highway=ford_road", 1, 2)
	e, err := fromXML(t, xml, Options{Highways: []string{" Path", "ford_road", "trunk"}})
	want := []Highway{{"path", 2, true}, {"ford_road", 1, true}, {"road", 1, false}}
	if err != nil || len(e.Links.Rows) != 3 || !slices.Equal(e.Highways, want) {
		t.Errorf("got %v, %v and\n%s", err, e.Highways, outline(&e.Links))
	}
	const kinds = "path (2), ford_road (1), road (1)"
	if !slices.Equal(e.Notices, []string{"The map has no highway of the kind “trunk”. It has " + kinds + "."}) {
		t.Errorf("the notices are %q", e.Notices)
	}
	e, err = fromXML(t, xml, Options{Highways: []string{"road", "pth"}})
	expectFault(t, "misspelt", err, "“pth” is no kind of highway; the file has "+kinds)
	if len(e.Highways) != 3 {
		t.Errorf("with a fault the kinds are %v", e.Highways)
	}
	e, _ = fromXML(t, xml, Options{Highways: []string{"trunk"}})
	expectFault(t, "none", e.NoStreets, "is of a kind that is taken; the file has "+kinds)
	e, _ = fromXML(t, nodesOf(1), Options{})
	expectFault(t, "no ways", e.NoStreets, "there are no streets in it")
	e, _ = fromXML(t, wayOf(7, "highway=road", 1, 2), Options{})
	expectFault(t, "no nodes", e.NoStreets, "not the positions of their nodes")
}

func TestBuildings(t *testing.T) {
	xml := nodesOf(1, 2) + `<node id="3" lon="3" lat="53"/>` +
		wayOf(1, "building=school name=Oak addr:housenumber=2", 1, 2, 3, 1) +
		wayOf(2, "building=yes addr:street=Rim addr:housenumber=4", 1, 2, 9, 3, 1) +
		wayOf(3, "building=yes addr:place=Aire addr:housenumber=5", 1, 8, 9, 1) +
		wayOf(4, "building=yes", 7, 8, 9, 7) +
		wayOf(5, "building=no", 1, 2, 3, 1) + wayOf(6, "building=yes", 1, 2, 3, 2)
	e, err := fromXML(t, xml, Options{Buildings: true})
	const centre = " [[2 51]]"
	expect(t, "all", &e.Buildings, err,
		"building=school id=w1 name=Oak"+centre, "building=yes id=w2 name=Rim 4"+centre,
		"building=yes id=w3 name=Aire 5 [[1 50]]",
		"Placed 2 buildings that the map's edge cuts by the known corners: “Rim 4” (way 2) and “Aire 5” (way 3).",
		"Skipped 1 building with no corner within the map: way 4.")
	e, err = fromXML(t, xml, Options{Sample: 1})
	expect(t, "a sample", &e.Buildings, err, "building=school id=w1 name=Oak")
	if e.Buildings.UnreadRows != 3 {
		t.Errorf("%d buildings are not in the sample, want 3", e.Buildings.UnreadRows)
	}
}

func TestXMLThatIsRefused(t *testing.T) {
	first, road := with(`version="1"`, wayOf(7, "highway=road", 1, 2)), wayOf(7, "highway=road", 1, 2)
	for elements, want := range map[string]string{
		first + wayOf(8, "") + with(`version="2" visible="false"`, wayOf(7, "")): "the map's history",
		with(`version="2"`, wayOf(7, "")) + first:                                "the map's history",
		road + nodesOf(1, 2) + `<node id="2" lon="3" lat="50"/>`:                 "the map's history",
		road + nodesOf(1, 2) + `<node id="2" visible="false"/>`:                  "the map's history",
		road + `<remark> runtime error: Query timed out </remark>`:               "gave up with “runtime error: Query",
		road + `<error>Too many nodes</error>`:                                   "gave up with “Too many nodes”",
		road + `<node id="1" lon="7,5" lat="50"/>`:                               "“7,5” are no place on the globe",
		road + `<node id="1" lon="7" lat="NaN"/>`:                                "no place on the globe",
		`<way id="7"><nd ref="x"/></way>`:                                        "the id “x” is not a whole number",
		`<way id="7">`:                                                           "cut short",
		`<way id=7/>`:                                                            "not valid XML",
		`<way id="7">` + strings.Repeat(`<tag/>`, mostParts+1) + "</way>":        "more nodes and tags than",
	} {
		_, err := fromXML(t, elements, Options{})
		expectFault(t, fmt.Sprintf("%.200s", elements), err, want)
	}
}

func TestJSON(t *testing.T) {
	const way = `{"type":"way","id":7,"tags":{"highway":"road"},`
	for name, elements := range map[string]string{
		"with nodes": way + `"nodes":[1,2]},{"type":"node","id":1,"lon":1,"lat":50},` +
			`{"type":"node","id":2,"lon":2,"lat":50},{"type":"relation","id":7,"tags":{"highway":"road"}}`,
		"with geometry": way + `"nodes":[1,2],"geometry":[{"lat":50,"lon":1},{"lat":50,"lon":2}]}`,
	} {
		data := []byte(`{"version":0.6,"elements":[` + elements + `],"remark":"Areas are old"}`)
		e, err := JSON(t.Context(), data, Options{})
		expect(t, name, &e.Links, err, plainRoad)
		if !IsJSON(data) || !slices.Equal(e.Notices, []string{"The map's server remarks: “Areas are old”."}) {
			t.Errorf("%s: it is not known, or its notices are %q", name, e.Notices)
		}
	}
	cut := `{"elements":[` + way + `"geometry":[{"lat":50,"lon":1},null,{"lat":50,"lon":2},{"lat":50,"lon":3}]}]}`
	e, err := JSON(t.Context(), []byte(cut), Options{})
	if err != nil || fmt.Sprint(e.Links.Rows[0].Shape.Lines) != "[[[2 50] [3 50]]]" {
		t.Errorf("a cut way gives %v and %s", err, outline(&e.Links))
	}
	_, err = JSON(t.Context(), []byte(`{"elements":[],"remark":"runtime error: out of memory"}`), Options{})
	expectFault(t, "a remark", err, "the map is not complete")
}

func TestOnlyAFileWithManyNodesIsReadTwice(t *testing.T) {
	const way = `<way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="road"/></way>`
	for others, want := range map[int]int{0: 1, fewNodes - 1: 2} {
		xml := "<osm>" + strings.Repeat(`<node id="9"/>`, others) + nodesOf(1, 2) + way + "</osm>"
		passes := 0
		open := func() io.Reader {
			passes++
			return strings.NewReader(xml)
		}
		e, err := XML(t.Context(), open, Options{})
		if err != nil || passes != want || len(e.Links.Rows) != 1 {
			t.Errorf("with %d other nodes: %d passes, want %d (%v)", others, passes, want, err)
		}
	}
}
