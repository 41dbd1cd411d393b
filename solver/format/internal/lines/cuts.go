package lines

import (
	"slices"
	"sort"

	"github.com/twinpath/twinpath/solver/internal/halt"
)

// A cut is a vertex at which a segment is to be split.
type cut struct {
	share  float64
	vertex int32
}

// A cutList holds a segment's cuts in order, in short blocks that are cheap to insert into.
type cutList [][]cut

const blockSize = 256

// search returns the place of the first cut at or past a share, which may be the end of the last block.
func (l cutList) search(share float64) (block, at int) {
	block = sort.Search(len(l)-1, func(b int) bool { return l[b][len(l[b])-1].share >= share })
	return block, sort.Search(len(l[block]), func(i int) bool { return l[block][i].share >= share })
}

func (l cutList) with(c cut) cutList {
	if l == nil {
		return cutList{{c}}
	}
	block, at := l.search(c.share)
	cuts := slices.Insert(l[block], at, c)
	if len(cuts) > blockSize {
		l = slices.Insert(l, block+1, slices.Clone(cuts[blockSize/2:]))
		cuts = cuts[:blockSize/2]
	}
	l[block] = cuts
	return l
}

// around returns the vertices before and after a share of a segment, with its cuts so far.
func (n *network) around(e int32, share float64) (before, after int32) {
	before, after = n.segments[e].a, n.segments[e].b
	list := n.cuts[e]
	if list == nil {
		return before, after
	}
	block, at := list.search(share)
	if at > 0 {
		before = list[block][at-1].vertex
	} else if block > 0 {
		before = list[block-1][len(list[block-1])-1].vertex
	}
	if at < len(list[block]) {
		after = list[block][at].vertex
	}
	return before, after
}

// passes reports whether a vertex is an end of a segment, or one of its cuts.
func (n *network) passes(e, v int32) bool {
	before, after := n.around(e, n.shareOf(e, v))
	return v == before || v == after || n.segments[e].has(v)
}

func (n *network) shareOf(e, v int32) float64 {
	s := n.segments[e]
	return between(n.points[s.a].place, n.points[s.b].place).shareNearest(unpack(n.points[v].place))
}

// cutAt marks a segment to be split at a vertex that lies on it.
func (n *network) cutAt(e, v int32) (before, after int32) {
	share := n.shareOf(e, v)
	before, after = n.around(e, share)
	if !n.passes(e, v) {
		n.cuts[e] = n.cuts[e].with(cut{share, v})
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
		for _, c := range slices.Concat(cuts...) {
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
