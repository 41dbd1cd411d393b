package format_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format"
)

// villageMap returns one of the forms of testdata/village.osm. The PBF is osmium's, without compression.
func villageMap(t testing.TB, ending string) string {
	data, err := os.ReadFile("testdata/village.osm" + ending)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

var withBuildings = format.Options{Tables: map[string]format.TableOptions{"file1#buildings": {Kind: "sites"}}}

func mustRead(t *testing.T, options format.Options, texts ...string) *format.Import {
	t.Helper()
	imported, err := read(options, texts...)
	if err != nil {
		t.Fatal(err)
	}
	return imported
}

func TestEveryFormOfAMapGivesTheSameScenario(t *testing.T) {
	xml, pbf := villageMap(t, ""), villageMap(t, ".pbf")
	inJSON := func(text string) string {
		return written(t, mustRead(t, format.Options{}, text).Scenario, nil, format.Output{Format: format.JSON})
	}
	want := inJSON(xml)
	if !strings.Contains(want, "© OpenStreetMap contributors") || !strings.Contains(want, `"label":"Mühle & Weir"`) {
		t.Fatalf("the credit or a name is missing in\n%s", want)
	}
	latin := strings.NewReplacer("UTF-8", "ISO-8859-1", "ü", "\xfc").Replace(xml)
	for name, text := range map[string]string{
		"PBF": pbf, "bzip2": villageMap(t, ".bz2"), "gzip": gzipOf(xml), "zip": zipOf("a.osm.pbf", pbf),
		"a mark in gzip": gzipOf("\uFEFF" + xml), "Latin-1": latin, "Latin-1 in gzip": gzipOf(latin),
		"XML in tar": gzipOf(tarOf("map", xml)),
	} {
		if got := inJSON(text); got != want {
			t.Errorf("%s: got\n%s\nwant\n%s", name, got, want)
		}
	}
}

func TestNoTagTakesARole(t *testing.T) {
	options := withBuildings
	options.CostPerKm = new(1000.0)
	for _, field := range []string{"source", "length", "status", "level", "cost"} {
		options.Rates = append(options.Rates, solver.Rate{Field: field, Value: "built", PerKm: 5})
	}
	imported := mustRead(t, options, villageMap(t, ""))
	streets, buildings := imported.Tables[0], imported.Tables[1]
	if streets.Kind != "streets" || !maps.Equal(streets.Columns, map[string]string{"label": "name"}) ||
		!maps.Equal(buildings.Columns, map[string]string{"id": "id", "label": "name"}) {
		t.Errorf("the tables are %+v", imported.Tables)
	}
	for _, link := range imported.Scenario.Links {
		if isCheap := *link.Cost < 2; link.Status == solver.Built || isCheap != (link.Label == "Mühle & Weir") {
			t.Errorf("%s is %q, and costs %v", link.Label, link.Status, *link.Cost)
		}
	}
}

func TestBuildingsAreSitesOnRequest(t *testing.T) {
	many := strings.Replace(villageMap(t, ""), "</osm>", "", 1)
	for id := 30; id < 40; id++ {
		many += fmt.Sprintf(`<way id="%d"><nd ref="6"/><nd ref="7"/><nd ref="8"/><nd ref="6"/>`+
			`<tag k="building" v="shed"/></way>`, id)
	}
	leftOut := mustRead(t, format.Options{}, many+"</osm>").LeftOut
	if len(leftOut) != 1 || leftOut[0].Rows != 12 || !slices.Equal(leftOut[0].Kinds, []string{"sites", "none"}) {
		t.Errorf("left out %+v", leftOut)
	}
	got := outline(mustRead(t, withBuildings, villageMap(t, ".pbf")).Scenario)
	if want := "School/1@7.1006,46.2003 Weir 4/1@7.1031,46.2023 "; !strings.HasPrefix(got, want) {
		t.Errorf("got %s, want it to start with %s", got, want)
	}
}

func TestTheKindsOfHighwayAreListedWithAFault(t *testing.T) {
	imported, err := read(format.Options{Highways: []string{"track"}}, villageMap(t, ""))
	want := []format.Highway{{Name: "footway", Ways: 1}, {Name: "primary", Ways: 1}, {Name: "residential", Ways: 1}}
	fault, ok := errors.AsType[*format.Error](err)
	if !ok || fault.Ask != "highways" || !slices.Equal(imported.Highways, want) {
		t.Errorf("got %v and %v", err, imported.Highways)
	}
}

func TestTwoFilesMayUseOneIDForDifferentNodes(t *testing.T) {
	street := func(from, to float64) string {
		return fmt.Sprintf(`<osm><node id="-1" lat="46" lon="7"/><node id="-2" lat="%v" lon="%v"/>`+
			`<way id="-3"><nd ref="-1"/><nd ref="-2"/><tag k="highway" v="road"/></way></osm>`, from, to)
	}
	imported := mustRead(t, format.Options{}, street(46, 7.01), street(46.01, 7))
	if got := outline(imported.Scenario); !strings.Contains(got, "@7.01,46") || !strings.Contains(got, "@7,46.01") {
		t.Errorf("got %s", got)
	}
	if want := []format.Highway{{Name: "road", Ways: 2, Taken: true}}; !slices.Equal(imported.Highways, want) {
		t.Errorf("the kinds are %v", imported.Highways)
	}
}

func TestMapsOfStreetsThatAreRefused(t *testing.T) {
	megabyte := gzipOf(strings.Repeat(" ", 1<<20) + "<a/>")
	checkRefusals(t, map[string]string{
		`<osmChange version="0.6"><create/></osmChange>`: "lists changes to OpenStreetMap",
		"<osm>\n<node id='1'/>\n<way id='x'/></osm>":     "file1, line 3: the id “x”",
		`{"osm3s":{},"elements":[]}`:                     "there are no streets in it",
		"\xff\xe0\x04o5m2\xdc":                           "o5m",
		gzipOf("<osm>") + strings.Repeat(megabyte, 17):   "more than the limit of 16 MiB",
	})
}

func TestAMapThatIsCutShortIsRefused(t *testing.T) {
	xml := strings.TrimSpace(villageMap(t, ""))
	for name, whole := range map[string]string{
		"XML": xml, "PBF": villageMap(t, ".pbf"), "gzip": gzipOf(xml), "bzip2": villageMap(t, ".bz2"),
	} {
		for size := range len(whole) {
			_, err := read(format.Options{}, whole[:size])
			fault, ok := errors.AsType[*format.Error](err)
			const sizeOfSign = 70 // less may not tell the format
			if !ok || size > sizeOfSign &&
				!strings.Contains(fault.Cause, "cut short") && !strings.Contains(fault.Cause, "no streets") {
				t.Errorf("%s cut at %d of %d: %v", name, size, len(whole), err)
			}
		}
	}
}

func TestReadingAMapCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, ending := range []string{"", ".pbf", ".bz2"} {
		files := []format.File{{Name: "village", Data: []byte(villageMap(t, ending))}}
		if _, err := format.ReadContext(ctx, files, format.Options{}); !errors.Is(err, context.Canceled) {
			t.Errorf("%q: got %v", ending, err)
		}
	}
}

func fuzzOSM(f *testing.F, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		checkWhatIsRead(t, format.Options{}, text)
		checkWhatIsRead(t, withBuildings, text)
	})
}

func FuzzOSMXML(f *testing.F) {
	fuzzOSM(f, villageMap(f, ""),
		`<osm><way id="-1" action="modify"><nd lat="1" lon="2"/><nd ref="2" lat="1" lon="2.1"/>`+
			`<tag k="highway" v="road"/></way><remark>x</remark></osm>`)
}

func FuzzOSMPBF(f *testing.F) { fuzzOSM(f, villageMap(f, ".pbf")) }

func FuzzOSMJSON(f *testing.F) {
	fuzzOSM(f, `{"elements":[{"type":"node","id":1,"lat":1,"lon":2},{"type":"way","id":2,"nodes":[1,2],`+
		`"geometry":[null,{"lat":1,"lon":2.1}],"tags":{"highway":"road"}}],"remark":"x"}`)
}
