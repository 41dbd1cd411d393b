package solver

import (
	"fmt"

	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// A problem is a scenario compiled to an instance, and the way back. Nothing else
// may take a node for a site or an edge for a link.
//
// Site i has node i, and each link that can help has an edge: all but self-loops
// and the excluded. A rule can add auxiliary nodes and edges to those. An auxiliary
// node stands at a site, whose name it bears in a message. An auxiliary edge is given,
// and must not be a bridge, as no link could be blamed for it.
type problem struct {
	scenario *Scenario
	ends     [][2]int32 // per link, its sites
	instance *graph.Instance
	standsAt []int32  // per auxiliary node, its site
	link     []int32  // per edge; graph.None if it is auxiliary
	hubs     []int32  // the sites that are hubs
	ducts    []string // per duct, its name

	scale   scale
	price   []int64 // per link, what it adds to a design
	sunk    int64   // the price of the required links
	notices []string
}

// compile validates a scenario, and returns it as the engines see it.
func compile(s *Scenario) (*problem, error) {
	p, err := compileWithoutCosts(s)
	if err != nil {
		return nil, err
	}
	return p, p.setCosts()
}

// compileWithoutCosts leaves every edge free.
func compileWithoutCosts(s *Scenario) (*problem, error) {
	ends, err := s.linkEnds()
	if err != nil {
		return nil, err
	}
	p := &problem{
		scenario: s,
		ends:     ends,
		instance: &graph.Instance{
			Level:        make([]uint8, len(s.Nodes)),
			Edges:        make([]graph.Edge, 0, len(s.Links)),
			NodeDisjoint: s.Connectivity != EdgeDisjoint,
		},
		link: make([]int32, 0, len(s.Links)),
	}
	for i := range s.Nodes {
		p.instance.Level[i] = uint8(s.Nodes[i].Require)
	}
	for i, end := range ends {
		if s.Links[i].Status != Excluded && end[0] != end[1] {
			p.addEdge(int32(i), end[0], end[1])
		}
	}
	if len(s.Hubs) > 0 {
		p.addHubs()
	}
	if lone := p.instance.LowerLoneProtected(); lone != graph.None {
		p.notice("Only %s is protected, so it gets no second path: two sites need only the lower of their levels. "+
			"Protect another site too.", p.nodeName(lone))
	}
	p.addLimits()
	if _, protected := p.instance.Demand(); protected > 0 {
		p.instance.Accepts = s.Unavoidable == AcceptRisks
		if s.Ducts == AvoidDucts {
			p.addDucts()
		}
	}
	return p, nil
}

func (p *problem) addEdge(link, u, v int32) {
	p.link = append(p.link, link)
	e := p.instance.AddEdge(graph.Edge{U: u, V: v})
	if p.scenario.Links[link].Status.isGiven() {
		p.instance.Give(e)
	}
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
		return inputError("links", "the costs add up to more than %s, which cannot be computed exactly; "+
			"give them in a larger unit", words.Number(largestTotal))
	}
	if notice != "" {
		p.notices = append(p.notices, notice)
	}
	p.scale = scale
	p.price = make([]int64, len(links))
	for i, cost := range costs {
		p.price[i] = int64(scale.units(cost))
		if links[i].Status == Required {
			p.sunk += p.price[i]
		}
	}
	for e, link := range p.link {
		if !p.instance.IsGiven(int32(e)) {
			p.instance.Edges[e].Cost = p.price[link]
		}
	}
	return nil
}

func (p *problem) missingCosts(links []int) error {
	first := p.linkName(links[0])
	err := inputError("", "the link %s has no cost", first).in("links", links[0])
	if len(links) > 1 {
		err.Cause = fmt.Sprintf("the link %s and %s have no cost", first, words.Count(len(links)-1, "other"))
	}
	err.Links = links
	return err
}
