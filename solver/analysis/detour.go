package analysis

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/words"
)

const (
	severalTimes = 3
	// An offer halves the worst backup, but keeps this far above the least limit, near which designs get dear.
	roomAboveLeast = 1.1
	// The search for the least limit has this many steps. Without its end there is no offer.
	offerStepsPerLink = 500
	// An offer that leaves more than this share of the worst backup is not worth making.
	mostLeft = 0.85
)

// A LimitOffer is a round limit on backups that the scenario's links can meet.
type LimitOffer struct {
	BackupKm float64  `json:"backupKm"`
	Hubs     []string `json:"hubs,omitempty"` // to be set with it, in a scenario that has none
}

// holdAgainstDirectWay fills in the direct way, the warning and the offer.
func (d *Design) holdAgainstDirectWay(ctx context.Context, worst *WorstBackup, site int32) {
	halt.Check(ctx)
	all := d.holding(offered(d.scenario))
	way, metres := all.withMetres().Route(site, graph.NoFailure, false)
	if metres < 0 || !d.measured() {
		return
	}
	direct := float64(metres) / 1000
	worst.DirectKm = &direct
	if d.scenario.Limits.BackupKm != nil || direct == 0 || *worst.Km < severalTimes*direct {
		return
	}
	directText := kmText(direct, all.routeAlong(all.ruled().Hub, way).Estimated)
	worst.Warning = fmt.Sprintf("%s is %s from %s, but its backup route is %s: %s times the direct way.",
		d.siteName(site), directText, d.hubsOr("a hub"), kmText(*worst.Km, worst.Route.Estimated),
		words.Number(math.Round(*worst.Km/direct)))
	// The worst backup with every link is the least limit that can be met.
	steps := min(leastSteps, offerStepsPerLink*len(all.edges))
	least, done := all.withMetres().Worst(ctx, marked(all.servedProtected()), false, steps)
	leastKm := float64(least.Length) / 1000
	switch limit := roundUp(max(*worst.Km/2, roomAboveLeast*leastKm)); {
	case !done:
	case limit <= mostLeft**worst.Km:
		worst.Offer = all.offer(limit)
	case leastKm <= *worst.Km:
		worst.Warning += " Even with every link, the worst backup would be at least " + words.Km(leastKm) + "."
	}
}

// offer is for the design that holds every link. It returns nil if setting the hub would leave no design.
func (d *Design) offer(km float64) *LimitOffer {
	offer := &LimitOffer{BackupKm: km}
	if len(d.scenario.Hubs) > 0 {
		return offer
	}
	offer.Hubs = d.Hubs()
	if d.level(d.hub) < solver.Protected { // so far nothing asked for two routes to it
		withHub := *d.scenario
		withHub.Hubs = offer.Hubs
		if reason, err := solver.Check(&withHub, d.links); reason != nil || err != nil {
			return nil
		}
	}
	return offer
}

// roundUp returns the next figure that people would choose, from 10 m on.
func roundUp(km float64) float64 {
	figures := []float64{10, 12, 15, 20, 25, 30, 35, 40, 45, 50, 60, 70, 80, 90}
	for metres := 1.0; ; metres *= 10 {
		if i := slices.IndexFunc(figures, func(f float64) bool { return f*metres >= 1000*km }); i >= 0 {
			return figures[i] * metres / 1000
		}
	}
}
