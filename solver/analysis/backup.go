package analysis

import (
	"context"
	"errors"
	"math"
	"strings"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis/internal/reroute"
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// msPerKm is the time that light takes in fibre, one way, at a group index of 1.47.
const msPerKm = 0.0049

// The search for the worst backup gives up after this many steps, and this many more for each link.
const (
	leastSteps   = 4_000_000
	stepsPerLink = 40
)

// ErrTooMeshed says that a design has too many rings within rings to try every failure in about linear time.
var ErrTooMeshed = errors.New("the design is too large and meshed to find its worst backup")

// A Backup is what one failure leaves a site, by the measure of [solver.Limits]: Km is the length of its
// shortest route to a hub, and Hops the fewest hops of any. Those are nearly always the same route.
type Backup struct {
	Site    string         `json:"site"`
	Failure solver.Failure `json:"failure"`      // the zero value if the route is as long with nothing failed
	Route   *Route         `json:"route"`        // from a hub; by the measure in which this backup is the worst
	Km      *float64       `json:"km,omitempty"` // nil if the scenario has no lengths
	Hops    int            `json:"hops"`
	Ms      *float64       `json:"ms,omitempty"` // the light's time one way, without equipment
	Figures string         `json:"figures"`      // "681 km, 16 hops, 3.3 ms"
	Cause   string         `json:"cause"`        // "Athy, after the cut of Dublin–Naas"
}

// A WorstBackup is the longest backup of any protected site: in km, or in hops if the scenario has no lengths.
type WorstBackup struct {
	Backup
	// MostHops is the backup with the most hops, if that has more.
	MostHops *Backup `json:"mostHops,omitempty"`
	// DirectKm is the site's shortest route to a hub over all links that are not excluded.
	DirectKm *float64 `json:"directKm,omitempty"`
	// Warning is set if the backup is several times the direct way, and the scenario does not limit its km.
	Warning string `json:"warning,omitempty"`
	// Offer goes with a warning, if the links allow a much shorter backup.
	Offer *LimitOffer `json:"offer,omitempty"`
}

// WorstBackup returns the longest route that any one failure leaves a protected site, or nil if there is
// no such site. Sites that a failure cuts off have no route, and do not count. So a valid design meets a
// limit equal to its worst backup, and no lower one. The time is about linear, or the error is [ErrTooMeshed].
func (d *Design) WorstBackup(ctx context.Context) (_ *WorstBackup, err error) {
	defer halt.Recover(&err)
	if _, protected := d.network.Demand(); protected == 0 || protected == 1 && len(d.scenario.Hubs) == 0 {
		return nil, nil
	}
	byHops := d.worstCase(ctx, true)
	if byHops.Node == graph.None {
		return nil, nil
	}
	if !d.hasKm() {
		return &WorstBackup{Backup: d.backup(byHops, true)}, nil
	}
	byKm := d.worstCase(ctx, false)
	halt.Check(ctx)
	worst := &WorstBackup{Backup: d.backup(byKm, false)}
	if int(byHops.Length) > worst.Hops {
		worst.MostHops = new(d.backup(byHops, true))
	}
	d.holdAgainstDirectWay(ctx, worst, byKm.Node)
	return worst, nil
}

// hasKm reports whether lengths say anything, as they do by decree under a limit in km.
func (d *Design) hasKm() bool {
	return d.measured() || d.scenario.Limits.Km != nil || d.scenario.Limits.BackupKm != nil
}

// worstCase is that of the protected sites that reach a hub. It halts with ctx, or with ErrTooMeshed.
func (d *Design) worstCase(ctx context.Context, inHops bool) reroute.Case {
	return d.worstCaseOf(ctx, marked(d.servedProtected()), inHops)
}

func (d *Design) worstCaseOf(ctx context.Context, sites []int32, inHops bool) reroute.Case {
	worst, done := d.withMetres().Worst(ctx, sites, inHops, leastSteps+stepsPerLink*len(d.edges))
	if !done {
		halt.With(ErrTooMeshed)
	}
	return worst
}

func marked(isMarked []bool) (sites []int32) {
	for v, is := range isMarked {
		if is {
			sites = append(sites, int32(v))
		}
	}
	return sites
}

func (d *Design) backup(c reroute.Case, inHops bool) Backup {
	network := d.withMetres()
	edges, metres := network.Route(c.Node, c.Failure, false)
	fewest, hops := network.Route(c.Node, c.Failure, true)
	if inHops && network.Length(edges, true) > hops {
		edges = fewest
	}
	b := Backup{Site: d.id(c.Node), Route: d.routeAlong(network.Hub, edges), Hops: int(hops)}
	figures := []string{words.Count(b.Hops, "hop")}
	if d.hasKm() {
		km := float64(metres) / 1000
		b.Km, b.Ms = &km, new(math.Round(km*msPerKm*1e4)/1e4)
		figures = []string{kmText(km, b.Route.Estimated || !d.measured()), figures[0], milliseconds(*b.Ms)}
	}
	b.Figures = strings.Join(figures, ", ")
	b.Failure, b.Cause = d.failureOf(c.Failure), d.siteName(c.Node)+", "+d.when(c.Failure)
	if b.Failure == (solver.Failure{}) {
		b.Cause = d.siteName(c.Node) + ", whose route no failure lengthens"
	}
	return b
}

func milliseconds(ms float64) string {
	switch {
	case ms < 0.005:
		return "under 0.01 ms"
	case ms < 1:
		return words.Number(math.Round(100*ms)/100) + " ms"
	}
	return words.Number(math.Round(10*ms)/10) + " ms"
}
