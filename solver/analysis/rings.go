package analysis

import (
	"cmp"
	"slices"

	"github.com/twinpath/twinpath/solver/analysis/internal/reroute"
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// A Ring is a loop, or an arc that the backbone or earlier rings close.
type Ring struct {
	// Name is "Dublin–Cork via Athy" or "Dublin ring via Navan". It goes by the ring's own site that the
	// scenario lists first, so most edits leave it as it is. No two rings have the same.
	Name  string `json:"name"`
	Links []int  `json:"links"` // in order
	// Sites are the real ones in order, each once: its ends, those on the way, and those whose drop ends on the way.
	Sites     []string `json:"sites"`
	Km        *float64 `json:"km,omitempty"`        // nil if the scenario has no lengths
	Estimated bool     `json:"estimated,omitempty"` // the length of a link is a guess
	Tier      int      `json:"tier"`                // 0 between hubs, else one more than the rings that it hangs on
	Figures   string   `json:"figures"`             // "12 sites, 340 km"
}

// A rankedRing has the site that it is named after, or the number of sites if it has none of its own.
type rankedRing struct {
	Ring
	namesake int32
}

// Rings divides the links that lie on a cycle among rings, in about linear time. The backbone between hubs
// closes cycles too. Rings come by tier, and then in the order of the sites that they are named after.
func (d *Design) Rings() []Ring {
	if d.hub == graph.None {
		return []Ring{}
	}
	ears := reroute.NewTree(d.withMetres()).Ears()
	ranked := make([]rankedRing, len(ears))
	tierAt := graph.Filled(nil, len(d.scenario.Nodes), 1) // of a ring that ends there
	for _, hub := range d.hubs {
		tierAt[hub] = 0
	}
	for i, ear := range ears {
		nodes := d.orient(&ear)
		ranked[i] = d.ring(ear, nodes)
		ranked[i].Tier = max(tierAt[ear.From], tierAt[ear.To])
		for _, v := range nodes[1 : len(nodes)-1] {
			tierAt[v] = ranked[i].Tier + 1
		}
	}
	sortStably(ranked, func(a, b rankedRing) int { return cmp.Or(a.Tier-b.Tier, int(a.namesake-b.namesake)) })
	names := make([]string, len(ranked))
	for i := range ranked {
		names[i] = ranked[i].Name
	}
	numberRepeats(names)
	rings := make([]Ring, len(ranked))
	for i := range ranked {
		rings[i] = ranked[i].Ring
		rings[i].Name = names[i]
	}
	return rings
}

// orient turns an ear so that it starts at a hub, or else at the site that is listed first, and returns its nodes.
func (d *Design) orient(ear *reroute.Ear) []int32 {
	nodes := append(make([]int32, 0, len(ear.Edges)+1), ear.From)
	for i, e := range ear.Edges {
		nodes = append(nodes, d.network.Edges[e].Other(nodes[i]))
	}
	isBackwards := cmp.Or(ear.From-ear.To, nodes[1]-nodes[len(nodes)-2]) > 0
	if d.isHub[ear.From] != d.isHub[ear.To] {
		isBackwards = d.isHub[ear.To]
	}
	if isBackwards {
		ear.From, ear.To = ear.To, ear.From
		slices.Reverse(ear.Edges)
		slices.Reverse(nodes)
	}
	return nodes
}

func (d *Design) ring(ear reroute.Ear, nodes []int32) rankedRing {
	own := d.sitesAlong(nodes[1 : len(nodes)-1])
	sites := slices.Concat([]int32{ear.From}, own, []int32{ear.To})
	if ear.From == ear.To {
		sites = sites[:len(sites)-1]
	}
	r := rankedRing{namesake: int32(len(d.scenario.Nodes))}
	r.Sites = d.ids(slices.DeleteFunc(sites, func(v int32) bool { return d.isJunction[v] }))
	for _, e := range ear.Edges {
		r.Links = append(r.Links, int(e))
	}
	r.Km, r.Estimated = d.length(r.Links)
	r.Figures = words.Count(len(r.Sites), "site")
	if r.Km != nil {
		r.Figures += ", " + kmText(*r.Km, r.Estimated)
	}
	switch {
	case d.isJunction[ear.From] || d.isJunction[ear.To]:
		r.Name = "Ring"
	case ear.From == ear.To:
		r.Name = d.siteName(ear.From) + " ring"
	default:
		r.Name = d.siteName(ear.From) + "–" + d.siteName(ear.To)
	}
	if len(own) > 0 {
		r.namesake = slices.Min(own)
		r.Name += " via " + d.siteName(r.namesake)
	} else if streets := d.names().Streets(r.Links); len(streets) > 0 {
		r.Name += " along " + streets[0]
	}
	return r
}

// sitesAlong lists the real sites among some nodes, and those that hang from them by a drop alone.
func (d *Design) sitesAlong(nodes []int32) (sites []int32) {
	for _, v := range nodes {
		if !d.isJunction[v] {
			sites = append(sites, v)
		}
		for _, arc := range d.adjacency.At(v) {
			if len(d.adjacency.At(arc.To)) == 1 && !d.isJunction[arc.To] && d.isDrop(int(arc.Edge)) {
				sites = append(sites, arc.To)
			}
		}
	}
	return sites
}
