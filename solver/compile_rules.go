package solver

import (
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// addHubs gives the instance its hub. That is a lone hub's own node. Several hubs each get
// two edges, so that no cut matters, to an auxiliary node that stands for the backbone.
func (p *problem) addHubs() {
	s, in := p.scenario, p.instance
	isHub := make(map[string]bool, len(s.Hubs))
	for _, id := range s.Hubs {
		isHub[id] = true
	}
	for v := range s.Nodes {
		if isHub[s.Nodes[v].ID] {
			p.hubs = append(p.hubs, int32(v))
			in.Level[v] = uint8(Optional)
		}
	}
	level := max(slices.Max(in.Level), uint8(Connected))
	in.HasHub, in.Hub = true, p.hubs[0]
	if len(p.hubs) > 1 {
		in.Hub = p.addAuxiliaryNode(p.hubs[0], Optional)
		for _, hub := range p.hubs {
			p.addEdge(graph.None, in.Hub, hub)
			p.addEdge(graph.None, in.Hub, hub)
		}
	}
	in.Level[in.Hub] = level
}

// addDucts numbers the ducts of the edges. One that holds a single edge fails as that edge does, and is left out.
func (p *problem) addDucts() {
	var names []string
	edgesIn := map[string][]int32{}
	for e, link := range p.link {
		if link == graph.None {
			continue
		}
		for _, name := range p.scenario.Links[link].Risks {
			if edgesIn[name] == nil {
				names = append(names, name)
			}
			edgesIn[name] = append(edgesIn[name], int32(e))
		}
	}
	in := p.instance
	for _, name := range names {
		edges := slices.Compact(edgesIn[name])
		if len(edges) < 2 {
			continue
		}
		if in.Ducts == nil {
			in.Ducts = make([][]int32, len(in.Edges))
		}
		for _, e := range edges {
			in.Ducts[e] = append(in.Ducts[e], int32(len(p.ducts)))
		}
		p.ducts = append(p.ducts, name)
	}
}

// addLimits leaves out the limits that hold for no site.
func (p *problem) addLimits() {
	s, in := p.scenario, p.instance
	_, protected := in.Demand()
	add := func(limit graph.Limit) {
		if !limit.AfterFailure || protected > 0 {
			in.Limits = append(in.Limits, limit)
		}
	}
	if km := s.Limits.Km; km != nil {
		add(graph.Limit{Most: graph.MetresIn(*km)})
	}
	if hops := s.Limits.Hops; hops != nil {
		add(graph.Limit{Most: min(int64(*hops), math.MaxInt32), InHops: true})
	}
	if km := s.Limits.BackupKm; km != nil {
		add(graph.Limit{Most: graph.MetresIn(*km), AfterFailure: true})
	}
	if hops := s.Limits.BackupHops; hops != nil {
		add(graph.Limit{Most: min(int64(*hops), math.MaxInt32), InHops: true, AfterFailure: true})
	}
	if in.Limits == nil {
		return
	}
	in.IsHop = make([]bool, len(in.Level))
	for v, level := range in.Level {
		in.IsHop[v] = level > 0 && int32(v) != in.Hub
	}
	in.Metres = make([]int64, len(in.Edges))
	if slices.ContainsFunc(in.Limits, func(l graph.Limit) bool { return !l.InHops }) {
		p.measureEdges()
	}
}

func (p *problem) measureEdges() {
	links := p.scenario.Links
	measure := p.scenario.Ruler(links)
	estimates := 0
	for e, link := range p.link {
		if link == graph.None {
			continue
		}
		km, estimated := measure(&links[link])
		p.instance.Metres[e] = graph.MetresIn(km)
		if estimated {
			estimates++
		}
	}
	if estimates > 0 {
		p.notice("A limit in km rests on a guess at the length of %s. "+
			"Give each link a length, or its sites real positions.", words.Count(estimates, "link"))
	}
}
