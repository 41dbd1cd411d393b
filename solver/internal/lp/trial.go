package lp

// A snapshot is a state to return to.
type snapshot struct {
	state
	factors factors
}

// Save remembers the solution, the bounds and the right sides after a solve.
func (p *Program) Save() {
	if p.saved == nil {
		p.saved = &snapshot{}
	}
	p.saved.copyFrom(&p.state)
	p.saved.factors.copyFrom(&p.factors)
}

// Restore returns to the last Save. No row may have been added or removed since.
func (p *Program) Restore() {
	p.copyFrom(&p.saved.state)
	p.factors.copyFrom(&p.saved.factors)
	p.spend(4 * (len(p.variables) + p.factors.size()))
}

func (s *state) copyFrom(other *state) {
	s.variables = append(s.variables[:0], other.variables...)
	s.basis = append(s.basis[:0], other.basis...)
	s.reduced = append(s.reduced[:0], other.reduced...)
	s.move = append(s.move[:0], other.move...)
	s.objective = other.objective
}
