package solver

import (
	"fmt"

	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// overLimit blames the site and the failure with the longest route, so that its length is a limit that would do.
func (p *problem) overLimit(inspector *graph.Inspector, edges []int32, limit *graph.Limit) *Reason {
	spot := inspector.Farthest(p.instance, edges, limit)
	reason := p.reasonAt(inspector, spot)
	reason.Kind, reason.Limit, reason.Least = OverLimit, LimitKind(limit.Name()), limit.Amount(spot.Distance)
	reason.Side = []string{reason.Sites[1]}

	opening, which := "The", "limit"
	if spot.Failure != graph.NoFailure {
		opening = "After " + p.event(newNames(p.scenario, p.ends), spot.Failure) + ", the"
	}
	if limit.AfterFailure {
		which = "backup limit"
	}
	verdict := "That is the least limit that any design can meet."
	if len(edges) < len(p.instance.Edges) {
		verdict = "That is the least limit that this design meets."
	}
	length := func(amount float64) string { return words.Limit(amount, limit.InHops) }
	reason.Message = fmt.Sprintf("%s best route from %s to %s is over the %s of %s: it takes %s. %s", opening,
		p.nodeName(spot.B), p.anyHub(), which, length(limit.Amount(limit.Most)), length(reason.Least), verdict)
	return reason
}
