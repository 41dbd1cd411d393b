package main

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// An overview is what solve, check and failures say of any design.
type overview struct {
	analysis.Overview
	AcceptedRisks []analysis.RiskGroup `json:"acceptedRisks,omitempty"`
}

// overviewOf takes the accepted risks from the scenario's result, which may be nil.
func overviewOf(c *console, s *solver.Scenario, design *analysis.Design, result *solver.Result) (overview, error) {
	var o overview
	if result != nil {
		o.AcceptedRisks = analysis.AcceptedRisks(s, result)
	}
	var err error
	o.Overview, err = design.Overview(context.WithoutCancel(c.ctx)) // a stopped search still has its answer
	return o, err
}

func (o *overview) print(c *console, s *solver.Scenario) error {
	err := printRings(c, s, o.Rings)
	printRisks(c, o.AcceptedRisks, mostListed, "twinpath failures --all")
	printWorstBackup(c, o.Overview)
	return err
}

func printRisks(c *console, risks []analysis.RiskGroup, most int, howToSeeAll string) {
	if len(risks) > 0 {
		c.say("Accepted risks, which no choice of links removes:")
	}
	for _, risk := range risks[:min(len(risks), most)] {
		c.say("  - %s", risk.Message)
	}
	if more := len(risks) - most; more > 0 {
		c.say("  - and %s (%s)", words.Count(more, "other"), howToSeeAll)
	}
}

// mostRings keeps the rings of a large mesh from burying the rest.
const mostRings = 50

func printRings(c *console, s *solver.Scenario, rings []analysis.Ring) error {
	if len(rings) == 0 {
		return nil
	}
	names := s.SiteNames()
	rows := [][]string{{"Ring", "Sites", "km", "In order"}}
	for _, ring := range rings[:min(len(rings), mostRings)] {
		km := describeKm(analysis.Work{Km: ring.Km, Estimated: ring.Estimated})
		rows = append(rows, []string{ring.Name, strconv.Itoa(len(ring.Sites)), km, sitesInBrief(ring.Sites, names)})
	}
	err := c.table(rows)
	if more := len(rings) - mostRings; more > 0 {
		c.say("And %s (--json).", words.Count(more, "more ring"))
	}
	c.say("")
	return err
}

// sitesInBrief leaves out the middle of a long list.
func sitesInBrief(sites []string, names map[string]string) string {
	const atEachEnd = 10
	isLong := len(sites) > 2*atEachEnd+1
	if isLong {
		sites = slices.Concat(sites[:atEachEnd], sites[len(sites)-atEachEnd:])
	}
	listed := make([]string, len(sites))
	for i, id := range sites {
		listed[i] = names[id]
	}
	if isLong {
		listed = slices.Insert(listed, atEachEnd, "…")
	}
	return strings.Join(listed, " – ")
}

func printWorstBackup(c *console, o analysis.Overview) {
	worst := o.WorstBackup
	if o.TooMeshed {
		c.say("Worst backup: not worked out, as the design is too large and meshed.")
	}
	if worst == nil {
		return
	}
	c.say("Worst backup: %s (%s).", worst.Figures, worst.Cause)
	if most := worst.MostHops; most != nil {
		c.say("Most hops: %s (%s).", most.Figures, most.Cause)
	}
	if worst.Offer != nil {
		c.say("%s To limit it: %s", worst.Warning, flagsOf(worst.Offer))
	} else if worst.Warning != "" {
		c.say("%s", worst.Warning)
	}
}

func flagsOf(offer *analysis.LimitOffer) string {
	flags := "--max-backup-km " + strconv.FormatFloat(offer.BackupKm, 'f', -1, 64)
	if offer.Hubs == nil {
		return flags
	}
	return "--hubs " + shellWord(offer.Hubs[0]) + " " + flags
}
