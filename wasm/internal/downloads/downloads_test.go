package downloads_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/wasm/internal/downloads"
	"github.com/twinpath/twinpath/wasm/internal/servicetest"
)

type request = servicetest.Request

// stopped is a result of the pair, with as much as the page keeps of one.
const stopped = `"result":{"status":"feasible","cost":5,"bound":4,
		"links":[{"index":0,"source":"A","target":"B","cost":5}]}`

func TestWrite(t *testing.T) {
	page := servicetest.NewPage(t, downloads.All)
	for format, want := range map[string]string{
		"json": `"design":[0]`,
		"csv":  "A;B",
		"xlsx": "file PK",
		"svg":  "Cost 5 · at most 25% above the optimum",
		"html": "at most 25% above the optimum",
	} {
		params := fmt.Sprintf(`{"format":%q,%s}`, format, stopped)
		got := page.Call(request{Method: "write", Scenario: servicetest.Pair, Params: params})
		servicetest.ExpectParts(t, got, "file ", want)
	}
	page.Expect(request{Method: "write", Params: `{"format":"html"}`},
		`failed {"message":"there is no design to report on"}`)
}

func TestPicksAreWrittenForWhatTheyAre(t *testing.T) {
	page := servicetest.NewPage(t, downloads.All)
	for picks, want := range map[string]string{
		"[]":        "a proposal that is not valid",
		"[0,1,3]":   "a proposal that is not valid",
		"[0,1,2,3]": "a valid proposal",
	} {
		for format, promise := range map[string]string{"svg": "stay joined", "html": "<p>Protected sites stay"} {
			params := fmt.Sprintf(`{"format":%q,"picks":%s}`, format, picks)
			got := page.Call(request{Method: "write", Scenario: servicetest.Kite, Params: params})
			servicetest.ExpectParts(t, got, "file ", want)
			if strings.Contains(got, promise) != (want == "a valid proposal") || strings.Contains(got, "was stopped") {
				t.Errorf("the %s of %s makes a wrong promise", format, picks)
			}
		}
	}
}

const sites = 200

func TestWritingCanBeCancelled(t *testing.T) {
	var chosen []string
	for v := 1; v <= sites; v++ {
		chosen = append(chosen, fmt.Sprintf(`{"index":%[1]d,"source":"S%[1]d","target":"S%[2]d"}`, v, v%sites+1))
	}
	result := `"result":{"status":"optimal","links":[` + strings.Join(chosen, ",") + `]}`
	for format, leastBreaths := range map[string]int{
		"json": 1, "csv": sites, "xlsx": 6 * sites, "geojson": 2 * sites, "kml": 2 * sites,
		"gpkg": 4 * sites, "graphml": 2 * sites, "dot": 2 * sites, "svg": 5, "html": sites,
	} {
		t.Run(format, func(t *testing.T) {
			params := fmt.Sprintf(`{"format":%q,%s}`, format, result)
			call := request{Method: "write", Scenario: servicetest.Ring(sites + 1), Params: params}
			servicetest.NewPage(t, downloads.All).ExpectCancellable(call, leastBreaths)
		})
	}
}
