package primal

import (
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

// Trees completes a design by hanging the required nodes from its rings, or from
// the root if there are none. It chooses nodes by weight, and then joins them by cost.
func (b *Builder) Trees(root int32, rings []int32, weight Weight) []int32 {
	b.start(root, rings)
	core := slices.Clone(b.attached)
	b.attachNearest(weight)
	return b.span(core, slices.Clip(rings))
}

// attachNearest adds the path to the nearest required node, again and again (Takahashi and Matsuyama).
func (b *Builder) attachNearest(weight Weight) {
	s, l, missing := &b.search, &b.search.labels[0], 0
	s.restart(l, len(b.in.Level))
	for v, attached := range b.attached {
		if attached {
			s.improve(l, int32(v), source)
		} else if b.in.Level[v] > 0 {
			missing++
		}
	}
	for missing > 0 {
		u, distance := s.next(l)
		if u == graph.None {
			return
		}
		if b.attached[u] || b.in.Level[u] == 0 {
			for _, arc := range b.scan(u) {
				s.improve(l, arc.To, label{distance: distance + weight(arc.Edge) + hop, from: u})
			}
			continue
		}
		for missing--; !b.attached[u]; {
			from := l.nodes[u].from
			s.improve(l, u, source)
			b.attached[u], u = true, from
		}
	}
}

// span joins the attached nodes to the core by Prim's algorithm, without the
// branches that lead to no required node.
func (b *Builder) span(joined []bool, design []int32) []int32 {
	s, l := &b.search, &b.search.labels[0]
	s.restart(l, len(b.in.Level))
	for v, inCore := range joined {
		if inCore {
			s.improve(l, int32(v), source)
		}
	}
	var order []int32
	for u, _ := s.next(l); u != graph.None; u, _ = s.next(l) {
		if l.nodes[u].distance = math.Inf(-1); !joined[u] {
			order = append(order, u)
		}
		for _, arc := range b.scan(u) {
			if b.attached[arc.To] {
				s.improve(l, arc.To, label{b.Cost(arc.Edge), u, [2]int32{arc.Edge}})
			}
		}
	}
	for _, v := range slices.Backward(order) {
		if joined[v] || b.in.Level[v] > 0 {
			design, joined[l.nodes[v].from] = append(design, l.nodes[v].edges[0]), true
		}
	}
	return design
}
