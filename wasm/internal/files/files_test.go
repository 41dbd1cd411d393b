package files_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/wasm/internal/downloads"
	"github.com/twinpath/twinpath/wasm/internal/files"
	"github.com/twinpath/twinpath/wasm/internal/servicetest"
)

type request = servicetest.Request

func reading(contents string) request {
	return request{Method: "read", Params: `{"names":["net"]}`, Files: []string{contents}}
}

func TestRead(t *testing.T) {
	got := servicetest.NewPage(t, files.All).Call(reading("from,to,cost\nA,B,5"))
	servicetest.ExpectParts(t, got, `done {"scenario":{"version":1,"name":"net",`, `"formats":["table"]`,
		`"links":[{"source":"A","target":"B","cost":5}]`, `"columns":{"cost":"cost","source":"from","target":"to"}`)
}

func TestReadLeavesADraftUnpriced(t *testing.T) {
	draft := strings.Replace(servicetest.Pair, `,"cost":5`, "", 1)
	got := servicetest.NewPage(t, files.All).Call(reading(draft))
	servicetest.ExpectParts(t, got, `"links":[{"source":"A","target":"B"}]`)
}

func TestReadAsksWhatAFileLeavesOpen(t *testing.T) {
	page := servicetest.NewPage(t, files.All)
	call := reading("from;to;cost\nA;B;1,234")
	servicetest.ExpectParts(t, page.Call(call), `done {"formats"`, `"header":["from","to","cost"]`,
		`"ask":"decimal"`, `"error":"net`, `"question":{"ask":"decimal","text":"Is 1,234 `, `"value":"comma"}`)
	call.Params = `{"names":["net"],"options":{"decimal":"comma"}}`
	servicetest.ExpectParts(t, page.Call(call), `"cost":1.234}`)
}

func TestReadGivesTheRangesOfMeasuredLinksToo(t *testing.T) {
	page := servicetest.NewPage(t, files.All)
	call := reading("id,x (km),y (km)\nA,0,0\nB,3,0\nC,3,4")
	call.Params = `{"names":["net"],"options":{"costPerKm":10}}`
	servicetest.ExpectParts(t, page.Call(call), `"ranges":{"cost":{"least":30,"most":50,"unit":""},`,
		`"length":{"least":3,"most":5,"unit":"km"}}`)
	if got := page.Call(reading("A B 3")); strings.Contains(got, `"length":{`) {
		t.Errorf("an estimate counts as a length in %s", got)
	}
}

func TestReadCountsTheSitesThatNeedALinkAndHaveNone(t *testing.T) {
	page := servicetest.NewPage(t, files.All)
	call := request{Method: "read", Params: `{"names":["sites","links"]}`}
	const links = "from,to,cost,status\nA,B,1,candidate\nB,C,1,excluded"
	call.Files = []string{"id,level\nA,1\nB,1\nC,1\nD,2\nE,0", links}
	servicetest.ExpectParts(t, page.Call(call), `"unlinked":{"sites":2,"gaps":[]}`)
	for _, sites := range []string{"id,level\nA,1\nB,1\nC,0", "id,level\nA,0\nB,0\nC,1"} {
		call.Files = []string{sites, links}
		got := page.Call(call)
		if !strings.HasPrefix(got, `done {"scenario"`) || strings.Contains(got, `"unlinked"`) {
			t.Errorf("%q has a design, but the reply is %s", sites, got)
		}
	}
}

const sites = 200

// lines repeats a pattern for each link of a ring, with the numbers of its two sites.
func lines(pattern string) string {
	var text strings.Builder
	for v := range sites {
		fmt.Fprintf(&text, pattern+"\n", v+1, (v+1)%sites+1)
	}
	return text.String()
}

func TestReadingCanBeCancelled(t *testing.T) {
	page := servicetest.NewPage(t, downloads.All)
	written := func(format string) string {
		call := request{Method: "write", Scenario: servicetest.Ring(sites), Params: `{"format":"` + format + `"}`}
		return strings.TrimPrefix(page.Call(call), "file ")
	}
	// Each site and link gives a breath when it is parsed, and one when it is assembled.
	for name, c := range map[string]struct {
		contents     string
		leastBreaths int
	}{
		"scenario": {written("json"), 2 * sites},
		"table":    {written("csv"), 3 * sites},
		"workbook": {written("xlsx"), 6 * sites},
		"GeoJSON":  {written("geojson"), 4 * sites},
		"KML":      {written("kml"), 10 * sites},
		"GraphML":  {written("graphml"), 10 * sites},
		"GML":      {"graph [\n" + lines("node [ id %[1]d ] edge [ source %[1]d target %[2]d ]") + "]", 6 * sites},
		"SteinLib": {"SECTION Graph\nNodes 200\nEdges 200\n" + lines("E %d %d 1") + "END\nEOF", sites},
		"TSPLIB": {
			"DIMENSION: 200\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n" + lines("%[1]d %[1]d %[2]d"), 50 * sites,
		},
	} {
		t.Run(name, func(t *testing.T) {
			page := servicetest.NewPage(t, files.All)
			servicetest.ExpectParts(t, page.Call(reading(c.contents)), `done {"scenario":`)
			page.ExpectCancellable(reading(c.contents), c.leastBreaths)
		})
	}
}
