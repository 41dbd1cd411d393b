package assemble

import (
	"slices"

	"github.com/twinpath/twinpath/solver"
)

// Mirrors pairs each link with one in the other direction. If they all pair up, it
// returns the later of each pair: those would fake a second path.
func Mirrors(links []solver.Link) (twinOf map[int]int) {
	waiting := map[[2]string][]int{}
	open := 0
	twinOf = map[int]int{}
	for i := range links {
		forth := [2]string{links[i].Source, links[i].Target}
		back := [2]string{links[i].Target, links[i].Source}
		if forth == back {
			continue
		}
		twins := waiting[back]
		if len(twins) == 0 {
			waiting[forth] = append(waiting[forth], i)
			open++
			continue
		}
		near := twins[:min(len(twins), 8)]
		alike := max(slices.IndexFunc(near, func(twin int) bool { return isAlike(&links[twin], &links[i]) }), 0)
		twins[0], twins[alike] = twins[alike], twins[0]
		twinOf[i] = twins[0]
		waiting[back] = twins[1:]
		open--
	}
	if open > 0 {
		return nil
	}
	return twinOf
}

func isAlike(a, b *solver.Link) bool {
	return a.Status == b.Status && (a.Cost == nil) == (b.Cost == nil) && (a.Cost == nil || *a.Cost == *b.Cost)
}

// Merge keeps one link of each pair: the dearer, if they differ.
func Merge(links []solver.Link, twinOf map[int]int) (merged []solver.Link, differing int) {
	for i, twin := range twinOf {
		if a, b := &links[twin], &links[i]; !isAlike(a, b) {
			differing++
			if b.Cost != nil && (a.Cost == nil || *b.Cost > *a.Cost) {
				*a = *b
			}
		}
	}
	for i := range links {
		if _, isMirror := twinOf[i]; !isMirror {
			merged = append(merged, links[i])
		}
	}
	return merged, differing
}
