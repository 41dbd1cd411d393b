package analysis

import (
	"context"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis/internal/reroute"
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// A JudgedLimit is a limit that holds for a site, with the route that it is judged by.
type JudgedLimit struct {
	Limit   solver.LimitKind `json:"limit"`
	Most    float64          `json:"most"` // in km or hops
	Met     bool             `json:"met"`
	By      Backup           `json:"by"`      // without a failure for a limit that is not on backups
	Title   string           `json:"title"`   // "Backup of at most 600 km"
	Message string           `json:"message"` // "580 km, after the cut of Dublin–Naas"
}

func limitsOf(s *solver.Scenario) []graph.Limit { return graph.StatedLimits(s.Limits).List() }

func kindOf(l graph.Limit) solver.LimitKind { return solver.LimitKind(l.Name()) }

// lengthIn writes a length in a limit's unit, to the metre, as a metre decides.
func lengthIn(l graph.Limit, length int64) string { return words.Limit(l.Amount(length), l.InHops) }

// judgeLimits is for a site that reaches a hub.
func (d *Design) judgeLimits(ctx context.Context, site int32) (judged []JudgedLimit) {
	for _, l := range limitsOf(d.scenario) {
		if !l.HoldsAt(uint8(d.level(site))) {
			continue
		}
		title, worst := "Route", reroute.Case{Node: site, Failure: graph.NoFailure}
		if l.AfterFailure {
			title, worst = "Backup", d.worstCaseOf(ctx, []int32{site}, l.InHops)
		} else {
			_, worst.Length = d.withMetres().Route(site, graph.NoFailure, l.InHops)
		}
		judged = append(judged, JudgedLimit{
			Limit: kindOf(l), Most: l.Amount(l.Most), Met: worst.Length <= l.Most, By: d.backup(worst, l.InHops),
			Title:   title + " of at most " + lengthIn(l, l.Most),
			Message: lengthIn(l, worst.Length) + ", " + d.when(worst.Failure),
		})
	}
	return judged
}

// explainExcess keeps the backup of a pair from passing for a breach of the limits that its site meets.
func (d *Design) explainExcess(backup []int32, judged []JudgedLimit) []string {
	var exceeded []string
	for _, l := range limitsOf(d.scenario) {
		isMet := func(j JudgedLimit) bool { return j.Limit == kindOf(l) && j.Met }
		if l.AfterFailure && slices.ContainsFunc(judged, isMet) && d.withMetres().Length(backup, l.InHops) > l.Most {
			exceeded = append(exceeded, lengthIn(l, l.Most))
		}
	}
	if exceeded == nil {
		return nil
	}
	return []string{"This backup avoids the whole primary at once, which takes more than " + words.List(exceeded) +
		". That breaks no limit: each single failure leaves a shorter route."}
}

// overLimit lists the protected sites that are beyond a limit on backups, when only the
// marked sites still reach a hub and the given links are cut.
func (d *Design) overLimit(isServed []bool, cut []int) []int32 {
	limits := slices.DeleteFunc(limitsOf(d.scenario), func(l graph.Limit) bool { return !l.AfterFailure })
	if len(limits) == 0 {
		return nil
	}
	isCut := graph.SetOf(cut, len(d.scenario.Links))
	left := d.holding(slices.DeleteFunc(slices.Clone(d.links), func(link int) bool {
		edge := d.network.Edges[link]
		return isCut[link] || !isServed[edge.U] || !isServed[edge.V]
	}))
	isBeyond := make([]bool, len(isServed))
	for _, l := range limits {
		routes := left.withMetres().Search(graph.None, graph.NoFailure, l.InHops)
		for _, v := range marked(d.protected()) {
			isBeyond[v] = isBeyond[v] || isServed[v] && routes.To(v).Distance > l.Most
		}
	}
	return marked(isBeyond)
}
