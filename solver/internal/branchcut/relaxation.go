package branchcut

import (
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/lp"
)

const (
	// epsilon is the value below which a column counts as unused.
	epsilon = 1e-6
	// leastViolation is by how much a cut must be missed to be worth adding.
	leastViolation = 1e-3
	// longestIdle is for how many solves a row may be slack before it is unloaded.
	longestIdle = 3
	// recentShare is the weight of the last solution in an edge's recent use.
	recentShare = 0.1
)

// A relaxation is the linear program over the active edges, with the cuts found so far.
type relaxation struct {
	*model
	spend      func(work int)
	program    *lp.Program
	generation int
	active     []int32
	edges      graph.Adjacency // the active ones
	columns    []int32         // of the model, per column of the program
	position   []int32         // in the program, per column of the model, or graph.None
	rows       []*cut
	pool       pool

	value   []float64 // per column of the model, after a solve
	support []int32   // the edges that have a value
	recent  []float32 // per edge
	scratch []lp.Term
}

// A basis is where a solve ended, in terms that outlive the program.
type basis struct {
	columns []int32 // of the model
	binding []*cut
}

func newRelaxation(m *model, program *lp.Program, spend func(int)) *relaxation {
	return &relaxation{
		model: m, program: program, spend: spend, pool: pool{byKey: map[uint64]*cut{}},
		value: make([]float64, len(m.usable)), recent: make([]float32, len(m.in.Edges)),
	}
}

// activate makes a new program for the usable columns of some edges. It keeps the rows and the basis.
func (r *relaxation) activate(edges []int32) {
	var before *basis
	if r.generation > 0 {
		before = r.basis()
	}
	r.active = slices.DeleteFunc(slices.Clone(edges), func(e int32) bool { return !r.isUsable(e) })
	r.edges.Build(r.in, r.active)
	r.columns, r.position = r.columns[:0], graph.Filled(r.position, len(r.usable), graph.None)
	costs := make([]int64, 0, 2*len(r.active))
	for _, e := range r.active {
		for column := ringColumn(e); column < ringColumn(e+1); column++ {
			if r.usable[column] {
				r.position[column] = int32(len(r.columns))
				r.columns, costs = append(r.columns, column), append(costs, r.in.Edges[e].Cost)
			}
		}
	}
	r.program.Reset(costs)
	r.program.Spend = r.spend
	r.generation++
	for _, c := range r.rows {
		r.program.AddRow(r.termsOf(c), c.atLeast)
	}
	r.pool.rekey(r)
	if before != nil {
		r.restore(before)
	}
}

// wasted reports whether so many columns are ruled out that a new program would pay.
func (r *relaxation) wasted() bool {
	dead := 0
	for _, column := range r.columns {
		if !r.usable[column] {
			dead++
		}
	}
	return 5*dead > len(r.columns)
}

func (r *relaxation) termsOf(c *cut) []lp.Term {
	if c.generation == r.generation {
		return c.terms
	}
	terms, key := r.scratch[:0], uint64(c.atLeast)
	add := func(column, coefficient int32) {
		if at := r.position[column]; at != graph.None {
			terms, key = append(terms, lp.Term{Column: at, Coefficient: coefficient}), key+mix(column, coefficient)
		}
	}
	for _, term := range c.explicit {
		add(term.Column, term.Coefficient)
	}
	work := r.expand(c, &r.edges, add)
	c.terms, c.key, c.generation, r.scratch = slices.Clone(terms), key, r.generation, terms
	r.spend(work + 10*len(terms))
	return c.terms
}

func (r *relaxation) violation(c *cut) float64 {
	missing := float64(c.atLeast)
	for _, term := range r.termsOf(c) {
		missing -= float64(term.Coefficient) * r.value[r.columns[term.Column]]
	}
	return missing
}

// add loads a cut that holds everywhere, unless the program has the same row.
func (r *relaxation) add(c *cut) (added bool) {
	r.termsOf(c)
	return r.load(r.pool.intern(c))
}

func (r *relaxation) addIfViolated(c *cut) bool { return r.violation(c) > leastViolation && r.add(c) }

func (r *relaxation) load(c *cut) (added bool) {
	if c.loaded {
		return false
	}
	c.loaded, c.idle, r.rows = true, 0, append(r.rows, c)
	r.program.AddRow(r.termsOf(c), c.atLeast)
	return true
}

func (r *relaxation) unload(unwanted func(*cut) bool) {
	for _, c := range r.rows {
		c.loaded = !unwanted(c)
	}
	r.program.KeepRows(func(row int) bool { return r.rows[row].loaded })
	r.rows = slices.DeleteFunc(r.rows, func(c *cut) bool { return !c.loaded })
}

func (r *relaxation) unloadIdle() {
	r.unload(func(c *cut) bool { return c.idle > longestIdle && !c.local })
}

// solve stops early once the objective shows that no design is cheaper than cost.
func (r *relaxation) solve(cost int64, pivots int) lp.Status {
	status := r.program.Solve(pivots, cutoff(cost))
	for _, e := range r.support {
		clear(r.value[ringColumn(e):ringColumn(e+1)])
	}
	r.support = r.support[:0]
	for at, column := range r.columns {
		if value := r.program.Value(int32(at)); value > epsilon {
			if e := edgeOf(column); len(r.support) == 0 || r.support[len(r.support)-1] != e {
				r.support = append(r.support, e)
			}
			r.value[column] = min(value, 1)
		}
	}
	for row, c := range r.rows {
		if c.idle++; r.program.IsBinding(row) || r.program.Slack(row) < -epsilon {
			c.idle = 0
		}
	}
	return status
}

// cutoff leaves room for what the perturbed costs add to the objective.
func cutoff(cost int64) float64 { return float64(cost)*(1+1e-13) - 0.95 }

func (r *relaxation) use(e int32) float64 {
	first := ringColumn(e)
	return r.value[first] + r.value[first+1] + r.value[first+2]
}

// remember adds the solution to the record of recent use.
func (r *relaxation) remember() {
	for _, e := range r.active {
		r.recent[e] += recentShare * (float32(r.use(e)) - r.recent[e])
	}
}

func (r *relaxation) favoured() []int32 {
	return slices.DeleteFunc(slices.Clone(r.active), func(e int32) bool { return r.recent[e] < recentShare/5 })
}

func (r *relaxation) basis() *basis {
	b := &basis{}
	for at, column := range r.columns {
		if r.program.IsBasic(int32(at)) {
			b.columns = append(b.columns, column)
		}
	}
	b.binding = make([]*cut, 0, len(b.columns))
	for row, c := range r.rows {
		if r.program.IsBinding(row) {
			b.binding = append(b.binding, c)
		}
	}
	return b
}

func (r *relaxation) restore(b *basis) {
	for _, c := range r.rows {
		c.idle = max(c.idle, 1)
	}
	for _, c := range b.binding {
		if !c.local {
			r.load(c)
		}
		c.idle = 0
	}
	columns := slices.DeleteFunc(graph.Pick(r.position, b.columns), func(at int32) bool { return at == graph.None })
	r.program.SetBasis(columns, func(row int) bool { return r.rows[row].idle == 0 })
}
