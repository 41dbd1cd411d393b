package lines

import (
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/plan"
)

// An origin says how a line finds the others.
type origin int

const (
	byPosition origin = iota
	byNodes           // it meets others of its origin at a numbered node, and nowhere else
	laid              // it is a link of the scenario, and meets other such links as it did before
)

// spliceable returns the links that new lines may join anywhere, and the sites at their ends.
func (n *network) spliceable() (links []int, isEnd map[string]bool) {
	if n.options.Splices == nil {
		return nil, nil
	}
	s, isPlaced := n.scenario, map[string]bool{}
	for v := range s.Nodes {
		_, isPlaced[s.Nodes[v].ID] = n.positionOf(&s.Nodes[v])
	}
	isEnd = map[string]bool{}
	for i := range s.Links {
		link := &s.Links[i]
		if link.Source != link.Target && isPlaced[link.Source] && isPlaced[link.Target] && n.options.Splices(i) {
			links, isEnd[link.Source], isEnd[link.Target] = append(links, i), true, true
		}
	}
	return links, isEnd
}

// addLaid takes in links of the scenario as lines. Each has vertices of its own, but for its two sites.
func (n *network) addLaid(links []int, isEnd map[string]bool) {
	s := n.scenario
	vertexOf := make(map[string]int32, len(isEnd))
	for v := range s.Nodes {
		if position, _ := n.positionOf(&s.Nodes[v]); isEnd[s.Nodes[v].ID] {
			vertex := n.add(n.point(position[0], position[1]))
			vertexOf[s.Nodes[v].ID], n.sitesAt[vertex] = vertex, []int{v}
		}
	}
	for _, i := range links {
		halt.Check(n.ctx)
		link := s.Links[i]
		l := line{Line: &Line{Name: nameOfLink(&link)}, origin: laid, link: i}
		if link.Label != "" {
			l.Name = text.Quote(link.Label)
		}
		path := n.pathOf(link.Route, vertexOf[link.Source], vertexOf[link.Target])
		if s.Pricing != nil && plan.FollowsLength(link) {
			link.Cost = nil // its pieces are priced anew
		}
		link.Source, link.Target, link.Route = "", "", nil
		l.Link = link
		n.addLine(l, [][]int32{path})
	}
}

func (n *network) pathOf(route [][]float64, from, to int32) []int32 {
	points := n.pointsOf(route)
	if len(points) > 0 && n.isReversed(points, n.points[from], n.points[to]) {
		slices.Reverse(points)
	}
	if len(points) > 0 && n.isAt(points[0], n.points[from]) {
		points = points[1:]
	}
	if len(points) > 0 && n.isAt(points[len(points)-1], n.points[to]) {
		points = points[:len(points)-1]
	}
	path := []int32{from}
	for _, p := range slices.Compact(points) {
		path = append(path, n.add(p))
	}
	return append(path, to)
}

func (n *network) originOf(e int32) origin { return n.lines[n.segments[e].line].origin }

// isOpen reports whether a touch could join anything. Vertices that were kept apart, however close, stay so.
func (s *survey) isOpen(t touch) bool {
	if s.options.Splices != nil {
		if share := s.shareOf(t.segment, t.vertex); share == 0 || share == 1 {
			return false
		}
	}
	return slices.ContainsFunc(s.at[t.vertex], func(e int32) bool { return !s.areSettled(e, t.segment) })
}

// isOverpass reports whether one of the scenario's links passes a vertex of another without meeting it.
func (s *survey) isOverpass(v int32) bool {
	if !slices.ContainsFunc(s.at[v], s.isLaid) {
		return false
	}
	for e := range s.nearest(v, s.tolerance) {
		if share := s.shareOf(e, v); s.isLaid(e) && share > 0 && share < 1 {
			return true
		}
	}
	return false
}

func (n *network) isLaid(e int32) bool { return n.originOf(e) == laid }

// areSettled reports whether it is known that two segments meet only where they share a vertex.
func (n *network) areSettled(e, f int32) bool {
	return n.originOf(e) != byPosition && n.originOf(e) == n.originOf(f)
}

// splices marks the vertices at which a new line and a link of the scenario touch.
func (s *survey) splices() map[int32]bool {
	isSplice := map[int32]bool{}
	for _, t := range s.touches {
		isOther := func(e int32) bool { return s.isLaid(e) != s.isLaid(t.segment) }
		if slices.ContainsFunc(s.at[t.vertex], isOther) && !s.isOverpass(t.vertex) {
			isSplice[t.vertex] = true
		}
	}
	return isSplice
}

// isIntact reports whether a link of the scenario is as it was.
func (l *line) isIntact(pieces []piece) bool {
	return l.origin == laid && !l.isChanged && len(pieces) == 1 && len(pieces[0].segments) == l.segments
}

// keep adds a link to the scenario. The first piece of one that it had takes that one's place.
func (k *linker) keep(l *line, link solver.Link) {
	if l.origin == laid && !k.isReplaced[l.link] {
		k.scenario.Links[l.link], k.isReplaced[l.link] = link, true
	} else {
		k.scenario.Links = append(k.scenario.Links, link)
	}
}

// namedLinks returns the links of the scenario that lines may repeat, and never join on the way.
func (n *network) namedLinks() (named []*solver.Link) {
	splices := n.options.Splices
	for i := 0; i < len(n.scenario.Links) && !n.options.AreStreets; i++ {
		if link := &n.scenario.Links[i]; splices == nil || !splices(i) && link.Kind != solver.Drop && !link.Suggested {
			named = append(named, link)
		}
	}
	return named
}

// areBuilt reports whether some pieces are all of a layer of built lines.
func (r *retracer) areBuilt(chain []int) bool {
	return r.options.Splices != nil && !slices.ContainsFunc(chain, func(p int) bool {
		return r.lines[r.segments[r.all[p].segments[0]].line].Link.Status != solver.Built
	})
}
