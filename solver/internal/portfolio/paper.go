package portfolio

import (
	"errors"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/decompose"
	"github.com/twinpath/twinpath/solver/internal/engine"
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/renumber"
	"github.com/twinpath/twinpath/solver/internal/repair"
	"github.com/twinpath/twinpath/solver/internal/seriesparallel"
)

// The errors with which the engines of [SeriesParallel] end a solve that needs a search.
var (
	ErrMeshed     = errors.New("a block is not series-parallel")
	ErrRuleMissed = errors.New("the optimum without ducts and limits misses one of them")
	ErrSitesLeft  = errors.New("some sites are left to choose")
)

// withoutSearch are the paper's algorithm, and the engines that only prepare its work.
func withoutSearch() []engine.Engine {
	return append(reductions(), decompose.Relaxation(repair.Engine))
}

// reductions leave the parts that need more than the paper's algorithm.
func reductions() []engine.Engine {
	return []engine.Engine{
		seriesparallel.Engine,
		renumber.Feasible(feasibility, renumber.FewestNodes),
		decompose.Reach,
		decompose.Hubs,
		decompose.Trunk,
		decompose.Chains,
		decompose.Blocks,
		paperForBlocks(),
	}
}

// paperForBlocks is the paper's algorithm where it counts as presolve.
func paperForBlocks() engine.Engine {
	forBlocks := seriesparallel.Engine
	forBlocks.Begin = func(task *engine.Task, meter *engine.Meter) *engine.Search {
		search := seriesparallel.Engine.Begin(task, meter)
		if task.IsSettled() {
			task.CountRemoved("series-parallel blocks", len(task.Instance.Edges))
		}
		return search
	}
	return forBlocks
}

// SeriesParallel returns the paper's algorithm for an instance. A plain one must be series-parallel
// as a whole. Under other rules, it is enough that the blocks are to which the instance reduces.
func SeriesParallel(in *graph.Instance) []engine.Engine {
	if in.IsPlain() {
		return []engine.Engine{seriesparallel.Engine, refusal}
	}
	return append(withoutSearch(), refusal)
}

var refusal = engine.Engine{
	Name:       "refusal",
	ExactUnder: feasibility.ExactUnder,
	Begin: func(task *engine.Task, _ *engine.Meter) *engine.Search {
		cause := ErrMeshed
		switch in := task.Instance; {
		case in.SiteCost != nil || in.Worth != nil:
			cause = ErrSitesLeft
		case in.HasDuctsOrLimits():
			cause = ErrRuleMissed
		}
		engine.Fail("%w", cause)
		return nil
	},
}

// AreThePapers reports whether each named engine is the paper's algorithm, or only prepares its work.
func AreThePapers(names []string) bool {
	engines := withoutSearch()
	return !slices.ContainsFunc(names, func(name string) bool {
		return !slices.ContainsFunc(engines, func(e engine.Engine) bool { return e.Name == name })
	})
}
