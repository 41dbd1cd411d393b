package format_test

import (
	"encoding/xml"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format"
)

// mixedVillage lists its sites and links in another order than the folders do.
func mixedVillage(t *testing.T) (*solver.Scenario, *solver.Result) {
	t.Helper()
	s, _, err := solver.ParseScenario([]byte(`{"name":"Village","connectivity":"node","mapCredit":"© <Survey> & Co",
"drops":{"count":1,"maxMetres":500},"nodes":[
{"id":"j1","kind":"junction","require":0,"lon":7,"lat":46},
{"id":"a","label":"Mill","require":1,"lon":7,"lat":46.001,"data":{"twinpath_order":"9","twinpath":"x"}},
{"id":"j2","kind":"junction","require":0,"lon":7.002,"lat":46},
{"id":"b","label":"Inn","require":1,"lon":7.002,"lat":46.001},
{"id":"j3","kind":"junction","require":0,"lon":7.003,"lat":46}],"links":[
{"source":"a","target":"b","cost":90},
{"source":"j2","target":"j3","status":"built","label":"Old duct"},
{"source":"a","target":"j1","cost":1,"kind":"drop"},
{"source":"j1","target":"j2","cost":2,"kind":"street","label":"High Street","route":[[7,46],[7.002,46]]},
{"source":"j3","target":"b","cost":1,"status":"excluded"},
{"source":"b","target":"j2","cost":1,"kind":"drop"}]}`))
	if err != nil {
		t.Fatal(err)
	}
	result, err := solver.Solve(t.Context(), s, solver.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return s, result
}

// foldersOf writes each folder as "Name: placemark#style, …", with what is hidden in brackets.
func foldersOf(t *testing.T, kml string) (folders []string) {
	t.Helper()
	type feature struct {
		Name       string    `xml:"name"`
		Visibility string    `xml:"visibility"`
		Style      string    `xml:"styleUrl"`
		Placemarks []feature `xml:"Placemark"`
	}
	var file struct {
		Folders []feature `xml:"Document>Folder"`
	}
	if err := xml.Unmarshal([]byte(kml), &file); err != nil {
		t.Fatal(err)
	}
	show := func(f feature) string {
		if id, hasStyle := strings.CutPrefix(f.Style, "#"); hasStyle && !strings.Contains(kml, `<Style id="`+id+`"`) {
			t.Errorf("there is no style %q", id)
		}
		if f.Visibility == "0" {
			return "(" + f.Name + f.Style + ")"
		}
		return f.Name + f.Style
	}
	for _, folder := range file.Folders {
		var placemarks []string
		for _, placemark := range folder.Placemarks {
			placemarks = append(placemarks, show(placemark))
		}
		folders = append(folders, show(folder)+": "+strings.Join(placemarks, ", "))
	}
	return folders
}

func TestKMLHasFoldersAndNamesForPeople(t *testing.T) {
	s, result := mixedVillage(t)
	kml := written(t, s, result, format.Output{Format: format.KML})
	want := []string{
		"Sites: Mill#hub, Inn#connected",
		"(Junctions): (#junction), (#junction), (#junction)",
		"New: Drop to Mill#drop, High Street, from Mill to Old duct#design, Drop to Inn#drop",
		"Built: Old duct, from High Street to near Inn#built",
		"(Unused): (Mill – Inn#candidate), (junction on Old duct near Inn – Inn#excluded)",
	}
	if got := foldersOf(t, kml); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	if !strings.Contains(kml, "<description>© &amp;lt;Survey&amp;gt; &amp;amp; Co</description>") {
		t.Errorf("the credit is missing, or would be taken for HTML:\n%s", kml)
	}
	unsolved := foldersOf(t, written(t, s, nil, format.Output{Format: format.KML}))
	if last := unsolved[len(unsolved)-1]; !strings.HasPrefix(last, "Candidates: Mill – Inn#candidate, Drop to Mill") {
		t.Errorf("without a design the candidates must show, got %q", unsolved)
	}
}

func TestKMLWithFoldersReadsBackWhole(t *testing.T) {
	s, result := mixedVillage(t)
	kml := written(t, s, result, format.Output{Format: format.KML})
	asJSON := format.Output{Format: format.JSON}
	for name, saved := range map[string]string{
		"as written": kml,
		"from within a folder of Google Earth": strings.NewReplacer(
			"<Document>", "<Folder><name>My Places</name><Document>", "</Document>", "</Document></Folder>",
			"</coordinates>", ",0 </coordinates>").Replace(kml),
	} {
		imported, err := read(format.Options{}, saved)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if got, want := written(t, imported.Scenario, result, asJSON), written(t, s, result, asJSON); got != want {
			t.Errorf("%s: got\n%swant\n%s", name, got, want)
		}
		if notices := fmt.Sprint(imported.Notices); strings.Contains(notices, "hides") {
			t.Errorf("%s: %s", name, notices)
		}
	}
}

func TestOurKMLAmongOtherPlacemarksLeavesThemTheirNames(t *testing.T) {
	s, result := mixedVillage(t)
	const well = `<Placemark><name>Well</name><ExtendedData><Data name="depth"><value>9</value></Data></ExtendedData>
		<Point><coordinates>7.1,46.1</coordinates></Point></Placemark>`
	imported, err := read(format.Options{}, strings.NewReplacer("<Document>", "<Folder>"+well+"<Document>",
		"</Document>", "</Document></Folder>").Replace(written(t, s, result, format.Output{Format: format.KML})))
	if err != nil {
		t.Fatal(err)
	}
	sites := imported.Scenario.Nodes
	if len(sites) != 6 || sites[1].Label != "Mill" || !strings.Contains(fmt.Sprintf("%s", sites[5].Data), `"Well"`) {
		t.Errorf("got %+v", sites)
	}
}
