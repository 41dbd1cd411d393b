package solver_test

import (
	"bytes"
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
)

const everyField = `{"version":1,"name":"Vallée","connectivity":"edge","currency":"EUR","kmPerUnit":0.5,` +
	`"pricing":{"perKm":2,"detour":1.3,"vat":true},"hub":"A","owner":{"id":12345678901234567890},"nodes":[
{"id":"A","label":"Exchange","require":2,"lon":7.1,"lat":46.2,"data":{"z":1,"a":[null]},"colour":"red"},
{"id":"B","require":0,"x":1,"y":2,"draw":{"x":3,"y":4,"pinned":true}}],"links":[
{"id":"L1","source":"A","target":"B","cost":12.5,"costFrom":"length","status":"required","label":"Main","length":3,` +
	`"route":[[7.1,46.2],[7,46,400]],"risks":["bridge"],"suggested":true,"data":{"n":"=1"},"extra":0}],"design":[0]}`

func TestEveryFieldSurvivesARoundTrip(t *testing.T) {
	s, notices, err := solver.ParseScenario([]byte("\uFEFF" + everyField))
	if err != nil || notices != nil {
		t.Fatal(notices, err)
	}
	if written, err := s.MarshalJSON(); err != nil || string(written) != everyField {
		t.Errorf("wrote %s (%v)", written, err)
	}
}

func TestLevelsDefaultTogether(t *testing.T) {
	for text, want := range map[string]solver.Level{
		`{"nodes":[{"id":1},{"id":2}]}`:             1,
		`{"nodes":[{"id":1},{"id":2,"require":2}]}`: 0,
	} {
		s, notices, err := solver.ParseScenario([]byte(text))
		if err != nil || s.Nodes[0].Require != want || len(notices) != int(want) {
			t.Errorf("%s: %+v, %q, %v", text, s, notices, err)
		}
	}
}

func TestQuotedNumbersAndCapitalsAreUnderstood(t *testing.T) {
	const text = `{"version":"1","nodes":[{"id":1}],"links":[{"source":1,"target":1,"cost":"2.5","status":" Built"}]}`
	s, _, err := solver.ParseScenario([]byte(text))
	if err != nil || *s.Links[0].Cost != 2.5 || s.Links[0].Status != solver.Built {
		t.Errorf("%+v, %v", s, err)
	}
}

func TestFaultsNameTheirPlaceAndCause(t *testing.T) {
	const sites = `{"nodes":[{"id":"A"},{"id":"B"}],` + "\r\n"
	link := func(members string) string { return sites + `"links":[{` + members + `}]}` }
	for text, want := range map[string]string{
		"":                                     "line 1, column 1: there is no scenario",
		`[1]`:                                  "must be an object",
		`{"nodes":[`:                           "ends too early",
		`{"name":"a","name":"b"}`:              "appears twice",
		`{"name":"a\x`:                         "line 1",
		`{"a\q":1}`:                            "not valid JSON",
		`{"name":"a","cut`:                     "ends too early",
		`{"nodes":[],}`:                        "line 1, column 12",
		`{"version":3,"nodes":7}`:              "upgrade Twinpath",
		`{"nodes":[{"id":"A"},{"id":"A"}]}`:    `nodes[1].id: "A" is already the id of nodes[0]`,
		`{"nodes":[{"id":"A","require":3}]}`:   "line 1, column 31: nodes[0].require: must be 0",
		`{"nodes":[{"id":"A","lon":3}]}`:       "needs both lon and lat",
		`{"nodes":[{}],"version":3}`:           "upgrade Twinpath",
		`{"nodes":[{}],"links":[`:              "ends too early",
		`{"links":[{"a":1,"a":2}],"nodes":[]}`: "appears twice",
		`{"links":[{}]}`:                       `no list of "nodes"`,
		`{"version":1,"own":1}`:                `no list of "nodes"`,
		`{"nodes":[],"own":1,"edges":[]}`:      `not "edges"`,
		`{"nodes":[],"kmPerUnit":-1}`:          "column 25: kmPerUnit: must be",
		`{"links":[{"cost":[]}],"nodes":[]}`:   "column 19: links[0].cost: must be a number",

		link(`"source":"A","target":"C"`):              `line 2, column 33: links[0].target: no site has the id "C"`,
		link(`"source":"A","target":"B","cost":"5,1"`): `links[0].cost: must be a number, not the text "5,1"`,
		link(`"source":"A","target":"B","cost":-1`):    "at least 0",
		link(`"cost":1,"cost":2`):                      "appears twice",
		`{"x":` + strings.Repeat("[", 20_000):          "not valid JSON",
	} {
		if _, _, err := solver.ParseScenario([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.60s: error %v, want %q", text, err, want)
		}
		expectSameVerdict(t, []byte(text))
	}
}

func FuzzParseScenario(f *testing.F) {
	f.Add([]byte(everyField))
	f.Add([]byte(everyRule))
	f.Add([]byte(`{"nodes":[{"id":1},{"id":2}],"links":[{"source":1,"target":2,"cost":1e3}]}`))
	f.Fuzz(func(t *testing.T, data []byte) {
		expectSameVerdict(t, data)
		s, _, err := solver.ParseScenario(data)
		if err != nil {
			if fault, ok := errors.AsType[*solver.InputError](err); !ok || fault.Line < 1 {
				t.Fatalf("an error without a place: %v", err)
			}
			return
		}
		written, err := s.MarshalJSON()
		if err != nil {
			t.Fatal(err)
		}
		again, _, err := solver.ParseScenario(written)
		if err != nil {
			t.Fatal(err)
		}
		rewritten, _ := again.MarshalJSON()
		if !bytes.Equal(written, rewritten) || !reflect.DeepEqual(s.Design, again.Design) {
			t.Fatalf("%s became %s", written, rewritten)
		}
		_, _ = solver.Solve(t.Context(), s, solver.Options{}) // must not panic
	})
}
