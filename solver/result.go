package solver

// A Result is the answer to a scenario.
type Result struct {
	Status  Status       `json:"status"`
	Cost    float64      `json:"cost"`    // of the links and the sites
	Bound   float64      `json:"bound"`   // no valid design costs less; 0 if there is a GoalBound
	Method  Method       `json:"method"`  // SeriesParallel only if that algorithm did all the work
	Seconds float64      `json:"seconds"` // wall time up to the checked design
	Links   []ChosenLink `json:"links"`   // the design, by rising index
	Notices []string     `json:"notices"`
	Reason  *Reason      `json:"reason,omitempty"` // set when Status is Infeasible, and for a proposal that fails
	// Unavoidable lists the risks that [AcceptRisks] leaves to the sites that are protected, by level or for a value.
	Unavoidable []Risk `json:"unavoidable,omitempty"`

	Goal GoalKind `json:"goal,omitempty"` // the scenario's, unless that is Cheapest
	// GoalBound stands in place of Bound for a Budget and for Profit: no design has more value, or more profit.
	GoalBound   *float64     `json:"goalBound,omitempty"`
	Value       *float64     `json:"value,omitempty"`       // of the design, if any site has one
	SiteCost    float64      `json:"siteCost,omitempty"`    // the part of Cost that is not for links
	ChosenSites []ChosenSite `json:"chosenSites,omitempty"` // by rising index
	// Phases are left empty by [Solve]. Exports and the report show those that a caller puts here.
	Phases []Phase `json:"phases,omitempty"`

	Name       string     `json:"name,omitempty"` // the scenario's
	Statistics Statistics `json:"statistics"`
}

// Statistics say what a solve took. They differ from one release to the next.
type Statistics struct {
	// Engines name the ways of solving that did some of the work.
	Engines []string `json:"engines"`
	// Nodes, Cuts and Pivots count the subproblems of branching, the rows that were
	// found, and the steps of the simplex method, over all searches.
	Nodes  int64 `json:"nodes"`
	Cuts   int64 `json:"cuts"`
	Pivots int64 `json:"pivots"`
	// RemovedLinks is by how many usable links presolve made the network smaller:
	// by all of them, where no search was needed.
	RemovedLinks int `json:"removedLinks"`
	// Removed says which tests of presolve did that.
	Removed []Removal `json:"removed,omitempty"`
	// ProvedBy names the engines whose bounds settled the parts of the network, once all are settled.
	ProvedBy []string `json:"provedBy,omitempty"`
	// Width is that of the widest tree decomposition among those proofs.
	Width int `json:"width,omitempty"`
}

// A ChosenLink is a link of a design.
type ChosenLink struct {
	Index  int     `json:"index"` // in Scenario.Links
	Source string  `json:"source"`
	Target string  `json:"target"`
	Cost   float64 `json:"cost"` // what the link adds to the total: 0 if it is built
}

// Status says what a result proves.
type Status string

// The statuses of a result.
const (
	Optimal    Status = "optimal"    // no valid design is cheaper, or better for the goal
	Feasible   Status = "feasible"   // stopped early, with a valid design and a proved bound
	Infeasible Status = "infeasible" // even all links together miss a requirement, or no design meets the goal
	Unknown    Status = "unknown"    // stopped before a design within the budget was found or ruled out
	Proposed   Status = "proposed"   // never from a solve: links that someone picked, valid or not
)

// A Method is a way to solve a scenario.
type Method string

// The methods.
const (
	Auto           Method = "auto"
	SeriesParallel Method = "series-parallel"
	BranchAndCut   Method = "branch-and-cut"
)

// A Reason is the weak spot that keeps a set of links from meeting the requirements.
type Reason struct {
	Kind    ReasonKind `json:"kind"`
	Message string     `json:"message"`
	Sites   []string   `json:"sites"`          // two sites that lack a path, or a second one
	Site    string     `json:"site,omitempty"` // the site that all their routes pass, for CutSite
	Links   []int      `json:"links"`          // the link that all their routes use, for Bridge
	// Side lists the sites on the smaller side of the weak spot, which hold Sites[1].
	// A repair needs a new link from one of them to the rest. With hubs, Sites[0] is a hub,
	// and this is the other side, whatever its size. For OverLimit it is the site alone.
	Side []string `json:"side"`

	Duct string `json:"duct,omitempty"` // the duct that all their routes use, for SharedDuct
	// For OverLimit, Sites are a hub and the site that is too far from it, once what Site, Links or
	// Duct names has failed. Least is the least value of the Limit that the links
	// meet, for all sites and failures.
	Limit LimitKind `json:"limit,omitempty"`
	// For OverBudget, Least is what the required sites cost at least.
	Least float64  `json:"least,omitempty"`
	Most  *float64 `json:"most,omitempty"` // for ShortOfCoverage, the value of all links together
}

// A ReasonKind is a way to miss a requirement.
type ReasonKind string

// The kinds of weak spot.
const (
	NoRoute    ReasonKind = "no-route"
	Bridge     ReasonKind = "bridge"
	CutSite    ReasonKind = "cut-node"
	SharedDuct ReasonKind = "duct"
	OverLimit  ReasonKind = "limit"
)

// The ways to miss a goal. These reasons have no sites and no links.
const (
	OverBudget      ReasonKind = "budget"
	ShortOfCoverage ReasonKind = "coverage"
)

// Design returns the indices of the result's links, as [Scenario.Design] holds them.
func (r *Result) Design() []int {
	design := make([]int, len(r.Links))
	for i, link := range r.Links {
		design[i] = link.Index
	}
	return design
}

// HasDesign reports whether the status is [Optimal], [Feasible] or [Proposed].
func (r *Result) HasDesign() bool {
	return r.Status == Optimal || r.Status == Feasible || r.Status == Proposed
}

// Reached returns what the goal measures: the value for a [Budget], the value less the cost for [Profit],
// and otherwise the cost.
func (r *Result) Reached() float64 {
	switch {
	case r.Value == nil:
	case r.Goal == Budget:
		return *r.Value
	case r.Goal == Profit:
		return Total(*r.Value, -r.Cost)
	}
	return r.Cost
}

// Gap returns the share of the cost that a better design might still save. With a GoalBound, it is
// the share of that which the design falls short of.
func (r *Result) Gap() float64 {
	low, high := r.Bound, r.Reached()
	if r.GoalBound != nil {
		low, high = high, *r.GoalBound
	}
	if low == high || high == 0 && r.GoalBound == nil {
		return 0
	}
	return (high - low) / max(high, -low)
}
