package report_test

import (
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
)

// twoArcs runs from West to East by North and by South, and has a dead end beyond South.
// The links at West share a bridge.
const twoArcs = `{"version":2,"hubs":["West","East"],"nodes":[{"id":"West"},{"id":"East"},{"id":"North","require":2},
{"id":"South","require":2},{"id":"<Cape>","require":1}],"links":[
{"source":"West","target":"North","cost":1,"length":100,"status":"built","risks":["Bridge"]},
{"source":"North","target":"East","cost":1,"length":100},
{"source":"West","target":"South","cost":1,"length":50,"risks":["Bridge"]},
{"source":"South","target":"East","cost":1,"length":300},{"source":"South","target":"<Cape>","cost":1,"length":10}]}`

func textOfArcs(t *testing.T, change func(*solver.Scenario)) string {
	t.Helper()
	return textOf(t, func(s *solver.Scenario) {
		arcs, _, err := solver.ParseScenario([]byte(twoArcs))
		if err != nil {
			t.Fatal(err)
		}
		*s = *arcs
		change(s)
	})
}

func TestTheReportKnowsTheRules(t *testing.T) {
	for name, c := range map[string]struct {
		change       func(*solver.Scenario)
		says, silent []string
	}{
		"two hubs": {
			unchanged,
			[]string{
				"|Worst backup|300 km|1 hop, 1.5 ms|", "|5|2 hubs, 2 protected, 1 connected|",
				"keep a route to a hub after",
				"The worst backup is that of South, after", "|Rules|", "joins West and East.",
				"|1|West–East via North|West – North – East|3|200.0|2|West–East via South|West – South – East|3|350.0|",
				"cut off from every hub", "Links of the design share 1 duct.", "From West and East, the longest",
				"No limit was set", "were not avoided",
			},
			[]string{"relative to the hub", "Only the first", "Accepted risks", "A hop is", "If the only hub"},
		},
		"availability": {
			func(s *solver.Scenario) { s.Reliability.RepairHours = 24 },
			[]string{
				"at 3 cuts per 1,000 km a year, and 24 hours to repair each", "2 sites are not connected today.",
				"|Design|Today|South|32 s|99.99989%|not connected|" +
					"North|21 s|99.999932%|7.2 h|99.917%|",
				"|<Cape>|44 min|",
			},
			nil,
		},
		"no lengths": {
			func(s *solver.Scenario) {
				for i := range s.Links {
					s.Links[i].Length = nil
				}
			},
			[]string{"|Worst backup|1 hop|"},
			[]string{"Availability"},
		},
		"a limit over a guessed length": {
			func(s *solver.Scenario) {
				s.Limits, s.Links[1].Length = solver.Limits{BackupKm: new(400.0), BackupHops: new(3)}, nil
			},
			[]string{
				"at most 400 km and 3 hops", "A hop is", "Backup of at most 400 km: 300 km",
				"rests on a guess", "|North|about ",
			},
			[]string{"No limit was set"},
		},
		"a duct that is only warned of": {
			func(s *solver.Scenario) { s.Links[1].Risks = []string{"Bridge"} },
			[]string{"But see Failures for 1 shared duct", "Cutting the duct “Bridge”", "|North|(shared duct)|3.6 h|"},
			[]string{"No duct’s cut"},
		},
		"accepted risks": {
			func(s *solver.Scenario) {
				s.Ducts, s.Unavoidable = solver.AvoidDucts, solver.AcceptRisks
				s.Links[1].Risks, s.Nodes[4].Require = []string{"Bridge"}, solver.Protected
			},
			[]string{
				"That leaves 2 accepted risks", "|Accepted risks|", "North depends on the duct “Bridge”.",
				"<Cape> depends on the link", "(accepted risk)", "other than as an accepted risk", "|Accepted risk|",
			},
			[]string{"But see Failures", "were not avoided", "no such risk"},
		},
		"one hub and one protected site": {
			func(s *solver.Scenario) { s.Hubs, s.Nodes[3].Require = s.Hubs[:1], solver.Connected },
			[]string{"keep a route to the hub after", "If the only hub, West, fails", "|West ring via East|"},
			[]string{"Only one site", "backbone"},
		},
	} {
		text := textOfArcs(t, c.change)
		for _, want := range c.says {
			if !strings.Contains(text, want) {
				t.Errorf("%s: no %q in %s", name, want, text)
			}
		}
		for _, unwanted := range c.silent {
			if strings.Contains(text, unwanted) {
				t.Errorf("%s: %q is in %s", name, unwanted, text)
			}
		}
	}
}

func TestAScenarioWithoutRulesHasNoChapterOnThem(t *testing.T) {
	if text := textOf(t, unchanged); strings.Contains(text, "|Rules|") || !strings.Contains(text, "|Worst backup|") {
		t.Error(text)
	}
}
