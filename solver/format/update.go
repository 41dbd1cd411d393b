package format

import (
	"context"
	"errors"
	"strings"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/update"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// An Updated is what files made of a scenario. Its Import holds the new scenario, and how the files were read.
type Updated struct {
	Import
	Changed []Difference `json:"changed,omitempty"`
	Added   []Addition   `json:"added,omitempty"`
	// Skipped lists the rows that match nothing or several things, or contradict each other. They change nothing.
	Skipped   []Error `json:"skipped,omitempty"`
	Unchanged int     `json:"unchanged"` // rows that say what the scenario already held
	// Origins gives each link's index in the scenario before, or -1 if it is new.
	Origins []int  `json:"origins,omitempty"`
	Summary string `json:"summary"` // a sentence that counts all these
}

// A Difference is one value that a row changed. Before is "" if there was none.
type Difference struct {
	Kind   string `json:"kind"` // "site" or "link"
	Name   string `json:"name"`
	Column string `json:"column"`
	Before string `json:"before"`
	After  string `json:"after"`
}

// An Addition is what a row or a layer added. The drops and suggested links that follow are told in notices.
type Addition struct {
	Kind    string `json:"kind"` // "site", "link" or "layer"
	Name    string `json:"name"`
	Details string `json:"details"`
}

// Update returns a valid scenario as some files change it, and leaves s as it is. It reads them as [Read] does.
//
// Sites are matched by id or name, and links by id, name or their two ends. Only the cells that hold a value
// change anything, and a cost that arrives is typed. New rows are added, and new sites get drops or suggested
// links as the others have. Lines that name no sites are joined as a layer, unless they are there already.
// The options that set a scenario's drops, rates, separation or scale are not used.
//
// With an error it still returns the tables that it found, unless ctx was cancelled.
func Update(ctx context.Context, s *solver.Scenario, files []File, options Options) (_ *Updated, err error) {
	defer halt.Recover(&err)
	if err := s.Validate(); err != nil {
		return nil, err
	}
	r := &updateReader{before: s, index: update.NewIndex(ctx, s)}
	outcome, err := r.readUpdate(ctx, files, options)
	halt.Check(ctx)
	u := &Updated{Import: *r.Import}
	if err != nil {
		return u, errorIn(strings.Join(r.names, " and "), err)
	}
	u.take(outcome)
	return u, nil
}

func (u *Updated) take(outcome *update.Outcome) {
	u.Scenario, u.Origins, u.Unchanged = outcome.Scenario, outcome.Origins, outcome.Unchanged
	u.Notices, u.Unreached = append(u.Notices, outcome.Notices...), append(u.Unreached, outcome.Unreached...)
	for _, difference := range outcome.Changed {
		u.Changed = append(u.Changed, Difference(difference))
	}
	added := map[string]int{}
	for _, addition := range outcome.Added {
		u.Added = append(u.Added, Addition(addition))
		added[addition.Kind]++
	}
	for _, skip := range outcome.Skipped {
		u.Skipped = append(u.Skipped, *placeOf(skip))
	}
	if outcome.Uncosted != nil {
		u.MissingCost = placeOf(*outcome.Uncosted)
	}
	u.Summary = u.summary(added)
}

func placeOf(skip update.Skip) *Error {
	placed, _ := errors.AsType[*Error](errorIn(skip.Table.Name, skip.Fault))
	return placed
}

func (u *Updated) summary(added map[string]int) string {
	var parts []string
	say := func(n int, noun string) {
		if n > 0 {
			parts = append(parts, words.Count(n, noun))
		}
	}
	say(len(u.Changed), "change")
	for _, kind := range []string{"site", "link", "layer"} {
		say(added[kind], "new "+kind)
	}
	if parts == nil {
		parts = []string{"No change"}
	}
	say(len(u.Skipped), "skipped row")
	if u.Unchanged > 0 {
		parts = append(parts, words.Count(u.Unchanged, "row")+" with nothing new")
	}
	return strings.Join(parts, ", ") + "."
}
