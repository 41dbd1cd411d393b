package solver

import (
	"slices"

	"github.com/twinpath/twinpath/solver/internal/decompose"
	"github.com/twinpath/twinpath/solver/internal/engine"
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// places say what the nodes and edges of an instance are in a [SearchRun].
type places struct {
	sites []int   // per node
	links [][]int // per edge
}

func (p places) linksOf(edges []int32) (links []int) {
	for _, e := range edges {
		links = append(links, p.links[e]...)
	}
	return links
}

func (p places) allLinks() []int { return slices.Concat(p.links...) }

// A recordedPart is a task of a recorded solve, as far as it has been told.
type recordedPart struct {
	*engine.Record
	places
	parts  []*recordedPart
	pieces []recordedPiece // that the reduction which made it has replaced

	// isCounted says that the steps have come to the part, so that its offset and bound count.
	isCounted bool
	best      engine.Found
	bound     int64
}

// A recordedPiece has the number of its gadget.
type recordedPiece struct {
	decompose.Swap
	gadget int
	links  []int // of the gadget
}

func (n *narrator) wholePlaces() places {
	p := places{sites: make([]int, len(n.instance.Level)), links: make([][]int, len(n.link))}
	for v := range p.sites {
		p.sites[v] = v
		if n.isAuxiliary(int32(v)) {
			p.sites[v] = Backbone
		}
	}
	for e := range p.links {
		p.links[e] = n.lift([]int32{int32(e)})
	}
	return p
}

// follow returns a task and its parts, each with its first design.
func (n *narrator) follow(record *engine.Record, at places) *recordedPart {
	part := &recordedPart{Record: record, places: at}
	for _, event := range record.Events {
		if found, isDesign := event.Detail.(*engine.Found); isDesign {
			part.best = *found
			if part.isSearched() {
				break
			}
		}
	}
	if !part.isSearched() {
		part.bound = part.best.Score
	}
	for _, inner := range record.Parts {
		var pieces []recordedPiece
		followed := n.follow(inner, n.placesAfter(&inner.Reduction, at, &pieces))
		followed.pieces = pieces
		part.parts = append(part.parts, followed)
	}
	return part
}

// placesAfter numbers the gadgets of a reduction, and adds their pieces to a list.
func (n *narrator) placesAfter(r *graph.Reduction, before places, pieces *[]recordedPiece) places {
	if r.Instance == nil {
		return places{}
	}
	if r.Earlier != nil {
		before = n.placesAfter(r.Earlier, before, pieces)
	}
	after := places{sites: make([]int, len(r.Instance.Level)), links: make([][]int, len(r.Instance.Edges))}
	for v := range after.sites {
		if whole := r.Origin.NodeOf(int32(v)); whole != graph.None {
			after.sites[v] = before.sites[whole]
		}
	}
	for e := range after.links {
		after.links[e] = before.linksOf(r.Origin.EdgesOf(int32(e)))
	}
	for _, swap := range decompose.SwapsOf(r.Origin) {
		*pieces = append(*pieces, n.addGadget(swap, r.Instance, before, after))
	}
	return after
}

func (p *recordedPart) isSearched() bool { return p.Instance != nil && p.Engine == "" }

// visit takes the part and all within it, the outer ones first.
func (p *recordedPart) visit(visit func(*recordedPart)) {
	visit(p)
	for _, inner := range p.parts {
		inner.visit(visit)
	}
}

// those returns the parts within p, and p itself, that an engine has replaced or settled.
func (p *recordedPart) those(engines ...string) (found []*recordedPart) {
	p.visit(func(inner *recordedPart) {
		if inner.Instance != nil && slices.Contains(engines, inner.Engine) {
			found = append(found, inner)
		}
	})
	return found
}

func boundOf(p *recordedPart) int64 { return p.bound }

func scoreOf(p *recordedPart) int64 { return p.best.Score }

// total adds up a figure of the parts that count, with their offsets.
func (p *recordedPart) total(of func(*recordedPart) int64) (sum int64) {
	p.visit(func(inner *recordedPart) {
		if inner.isCounted {
			sum += inner.Offset + of(inner)
		}
	})
	return sum
}

// design lifts the best designs of the parts to edges of p.
func (p *recordedPart) design() []int32 {
	design := slices.Clip(p.best.Design)
	for _, inner := range p.parts {
		design = append(design, inner.Lift(inner.design())...)
	}
	return design
}

// bestLinks returns the whole design as it now stands, with the given links.
func (n *narrator) bestLinks() []int {
	edges, _ := n.lower(n.lift(n.whole.design()))
	return n.lift(edges)
}

// siteName also takes the backbone, and the sites of gadgets.
func (n *narrator) siteName(site int) string {
	switch own := len(n.scenario.Nodes); {
	case site == Backbone:
		return "the backbone"
	case site >= own:
		return "a site in " + n.gadgetName(n.gadgetOfSite[site-own])
	}
	return n.names.Site(site)
}

func (n *narrator) gadgetName(gadget int) string {
	ends := n.run.Gadgets[gadget].Ends
	if streets := n.names.Streets(n.run.Gadgets[gadget].Route); streets != nil {
		return "the gadget along " + streets[0]
	}
	if min(ends[0], ends[1]) == Backbone || max(ends[0], ends[1]) >= len(n.scenario.Nodes) {
		return "the gadget between " + n.siteName(ends[0]) + " and " + n.siteName(ends[1])
	}
	return "the gadget " + n.names.Pair(ends[0], ends[1])
}

func (n *narrator) edgeName(p *recordedPart, e int32) string {
	links, own := p.links[e], len(n.scenario.Links)
	u, v := p.sites[p.Instance.Edges[e].U], p.sites[p.Instance.Edges[e].V]
	switch {
	case len(links) == 0:
		return "the tie of " + n.siteName(max(u, v)) + " to the backbone"
	case links[0] >= own:
		return "a link of " + n.gadgetName(n.gadgetOfLink[links[0]-own])
	case len(links) == 1:
		return n.names.Link(links[0])
	case min(u, v) == Backbone:
		return "the chain from a hub to " + n.siteName(max(u, v))
	}
	return "the chain " + n.names.Pair(u, v)
}

// isPlainSite is false for the backbone, a junction and a site of a gadget.
func (n *narrator) isPlainSite(site int) bool {
	return site != Backbone && site < len(n.scenario.Nodes) && !n.scenario.Nodes[site].Junction
}

// sitesName lists some sites: the scenario's own by name, and junctions only if there is no other.
func (n *narrator) sitesName(sites []int) string {
	named := slices.DeleteFunc(slices.Clone(sites), func(site int) bool { return !n.isPlainSite(site) })
	if len(named) == 0 {
		named = sites[:1]
	}
	var names []string
	for _, site := range named[:min(len(named), words.Listed)] {
		names = append(names, n.siteName(site))
	}
	return words.Sample(names, len(sites))
}
