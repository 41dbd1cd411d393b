package lines

import (
	"cmp"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/halt"
)

// A cut is a vertex at which a segment is to be split.
type cut struct {
	share  float64
	vertex int32
}

// around returns the vertices before and after a share of a segment, with its cuts so far.
func (n *network) around(e int32, share float64) (before, after int32, at int) {
	cuts := n.cuts[e]
	at, _ = slices.BinarySearchFunc(cuts, share, func(c cut, share float64) int { return cmp.Compare(c.share, share) })
	before, after = n.segments[e].a, n.segments[e].b
	if at > 0 {
		before = cuts[at-1].vertex
	}
	if at < len(cuts) {
		after = cuts[at].vertex
	}
	return before, after, at
}

// passes reports whether a vertex is an end of a segment, or one of its cuts.
func (n *network) passes(e, v int32) bool {
	before, after, _ := n.around(e, n.shareOf(e, v))
	return v == before || v == after || n.segments[e].has(v)
}

func (n *network) shareOf(e, v int32) float64 {
	return shareNearest(n.points[v].place, n.points[n.segments[e].a].place, n.points[n.segments[e].b].place)
}

// cutAt marks a segment to be split at a vertex that lies on it.
func (n *network) cutAt(e, v int32) (before, after int32) {
	share := n.shareOf(e, v)
	before, after, at := n.around(e, share)
	if !n.passes(e, v) {
		n.cuts[e] = slices.Insert(n.cuts[e], at, cut{share, v})
	}
	return before, after
}

// applyCuts splits the segments, which changes their numbers.
func (n *network) applyCuts() {
	if len(n.cuts) == 0 {
		return
	}
	split := make([]segment, 0, len(n.segments)+len(n.cuts))
	for e, s := range n.segments {
		halt.Check(n.ctx)
		cuts := n.cuts[int32(e)]
		if cuts == nil {
			split = append(split, s)
			continue
		}
		path := []int32{s.a}
		for _, c := range cuts {
			path = append(path, c.vertex)
		}
		path = append(path, s.b)
		if s.reversed {
			slices.Reverse(path)
		}
		for k := 1; k < len(path); k++ {
			split = append(split, newSegment(path[k-1], path[k], s.line))
		}
	}
	n.segments = split
	clear(n.cuts)
}
