package branchcut

import (
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/lp"
)

const (
	// leastViolation is by how much a cut must be missed to be worth adding.
	leastViolation = 1e-3
	// roughViolation is the same for a rough solution.
	roughViolation = 0.01
	// longestIdle is for how many solves a row may be slack before it is unloaded.
	longestIdle = 3
)

// A relaxation is the linear program over the active edges, with the cuts found so far.
// A column's place in the program is called its position.
type relaxation struct {
	*columns
	solution
	in      *graph.Instance
	expand  func(c *cut, edges *graph.Adjacency, visit func(column, coefficient int32)) (work int)
	limits  *Limits
	ledger  *ledger
	program *lp.Program

	generation int // counts the changes of columns
	active     []int32
	edges      graph.Adjacency // the active ones
	columnAt   []int32         // per position
	position   []int32         // per column, or graph.None
	rows       []*cut
	pool       pool
	scratch    []lp.Term
	surpluses  surpluses

	rough     *roughSolver // nil while the simplex gives the solutions
	wasRough  bool
	tolerance float64 // by how much a row must be missed to be added
}

func newRelaxation(m *model, program *lp.Program, limits *Limits, ledger *ledger) *relaxation {
	program.Spend = ledger.spend
	r := &relaxation{
		columns:   &m.columns,
		in:        m.in,
		expand:    m.expand,
		solution:  newSolution(m),
		limits:    limits,
		ledger:    ledger,
		program:   program,
		tolerance: leastViolation,
		rows:      make([]*cut, 0, 2*len(m.in.Level)),
		pool:      newPool(2 * len(m.in.Level)),
	}
	r.surpluses = surpluses{reading: reading{relaxation: r, model: m}}
	return r
}

// activate makes a new program for the usable columns of some edges, and those of
// no edge. It keeps the rows and the basis.
func (r *relaxation) activate(edges []int32) {
	var before *basis
	if r.generation > 0 {
		before = r.basis()
	}
	r.generation++
	r.active = graph.Filter(edges, r.isUsableEdge)
	r.edges.Build(r.in, r.active)
	r.columnAt = slices.Grow(r.columnAt[:0], len(r.usable))
	r.position = graph.Filled(r.position, len(r.usable), graph.None)
	for _, e := range r.active {
		r.place(r.ofEdge(e))
	}
	r.place(r.ofNoEdge())
	costs := make([]int64, len(r.columnAt))
	for at, column := range r.columnAt {
		costs[at] = r.cost[column]
	}
	r.program.Reset(costs)
	r.surpluses.widen()
	for row := range r.rows {
		r.addToProgram(row)
	}
	r.rekeyPool()
	if before != nil {
		r.restore(before)
	}
}

func (r *relaxation) place(first, end int32) {
	for column := first; column < end; column++ {
		if r.usable[column] {
			r.position[column] = int32(len(r.columnAt))
			r.columnAt = append(r.columnAt, column)
		}
	}
}

// inactive returns the usable edges that are not in the program.
func (r *relaxation) inactive() (edges []int32) {
	for column, usable := range r.usable {
		if usable && r.position[column] == graph.None {
			edges = r.appendEdgeOf(edges, int32(column))
		}
	}
	return edges
}

// isWasteful reports whether so many columns are ruled out that a new program would pay.
func (r *relaxation) isWasteful() bool {
	dead := 0
	for _, column := range r.columnAt {
		if !r.usable[column] {
			dead++
		}
	}
	return 5*dead > len(r.columnAt)
}

// termsOf returns a cut's coefficients by position.
func (r *relaxation) termsOf(c *cut) []lp.Term {
	if c.generation == r.generation {
		return c.terms
	}
	terms := r.scratch[:0]
	key := uint64(c.atLeast)
	add := func(column, coefficient int32) {
		if at := r.position[column]; at != graph.None {
			terms = append(terms, lp.Term{Column: at, Coefficient: coefficient})
			key += mix(column, coefficient)
		}
	}
	for _, term := range c.explicit {
		add(term.Column, term.Coefficient)
	}
	work := r.expand(c, &r.edges, add)
	r.scratch = terms
	c.terms = slices.Clone(terms)
	c.short = nil
	c.key = key
	c.generation = r.generation
	r.ledger.spend(work + 10*len(terms))
	return c.terms
}

func (r *relaxation) violation(c *cut) float64 {
	missing := float64(c.atLeast)
	for _, term := range r.termsOf(c) {
		missing -= float64(term.Coefficient) * r.valueAt(term.Column)
	}
	return missing
}

// add loads a cut that holds everywhere, unless the program has the same row.
func (r *relaxation) add(c *cut) (added bool) {
	r.witness.checkCut(c)
	r.termsOf(c)
	if !r.load(r.pool.intern(c)) {
		return false
	}
	r.ledger.trace.added(c, r)
	return true
}

// addIfViolated returns how many cuts it added: 1 or 0.
func (r *relaxation) addIfViolated(c *cut) int {
	if r.violation(c) > r.tolerance && r.add(c) {
		return 1
	}
	return 0
}

func (r *relaxation) load(c *cut) (added bool) {
	if c.loaded {
		return false
	}
	c.loaded = true
	c.idle, c.dual = 0, 0
	r.rows = append(r.rows, c)
	r.addToProgram(len(r.rows) - 1)
	return true
}

func (r *relaxation) addToProgram(row int) {
	c := r.rows[row]
	r.program.AddRow(r.surpluses.formOf(c))
	if c.surplus != absent {
		r.program.MakeEquation(row)
	}
}

func (r *relaxation) unload(unwanted func(*cut) bool) {
	for _, c := range r.rows {
		c.loaded = !unwanted(c)
	}
	r.program.KeepRows(func(row int) bool { return r.rows[row].loaded })
	r.rows = slices.DeleteFunc(r.rows, func(c *cut) bool { return !c.loaded })
}

func (r *relaxation) unloadIdle() {
	r.unload(func(c *cut) bool {
		isIdle := c.idle > longestIdle || c.idle > 0 && c.isLong
		return isIdle && !c.local && !c.isAmount && c.surplus == absent
	})
}

// fix holds the column at a position at 0 or 1.
func (r *relaxation) fix(at int32, value int8) { r.program.SetBounds(at, value, value) }

// isBound reports whether a branch's row only asks for one column, which the program can hold at 1 without it.
func (r *relaxation) isBound(row *cut) bool {
	terms := r.termsOf(row)
	return len(terms) == 1 && terms[0].Coefficient == 1 && row.atLeast == 1
}

// rowFor returns the row that the program needs on one side of a branch, or nil.
func (r *relaxation) rowFor(row *cut, s side) *cut {
	switch {
	case s == refused:
		return row.opposite
	case r.isBound(row):
		return nil
	}
	return row
}

// fixFor holds the columns that one side of a branch decides. It is false if one is already held otherwise.
func (r *relaxation) fixFor(row *cut, s side) (possible bool) {
	possible = true
	narrow := func(at int32, least, most int8) {
		lower, upper := r.program.Bounds(at)
		if lower > most || upper < least {
			possible = false
		} else {
			r.program.SetBounds(at, max(lower, least), min(upper, most))
		}
	}
	if s == refused {
		if row.opposite == nil {
			for _, term := range r.termsOf(row) {
				narrow(term.Column, 0, 0)
			}
		}
		return possible
	}
	if r.isBound(row) {
		narrow(row.terms[0].Column, 1, math.MaxInt8)
	}
	for _, column := range row.excludes {
		if at := r.position[column]; at != graph.None {
			narrow(at, 0, 0)
		}
	}
	return possible
}

// beRough sets the solver, or with nil returns to the simplex.
func (r *relaxation) beRough(s *roughSolver) {
	r.rough, r.tolerance = s, leastViolation
	if s != nil {
		r.tolerance = roughViolation
	}
}
