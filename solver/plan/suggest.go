package plan

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/geometry"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/topology"
	"github.com/twinpath/twinpath/solver/internal/words"
)

const (
	// nearestNeighbours is how many of its nearest sites each site is linked to.
	nearestNeighbours = 5
	// MostSitesForAllPairs keeps all pairs to about half a million links.
	MostSitesForAllPairs = 1000
)

// Suggest returns new candidate links, for the pairs of sites that no link of any
// status joins yet. Their costs follow length; they have none if s.Pricing is nil.
//
// The pairs are the edges of the Delaunay triangulation and each site's five
// nearest neighbours, found in O(n log n) time. These can protect every site that
// has a real position, if there are three; [Unplaced] names the others.
// With allPairs they are all pairs, which is refused above 1,000 sites.
// A junction is only linked to the sites that have it among their five nearest.
func Suggest(s *solver.Scenario, allPairs bool) ([]solver.Link, error) {
	return SuggestContext(context.Background(), s, allPairs)
}

// SuggestContext is [Suggest], but ends with the error of ctx if that is cancelled.
func SuggestContext(ctx context.Context, s *solver.Scenario, allPairs bool) (_ []solver.Link, err error) {
	defer halt.Recover(&err)
	pairs, err := pairsToLink(ctx, s, allPairs)
	if err != nil {
		return nil, err
	}
	joined := make(map[[2]string]bool, len(s.Links))
	for i := range s.Links {
		joined[unordered(s.Links[i].Source, s.Links[i].Target)] = true
	}
	links := make([]solver.Link, 0, len(pairs))
	for _, pair := range pairs {
		halt.Check(ctx)
		source, target := s.Nodes[pair[0]].ID, s.Nodes[pair[1]].ID
		if !joined[unordered(source, target)] {
			links = append(links, solver.Link{
				Source: source, Target: target, Suggested: true, CostFrom: solver.CostByLength,
			})
		}
	}
	if s.Pricing == nil {
		return links, nil
	}
	// An estimate is the median of all links, the new ones among them.
	whole := *s
	whole.Links = slices.Concat(s.Links, links)
	measure := whole.Ruler(links)
	for i := range links {
		halt.Check(ctx)
		priceByLength(measure, &links[i], s.Pricing)
	}
	return links, nil
}

// Unplaced returns a notice naming the sites that [Suggest] finds no neighbours
// for, because they have no real position. It is empty if there are none.
func Unplaced(s *solver.Scenario) (notice string) {
	locate := topology.RealPositions(s)
	var names []string
	sites, _ := withoutJunctions(s)
	for _, v := range sites {
		if _, placed := locate(&s.Nodes[v]); !placed {
			names = append(names, s.Nodes[v].Name())
		}
	}
	if len(names) == 0 {
		return ""
	}
	return fmt.Sprintf("No links were suggested for %s without a real position: %s.",
		words.Count(len(names), "site"), words.List(names))
}

// pairsToLink returns pairs of indices into s.Nodes, each once and in order.
func pairsToLink(ctx context.Context, s *solver.Scenario, allPairs bool) (pairs [][2]int32, err error) {
	sites, isJunction := withoutJunctions(s)
	if allPairs {
		pairs, err = everyPair(sites)
	} else {
		pairs, err = neighbourPairs(ctx, s, sites)
	}
	if err != nil {
		return nil, err
	}
	if len(sites) < len(s.Nodes) {
		pairs = append(pairs, nearJunctions(ctx, s, isJunction)...)
	}
	halt.Check(ctx)
	slices.SortFunc(pairs, func(a, b [2]int32) int {
		return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(a[1], b[1]))
	})
	return slices.Compact(pairs), nil
}

func neighbourPairs(ctx context.Context, s *solver.Scenario, sites []int32) ([][2]int32, error) {
	placed, points := topology.RealPositions(s).Among(s, sites)
	if len(points) < 2 && len(sites) >= 2 {
		return nil, errors.New("suggesting links needs sites with real positions (lon and lat, or x and y); " +
			"give them positions, or suggest all pairs")
	}
	flat := points
	if OnGlobe(s) {
		flat = geometry.Stereographic(points)
	}
	pairs := append(geometry.Triangulate(ctx, flat), geometry.Nearest(ctx, points, nearestNeighbours)...)
	for i, pair := range pairs {
		pairs[i] = unordered(placed[pair[0]], placed[pair[1]])
	}
	return pairs, nil
}

// nearJunctions pairs each site with the junctions among its nearest neighbours.
func nearJunctions(ctx context.Context, s *solver.Scenario, isJunction []bool) (pairs [][2]int32) {
	all := make([]int32, len(s.Nodes))
	for v := range all {
		all[v] = int32(v)
	}
	placed, points := topology.RealPositions(s).Among(s, all)
	for _, pair := range geometry.Nearest(ctx, points, nearestNeighbours) {
		if from, to := placed[pair[0]], placed[pair[1]]; !isJunction[from] && isJunction[to] {
			pairs = append(pairs, unordered(from, to))
		}
	}
	return pairs
}

func everyPair(sites []int32) ([][2]int32, error) {
	if len(sites) > MostSitesForAllPairs {
		return nil, fmt.Errorf(
			"all pairs is limited to %s and this scenario has %s; suggest links to neighbours instead",
			words.Count(MostSitesForAllPairs, "site"), words.Number(float64(len(sites))))
	}
	var pairs [][2]int32
	for i, a := range sites {
		for _, b := range sites[i+1:] {
			pairs = append(pairs, [2]int32{a, b})
		}
	}
	return pairs, nil
}

func unordered[T cmp.Ordered](a, b T) [2]T { return [2]T{min(a, b), max(a, b)} }
