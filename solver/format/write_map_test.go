package format_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format"
	"github.com/twinpath/twinpath/solver/format/internal/crs"
)

// twoSites returns a link from A to B, on the globe. Any further positions make it a route.
func twoSites(system string, positions ...[]float64) *solver.Scenario {
	from, to := positions[0], positions[len(positions)-1]
	s := &solver.Scenario{
		CRS: system,
		Nodes: []solver.Node{
			{ID: "A", Require: solver.Connected, Geo: &solver.LonLat{Lon: from[0], Lat: from[1]}},
			{ID: "B", Require: solver.Connected, Geo: &solver.LonLat{Lon: to[0], Lat: to[1]}},
		},
		Links: []solver.Link{{Source: "A", Target: "B", Cost: new(1.0)}},
	}
	if len(positions) > 2 {
		s.Links[0].Route = positions
	}
	return s
}

func twoSitesOnAPlane() *solver.Scenario {
	return &solver.Scenario{
		KmPerUnit: 0.25,
		Nodes: []solver.Node{
			{ID: "A", Require: solver.Connected, Plane: &solver.Point{X: -170.5, Y: 2}},
			{ID: "B", Require: solver.Connected, Plane: &solver.Point{X: 175, Y: 1e-7}},
		},
		Links: []solver.Link{{Source: "A", Target: "B", Cost: new(1.0)}},
	}
}

type writtenMap struct {
	CRS      struct{ Properties struct{ Name string } }
	Features []struct {
		Properties map[string]any
		Geometry   struct {
			Type        string
			Coordinates json.RawMessage
		}
	}
}

func mapOf(t *testing.T, s *solver.Scenario, result *solver.Result, system string) (m writtenMap) {
	t.Helper()
	text := written(t, s, result, format.Output{Format: format.GeoJSON, CRS: system})
	if err := json.Unmarshal([]byte(text), &m); err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return m
}

func (m writtenMap) lastShape() string {
	geometry := m.Features[len(m.Features)-1].Geometry
	return geometry.Type + string(geometry.Coordinates)
}

func TestAMapGoesBackInItsOwnFigures(t *testing.T) {
	for _, c := range []struct{ system, name, line string }{
		{"EPSG:25832", "urn:ogc:def:crs:EPSG::25832", "[[412345.678,5412345.1],[412400,5412000,9],[413000,5413000]]"},
		{"EPSG:27700", "urn:ogc:def:crs:EPSG::27700", "[[325000.001,673000],[325100,673100],[326000,674000.999]]"},
		{"EPSG:2263", "urn:ogc:def:crs:EPSG::2263", "[[987654.32,198765.43],[988000,199000],[990000.125,200000]]"},
		{"EPSG:3857", "urn:ogc:def:crs:EPSG::3857", "[[0,0],[-100,100],[1000,-0.001]]"},
		{"EPSG:4277", "urn:ogc:def:crs:EPSG::4277", "[[-3.2,55.95],[-3.1234567,55.9],[0,56]]"},
		{"EPSG:4258", "urn:ogc:def:crs:EPSG::4258", "[[7.123456789012,46],[7.2,46.1],[7.3,46]]"},
		{"EPSG:4326", "", "[[7.123456789012,46],[7.2,46.1],[7.3,46]]"},
		{
			"+proj=tmerc +lon_0=10.5 +a=6378137 +rf=298.257222101 +to_meter=1000",
			"+proj=tmerc +lon_0=10.5 +a=6378137 +rf=298.257222101 +to_meter=1000",
			"[[1.000001,5300],[2,5301],[3,5300]]",
		},
	} {
		system, err := crs.Parse(c.system)
		var route [][]float64
		if err != nil || json.Unmarshal([]byte(c.line), &route) != nil {
			t.Fatal(c.system, err)
		}
		for _, p := range route {
			p[0], p[1], _ = system.ToDegrees(p[0], p[1])
		}
		m := mapOf(t, twoSites(c.system, route...), nil, "")
		if m.CRS.Properties.Name != c.name || m.lastShape() != "LineString"+c.line {
			t.Errorf("%s: got %s in %q", c.system, m.lastShape(), m.CRS.Properties.Name)
		}
		if point := string(m.Features[0].Geometry.Coordinates); !strings.HasPrefix(c.line, "["+point) {
			t.Errorf("%s: the first site is at %s", c.system, point)
		}
	}
}

func TestAMapIsWrittenInTheSystemAskedFor(t *testing.T) {
	const inDegrees = "LineString[[9,0],[9,45]]"
	for _, c := range []struct{ came, asked, name, shape string }{
		{"EPSG:32632", "degrees", "", inDegrees},
		{"EPSG:32632", "CRS84", "", inDegrees},
		{"", "32632", "urn:ogc:def:crs:EPSG::32632", "LineString[[500000,0],[500000,4982950.4]]"},
		{"EPSG:2263", "", "", inDegrees}, // the sites have left New York
		{"a system of a later release", "", "", inDegrees},
	} {
		m := mapOf(t, twoSites(c.came, []float64{9, 0}, []float64{9, 45}), nil, c.asked)
		if m.CRS.Properties.Name != c.name || m.lastShape() != c.shape {
			t.Errorf("%+v: got %s in %q", c, m.lastShape(), m.CRS.Properties.Name)
		}
	}
	kml := written(t, twoSites("EPSG:32632", []float64{9, 0}, []float64{9, 45}), nil,
		format.Output{Format: format.KML, CRS: "EPSG:32632"})
	if !strings.Contains(kml, "<coordinates>9,0 9,45</coordinates>") {
		t.Errorf("KML is not in degrees:\n%s", kml)
	}
}

func TestAMapThatCannotBeWrittenSaysWhyAndWritesNothing(t *testing.T) {
	swiss := twoSites("", []float64{7, 46}, []float64{8, 47})
	for _, c := range []struct {
		s    *solver.Scenario
		out  format.Output
		want string
	}{
		{swiss, format.Output{Format: format.GeoJSON, CRS: "EPSG:99"}, "EPSG:99 is not known"},
		{swiss, format.Output{Format: format.GeoJSON, CRS: "EPSG:2263"}, "the site A lies outside what EPSG:2263"},
		{swiss, format.Output{Format: format.GeoJSON, CRS: "plane"}, "on the globe"},
		{
			twoSites("", []float64{7, 46}, []float64{7, -46}, []float64{8, 47}),
			format.Output{Format: format.GeoJSON, CRS: "EPSG:2056"}, "the link A–B lies outside",
		},
		{
			twoSites("", []float64{179, -17}, []float64{-179, -17}),
			format.Output{Format: format.GeoJSON, CRS: "EPSG:3857"}, "the link A–B lies outside",
		},
		{twoSitesOnAPlane(), format.Output{Format: format.KML}, "--crs"},
		{twoSitesOnAPlane(), format.Output{Format: format.GeoJSON, CRS: "degrees"}, "--crs"},
		{&solver.Scenario{Nodes: []solver.Node{{ID: "A"}}}, format.Output{Format: format.GeoJSON}, "positions"},
	} {
		var file strings.Builder
		err := format.Write(&file, c.s, nil, c.out)
		if err == nil || !strings.Contains(err.Error(), c.want) || file.Len() > 0 {
			t.Errorf("%+v: got %v and %q, want %q", c.out, err, file.String(), c.want)
		}
	}
}

func TestAPlaneIsWrittenInItsOwnCoordinates(t *testing.T) {
	m := mapOf(t, twoSitesOnAPlane(), nil, "")
	if m.lastShape() != "LineString[[-170.5,2],[175,1e-7]]" || m.Features[0].Properties["x"] != nil {
		t.Errorf("got %s and %v", m.lastShape(), m.Features[0].Properties)
	}
	system, err := crs.Parse(m.CRS.Properties.Name)
	if err != nil || !system.IsLocal() || system.KmPerUnit() != 0.25 {
		t.Errorf("%q is no plane of 0.25 km: %v", m.CRS.Properties.Name, err)
	}
}

func TestLinesAreCutAtTheDateLine(t *testing.T) {
	for _, c := range []struct{ system, line, want string }{
		{"", "[[179,-1],[-179,1]]", "MultiLineString[[[179,-1],[180,0]],[[-180,0],[-179,1]]]"},
		{"", "[[-135,45],[135,45]]", // the great circle bulges to the pole
			"MultiLineString[[[-135,45],[-180,54.7356103172]],[[180,54.7356103172],[135,45]]]"},
		{"", "[[179,0,10],[183.1,0,51],[178,0]]",
			"MultiLineString[[[179,0,10],[180,0,20]],[[-180,0,20],[-176.9,0,51],[-180,0]],[[180,0],[178,0]]]"},
		{"", "[[179,5],[180,6],[-179,5]]", "MultiLineString[[[179,5],[180,6]],[[-180,6],[-179,5]]]"},
		{"", "[[179,5],[180,6],[-180,6],[-179,5]]", "MultiLineString[[[179,5],[180,6],[180,6]],[[-180,6],[-179,5]]]"},
		{"", "[[179,5],[-180,6]]", "LineString[[179,5],[180,6]]"},
		{"", "[[180,5],[-179,6]]", "LineString[[-180,5],[-179,6]]"},
		{"", "[[350,5],[10,6]]", "LineString[[-10,5],[10,6]]"},
		{"EPSG:4269", "[[179,-1],[-179,1]]", "MultiLineString[[[179,-1],[180,0]],[[-180,0],[-179,1]]]"},
		{"EPSG:3857", "[[179,-1],[-179,1]]", "MultiLineString[[[179,-1],[180,0]],[[-180,0],[-179,1]]]"},
		{"EPSG:3832", "[[179,0],[-179,0]]", "LineString[[3228265.233,0],[3450904.215,0]]"}, // centred on the Pacific
	} {
		var line [][]float64
		if err := json.Unmarshal([]byte(c.line), &line); err != nil {
			t.Fatal(err)
		}
		if got := mapOf(t, twoSites(c.system, line...), nil, "").lastShape(); got != c.want {
			t.Errorf("%s %s: got %s, want %s", c.system, c.line, got, c.want)
		}
	}
	kml := written(t, twoSites("", []float64{179, -1}, []float64{-179, 1}), nil, format.Output{Format: format.KML})
	for _, want := range []string{"<MultiGeometry>", ">179,-1 180,0<", ">-180,0 -179,1<"} {
		if !strings.Contains(kml, want) {
			t.Errorf("no %s in\n%s", want, kml)
		}
	}
}

func TestALongMapKeepsEachRowWithItsShape(t *testing.T) {
	const sites = 2500
	s, result := &solver.Scenario{}, &solver.Result{Status: solver.Optimal}
	for i := range sites {
		s.Nodes = append(s.Nodes, solver.Node{ID: fmt.Sprint(i), Plane: &solver.Point{X: float64(i)}})
		s.Links = append(s.Links, solver.Link{Source: "0", Target: fmt.Sprint(i), Cost: new(1.0)})
	}
	design := []int{1, 1500, 2499}
	for _, i := range design {
		result.Links = append(result.Links, solver.ChosenLink{Index: i})
	}
	m := mapOf(t, s, result, "")
	if len(m.Features) != 2*sites {
		t.Fatalf("got %d features", len(m.Features))
	}
	for i := range sites {
		site, link := m.Features[i], m.Features[sites+i]
		if site.Properties["id"] != fmt.Sprint(i) || string(site.Geometry.Coordinates) != fmt.Sprintf("[%d,0]", i) ||
			link.Properties["target"] != fmt.Sprint(i) || link.Properties["in_design"] != slices.Contains(design, i) ||
			string(link.Geometry.Coordinates) != fmt.Sprintf("[[0,0],[%d,0]]", i) {
			t.Fatalf("row %d: got %v and %v", i, site, link)
		}
	}
}

func TestALineCutAtTheDateLineReadsBackUncut(t *testing.T) {
	for _, line := range [][][]float64{
		{{179.9, -17}, {-179.9, -17}},
		{{-120, 35}, {140, 36}},
		{{179, 5}, {-179, 6}, {178, 7}},
		{{179, 5}, {180, 6}, {-179, 5}}, // a true bend
	} {
		s := twoSites("", line...)
		for _, kind := range []format.Format{format.GeoJSON, format.KML} {
			imported, err := read(format.Options{}, written(t, s, nil, format.Output{Format: kind}))
			if err != nil {
				t.Fatal(err)
			}
			links := imported.Scenario.Links
			if len(links) != 1 || fmt.Sprint(links[0].Route) != fmt.Sprint(s.Links[0].Route) {
				t.Errorf("%s: %v came back as %v", kind, line, links)
			}
		}
	}
}
