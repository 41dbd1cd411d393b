package branchcut

import (
	"slices"
	"testing"

	"github.com/twinpath/twinpath/solver/internal/engine"
)

func TestStackedNodesGoFirstAndCountInTheBound(t *testing.T) {
	f := frontier{limits: &Limits{MostOpenNodes: 2}, ledger: &ledger{note: func(engine.Path) {}}}
	for _, bound := range []int64{7, 5, 3, 9} {
		f.push(&node{bound: bound}, nil)
	}
	var bounds, least []int64
	for n := f.pop(); n != nil; n = f.pop() {
		bounds = append(bounds, n.bound)
		least = append(least, f.leastBound(8))
	}
	if !slices.Equal(bounds, []int64{9, 3, 5, 7}) || !slices.Equal(least, []int64{3, 5, 7, 8}) {
		t.Errorf("popped %v, which left the bounds %v", bounds, least)
	}
}
