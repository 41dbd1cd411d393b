package analysis_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/solver/internal/proptest"
	"github.com/twinpath/twinpath/solver/internal/scenariotest"
)

const village = `
	Ring Road: 1 2 3 4 5/built 6/built
	Mill Lane: 3 7 8
	Quay: 8 9
	service: 7 10
	drops: Exchange 1, C1 2, C2 4, C3 6, C4 9, C5 10, C6 8`

func whole(s *solver.Scenario) *analysis.Design {
	links := make([]int, len(s.Links))
	for i := range links {
		links[i] = i
	}
	return must(analysis.NewDesign(s, links))
}

func requireLines(t *testing.T, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func TestSectionsAreNamedByTheirStreets(t *testing.T) {
	for town, want := range map[string][]string{
		village: {
			"Ring Road, from Exchange to Mill Lane: new 0.2 200 [Exchange C1]",
			"Ring Road, from Mill Lane to C2: new 0.1 100 [C2]",
			"Ring Road, from C2 to C3: built 0.2 0 [C3]",
			"Mill Lane, from Ring Road to near C5: new 0.1 100 []",
			"Mill Lane and Quay, from near C5 to C4: new 0.2 200 [C4 C6]",
			"Service road, from Mill Lane to C5: new 0.1 100 [C5]",
		},
		"Ring Road: 1 2 3 1\ndrops: A 1, B 2": {"Ring Road, ring from A: new 0.3 300 [A B]"},
		"Quay: 1 2\nCircus: 3 4 5 3\ndrops: A 1, B 4, C 6": {
			"Quay, from A to near A: new 0.1 100 [A]",
			"Circus, ring from near B: new 0.3 300 [B]",
			"Drop to C: new 0.01 10 []",
		},
		"track: A 1 B\ntrack: A 2 B": {
			"Track, from A to B (1): new 0.2 200 []", "Track, from A to B (2): new 0.2 200 []",
		},
		"A Road: X 1\nB Road: 1 2\nC Road: 2 3\nD Road: 3 Y": {
			"A Road, B Road and 2 more, from X to Y: new 0.4 400 []",
		},
	} {
		var got []string
		for _, s := range must(whole(scenariotest.Town(town)).Sections()) {
			got = append(got, fmt.Sprintf("%s: %s %v %v %v", s.Name, s.Status, *s.Km, s.Cost, s.Sites))
		}
		requireLines(t, got, want...)
	}
}

func TestSectionsPartitionTheDesign(t *testing.T) {
	long, rings := 0, 0
	proptest.Check(t, 600, func(t *rapid.T) {
		s := scenariotest.RandomTown(t, 16, 20)
		links := someLinks(t, s)
		design := must(analysis.NewDesign(s, links))
		var held []int
		var costs []float64
		var km float64
		isTaken := map[string]bool{}
		for _, section := range must(design.Sections()) {
			held = slices.Concat(held, section.Links, section.Drops.Links)
			costs = append(costs, section.Cost, section.Drops.Cost)
			if section.Km != nil {
				km += *section.Km + *section.Drops.Km
			}
			if design.HasJunctions() && isTaken[section.Name] || strings.Contains(section.Name, "#") {
				t.Fatalf("the name %q repeats, or holds an id", section.Name)
			}
			isTaken[section.Name] = true
			checkChain(t, s, links, section)
			if len(section.Links) > 1 {
				long++
				if section.Source == section.Target {
					rings++
				}
			}
		}
		spend := must(design.Spend())
		slices.Sort(held)
		if !slices.Equal(held, slices.Sorted(slices.Values(links))) || solver.Total(costs...) != spend.Cost {
			t.Fatalf("the sections hold %v at %v, and the design %v at %v", held, costs, links, spend.Cost)
		}
		if spend.New.Km != nil && km != *spend.New.Km+*spend.Built.Km {
			t.Fatalf("%v km in sections, and %v and %v in the design", km, spend.New, spend.Built)
		}
	})
	if long < 100 || rings < 10 {
		t.Errorf("only %d sections of several links, and %d rings", long, rings)
	}
}

// checkChain walks a section, which may pass only junctions where the trench does not branch.
func checkChain(t *rapid.T, s *solver.Scenario, design []int, section analysis.Section) {
	degree := map[string]int{}
	for _, i := range design {
		if link := s.Links[i]; link.Kind != solver.Drop && link.Source != link.Target {
			degree[link.Source]++
			degree[link.Target]++
		}
	}
	at := section.Source
	for k, i := range section.Links {
		link := s.Links[i]
		isBuilt := link.Status == solver.Built
		if k > 0 && (at[0] != '#' || degree[at] != 2) || isBuilt != (section.Status == analysis.BuiltSection) {
			t.Fatalf("%+v should end at %s", section, at)
		}
		switch at {
		case link.Source:
			at = link.Target
		case link.Target:
			at = link.Source
		default:
			t.Fatalf("%+v has a gap at %s", section, at)
		}
	}
	if at != section.Target {
		t.Fatalf("%+v ends at %s", section, at)
	}
}

func TestWithoutJunctionsASectionIsALink(t *testing.T) {
	proptest.Check(t, 100, func(t *rapid.T) {
		s := scenariotest.Random(t, 8, 12)
		sections := must(whole(s).Sections())
		for i, link := range s.Links {
			if got := sections[i]; !slices.Equal(got.Links, []int{i}) || got.Name != link.Source+"–"+link.Target {
				t.Fatalf("link %d has the section %+v", i, got)
			}
		}
	})
}

func TestARouteReadsAsStreets(t *testing.T) {
	design := whole(scenariotest.Town(village))
	var got []string
	for _, ends := range [][2]string{{"Exchange", "C4"}, {"C5", "C3"}} {
		route := must(design.Routes(ends[0], ends[1])).Primary
		got = append(got, fmt.Sprint(route.Span, route.Via))
	}
	route := must(whole(scenariotest.Town("track: A 1 B\nQuay: B 2 C")).Routes("A", "C")).Primary
	requireLines(t, append(got, fmt.Sprint(route.Span, route.Via)),
		"3 sections, 2 drops, 0.52 km [Exchange Ring Road Mill Lane Quay C4]",
		"4 sections, 2 drops, 0.52 km [C5 Mill Lane Ring Road C3]",
		"2 sections, 0.4 km [A Track B Quay C]")
}
