package solver

import "github.com/twinpath/twinpath/solver/internal/graph"

// lift returns the links that some edges stand for.
func (p *problem) lift(edges []int32) []int {
	links := make([]int, 0, len(edges))
	for _, e := range edges {
		if p.link[e] != graph.None {
			links = append(links, int(p.link[e]))
		}
	}
	return links
}

// lower returns the edges of some links, and the given ones, each once.
// It skips links that are excluded or do not exist, and then reports false.
func (p *problem) lower(links []int) (edges []int32, usable bool) {
	listed := make([]bool, len(p.scenario.Links))
	usable = true
	for _, i := range links {
		if i < 0 || i >= len(listed) || p.scenario.Links[i].Status == Excluded {
			usable = false
		} else {
			listed[i] = true
		}
	}
	edges = []int32{}
	for e, link := range p.link {
		if p.instance.IsGiven(int32(e)) || listed[link] {
			edges = append(edges, int32(e))
		}
	}
	return edges, usable
}

func (p *problem) isAuxiliary(node int32) bool { return int(node) >= len(p.scenario.Nodes) }

// siteAt returns the index of the site that a node is, or stands at.
func (p *problem) siteAt(node int32) int {
	if p.isAuxiliary(node) {
		return int(p.standsAt[int(node)-len(p.scenario.Nodes)])
	}
	return int(node)
}

func (p *problem) siteOf(node int32) *Node { return &p.scenario.Nodes[p.siteAt(node)] }

// nodeName takes a pass over the scenario for a junction, as linkName does for any link.
func (p *problem) nodeName(node int32) string {
	if site := p.siteOf(node); !site.Junction {
		return site.Name()
	}
	return newNames(p.scenario, p.ends).Site(p.siteAt(node))
}

func (p *problem) linkName(i int) string { return newNames(p.scenario, p.ends).Link(i) }
