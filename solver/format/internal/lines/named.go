package lines

import (
	"slices"

	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// withoutNamedCopies leaves out the pieces that have the very route of a link which names its sites.
func (n *network) withoutNamedCopies(pieces []piece, keep bool) []piece {
	routes := map[[2]string][][][]float64{}
	for i := range n.scenario.Links {
		link := &n.scenario.Links[i]
		if ends := eitherWay(link.Source, link.Target); len(link.Route) >= 2 {
			routes[ends] = append(routes[ends], link.Route)
		}
	}
	if len(routes) == 0 {
		return pieces
	}
	var names []string
	pieces = slices.DeleteFunc(pieces, func(p piece) bool {
		halt.Check(n.ctx)
		from, to := n.sitesAt[p.first()], n.sitesAt[p.last()]
		if from == nil || to == nil {
			return false
		}
		route, named := n.routeOf(p), routes[eitherWay(n.scenario.Nodes[from[0]].ID, n.scenario.Nodes[to[0]].ID)]
		isCopy := slices.ContainsFunc(named, func(other [][]float64) bool { return n.isSameRoute(route, other) })
		if isCopy {
			names = append(names, n.nameOfLine(p.segments[0]))
		}
		return isCopy && !keep
	})
	n.report.Copies += len(names)
	switch {
	case len(names) > 0 && keep:
		n.notice("Kept as second paths, though they repeat links that name their sites: %s.", words.List(names))
	case len(names) > 0:
		n.notice("Left out where they repeat a link that names its sites, as a copy would fake a second path: %s.",
			words.List(names))
	}
	return pieces
}

func eitherWay(source, target string) [2]string {
	return [2]string{min(source, target), max(source, target)}
}
