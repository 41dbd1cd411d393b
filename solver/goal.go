package solver

import (
	"math"
	"slices"
)

// A Goal says which of the designs that meet every requirement is the best.
// Any but the cheapest needs hubs, and a site with a value.
type Goal struct {
	Kind   GoalKind `json:"kind"`
	Amount float64  `json:"amount,omitempty"` // the value for Coverage, and the cost for Budget
}

// A GoalKind is what a design is chosen for. Empty means Cheapest.
type GoalKind string

// The kinds of goal.
const (
	Cheapest GoalKind = "cheapest" // the least cost
	Coverage GoalKind = "coverage" // the least cost with a value of the amount or more
	Budget   GoalKind = "budget"   // the most value for a cost of the amount or less, and then the least cost
	Profit   GoalKind = "profit"   // the most value less cost
)

// ChoosesSites reports whether the goal weighs the values of sites.
func (g Goal) ChoosesSites() bool { return g.Kind != "" && g.Kind != Cheapest }

func (g Goal) hasAmount() bool { return g.Kind == Coverage || g.Kind == Budget }

// HasValue reports whether a design can gain anything at the site.
func (n *Node) HasValue() bool { return n.Value != 0 || n.ProtectedValue != 0 }

func (n *Node) hasAmounts() bool { return n.Cost != 0 || n.HasValue() }

// HasValues reports whether any site has a value.
func (s *Scenario) HasValues() bool { return s.firstSite((*Node).HasValue) >= 0 }

// TotalValue returns what all sites are worth together, whether links can reach them or not.
func (s *Scenario) TotalValue() float64 { return Total(slices.Concat(s.values())...) }

// ValueSought returns the amount of a [Coverage] as people would say it. Where all values are whole,
// as counts of people are, it is rounded up, which asks for no more.
func (s *Scenario) ValueSought() float64 {
	hasFraction := func(n *Node) bool {
		return n.Value != math.Trunc(n.Value) || n.ProtectedValue != math.Trunc(n.ProtectedValue)
	}
	if s.firstSite(hasFraction) >= 0 {
		return s.Goal.Amount
	}
	return math.Ceil(Total(s.Goal.Amount))
}

func (s *Scenario) values() (connected, protected []float64) {
	connected, protected = make([]float64, len(s.Nodes)), make([]float64, len(s.Nodes))
	for v := range s.Nodes {
		connected[v], protected[v] = s.Nodes[v].Value, s.Nodes[v].ProtectedValue
	}
	return connected, protected
}

// firstSite returns an index, or -1. It copies no site, as slices.IndexFunc would.
func (s *Scenario) firstSite(is func(*Node) bool) int {
	for v := range s.Nodes {
		if is(&s.Nodes[v]) {
			return v
		}
	}
	return -1
}
