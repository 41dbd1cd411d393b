package solver

import (
	"slices"

	"github.com/twinpath/twinpath/solver/internal/decompose"
	"github.com/twinpath/twinpath/solver/internal/graph"
	sp "github.com/twinpath/twinpath/solver/internal/seriesparallel"
)

// workPerRecord is that of writing down a step, in a meter's units.
const workPerRecord = 20_000

// An eliminated block, or whole instance, is series-parallel.
type eliminated struct {
	decompose.BlockOutline
	tied      *graph.Instance // the same, but for how ties are broken
	plan      *sp.Plan
	values    *sp.Values
	firstStep int
}

// A recorder writes down runs of the paper's algorithm, with their steps numbered in one row.
type recorder struct {
	*problem
	*Explanation
	names     *Names
	answer    *answer // nil if it is not known
	mostSteps int
	spend     func(work int)

	run         *eliminated
	recurrences []*sp.Line // the first line of each that is recorded
	traced      int64      // the cost of the traceback so far
}

func newRecorder(p *problem, e *Explanation, mostSteps int, spend func(work int)) *recorder {
	names := newNames(p.scenario, p.ends)
	return &recorder{problem: p, Explanation: e, names: names, mostSteps: mostSteps, spend: spend}
}

func (r *recorder) record(parts division) {
	r.SeriesParallel = true
	runs := make([]*eliminated, len(parts.blocks))
	states, hasHub := 0, false
	for i, block := range parts.blocks {
		run := &eliminated{BlockOutline: r.withoutUnpaidSites(block), firstStep: r.StepCount}
		run.tied = r.favouringAnswer(&run.BlockOutline)
		run.plan = sp.Eliminate(run.tied, sp.Options{Spend: r.spend})
		r.StepCount += len(run.plan.Steps)
		states, hasHub = max(states, run.plan.States(run.tied)), hasHub || run.plan.Hub != graph.None
		runs[i] = run
	}
	for state := range sp.State(states) {
		meaning := StateMeaning{Name: state.String(), Meaning: state.Meaning(), Mirror: int(state.Seen(1, 0))}
		r.States = append(r.States, meaning)
	}
	r.Notes = append(r.Notes, r.notesOnSteps(parts, hasHub)...)
	var chosen []int
	for _, r.run = range runs {
		chosen = append(chosen, r.recordRun()...)
	}
	if parts.isFeasible {
		r.settleAccount(chosen)
	}
}

// recordRun returns the links that the run chooses.
func (r *recorder) recordRun() []int {
	var merges []*sp.Merge
	keep := func(merge *sp.Merge) {
		if len(r.Steps)+len(merges) < r.mostSteps {
			merges = append(merges, merge)
		}
	}
	r.run.values = sp.Evaluate(r.run.tied, r.run.plan, sp.Options{Spend: r.spend, Watch: keep})
	for _, merge := range merges {
		r.spend(workPerRecord)
		r.recordStep(merge)
	}
	if required, _ := r.run.Demand(); required >= 2 && r.StepCount <= r.mostSteps {
		r.recordEnding()
		r.traceBack()
	}
	design, _ := r.run.values.Solution()
	return r.links(design)
}

func (r *recorder) links(edges []int32) []int { return r.lift(r.run.Lift(edges)) }

func (r *recorder) site(v int32) int { return r.siteIn(&r.run.BlockOutline, v) }

func (r *recorder) name(v int32) string {
	if r.site(v) == Backbone {
		return "the backbone"
	}
	return r.names.Site(r.site(v))
}

// figure returns nil for an infinite cost.
func (r *recorder) figure(cost int64) *float64 {
	if cost >= sp.Infinite {
		return nil
	}
	return new(r.scale.amount(cost))
}

func (r *recorder) piece(ref sp.Ref, x, y int32) Piece {
	piece := r.pieceBetween(&r.run.BlockOutline, x, y)
	if ref.IsStep() {
		piece.Step, piece.Reversed = new(r.run.firstStep+int(ref)), x > y
	} else {
		edges := r.run.plan.StartEdges(ref)
		piece.Links = r.links(graph.Filter(edges[:], func(e int32) bool { return e != graph.None }))
	}
	return piece
}

func (r *recorder) pieceWithValues(ref sp.Ref, x, y int32, costs []int64) Piece {
	piece := r.piece(ref, x, y)
	piece.Values = make([]*float64, len(r.States))
	if len(piece.Links) > 0 {
		piece.Takes = make([]int, len(r.States))
	}
	for state, cost := range costs {
		if !r.run.plan.Has(r.run.Instance, sp.State(state), x, y) {
			continue
		}
		piece.States = append(piece.States, state)
		piece.Values[state] = r.figure(cost)
		if piece.Takes != nil && cost < sp.Infinite {
			mark := sp.Mark{Piece: sp.Piece{I: x, K: y, Ref: ref}, State: sp.State(state)}
			piece.Takes[state] = len(r.run.values.Trace(nil, mark))
		}
	}
	if len(piece.States) == len(r.States) {
		piece.States = nil
	}
	return piece
}

func (r *recorder) recordStep(merge *sp.Merge) {
	i, j, k, level := merge.Step.I, merge.Step.J, merge.Step.K, r.run.Level
	step := Step{
		Site:       r.site(j),
		Merged:     r.pieceWithValues(sp.Ref(len(r.Steps)-r.run.firstStep), i, k, merge.New),
		Cases:      make([]*Case, len(r.States)),
		Levels:     [3]int{int(level[i]), int(level[j]), int(level[k])},
		Recurrence: r.recurrenceOf(merge.Lines),
	}
	for n, ref := range merge.Step.Old {
		x, y := merge.Step.Ends(n)
		step.Pieces[n] = r.pieceWithValues(ref, x, y, merge.Old[n])
	}
	for state, line := range merge.Winners {
		if line != nil {
			step.Cases[state] = new(caseOf(line))
		}
	}
	step.Trials, step.Obstacles = r.trials(merge)
	r.Steps = append(r.Steps, step)
}

func caseOf(line *sp.Line) Case {
	c := Case{Number: line.Case, States: [3]int{-1, -1, -1}}
	for n, operand := range line.Operands {
		if operand != sp.Unused {
			c.States[n] = int(operand)
		}
	}
	return c
}

// recurrenceOf returns the place of some lines in the explanation, and puts them there at their first use.
func (r *recorder) recurrenceOf(lines []sp.Line) int {
	if at := slices.Index(r.recurrences, &lines[0]); at >= 0 {
		return at
	}
	recurrence := make([]CaseLine, len(lines))
	for n := range lines {
		recurrence[n] = CaseLine{Case: caseOf(&lines[n]), Makes: int(lines[n].Makes)}
	}
	r.recurrences, r.Recurrences = append(r.recurrences, &lines[0]), append(r.Recurrences, recurrence)
	return len(r.recurrences) - 1
}

func (r *recorder) trials(merge *sp.Merge) (trials []Trial, reasons []string) {
	var obstacles []sp.Obstacle
	trials = make([]Trial, len(merge.Lines))
	for n := range merge.Lines {
		obstacle, found := merge.Obstacle(&merge.Lines[n])
		if !found {
			trials[n].Sum = r.figure(merge.Sum(&merge.Lines[n]))
			continue
		}
		if !slices.Contains(obstacles, obstacle) {
			obstacles, reasons = append(obstacles, obstacle), append(reasons, r.ruledOutBy(obstacle))
		}
		trials[n].Obstacle = new(slices.Index(obstacles, obstacle))
	}
	return trials, reasons
}

func (r *recorder) ruledOutBy(obstacle sp.Obstacle) string {
	if obstacle.Level == uint8(Protected) {
		return "it does not ensure a second path for " + r.name(obstacle.Node)
	}
	return "it leaves out " + r.name(obstacle.Node) + ", which must be served"
}
