package main

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/scenariotest"
)

func TestEveryListOfATownSpeaksOfSections(t *testing.T) {
	town := func(text string) string {
		s := scenariotest.Town(text)
		s.MapCredit = "© Village Survey"
		data, err := s.MarshalJSON()
		if err != nil {
			t.Fatal(err)
		}
		return string(data)
	}
	const streets = "Ring Road: 1 2 3 4\nMill Lane: 3 5 6\ndrops: Exchange 1, C1 2, C2 4"
	baseline := filepath.Join(t.TempDir(), "baseline.json")
	twinpath(t.Context(), "convert - -o "+baseline, town(streets))
	junctionID, spaces := regexp.MustCompile(`\bj\d`), regexp.MustCompile(` +`)
	for args, wanted := range map[string][]string{
		"solve -": {
			"0 new 0.200 2 220 EUR Ring Road, from Exchange to Mill Lane", "Drops 4 0.040 1,000 EUR 40 EUR",
			"Total new 0.540 540 EUR", "Map: © Village Survey", "Cost 540 EUR, proved optimal (4 sites, 0.54 km new",
		},
		"solve - --require 2": {"uses the drop to C"},
		"routes - C3":         {"2 sections, 2 drops, 0.42 km: Exchange – Ring Road – Mill Lane – C3"},
		"failures -": {
			"Spurs: 2.", "5 3 0 Drop to Exchange", "3 1 0 Mill Lane, from Ring Road to C3", "if their drop is cut: 3.",
		},
		"compare " + baseline + " -": {"added Mill Lane, from Ring Road to C3 200 EUR", "added Drop to C3 10 EUR"},
		"check -":                    {"No route joins Exchange and C1."},
		"prices -":                   {"C1, connected to protected: adds 0 EUR"},
		"prices - --hubs Exchange":   {"be protected: C1, C2 and C3.", "C3, connected to optional: saves 210 EUR"},
		"prices - --link 3":          {"Mill Lane, from Ring Road to near "},
		"explain -":                  {"j = the junction on Mill Lane at C3"},
	} {
		_, out, messages := twinpath(t.Context(), args, town(streets+", C3 6"))
		for _, want := range wanted {
			if !strings.Contains(spaces.ReplaceAllString(out, " "), want) || junctionID.MatchString(out) {
				t.Errorf("twinpath %s lacks %q, or has an id:\n%s%s", args, want, out, messages)
			}
		}
	}
}

func TestSpursAreGroupedWithoutJunctionsIfAsked(t *testing.T) {
	const tree = "A B 1\nB C 1\nA D 1"
	_, out, _ := twinpath(t.Context(), "failures - --spurs --json", tree)
	if !strings.Contains(out, `"exposure":{"spurs":[{"link":0,"name":"A–B","lost":2`) {
		t.Error(out)
	}
	_, out, _ = twinpath(t.Context(), "failures - --json", tree)
	if strings.Contains(out, "exposure") {
		t.Error(out)
	}
}

func TestManyDuctsAreCutShort(t *testing.T) {
	s := scenariotest.Town("Ring Road: 1 2\nBack Lane: 3 4\ndrops: Exchange 1, Exchange 3, C1 2, C1 4")
	for v := range s.Nodes {
		if !s.Nodes[v].Junction {
			s.Nodes[v].Require = solver.Protected
		}
	}
	shared := strings.Fields("a b c d e f g h i j k l")
	s.Links[0].Risks, s.Links[1].Risks = shared, shared
	data, err := s.MarshalJSON()
	if err != nil {
		t.Fatal(err)
	}
	for args, want := range map[string]int{"failures -": mostListed, "failures - --all": len(shared)} {
		_, out, messages := twinpath(t.Context(), args, string(data))
		if strings.Count(out, "Cutting") != want || strings.Count(out, "(--ducts avoid)") != 1 ||
			strings.Contains(out, "2 more ducts") != (want == mostListed) {
			t.Errorf("twinpath %s:\n%s%s", args, out, messages)
		}
	}
}
