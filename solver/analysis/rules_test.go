package analysis_test

import (
	"math"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/proptest"
	"github.com/twinpath/twinpath/solver/internal/scenariotest"
)

// withHubs reads a scenario whose links are as long as they cost.
func withHubs(hubs, text string) *solver.Scenario {
	s := scenariotest.Parse(text)
	s.Hubs = strings.Fields(hubs)
	for i := range s.Links {
		s.Links[i].Length = s.Links[i].Cost
	}
	return s
}

// underRules draws a scenario with up to three hubs, which may avoid ducts and accept risks.
func underRules(t *rapid.T, maxSites, maxLinks int) *solver.Scenario {
	s := scenariotest.Random(t, maxSites, maxLinks)
	random := proptest.Random(t)
	for _, v := range random.Perm(len(s.Nodes))[:min(len(s.Nodes), random.IntN(4))] {
		s.Hubs = append(s.Hubs, s.Nodes[v].ID)
	}
	if random.IntN(2) == 0 {
		s.Ducts = solver.AvoidDucts
	}
	if random.IntN(2) == 0 {
		s.Unavoidable = solver.AcceptRisks
	}
	for i := range s.Links {
		*s.Links[i].Length += float64(random.IntN(2)) * 0.0014
	}
	return s
}

func offeredLinks(s *solver.Scenario) (links []int) {
	for i := range s.Links {
		if s.Links[i].Status != solver.Excluded {
			links = append(links, i)
		}
	}
	return links
}

func someOfferedLinks(t *rapid.T, s *solver.Scenario) []int {
	return slices.DeleteFunc(someLinks(t, s), func(i int) bool { return s.Links[i].Status == solver.Excluded })
}

// everyFailure lists all that the rules let fail, after none.
func everyFailure(s *solver.Scenario, hubs []string) []solver.Failure {
	failures := []solver.Failure{{}}
	for i, link := range s.Links {
		failures = append(failures, solver.Failure{Link: &i})
		for _, duct := range link.Risks {
			if s.Ducts == solver.AvoidDucts {
				failures = append(failures, solver.Failure{Duct: duct})
			}
		}
	}
	for _, site := range s.Nodes {
		if s.Connectivity != solver.EdgeDisjoint && !slices.Equal(hubs, []string{site.ID}) {
			failures = append(failures, solver.Failure{Site: site.ID})
		}
	}
	return failures
}

func breaks(s *solver.Scenario, f solver.Failure, i int) bool {
	link := s.Links[i]
	return f.Link != nil && *f.Link == i || link.Source == f.Site || link.Target == f.Site ||
		slices.Contains(link.Risks, f.Duct)
}

// distances gives each site that still reaches a hub its metres or hops, the plain way.
func distances(s *solver.Scenario, hubs []string, links []int, f solver.Failure, inHops bool) map[string]int {
	found := map[string]int{}
	for _, hub := range hubs {
		if hub != f.Site {
			found[hub] = 0
		}
	}
	for changed := true; changed; {
		changed = false
		for _, i := range links {
			link := s.Links[i]
			for _, ends := range [][2]string{{link.Source, link.Target}, {link.Target, link.Source}} {
				stride := int(math.Round(1000 * *link.Length))
				if inHops {
					stride = min(1, int(s.Nodes[ends[1][0]-'A'].Require))
				}
				from, isReached := found[ends[0]]
				if before, known := found[ends[1]]; isReached && !breaks(s, f, i) && (!known || from+stride < before) {
					found[ends[1]], changed = from+stride, true
				}
			}
		}
	}
	return found
}
