package solver

import (
	"cmp"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver/internal/geometry"
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// Names say what people call the sites and links of a scenario, given as indices. Nobody knows a
// junction by its id, so one without a label is named by the streets that meet there, or by the
// nearest site. The scenario must not change while they are in use.
type Names struct {
	scenario   *Scenario
	ends       [][2]int32
	isJunction []bool

	// The rest is empty if there is no junction.
	adjacency graph.Adjacency
	nearest   []int32 // per node, the site that is nearest along the links, or graph.None
}

// Names returns the names of a scenario, or the error of [Scenario.Validate].
func (s *Scenario) Names() (*Names, error) {
	ends, err := s.linkEnds()
	if err != nil {
		return nil, err
	}
	return newNames(s, ends), nil
}

func newNames(s *Scenario, ends [][2]int32) *Names {
	n := &Names{scenario: s, ends: ends, isJunction: s.Junctions()}
	if slices.Contains(n.isJunction, true) {
		all := graph.Instance{Level: make([]uint8, len(s.Nodes)), Edges: make([]graph.Edge, len(ends))}
		for i, end := range ends {
			all.Edges[i] = graph.Edge{U: end[0], V: end[1]}
		}
		n.adjacency.Build(&all, all.AllEdges())
		n.findNearest()
	}
	return n
}

func (n *Names) findNearest() {
	nodes := n.scenario.Nodes
	n.nearest = graph.Filled(nil, len(nodes), graph.None)
	distance := make([]float64, len(nodes))
	var queue graph.Queue[float64]
	for v := range int32(len(nodes)) {
		if !n.isJunction[v] {
			n.nearest[v] = v
			queue.Push(v, 0)
		}
	}
	for queue.Len() > 0 {
		v, reached := queue.Pop()
		if reached > distance[v] {
			continue
		}
		for _, arc := range n.adjacency.At(v) {
			further := reached + apart(&nodes[v], &nodes[arc.To])
			if n.nearest[arc.To] == graph.None || further < distance[arc.To] {
				n.nearest[arc.To], distance[arc.To] = n.nearest[v], further
				queue.Push(arc.To, further)
			}
		}
	}
}

// apart is the straight distance, in a unit that serves only to compare.
func apart(a, b *Node) float64 {
	switch {
	case a.Geo != nil && b.Geo != nil:
		return geometry.OnSphere(a.Geo.Lon, a.Geo.Lat).Minus(geometry.OnSphere(b.Geo.Lon, b.Geo.Lat)).Norm()
	case a.Plane != nil && b.Plane != nil:
		return geometry.Vector{a.Plane.X - b.Plane.X, a.Plane.Y - b.Plane.Y}.Norm()
	}
	return 1
}

// Site returns the [Node.Name] of a site. A junction is "the junction of A and B",
// "the junction on A near C" or "the junction near C".
func (n *Names) Site(v int) string {
	if !n.isNameless(v) {
		return n.scenario.Nodes[v].Name()
	}
	name := "the junction"
	switch streets := n.streetsAt(v, nil); len(streets) {
	case 0:
	case 1:
		name += " on " + streets[0]
	default:
		return name + " of " + streets[0] + " and " + streets[1]
	}
	switch site, isAt := n.landmark(v); {
	case isAt:
		return name + " at " + site
	case site != "":
		return name + " near " + site
	}
	return name
}

// Link returns "A–B" for a link between sites that is no street. Any other is named as by [Names.Stretch].
func (n *Names) Link(i int) string { return n.Stretch([]int{i}, int(n.ends[i][0]), int(n.ends[i][1])) }

// Stretch names a chain of links from one node to another: "Ring Road, from Mill Lane to C12", or "Drop to C12".
func (n *Names) Stretch(links []int, from, to int) string {
	if n.nearest == nil {
		return n.Pair(from, to)
	}
	first := &n.scenario.Links[links[0]]
	streets := n.Streets(links)
	switch {
	case streets == nil && first.Kind == "":
		return n.Pair(from, to)
	case first.Kind == Drop:
		return "Drop to " + n.Site(int(n.ends[links[0]][0]))
	}
	what := words.Sample(streets, len(streets))
	if len(streets) > 3 {
		what = words.Sample(streets[:2], len(streets))
	}
	what = cmp.Or(what, n.Way(links[0]))
	start, end := n.end(from, streets), n.end(to, streets)
	switch {
	case start == "":
		return what
	case from == to:
		return what + ", ring from " + start
	case start == "near "+end:
		return what + ", to " + end
	case start != end:
		return what + ", from " + start + " to " + end
	case strings.HasPrefix(start, "near "):
		return what + ", " + start
	}
	return what + ", at " + start
}

// Pair returns "A–B", with a junction "A – junction near C", or "two junctions near C".
func (n *Names) Pair(a, b int) string {
	dash := "–"
	bare := func(v int) string {
		if !n.isNameless(v) {
			return n.Site(v)
		}
		dash = " – "
		return strings.TrimPrefix(n.Site(v), "the ")
	}
	first, second := bare(a), bare(b)
	if first == second && n.isNameless(a) && n.isNameless(b) {
		return "two junctions" + strings.TrimPrefix(first, "junction")
	}
	return first + dash + second
}

// end names the end of a stretch along some streets: by another street there, or else by a site.
func (n *Names) end(v int, along []string) string {
	if !n.isNameless(v) {
		return n.Site(v)
	}
	if others := n.streetsAt(v, along); others != nil {
		return others[0]
	}
	site, isAt := n.landmark(v)
	if isAt || site == "" {
		return site
	}
	return "near " + site
}

func (n *Names) isNameless(v int) bool { return n.isJunction[v] && n.scenario.Nodes[v].Label == "" }

// mostArcs keeps the time linear where very many links meet.
const mostArcs = 16

func (n *Names) arcsAt(v int) []graph.Arc {
	arcs := n.adjacency.At(int32(v))
	return arcs[:min(len(arcs), mostArcs)]
}

func (n *Names) streetsAt(v int, except []string) (streets []string) {
	for _, arc := range n.arcsAt(v) {
		name := n.street(int(arc.Edge))
		if name != "" && !slices.Contains(streets, name) && !slices.Contains(except, name) {
			streets = append(streets, name)
		}
	}
	return streets
}

// landmark returns the site whose drop ends at a junction, or else the nearest, or "".
func (n *Names) landmark(v int) (site string, isAt bool) {
	for _, arc := range n.arcsAt(v) {
		if n.scenario.Links[arc.Edge].Kind == Drop && !n.isJunction[arc.To] {
			return n.Site(int(arc.To)), true
		}
	}
	if n.nearest[v] == graph.None {
		return "", false
	}
	return n.Site(int(n.nearest[v])), false
}
