package solver

import (
	"fmt"

	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// A problem is a scenario as the optimisers see it, and the way back. Its edges
// are the links that can help: all but self-loops and the excluded.
type problem struct {
	scenario *Scenario
	ends     [][2]int32 // per link
	instance graph.Instance
	link     []int32 // per edge
	edge     []int32 // per link, or graph.None
	given    []bool  // per edge: built or required, and so free to use

	scale   scale
	price   []int64 // per link, what it adds to a design
	sunk    int64   // the price of the required links
	notices []string
}

// newProblem validates a scenario. Its edges cost nothing until setCosts.
func newProblem(s *Scenario) (*problem, error) {
	ends, err := s.linkEnds()
	if err != nil {
		return nil, err
	}
	p := &problem{
		scenario: s,
		ends:     ends,
		instance: graph.Instance{
			Level:        make([]uint8, len(s.Nodes)),
			Edges:        make([]graph.Edge, 0, len(s.Links)),
			NodeDisjoint: s.Connectivity != EdgeDisjoint,
		},
		link:  make([]int32, 0, len(s.Links)),
		edge:  graph.Filled(nil, len(s.Links), graph.None),
		given: make([]bool, 0, len(s.Links)),
	}
	for v := range s.Nodes {
		p.instance.Level[v] = uint8(s.Nodes[v].Require)
	}
	if lone := p.instance.LowerLoneProtected(); lone != graph.None {
		p.notice("Only %s is protected, so it gets no second path: two sites need only the lower of their levels. Protect another site too.", s.Nodes[lone].Name())
	}
	for i, end := range ends {
		if status := s.Links[i].Status; status != Excluded && end[0] != end[1] {
			p.edge[i] = int32(len(p.link))
			p.link, p.given = append(p.link, int32(i)), append(p.given, status.isGiven())
			p.instance.Edges = append(p.instance.Edges, graph.Edge{U: end[0], V: end[1]})
		}
	}
	return p, nil
}

func newPricedProblem(s *Scenario) (*problem, error) {
	p, err := newProblem(s)
	if err != nil {
		return nil, err
	}
	return p, p.setCosts()
}

func (status LinkStatus) isGiven() bool { return status == Built || status == Required }

func (p *problem) notice(format string, args ...any) {
	p.notices = append(p.notices, fmt.Sprintf(format, args...))
}

func (p *problem) setCosts() error {
	links := p.scenario.Links
	costs := make([]float64, len(links))
	var missing []int
	for i := range links {
		switch link := &links[i]; {
		case !link.NeedsCost():
		case link.Cost == nil:
			missing = append(missing, i)
		default:
			costs[i] = *link.Cost
		}
	}
	if missing != nil {
		return p.missingCosts(missing)
	}
	scale, notice, ok := scaleFor(costs)
	if !ok {
		return inputError("links", "the costs add up to more than %s, which cannot be computed exactly; give them in a larger unit", words.Number(largestTotal))
	}
	if notice != "" {
		p.notices = append(p.notices, notice)
	}
	p.scale, p.price = scale, make([]int64, len(links))
	for i, cost := range costs {
		p.price[i] = int64(scale.units(cost))
		if links[i].Status == Required {
			p.sunk += p.price[i]
		} else if e := p.edge[i]; e != graph.None {
			p.instance.Edges[e].Cost = p.price[i]
		}
	}
	return nil
}

func (p *problem) missingCosts(links []int) error {
	err := inputError("", "the link %s has no cost", p.linkName(links[0])).in("links", links[0])
	if len(links) > 1 {
		err.Cause = fmt.Sprintf("the link %s and %s have no cost", p.linkName(links[0]), words.Count(len(links)-1, "other"))
	}
	err.Links = links
	return err
}

func (p *problem) siteName(v int32) string { return p.scenario.Nodes[v].Name() }

func (p *problem) linkName(i int) string {
	return p.siteName(p.ends[i][0]) + "–" + p.siteName(p.ends[i][1])
}

// edgesOf returns the edges of some links, and the given ones, each once.
// It skips links that are excluded or do not exist, and then reports false.
func (p *problem) edgesOf(links []int) (edges []int32, usable bool) {
	listed, usable := make([]bool, len(p.edge)), true
	for _, i := range links {
		if i < 0 || i >= len(listed) || p.scenario.Links[i].Status == Excluded {
			usable = false
		} else {
			listed[i] = true
		}
	}
	edges = []int32{}
	for e, i := range p.link {
		if listed[i] || p.given[e] {
			edges = append(edges, int32(e))
		}
	}
	return edges, usable
}

func (p *problem) linksOf(edges []int32) []int {
	links := make([]int, len(edges))
	for i, e := range edges {
		links[i] = int(p.link[e])
	}
	return links
}
