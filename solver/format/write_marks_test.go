package format_test

import (
	"encoding/xml"
	"slices"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format"
)

// marked has two arcs between its hubs, which leave West over one bridge, and a protected site at a dead end.
const marked = `{"version":2,"name":"Arcs","hubs":["West","East"],"unavoidable":"accept","nodes":[
{"id":"West","require":0,"lon":0,"lat":0},{"id":"East","require":0,"lon":0.2,"lat":0},
{"id":"<North>","require":2,"lon":0.1,"lat":0.1},{"id":"South","require":2,"lon":0.1,"lat":-0.1},
{"id":"Cape","require":2,"lon":0.1,"lat":-0.2}],"links":[
{"source":"West","target":"<North>","cost":1,"risks":["Bridge"]},{"source":"<North>","target":"East","cost":1},
{"source":"West","target":"South","cost":1,"risks":["Bridge"]},{"source":"South","target":"East","cost":1},
{"source":"South","target":"Cape","cost":1}]}`

func solvedWithMarks(t *testing.T, change func(*solver.Scenario)) (*solver.Scenario, *solver.Result) {
	t.Helper()
	s, _, err := solver.ParseScenario([]byte(marked))
	if err != nil {
		t.Fatal(err)
	}
	change(s)
	result, err := solver.Solve(t.Context(), s, solver.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return s, result
}

func withoutRules(s *solver.Scenario) {
	s.Hubs, s.Unavoidable, s.Nodes[4].Require = nil, "", solver.Connected
}

func TestThePictureMarksHubsRingsDuctsAndRisks(t *testing.T) {
	var picture struct {
		Legend []string `xml:"text"`
		Lines  []struct {
			Stroke string     `xml:"stroke,attr"`
			Width  string     `xml:"stroke-width,attr"`
			Paths  []struct{} `xml:"path"`
		} `xml:"svg>g"`
	}
	s, result := solvedWithMarks(t, func(*solver.Scenario) {})
	svg := written(t, s, result, format.Output{Format: format.SVG})
	if err := xml.Unmarshal([]byte(svg), &picture); err != nil || strings.Contains(svg, "%!") {
		t.Fatalf("%v in\n%s", err, svg)
	}
	legend := strings.Join(picture.Legend, "|")
	for _, want := range []string{
		"Hub|Protected|Rings to build|Spur to build|Shared duct|Accepted risk|West–East via <North>: 3 sites",
		"one of the hubs",
	} {
		if !strings.Contains(legend, want) {
			t.Errorf("no %q in %q", want, legend)
		}
	}
	links := map[string]int{}
	for _, group := range picture.Lines {
		links[group.Stroke+" "+group.Width] += len(group.Paths)
	}
	for stroke, want := range map[string]int{
		"#1456d8 5.00": 2, "#c16f05 5.00": 2, "#1d5fd1 2.60": 1, "#5b6675 13.00": 2, "#c4281c 13.00": 1,
	} {
		if links[stroke] != want {
			t.Errorf("%d links are drawn in %s, want %d", links[stroke], stroke, want)
		}
	}
	if squares := strings.Count(svg, "h20v20"); squares != 3 {
		t.Errorf("%d squares, want one for each hub and one in the legend", squares)
	}
}

func TestKMLMarksHubsRingsDuctsAndRisks(t *testing.T) {
	var kml struct {
		Description string `xml:"Document>description"`
		Styles      []struct {
			ID string `xml:"id,attr"`
		} `xml:"Document>Style"`
		Used []string `xml:"Document>Folder>Placemark>styleUrl"`
	}
	s, result := solvedWithMarks(t, func(*solver.Scenario) {})
	text := written(t, s, result, format.Output{Format: format.KML})
	if err := xml.Unmarshal([]byte(text), &kml); err != nil {
		t.Fatal(err)
	}
	want := strings.Fields("#hub #hub #protected #risk #protected " +
		"#design-1456d8-duct #design-1456d8 #design-c16f05-duct #design-c16f05 #design-risk")
	if !slices.Equal(kml.Used, want) {
		t.Errorf("the styles are %q, want %q", kml.Used, want)
	}
	for _, style := range want {
		if strings.Count(text, `<Style id="`+style[1:]+`">`) != 1 {
			t.Errorf("%s is not defined once among %q", style, kml.Styles)
		}
	}
	if !strings.Contains(text, "<color>ff056fc1</color>") ||
		!strings.Contains(kml.Description, "via &lt;North&gt;: 3 sites") {
		t.Errorf("want the second ring in orange, and the first in the legend:\n%s", text)
	}
	imported, err := read(format.Options{}, text)
	asJSON := format.Output{Format: format.JSON}
	if err != nil || written(t, imported.Scenario, result, asJSON) != written(t, s, result, asJSON) {
		t.Errorf("it does not read back the same: %v", err)
	}
}

func TestOneRingWithoutRulesGetsNoMarks(t *testing.T) {
	s, result := solvedWithMarks(t, withoutRules)
	svg := written(t, s, result, format.Output{Format: format.SVG})
	if !strings.Contains(svg, ">Ring to build<") || strings.Contains(svg, "duct") ||
		strings.Contains(svg, "translate") {
		t.Error(svg)
	}
	if kml := written(t, s, result, format.Output{Format: format.KML}); strings.Contains(kml, "design-") ||
		strings.Contains(kml, "<description>") {
		t.Error(kml)
	}
}
