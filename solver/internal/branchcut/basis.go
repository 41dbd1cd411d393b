package branchcut

import "github.com/twinpath/twinpath/solver/internal/graph"

// A basis is where a solve ended, in terms that outlive the program.
type basis struct {
	columns []int32
	binding []*cut
}

func (b *basis) entries() int { return 2 * len(b.columns) }

func (r *relaxation) basis() *basis {
	b := &basis{}
	for at, column := range r.columnAt {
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

// restore makes the next solve start from a basis. Its rows are those that it leaves without idle solves.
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
	positions := graph.Filter(graph.Pick(r.position, b.columns), func(at int32) bool { return at != graph.None })
	r.program.SetBasis(positions, func(row int) bool { return r.rows[row].idle == 0 })
}
