package seriesparallel

import "github.com/twinpath/twinpath/solver/internal/graph"

// A table holds the states of one piece. Its Unused entry stays zero.
type table struct {
	cost  [Unused + 1]int64
	edges [Unused + 1]int32 // how many edges make up each cost, to break ties
	top   uint8             // the highest level inside
}

// Values are the states of the pieces that a plan leaves, and the choices that led to them.
type Values struct {
	in     *graph.Instance
	plan   *Plan
	rules  *rules // away from a hub
	states int
	start  *startTable

	winners []uint8 // per step and state, the winning line
	slot    []int32 // per step, where on the shelf its result is kept until it is used up
	shelf   shelf
	free    []int32
	highest []int32 // per step that a watcher has seen, an inner node of the highest level
}

// Evaluate computes the states of every step. The instance may differ in its
// levels from the one that the plan was made for.
func Evaluate(in *graph.Instance, plan *Plan, opts Options) *Values {
	v := &Values{in: in, plan: plan, rules: rulesFor(in.NodeDisjoint), states: plan.States(in), start: starting()}
	v.winners = make([]uint8, len(plan.Steps)*v.states)
	v.slot = make([]int32, len(plan.Steps))
	v.free = make([]int32, plan.mostLiveResults())
	v.shelf = newShelf(len(v.free), v.states)
	for i := range v.free {
		v.free[i] = int32(i)
	}
	var old [3]table
	var merged table
	for n := range plan.Steps {
		opts.spend(workPerMerge)
		if n%lookahead == 0 {
			v.warm(n)
		}
		v.merge(n, &old, &merged)
		if opts.Watch != nil {
			opts.Watch(v.describe(n, &old, &merged))
		}
	}
	return v
}

func (p *Plan) mostLiveResults() int {
	live, most := 0, 0
	for n := range p.Steps {
		live++
		for _, ref := range p.Steps[n].Old {
			if ref.IsStep() {
				live--
			}
		}
		most = max(most, live)
	}
	return most
}

func (v *Values) merge(n int, old *[3]table, merged *table) {
	step := &v.plan.Steps[n]
	level := v.in.Level
	for piece, ref := range step.Old {
		x, y := step.Ends(piece)
		v.load(&old[piece], ref, x, y)
		if ref.IsStep() {
			v.free = append(v.free, v.slot[ref])
		}
	}
	last := len(v.free) - 1
	v.slot[n] = v.free[last]
	v.free = v.free[:last]

	merged.top = max(old[0].top, old[1].top, old[2].top, level[step.J])
	set := stepFlags(level[step.I], level[step.J], level[step.K], [3]uint8{old[0].top, old[1].top, old[2].top})
	v.rulesAt(step).program(set).run(old, merged, v.winnersOf(Ref(n)))
	v.shelf.put(v.slot[n], merged)
}

// run gives each state the least of its terms. The first listed wins a tie.
func (p *program) run(old *[3]table, merged *table, winners []uint8) {
	for state := range winners {
		best := Infinite
		fewest := int32(0)
		for _, t := range p[state] {
			// The masks spare the bounds checks.
			a, b, c := t.operands[0]&Unused, t.operands[1]&Unused, t.operands[2]&Unused
			cost := old[0].cost[a] + old[1].cost[b] + old[2].cost[c]
			if cost > best {
				continue
			}
			if edges := old[0].edges[a] + old[1].edges[b] + old[2].edges[c]; cost < best || edges < fewest {
				best = cost
				fewest = edges
				winners[state] = t.line
			}
		}
		merged.cost[state], merged.edges[state] = best, fewest
	}
}

func (v *Values) winnersOf(step Ref) []uint8 {
	return v.winners[int(step)*v.states:][:v.states]
}

// load fills in the table of a piece, as it reads with its terminals in the order x, y.
func (v *Values) load(into *table, ref Ref, x, y int32) {
	if !ref.IsStep() {
		v.loadStarting(into, ref, x, y)
		return
	}
	v.shelf.get(into, v.slot[ref], x > y)
}

func (v *Values) loadStarting(into *table, ref Ref, x, y int32) {
	cost := [impossible + 1]int64{0, Infinite, Infinite, Infinite}
	var edges [impossible + 1]int32
	for n, e := range v.plan.StartEdges(ref) {
		if e != graph.None {
			cost[n+1] = cost[n] + v.in.Edges[e].Cost
			edges[n+1] = edges[n] + weight(v.in, e)
		}
	}
	for state, taken := range v.start[v.in.Level[x]][v.in.Level[y]][:v.states] {
		into.cost[state], into.edges[state] = cost[taken], edges[taken]
	}
	into.top = 0
}

// Costs returns those of all states of a piece in Plan.Left.
func (v *Values) Costs(piece Piece) []int64 {
	var t table
	v.load(&t, piece.Ref, piece.I, piece.K)
	return t.cost[:v.states]
}

// Best returns the cheapest of the given states of a piece in Plan.Left, and its cost.
func (v *Values) Best(piece Piece, states ...State) (State, int64) {
	var t table
	v.load(&t, piece.Ref, piece.I, piece.K)
	best := states[0]
	for _, state := range states[1:] {
		if t.cost[state] < t.cost[best] || t.cost[state] == t.cost[best] && t.edges[state] < t.edges[best] {
			best = state
		}
	}
	return best, t.cost[best]
}

// Class returns the highest level inside a piece in Plan.Left.
func (v *Values) Class(piece Piece) uint8 {
	if !piece.Ref.IsStep() {
		return 0
	}
	return v.shelf.top[v.slot[piece.Ref]]
}
