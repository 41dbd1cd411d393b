package analysis

import (
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver"
)

// A question asks for one design of the curve.
type question struct {
	kind   questionKind
	amount float64
}

type questionKind uint8

const (
	withinBudget questionKind = iota // the most value for this cost or less
	withValue                        // the least cost of this value or more
	beyondValue                      // the least cost of more than this value
)

func (q question) goal() solver.Goal {
	switch q.kind {
	case withinBudget:
		return solver.Goal{Kind: solver.Budget, Amount: q.amount}
	case withValue:
		return solver.Goal{Kind: solver.Coverage, Amount: q.amount}
	}
	// The step is more than the rounding error that the solver forgives. It passes no whole
	// value, and no value of up to 14 digits.
	return solver.Goal{Kind: solver.Coverage, Amount: q.amount + min(max(1e-7, q.amount*0x1p-49), 1)}
}

// A proof is the bound of a search: on the value if its question is a budget, and otherwise on the cost.
type proof struct {
	question
	bound float64
}

// A valueFront is what is known of value against cost. A design serves every larger budget and every
// smaller value, and a bound holds for every smaller budget and every larger value.
type valueFront struct {
	designs    []*solver.Result // cost and value both rise
	proofs     []proof
	attainable float64
	isWhole    bool // every value is, though a share of them need not be
}

// best returns the design that answers a question, or nil.
func (f *valueFront) best(q question) (found *solver.Result) {
	least := q.goal().Amount
	for _, design := range f.designs {
		switch {
		case q.kind == withinBudget && design.Cost <= q.amount:
			found = design
		case q.kind != withinBudget && *design.Value >= least:
			return design
		}
	}
	return found
}

// add keeps a design unless one is as cheap and as valuable, and drops those that it beats.
func (f *valueFront) add(design *solver.Result) {
	var kept []*solver.Result
	cheaper := 0
	for _, old := range f.designs {
		switch {
		case old.Cost <= design.Cost && *old.Value >= *design.Value:
			return
		case old.Cost < design.Cost:
			kept = append(kept, old)
			cheaper++
		case *old.Value > *design.Value:
			kept = append(kept, old)
		}
	}
	f.designs = slices.Insert(kept, cheaper, design)
}

// learn takes in the design and the bounds of a search.
func (f *valueFront) learn(q question, result *solver.Result) {
	f.add(result)
	if q.kind != withinBudget {
		f.proofs = append(f.proofs, proof{q, result.Bound})
		return
	}
	f.proofs = append(f.proofs, proof{q, *result.GoalBound})
	if result.Status == solver.Optimal {
		f.proofs = append(f.proofs, proof{question{withValue, *result.Value}, result.Cost})
	}
}

// valueBound returns a value that no design within a budget exceeds.
func (f *valueFront) valueBound(budget float64) float64 {
	most := f.attainable
	for _, p := range f.proofs {
		switch {
		case p.kind == withinBudget && p.amount >= budget:
			most = min(most, p.bound)
		case p.kind != withinBudget && p.bound > budget:
			most = min(most, p.amount)
		}
	}
	if f.isWhole {
		return math.Floor(most)
	}
	return most
}

// costBound returns what the value of a question costs at least.
func (f *valueFront) costBound(q question) (least float64) {
	value := q.goal().Amount
	for _, p := range f.proofs {
		switch {
		case p.kind == withinBudget && p.bound < value:
			least = max(least, p.amount)
		case p.kind != withinBudget && p.goal().Amount <= value:
			least = max(least, p.bound)
		}
	}
	return least
}

// tieOf asks whether a design ties with a question's answer, and is better in the other respect.
func (f *valueFront) tieOf(q question) question {
	if q.kind == withinBudget {
		return question{withValue, *f.best(q).Value}
	}
	return question{withinBudget, f.best(q).Cost}
}

func (f *valueFront) isOpen(q question) bool { return !f.isProved(q) || !f.isProved(f.tieOf(q)) }

func (f *valueFront) isProved(q question) bool {
	if q.kind == withinBudget {
		return f.valueBound(q.amount) <= *f.best(q).Value
	}
	return f.costBound(q) >= f.best(q).Cost
}

// isClosed reports whether it is proved that no design between two others has more value than the first.
func (f *valueFront) isClosed(first, second *solver.Result) bool {
	return f.costBound(question{beyondValue, *first.Value}) >= second.Cost
}

func hasWholeValues(s *solver.Scenario) bool {
	for v := range s.Nodes {
		if site := &s.Nodes[v]; math.Mod(site.Value, 1) != 0 || math.Mod(site.ProtectedValue, 1) != 0 {
			return false
		}
	}
	return true
}
