// Package update changes a scenario by rows that speak of its sites and links.
//
// Each row is matched with what it is about, and makes claims on that: one for each cell that
// is not empty. A row that cannot be read, matches nothing or several things, or that another contradicts, is
// skipped whole.
package update

import (
	"context"
	"fmt"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/assemble"
	"github.com/twinpath/twinpath/solver/format/internal/layers"
	"github.com/twinpath/twinpath/solver/format/internal/lines"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/plan"
)

// Options are the user's word on what is new.
type Options struct {
	CostPerKm *float64 // for new links without a cost
	Suggest   string   // "neighbours", "all" or "none"; if empty, neighbours where links were suggested before
	Lines     lines.Options
	MapCredit string // that comes with new lines
}

// An Outcome is an updated scenario, and how it came about.
type Outcome struct {
	Scenario *solver.Scenario
	// Origins gives each link's index in the scenario before, or -1 if it is new.
	Origins   []int
	Changed   []Difference
	Added     []Addition
	Skipped   []Skip // those of sites first, and then in the order of their rows
	Unchanged int    // rows that say what the scenario already holds
	Uncosted  *Skip  // the first row of a new link that lacks a cost
	Unreached []string
	Joined    layers.Report // how new lines were joined
	Notices   []string
}

// A Difference is one value of a site or link that changed.
type Difference struct {
	Kind, Name, Column, Before, After string
}

// An Addition is a new site, link or layer.
type Addition struct {
	Kind, Name, Details string
}

// A Skip is a row that changes nothing, and why.
type Skip struct {
	Table *table.Table
	Fault error
}

// The kinds of thing that a row is about.
const (
	siteKind  = "site"
	linkKind  = "link"
	layerKind = "layer"
)

// A source is a row, and what became of it.
type source struct {
	table     *table.Table
	row       *table.Row
	fault     error // why it is skipped
	hasEffect bool
}

func (s *source) skip(format string, args ...any) {
	if s.fault == nil {
		s.fault = s.row.Pinpoint(text.Faultf(s.row.Line, format, args...))
	}
}

// An updater changes a copy of a scenario.
type updater struct {
	Outcome
	ctx     context.Context
	options Options
	before  *solver.Scenario
	index   *Index
	sources []*source
	scale   float64       // km in a unit of the plane; 0 on the globe
	lengths []plan.Length // of the links before, once they are needed

	isHub map[string]bool // by id, as the rows so far leave it

	respelt   []string // the names that were taken for others, as a notice lists them
	isRespelt map[string]bool

	newLinks   []*source // the row of each link beyond those of before
	newLines   []*linkRow
	lineMetres []float64 // of all lines that name no sites, also those that are there already
}

// Apply updates the scenario of an index, which it uses up. The scenario stays as it is. It halts with ctx.
func Apply(ctx context.Context, index *Index, rows assemble.Rows, options Options) (*Outcome, error) {
	s := *index.scenario
	s.Nodes, s.Links = slices.Clone(s.Nodes), slices.Clone(s.Links)
	u := &updater{ctx: ctx, options: options, before: index.scenario, index: index}
	u.Scenario, index.scenario = &s, &s
	u.isRespelt, u.scale = map[string]bool{}, scaleOf(&s)
	u.isHub = s.HubSet()
	u.updateSites(rows)
	u.noteStaleAmounts()
	u.noteUntakenAmounts()
	u.settleHubs()
	u.scale = scaleOf(&s) // the rows may have brought the first positions
	u.noteUnreadCosts(rows.Links)
	u.updateLinks(rows.Links)
	u.tellSpellings()
	for _, source := range u.sources {
		if source.fault != nil {
			u.Skipped = append(u.Skipped, Skip{Table: source.table, Fault: source.fault})
		} else if !source.hasEffect {
			u.Unchanged++
		}
	}
	u.Origins = make([]int, len(s.Links))
	for i := range u.Origins {
		u.Origins[i] = i
		if i >= len(u.before.Links) {
			u.Origins[i] = -1
		}
	}
	newSites := slices.Clone(s.Nodes[len(u.before.Nodes):])
	u.noteDoubts(newSites)
	if len(u.Changed)+len(u.Added) > 0 {
		s.Design = nil
		if err := u.follow(newSites); err != nil {
			return nil, err
		}
	}
	u.addLines()
	u.noteUnlinked(newSites)
	return &u.Outcome, nil
}

func (u *updater) newSource(t *table.Table, row *table.Row, fault error) *source {
	u.sources = append(u.sources, &source{table: t, row: row, fault: fault})
	return u.sources[len(u.sources)-1]
}

func (u *updater) notice(format string, args ...any) {
	u.Notices = append(u.Notices, fmt.Sprintf(format, args...))
}

// take applies a change to the updated scenario, and keeps track of its links.
func (o *Outcome) take(change *plan.Change) {
	o.Scenario = change.Apply(o.Scenario)
	kept, removed := o.Origins[:0], change.RemovedLinks
	for i, origin := range o.Origins {
		if len(removed) > 0 && removed[0] == i {
			removed = removed[1:]
		} else {
			kept = append(kept, origin)
		}
	}
	o.Origins = slices.Concat(kept, slices.Repeat([]int{-1}, len(change.NewLinks)))
	o.Unreached = append(o.Unreached, change.Unreached...)
	o.Notices = append(o.Notices, change.Notices...)
}
