package report_test

import (
	"html"
	"regexp"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/plan"
	"github.com/twinpath/twinpath/templ/report"
)

// lanes has a ring of streets, with a dead end. The hub and the clinic have two drops each.
const lanes = `{"name":"Lanes","currency":"EUR","kmPerUnit":0.001,"drops":{"count":2,"maxMetres":500},
"minSeparationMetres":2,"pricing":{"perKm":1000,"detour":1.3,"dropCost":70,"rates":[
{"field":"name","value":"Back Lane","perKm":2000},{"field":"surface","value":"cobbles","perKm":9000}]},"nodes":[
{"id":"Exchange","require":2,"x":-10,"y":50},{"id":"Clinic","require":2,"x":110,"y":50},
{"id":"Farm","require":1,"x":300,"y":10},{"id":"j1","kind":"junction","require":0,"x":0,"y":0},
{"id":"j2","kind":"junction","require":0,"x":100,"y":0},{"id":"j3","kind":"junction","require":0,"x":0,"y":100},
{"id":"j4","kind":"junction","require":0,"x":100,"y":100},{"id":"j5","kind":"junction","require":0,"x":300,"y":0}],
"links":[{"source":"j1","target":"j2","kind":"street","label":"High Street","route":[[0,0],[100,0]]},
{"source":"j3","target":"j4","kind":"street","label":"Back Lane","route":[[0,100],[100,100]]},
{"source":"j2","target":"j5","kind":"street","label":"Farm <Road>","route":[[100,0],[300,0]]},
{"source":"Exchange","target":"j1","kind":"drop"},{"source":"Exchange","target":"j3","kind":"drop"},
{"source":"Clinic","target":"j2","kind":"drop"},{"source":"Clinic","target":"j4","kind":"drop"},
{"source":"Farm","target":"j5","kind":"drop"}]}`

var head, tags = regexp.MustCompile(`(?s)<head>.*</head>`), regexp.MustCompile(`(\s*<[^>]*>\s*)+`)

// textOf changes the lanes and returns the text of their report, with a bar in place of each run of tags.
func textOf(t *testing.T, change func(*solver.Scenario), notices ...string) string {
	t.Helper()
	s, _, err := solver.ParseScenario([]byte(lanes))
	if err != nil {
		t.Fatal(err)
	}
	for i := range s.Links {
		s.Links[i].CostFrom = solver.CostByLength
	}
	plan.Reprice(s)
	change(s)
	result, err := solver.Solve(t.Context(), s, solver.Options{})
	if err != nil {
		t.Fatal(err)
	}
	result.Notices = append(notices, result.Notices...)
	var page strings.Builder
	if err := report.Write(t.Context(), &page, s, result); err != nil {
		t.Fatal(err)
	}
	return html.UnescapeString(tags.ReplaceAllString(head.ReplaceAllString(page.String(), ""), "|"))
}

func unchanged(*solver.Scenario) {}

func TestATownIsToldInSectionsAndStreets(t *testing.T) {
	text := textOf(t, unchanged)
	if strings.Count(text, "Lanes") != 1 || regexp.MustCompile(`\bj\d`).MatchString(text) {
		t.Errorf("want the title once, and no junction's id, in %s", text)
	}
	rest := text
	for _, want := range []string{
		"|Cost|850 EUR|proved optimal|Worst backup|0.202 km|1 hop, under 0.01 ms|",
		"|To build|0.614 km|with 5 drops|Sites|3|2 protected, 1 connected|",
		"|Bill of quantities|", "|Trench, standard rate|0.300|1,000|300|", "|Drops|5|0.214|70|350|",
		"|Total new|0.614|850|", "|Build list|", "|Total|0.400|5|850|",
		"|Rings|Ring|Sites|km|Exchange ring via Clinic|Exchange – Clinic|2|0.404|", "|Failures|",
		"Farm <Road>, from Exchange to Farm|1|", "|Availability|", "|Farm|27 s|99.999913%|",
		"|Routes of protected sites|", "Exchange – High Street – Clinic", "Exchange – Back Lane – Clinic",
		"|Assumptions|",
	} {
		_, after, found := strings.Cut(rest, strings.TrimSuffix(want, "|"))
		rest = after
		if !found {
			t.Fatalf("%q is missing or out of order in %s", want, text)
		}
	}
}

func TestOnlyAppliedAssumptionsAreStated(t *testing.T) {
	const chatter = "links.csv: 8 rows of links"
	usual := textOf(t, unchanged, chatter)
	for _, idle := range []string{"cobbles", chatter} {
		if strings.Contains(usual, idle) {
			t.Errorf("%q is stated in %s", idle, usual)
		}
	}
	for phrase, toggle := range map[string]func(*solver.Scenario){
		"detour factor of 1.3":   func(s *solver.Scenario) { s.Links[0].Route = nil },
		"straight line":          func(s *solver.Scenario) { s.Links[0].Route, s.Pricing.Detour = nil, 0 },
		"within 2 m":             func(s *solver.Scenario) { s.Links[0].Risks = []string{"High Street (found 1)"} },
		"typed in":               func(s *solver.Scenario) { s.Links[0].CostFrom = solver.CostTyped },
		"rounded to 6 decimals":  func(s *solver.Scenario) { *s.Links[0].Cost = 1.0 / 3 },
		"Only one site":          func(s *solver.Scenario) { s.Nodes[1].Require = solver.Connected },
		"stay joined":            func(s *solver.Scenario) { s.Nodes[1].Require = solver.Connected },
		"is already built":       func(s *solver.Scenario) { s.Links[0].Status = solver.Built },
		"the rate is 2,000 EUR":  func(s *solver.Scenario) { s.Links[1].Status = solver.Built },
		"standard rate is 1,000": func(s *solver.Scenario) { s.Links[0].Status, s.Links[2].Status = "built", "built" },
		"A drop costs 70 EUR.": func(s *solver.Scenario) {
			for i := range s.Links[3:] {
				s.Links[3+i].Status = solver.Built
			}
		},
		"second drop": func(s *solver.Scenario) {
			s.Nodes[1].Require = solver.Connected
			s.Links = []solver.Link{s.Links[0], s.Links[2], s.Links[3], s.Links[5], s.Links[7]}
		},
	} {
		isUsual := !regexp.MustCompile(`detour|straight|within|typed|rounded|Only|already`).MatchString(phrase)
		if strings.Contains(usual, phrase) != isUsual || strings.Contains(textOf(t, toggle), phrase) == isUsual {
			t.Errorf("%q does not follow whether it applies", phrase)
		}
	}
}

func TestTheBuildListsLengthIsThatOfTheBill(t *testing.T) {
	text := textOf(t, func(s *solver.Scenario) { // each of the two sections is rounded down
		s.Pricing.Rates = nil
		s.Links[0].Length, s.Links[1].Length = new(0.1004), new(0.1004)
	})
	if !strings.Contains(text, "|Trench|0.401|") || !strings.Contains(text, "|Total|0.401|") {
		t.Error(text)
	}
}

func TestWhatIsBuiltIsListedApart(t *testing.T) {
	text := textOf(t, func(s *solver.Scenario) { s.Links[1].Status, s.Links[2].Status = solver.Built, solver.Built })
	want := regexp.MustCompile(`\|Already built\|Section\|km\|Farm <Road>[^|]*\|0.200\|Back Lane[^|]*\|0.100\|Rings`)
	if !want.MatchString(text) || strings.Contains(textOf(t, unchanged), "|Already built|") {
		t.Error(text)
	}
}
