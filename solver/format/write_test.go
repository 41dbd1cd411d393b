package format_test

import (
	"encoding/xml"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format"
	"github.com/twinpath/twinpath/solver/format/xlsx"
)

func rich(t testing.TB) *solver.Scenario {
	s, _, err := solver.ParseScenario([]byte(`{"name":"<Vallée>","connectivity":"edge","currency":"EUR",
		"pricing":{"perKm":2},"hub":"007","nodes":[
{"id":"=A1","label":"R&D \"north\"; <b>","require":2,"lon":7.125,"lat":46.2,"data":{"floor":"3","name":"-x"}},
{"id":"007","require":2,"lon":7.3,"lat":46.3},
{"id":"Total","require":0,"draw":{"x":3,"y":4}}],"links":[
		{"id":"L1","source":"=A1","target":"007","cost":1.234,"status":"required","label":"@home","length":3,
			"route":[[7.125,46.2],[7.2,46.4],[7.3,46.3]],"risks":["a;b"],"data":{"cost":"+1"}},
{"source":"007","target":"=A1","cost":1000,"costFrom":"estimate","risks":["a","b"],"suggested":true},
{"source":"Total","target":"007","status":"built"},
{"source":"007","target":"Total","cost":5,"status":"excluded"}]}`))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func written(t testing.TB, s *solver.Scenario, result *solver.Result, out format.Output) string {
	t.Helper()
	var file strings.Builder
	out.Workbooks = xlsx.Workbooks
	if err := format.Write(&file, s, result, out); err != nil {
		t.Fatal(err)
	}
	return file.String()
}

func solved(t *testing.T) (*solver.Scenario, *solver.Result) {
	s := rich(t)
	result, err := solver.Solve(t.Context(), s, solver.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return s, result
}

func TestRoundTripsKeepTheScenario(t *testing.T) {
	s, result := solved(t)
	asJSON := format.Output{Format: format.JSON}
	for _, kind := range []format.Format{
		format.JSON, format.XLSX, format.GraphML, format.GeoJSON, format.GeoPackage, format.KML,
	} {
		imported, err := read(format.Options{}, written(t, s, result, format.Output{Format: kind}))
		if err != nil {
			t.Fatalf("%s: %v", kind, err)
		}
		if got, want := written(t, imported.Scenario, result, asJSON), written(t, s, result, asJSON); got != want {
			t.Errorf("%s: got\n%swant\n%s", kind, got, want)
		}
	}
}

func TestTwoCSVFilesKeepTheSitesAndLinks(t *testing.T) {
	s := rich(t)
	for _, decimal := range []string{"comma", "point"} {
		table := func(name string) string {
			return written(t, s, nil, format.Output{Format: format.CSV, Table: name, Decimal: decimal})
		}
		imported, err := read(format.Options{KeepMirrored: true}, table("links"), table("sites"))
		if err != nil {
			t.Fatal(err)
		}
		back := *s
		back.Nodes, back.Links = imported.Scenario.Nodes, imported.Scenario.Links
		asJSON := format.Output{Format: format.JSON}
		if got, want := written(t, &back, nil, asJSON), written(t, s, nil, asJSON); got != want {
			t.Errorf("%s: got\n%swant\n%s", decimal, got, want)
		}
	}
}

func TestOurOwnTableKeepsItsParallelLinks(t *testing.T) {
	const want = "P/1 Q/1 | P-Q:3 Q-P:3"
	typed, err := read(format.Options{KeepMirrored: true}, "P Q 3\nQ P 3")
	if err != nil {
		t.Fatal(err)
	}
	exported := written(t, typed.Scenario, nil, format.Output{Format: format.CSV})
	expect(t, []expectation{{name: exported, texts: files(exported), want: want}})
}

func TestABuildListAddsUpAndStaysText(t *testing.T) {
	s, result := solved(t)
	list := written(t, s, result, format.Output{Format: format.CSV})
	for _, want := range []string{
		"\uFEFFsource;target;status;cost (EUR);",
		"\r\n'=A1;007;required;1,2340;L1;'@home;",
		";new;1000;",
		";built;0;",
		"\r\nTotal;;;1001,2340;",
		";'+1",
	} {
		if !strings.Contains(list, want) {
			t.Errorf("no %q in\n%s", want, list)
		}
	}
	const asResult = `{"status":"optimal","links":[
		{"source":"007","target":"=A1"},{"source":"007","target":"=A1"},{"source":"007","target":"Total"}]}`
	saved := written(t, s, result, format.Output{Format: format.JSON})
	for _, text := range []string{list, written(t, s, result, format.Output{Format: format.XLSX}), asResult, saved} {
		design, err := format.ReadDesign(format.File{Data: []byte(text)}, s, format.Options{Workbooks: xlsx.Workbooks})
		if err != nil || !slices.Equal(design, result.Design()) {
			t.Errorf("read back the design %v (%v), want %v", design, err, result.Design())
		}
	}
}

func TestNoDesignGivesNoBuildList(t *testing.T) {
	s := rich(t)
	infeasible := &solver.Result{Status: solver.Infeasible}
	for _, c := range []struct {
		result  *solver.Result
		table   string
		refused bool
	}{
		{nil, "build", true}, {infeasible, "build", true}, {infeasible, "", true},
		{nil, "", false}, {infeasible, "links", false},
	} {
		var file strings.Builder
		err := format.Write(&file, s, c.result, format.Output{Format: format.CSV, Table: c.table})
		if (err != nil) != c.refused || (file.Len() == 0) != c.refused {
			t.Errorf("the table %q of %+v: %v\n%s", c.table, c.result, err, &file)
		}
	}
}

func TestJunctionsAreMarked(t *testing.T) {
	s := &solver.Scenario{Nodes: []solver.Node{{ID: "A", Require: 1}, {ID: "J", Junction: true}}}
	got := written(t, s, nil, format.Output{Format: format.CSV, Table: "sites"})
	if want := "\uFEFFid;level;kind\r\nA;1;\r\nJ;0;junction\r\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestJunctionsAndAUsersKindReadBack(t *testing.T) {
	s := rich(t)
	s.Nodes[0].Data = solver.Fields{{Name: "kind", Value: []byte(`"junction"`)}}
	s.Nodes[2].Junction = true
	for _, kind := range []format.Format{format.XLSX, format.GraphML, format.GeoJSON, format.GeoPackage, format.KML} {
		imported, err := read(format.Options{}, written(t, s, nil, format.Output{Format: kind}))
		if err != nil {
			t.Fatalf("%s: %v", kind, err)
		}
		if !reflect.DeepEqual(imported.Scenario.Nodes, s.Nodes) {
			t.Errorf("%s: got %+v", kind, imported.Scenario.Nodes)
		}
	}
}

func TestABuildListKeepsShortLinks(t *testing.T) {
	s := &solver.Scenario{
		Nodes: []solver.Node{{ID: "A", Require: 1}, {ID: "B", Require: 1}},
		Links: []solver.Link{{Source: "A", Target: "B", Cost: new(0.00042), Length: new(0.0024)}},
	}
	result, err := solver.Solve(t.Context(), s, solver.Options{})
	if err != nil {
		t.Fatal(err)
	}
	list := written(t, s, result, format.Output{Format: format.CSV, Decimal: "point"})
	if !strings.Contains(list, "A,B,new,0.00042,0.0024,") || !strings.Contains(list, "Total,,,0.00042,") {
		t.Error(list)
	}
}

func TestPicturesMarkTheDesignAndKeepTextAsText(t *testing.T) {
	s, result := solved(t)
	var picture struct {
		Title string   `xml:"title"`
		Texts []string `xml:"text"`
	}
	svg := written(t, s, result, format.Output{Format: format.SVG})
	if err := xml.Unmarshal([]byte(svg), &picture); err != nil || picture.Title != s.Name {
		t.Fatalf("title %q: %v", picture.Title, err)
	}
	for _, want := range []string{"1,001.234 EUR", "Protected", "Ring", "is an estimate"} {
		if !strings.Contains(strings.Join(picture.Texts, " "), want) {
			t.Errorf("no %q in %q", want, picture.Texts)
		}
	}
	if strings.Contains(svg, "%!") || strings.Contains(svg, "NaN") {
		t.Error(svg)
	}
	graph := written(t, s, result, format.Output{Format: format.DOT})
	if !strings.Contains(graph, `"label"="R&D \"north\"; <b>"`) || strings.Count(graph, `"in_design"="true"`) != 3 {
		t.Error(graph)
	}
}
