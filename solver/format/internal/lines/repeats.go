package lines

import (
	"context"
	"fmt"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// MergeRepeats merges the links that several tables list, and overwrites each table's links with those that are left.
// Links that differ stay two unless the answer is [MergeTwins]. There are notices if the answer makes any difference.
func MergeRepeats(ctx context.Context, tables [][]solver.Link, answer Answer) (notices []string) {
	r := repeats{ctx: ctx, links: slices.Concat(tables...)}
	for t := range tables {
		r.tableOf = append(r.tableOf, slices.Repeat([]int{t}, len(tables[t]))...)
	}
	for group := range bySites(ctx, r.links) {
		r.match(group)
	}
	one, two := r.agreeing, r.differing
	switch answer {
	case MergeTwins:
		one, two = slices.Concat(one, two), nil
	case KeepTwins:
		one, two = nil, slices.Concat(one, two)
	case Unanswered:
	}
	if one != nil {
		notices = append(notices, fmt.Sprintf("Merged %s that another table lists too, as a copy would fake "+
			"a second path: %s.", words.Count(len(one), "link"), namePairs(r.links, one)))
	}
	if two != nil {
		notices = append(notices, fmt.Sprintf("Links that two tables list between the same sites are kept, "+
			"and count as two paths, in %s: %s.", words.Count(len(two), "pair"), namePairs(r.links, two)))
	}
	isGone, differing := mergePairs(r.links, one)
	if differing > 0 {
		notices = append(notices, sayDiffering(differing))
	}
	for t, links := range tables {
		tables[t] = without(r.links[:len(links)], isGone)
		r.links, isGone = r.links[len(links):], isGone[len(links):]
	}
	return notices
}

// repeats are the pairs of links from different tables that no route shows to take different ways.
type repeats struct {
	ctx                 context.Context
	links               []solver.Link
	tableOf             []int // per link
	agreeing, differing [][2]int
}

// match takes the links between two sites table by table. Parallel links within a table stay apart.
func (r *repeats) match(group []int) {
	if r.tableOf[group[0]] == r.tableOf[group[len(group)-1]] {
		return
	}
	var earlier []int
	for len(group) > 0 {
		size := 1
		for size < len(group) && r.tableOf[group[size]] == r.tableOf[group[0]] {
			size++
		}
		open, fresh := r.pair(slices.Clone(earlier), group[:size], &r.agreeing, agree)
		r.pair(open, fresh, &r.differing, mayShareWay)
		earlier, group = append(earlier, fresh...), group[size:]
	}
}

// pair gives each later link an earlier one that fits, and returns the rest of both.
func (r *repeats) pair(earlier, later []int, pairs *[][2]int, fits func(a, b *solver.Link) bool) (open, fresh []int) {
	for _, j := range later {
		halt.Check(r.ctx)
		near := earlier[:min(len(earlier), window*window)]
		at := slices.IndexFunc(near, func(i int) bool { return fits(&r.links[i], &r.links[j]) })
		if at < 0 {
			fresh = append(fresh, j)
			continue
		}
		*pairs = append(*pairs, [2]int{earlier[at], j})
		copy(earlier[1:], earlier[:at])
		earlier = earlier[1:]
	}
	return earlier, fresh
}

func mayShareWay(a, b *solver.Link) bool { return !isTraced(a) || !isTraced(b) || haveSameRoute(a, b) }

// agree reports whether two links are copies, or else contradict each other in nothing that both state.
func agree(a, b *solver.Link) bool {
	if (isTraced(a) || isTraced(b)) && a.Route != nil && b.Route != nil {
		return isCopy(a, b)
	}
	p, q := claimOf(a, 1), claimOf(b, 1)
	return p.rank == q.rank &&
		(a.Cost == nil || b.Cost == nil || p.cost == q.cost) &&
		(a.Length == nil || b.Length == nil || isClose(p.length, q.length)) &&
		(a.Risks == nil || b.Risks == nil || slices.Equal(a.Risks, b.Risks))
}
