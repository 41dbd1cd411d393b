package methods

import (
	"context"
	"sync/atomic"

	"github.com/twinpath/twinpath/solver"
)

// A boundedSearch is the context of a search whose scenario has a bound from an earlier one. It ends once a
// design meets that. context.WithCancel would not do, as it never polls the Err of the call's context.
type boundedSearch struct {
	context.Context
	bound float64
	isMet atomic.Bool
}

func (b *boundedSearch) Err() error {
	if b.isMet.Load() {
		return context.Canceled
	}
	return b.Context.Err()
}

// judge returns a result with the better of the two bounds. A design below the earlier one disproves it.
func (b *boundedSearch) judge(result *solver.Result) *solver.Result {
	if result.Status != solver.Feasible || b.bound <= result.Bound || b.bound > result.Cost {
		return result
	}
	judged := *result
	judged.Bound = b.bound
	if judged.Bound == judged.Cost {
		judged.Status = solver.Optimal
		b.isMet.Store(true)
	}
	return &judged
}
