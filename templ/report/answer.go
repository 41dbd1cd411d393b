package report

import (
	"math"
	"strings"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
)

// A fact is one of the figures at the head of the report.
type fact struct{ name, value, remark string }

func (c *contents) facts() []fact {
	const large = 10_000 // from here on, the headline leaves the decimals to the tables
	cost := c.result.Cost
	if cost >= large {
		cost = math.Round(cost)
	}
	return []fact{{"Cost", c.money(cost), analysis.Proof(c.Scenario, c.result)}, c.workFact(), c.sitesFact()}
}

func (c *contents) workFact() fact {
	spend, _ := c.design.Spend() // the bill has found every cost
	amount := func(span analysis.Span) string {
		if span.Km == nil {
			return count(span.Hops, "link")
		}
		return distance(analysis.Work{Km: span.Km, Estimated: span.Estimated})
	}
	var remarks []string
	if spend.New.Drops > 0 {
		remarks = append(remarks, "with "+count(spend.New.Drops, "drop"))
	}
	if spend.Built.Hops > 0 {
		remarks = append(remarks, "beside "+amount(spend.Built)+" already built")
	}
	if spend.New.Hops == 0 {
		return fact{"To build", "Nothing", strings.Join(remarks, ", ")}
	}
	return fact{"To build", amount(spend.New), strings.Join(remarks, ", ")}
}

func (c *contents) sitesFact() fact {
	total := 0
	var remarks []string
	for _, sites := range c.bill.Sites {
		total += sites.Count
		remarks = append(remarks, number(sites.Count)+" "+sites.Level.String())
	}
	if len(remarks) == 1 && total > 1 {
		remarks[0] = "all " + c.bill.Sites[0].Level.String()
	}
	return fact{"Sites", number(total), strings.Join(remarks, ", ")}
}

// protects reports whether any site has a second path: a pair needs only the lower of its levels.
func (c *contents) protects() bool { return c.sitesAt(solver.Protected) > 1 }

func (c *contents) sitesAt(level solver.Level) (sites int) {
	for v, isJunction := range c.Junctions() {
		if !isJunction && c.Nodes[v].Require == level {
			sites++
		}
	}
	return sites
}
