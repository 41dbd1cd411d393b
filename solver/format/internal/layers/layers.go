// Package layers adds streets and built lines to a scenario, which may have streets, drops and links already.
//
// Its functions change the scenario that they are given, and halt with their context. They write into its
// lists of sites and links, so a caller that keeps the old scenario clones those two first.
package layers

import (
	"context"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/lines"
	"github.com/twinpath/twinpath/solver/plan"
)

// UsualDrops hold in a street scenario until the user says otherwise.
var UsualDrops = solver.Drops{Count: 1, MaxMetres: 500}

// Layers are what arrives. Their positions are of the scenario's kind.
type Layers struct {
	Streets []lines.Line  // of the kind [solver.Street]
	Lines   []lines.Line  // built ones, and any others that do not name their sites
	Links   []solver.Link // built links between sites of the scenario
}

// IsEmpty reports whether there is nothing to add.
func (l *Layers) IsEmpty() bool { return len(l.Streets)+len(l.Lines)+len(l.Links) == 0 }

// Options say how layers are joined.
type Options struct {
	Lines lines.Options // Splices and AreStreets are set here
	// Named is how many of the scenario's first links are known to name their sites, and so are never cut.
	Named int
}

// A Report says what was done and found.
type Report struct {
	lines.Report
	Detached  [][][]float64 // the routes of the new streets that were left out
	Unreached []string      // see [plan.Change]
}

// Add joins the layers to each other and to the scenario. Of the new streets it keeps the largest connected
// part, and those that meet a street which was there. The sites then get their drops. What is new or cut is
// priced if the scenario has a pricing.
func Add(ctx context.Context, s *solver.Scenario, l Layers, o Options) (r Report) {
	sites, links := len(s.Nodes), len(s.Links)
	separation := s.MinSeparationMetres
	s.Design, s.MinSeparationMetres = nil, 0 // ducts are found once all routes are there
	if l.Streets != nil && s.Drops == nil {
		s.Drops = new(UsualDrops)
	}
	r.join(ctx, s, l.Streets, o, true)
	s.Links = append(s.Links, l.Links...)
	r.join(ctx, s, l.Lines, o, false)
	priceNew(s, links)
	if l.Streets != nil && len(s.Links) > links {
		r.leaveOutDetached(ctx, s, sites, links)
	}
	if len(l.Lines)+len(l.Links) > 0 {
		suggestAnew(ctx, s, o.Named)
	}
	r.Lay(ctx, s, AllSites(s))
	mergeBuiltDrops(s)
	first := len(s.Links)
	r.spliceAlongside(ctx, s, o)
	priceNew(s, first)
	if l.Lines != nil {
		r.noteUnspliced(s)
	}
	s.MinSeparationMetres = separation
	if separation > 0 {
		r.Lay(ctx, s, nil)
	}
	return r
}

func (r *Report) join(ctx context.Context, s *solver.Scenario, layer []lines.Line, o Options, areStreets bool) {
	if layer == nil {
		return
	}
	o.Lines.Splices, o.Lines.AreStreets = spliceable(s, o.Named), areStreets
	joined := lines.Join(ctx, s, layer, o.Lines)
	if joined.IsSnapped && !r.IsSnapped {
		r.IsSnapped, r.SnapMetres = true, joined.SnapMetres
	}
	r.Crossings += joined.Crossings
	if !areStreets { // a street that is drawn twice is still one trench, so there is nothing to choose
		r.Copies += joined.Copies
	}
	r.Gaps, r.Notices = append(r.Gaps, joined.Gaps...), append(r.Notices, joined.Notices...)
}

// spliceable tells the links that are lines on the map. Nothing records whether a link of a saved
// scenario named its sites, so it counts as a line if it ends at a junction, or is built and has a route.
func spliceable(s *solver.Scenario, named int) func(link int) bool {
	isJunction := map[string]bool{}
	for v := range s.Nodes {
		if s.Nodes[v].Junction {
			isJunction[s.Nodes[v].ID] = true
		}
	}
	return func(i int) bool {
		link := &s.Links[i]
		if link.Kind != "" || i < named || link.Suggested {
			return link.Kind == solver.Street
		}
		return isJunction[link.Source] || isJunction[link.Target] || link.Status == solver.Built && link.Route != nil
	}
}

// priceNew prices the links from first on that have no cost, and the pieces of older ones.
func priceNew(s *solver.Scenario, first int) {
	if s.Pricing == nil {
		return
	}
	for i := first; i < len(s.Links); i++ {
		if s.Links[i].Cost == nil {
			s.Links[i].CostFrom = solver.CostByLength
		}
	}
	plan.Reprice(s)
}
