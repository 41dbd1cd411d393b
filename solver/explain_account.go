package solver

import (
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

// An account grows to a design, entry by entry.
type account struct {
	*problem
	entries []CostEntry
	has     []bool // per link
	total   int64
}

// settleAccount leads from the links that the tables chose to the whole design and its cost.
func (r *recorder) settleAccount(chosen []int) {
	a := account{problem: r.problem, has: make([]bool, len(r.scenario.Links))}
	candidatesAmong := func(links []int) []int {
		isAmong := graph.SetOf(links, len(a.has))
		return a.linksThat(func(i int) bool { return isAmong[i] && !a.scenario.Links[i].Status.isGiven() })
	}
	withStatus := func(status LinkStatus) []int {
		return a.linksThat(func(i int) bool { return a.scenario.Links[i].Status == status })
	}
	chosen = candidatesAmong(chosen)
	a.add(CostEntry{Name: "From the tables", Note: "The links that the steps chose.", Links: chosen}, 0)
	for _, entry := range []CostEntry{
		{Name: "Bridges", Note: "No design can do without them.", Links: candidatesAmong(r.Bridges)},
		{Name: "Required links", Note: "They counted 0 in the steps.", Links: withStatus(Required)},
		{Name: "Built links", Note: "They are there already, and cost nothing.", Links: withStatus(Built)},
	} {
		if len(entry.Links) > 0 {
			a.add(entry, 0)
		}
	}
	a.changeTo(r.answer)
	a.paySites()
	r.Account, r.Design = a.entries, a.design()
}

func (a *account) linksThat(is func(link int) bool) (links []int) {
	for i := range a.has {
		if is(i) {
			links = append(links, i)
		}
	}
	return links
}

func (a *account) design() []int { return a.linksThat(func(i int) bool { return a.has[i] }) }

func (a *account) add(entry CostEntry, siteCost int64) {
	cost := siteCost
	for _, i := range entry.Links {
		a.has[i] = true
		cost += a.price[i]
	}
	for _, i := range entry.Dropped {
		a.has[i] = false
		cost -= a.price[i]
	}
	a.total += cost
	entry.Cost, entry.Total = a.scale.amount(cost), a.scale.amount(a.total)
	a.entries = append(a.entries, entry)
}

// changeTo adds an entry for all in which the answer differs, and says why the links so far are not the answer.
func (a *account) changeTo(answer *answer) {
	entry := CostEntry{Name: "Changes by the search"}
	edges, _ := a.lower(a.design())
	reason := a.weakSpot(edges)
	if reason != nil {
		entry.Note = "The links so far miss a rule that the steps leave out. " + reason.Message
	}
	if answer == nil {
		if reason != nil {
			entry.Name = "Not valid yet"
			a.add(entry, 0)
		}
		return
	}
	entry.Links = a.linksThat(func(i int) bool { return answer.has[i] && !a.has[i] })
	entry.Dropped = a.linksThat(func(i int) bool { return !answer.has[i] && a.has[i] })
	switch {
	case entry.Links == nil && entry.Dropped == nil:
		return
	case reason != nil:
	case entry.Dropped == nil && !slices.ContainsFunc(entry.Links, func(i int) bool { return a.price[i] > 0 }):
		entry.Name, entry.Note = "Free links", "The steps did without them, but the answer has them at no cost."
	case a.valued != nil && a.valued.HasDuctsOrLimits():
		entry.Note = "Ducts and limits also hold for the sites with a value, or else the search was not finished."
	default:
		entry.Note = "The search was not finished, and its best design so far has other links."
	}
	a.add(entry, 0)
}

func (a *account) paySites() {
	t := a.tally(a.design())
	entry := CostEntry{Name: "Sites", Note: "A design pays for the sites that it serves or passes."}
	for _, site := range t.sites {
		if site.Cost > 0 {
			entry.Sites = append(entry.Sites, site.Index)
		}
	}
	if entry.Sites != nil {
		a.add(entry, t.siteCost)
	}
}
