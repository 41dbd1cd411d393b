// Package portfolio lists the engines of each method, in their order. It is the
// one place that says which of them a solve uses.
package portfolio

import (
	"github.com/twinpath/twinpath/solver/internal/branchcut"
	"github.com/twinpath/twinpath/solver/internal/choose"
	"github.com/twinpath/twinpath/solver/internal/decompose"
	"github.com/twinpath/twinpath/solver/internal/dualbound"
	"github.com/twinpath/twinpath/solver/internal/engine"
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/improve"
	"github.com/twinpath/twinpath/solver/internal/polish"
	"github.com/twinpath/twinpath/solver/internal/repair"
	"github.com/twinpath/twinpath/solver/internal/seriesparallel"
	"github.com/twinpath/twinpath/solver/internal/steiner"
	"github.com/twinpath/twinpath/solver/internal/terminals"
	"github.com/twinpath/twinpath/solver/internal/treewidth"
)

// Limits are those of every engine. Tests shrink them, to reach with small instances what only large ones reach.
type Limits struct {
	Search    branchcut.Limits
	Rigid     decompose.Limits
	Polish    polish.Limits
	Steiner   steiner.Limits
	Terminals terminals.Limits
	Width     treewidth.Limits
	Bound     dualbound.Limits
	Moves     improve.Limits
}

// DefaultLimits are the limits outside tests.
var DefaultLimits = Limits{
	Search:    branchcut.DefaultLimits,
	Rigid:     decompose.DefaultLimits,
	Polish:    polish.DefaultLimits,
	Steiner:   steiner.DefaultLimits,
	Terminals: terminals.DefaultLimits,
	Width:     treewidth.DefaultLimits,
	Bound:     dualbound.DefaultLimits,
	Moves:     improve.DefaultLimits,
}

// Automatic returns the engines that solve any instance, with as little search as they can.
func Automatic(limits Limits) []engine.Engine {
	search := branchcut.Engine(limits.Search)
	forRegions := []engine.Engine{decompose.Blocks, seriesparallel.Engine, decompose.Gadgets, search}
	return append(withoutSearch(),
		decompose.Gadgets,
		steiner.Engine(limits.Steiner),
		terminals.Engine(limits.Terminals),
		treewidth.Engine(limits.Width),
		repair.Engine,
		choose.Engine,
		improve.Engine(limits.Moves),
		dualbound.Engine(limits.Bound),
		search,
		decompose.RigidPieces(limits.Rigid),
		polish.Engine(limits.Polish, forRegions),
	)
}

// BranchAndCut returns the search on the instance as it is.
// Local searches help it only under ducts, limits or a goal.
func BranchAndCut(limits Limits) []engine.Engine {
	return []engine.Engine{feasibility, repair.Engine, choose.Engine, branchcut.Engine(limits.Search)}
}

// Shown returns the engines whose course can be drawn: the reductions, the paper's algorithm and the search.
func Shown(limits Limits) []engine.Engine {
	return append(reductions(), decompose.Gadgets, repair.Engine, choose.Engine, branchcut.Engine(limits.Search))
}

// feasibility settles the tasks that need no edge or have no design, so that later engines need not.
// Adding an edge never hurts, so there is a design exactly if all edges together are one.
var feasibility = engine.Engine{
	Name: "feasibility",
	ExactUnder: graph.EdgeFailures | graph.NodeFailures | graph.RoutesToHub | graph.AcceptedRisks |
		graph.DuctFailures | graph.RouteLimits | graph.SiteCosts |
		graph.ProfitGoal | graph.CoverageGoal | graph.BudgetGoal,
	Begin: func(task *engine.Task, _ *engine.Meter) *engine.Search {
		in := task.Instance
		required, _ := in.Demand()
		switch all := in.AllEdges(); {
		case required < 2 && in.Worth == nil:
			task.Settle(nil, 0)
		case !task.IsValid(all), in.Goal.Kind == graph.Coverage && !in.Goal.Allows(task.Outcome(all)):
			task.Refute()
		}
		return nil
	},
}
