package lines

import (
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// A retracer holds pieces against the links that name their sites.
type retracer struct {
	*network
	all      []piece
	named    []*solver.Link
	piecesAt map[int32][]int  // by the vertex of either end
	vertexOf map[string]int32 // by the id of a site
}

func (n *network) newRetracer(pieces []piece, named []*solver.Link) *retracer {
	r := &retracer{network: n, all: pieces, named: named, piecesAt: map[int32][]int{}, vertexOf: map[string]int32{}}
	for i, p := range pieces {
		r.piecesAt[p.first()] = append(r.piecesAt[p.first()], i)
		r.piecesAt[p.last()] = append(r.piecesAt[p.last()], i)
	}
	for v, sites := range n.sitesAt {
		for _, site := range sites {
			r.vertexOf[n.scenario.Nodes[site].ID] = v
		}
	}
	return r
}

// withoutNamedCopies leaves out the pieces that together have the very route of a link which names its sites.
// Those that other lines or sites depend on have to stay, as that link is never split.
func (n *network) withoutNamedCopies(pieces []piece, keep bool) []piece {
	named := n.namedLinks()
	if named == nil {
		return pieces
	}
	var kept, fresh []piece
	for _, p := range pieces {
		if n.isLaid(p.segments[0]) {
			kept = append(kept, p)
		} else {
			fresh = append(fresh, p)
		}
	}
	pieces = fresh
	r := n.newRetracer(pieces, named)
	isCopy := make([]bool, len(pieces))
	var copies, needed []string
	for _, link := range named {
		chain, isBranched := r.retrace(link)
		if chain != nil && !isBranched && !keep && r.areBuilt(chain) {
			link.Status = solver.Built
		}
		for _, p := range chain {
			switch name := n.nameOfLine(pieces[p].segments[0]); {
			case isBranched:
				needed = append(needed, name+" along "+nameOfLink(link))
			case !isCopy[p]:
				isCopy[p], copies = true, append(copies, name)
			}
		}
	}
	copies = slices.Compact(copies)
	n.report.Copies += len(copies)
	switch {
	case copies != nil && keep:
		n.notice("Kept as second paths, though they repeat links that name their sites: %s.", words.List(copies))
	case copies != nil:
		n.notice("Left out where they repeat a link that names its sites, as a copy would fake a second path: %s.",
			words.List(copies))
	}
	if needed != nil {
		n.notice("Lines that repeat a link which names its sites are kept where others branch from them, "+
			"and count as a second path: %s.", words.List(slices.Compact(needed)))
	}
	r.reportUndrawn()
	for i, p := range pieces {
		if keep || !isCopy[i] {
			kept = append(kept, p)
		}
	}
	r.reportBranches(isCopy)
	return kept
}

// retrace returns the pieces that lead along a link's route from one of its sites to the other, or nil.
func (r *retracer) retrace(link *solver.Link) (chain []int, isBranched bool) {
	v, hasSource := r.vertexOf[link.Source]
	goal, hasTarget := r.vertexOf[link.Target]
	if len(link.Route) < 2 || !hasSource || !hasTarget || r.piecesAt[v] == nil || r.piecesAt[goal] == nil {
		return nil, false
	}
	if len(r.piecesAt[goal]) < len(r.piecesAt[v]) {
		v, goal = goal, v
	}
	ahead := r.pointsOf(link.Route)
	if r.isReversed(ahead, r.points[v], r.points[goal]) {
		slices.Reverse(ahead)
	}
	ahead = slices.Concat([]point{r.points[v]}, ahead, []point{r.points[goal]})
	isTaken := map[int]bool{}
	for chain == nil || !r.endsAt(ahead, r.points[v]) {
		halt.Check(r.ctx)
		isBranched = isBranched || chain != nil && (len(r.piecesAt[v]) > 2 || r.sitesAt[v] != nil)
		next := -1
		for _, i := range r.piecesAt[v] {
			if rest, follows := r.follow(ahead, r.pathFrom(v, r.all[i])); follows && !isTaken[i] {
				next, ahead = i, rest
				break
			}
		}
		if next < 0 {
			return nil, false
		}
		chain, isTaken[next], v = append(chain, next), true, r.all[next].first()+r.all[next].last()-v
	}
	return chain, isBranched
}

func (n *network) pathFrom(v int32, p piece) []point {
	path := make([]point, len(p.vertices))
	for i, u := range p.vertices {
		path[i] = n.points[u]
	}
	if p.first() != v {
		slices.Reverse(path)
	}
	return path
}

// reportUndrawn names the links without a route that may be one of the pieces.
func (r *retracer) reportUndrawn() {
	between := map[[2]int32]int32{}
	for _, p := range r.all {
		between[[2]int32{p.first(), p.last()}] = p.segments[0]
		between[[2]int32{p.last(), p.first()}] = p.segments[0]
	}
	var names []string
	for _, link := range r.named {
		from, hasSource := r.vertexOf[link.Source]
		to, hasTarget := r.vertexOf[link.Target]
		if e, found := between[[2]int32{from, to}]; found && hasSource && hasTarget && link.Route == nil {
			names = append(names, nameOfLink(link)+" beside "+r.nameOfLine(e))
		}
	}
	if names != nil {
		r.notice("A link without a route and a line between the same sites are both kept, and count as two paths: %s.",
			words.List(names))
	}
}

// reportBranches names the lines that have a dead end at a link which names its sites.
func (r *retracer) reportBranches(isCopy []bool) {
	named := &network{space: r.space, ctx: r.ctx}
	for i, link := range r.named {
		for k, p := range r.pointsOf(link.Route) {
			v := int32(len(named.points))
			named.points = append(named.points, p)
			if k > 0 {
				named.segments = append(named.segments, newSegment(v-1, v, int32(i)))
			}
		}
	}
	probe := int32(len(named.points))
	named.points = append(named.points, point{})
	x := named.newIndex(named.segments)
	var names []string
	for i, p := range r.all {
		halt.Check(r.ctx)
		for _, v := range []int32{p.first(), p.last()} {
			if len(r.piecesAt[v]) > 1 || r.sitesAt[v] != nil || isCopy[i] {
				continue
			}
			named.points[probe] = r.points[v]
			for e := range x.nearest(probe, max(r.report.SnapMetres, r.tolerance)) {
				link := r.named[named.segments[e].line]
				names = append(names, r.nameOfLine(p.segments[0])+" ends at "+nameOfLink(link))
				break
			}
		}
	}
	if names != nil {
		r.notice("A link that names its sites is never split, so lines that end at it are not joined to it: %s.",
			words.List(names))
	}
}

func eitherWay(source, target string) [2]string {
	return [2]string{min(source, target), max(source, target)}
}
