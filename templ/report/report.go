// Package report writes a design as one printable HTML page that needs no other file.
package report

import (
	"cmp"
	"context"
	_ "embed"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/solver/format"
)

//go:embed report.css
var styles string

type contents struct {
	*solver.Scenario
	result       *solver.Result
	design       *analysis.Design
	names        map[string]string
	picture      string
	bill         *analysis.Bill
	sections     []analysis.Section
	ducts        []analysis.Duct // whose cut parts protected sites, and is no accepted risk
	routes       []siteRoutes
	risks        []analysis.RiskGroup
	leftOut      *analysis.LeftOut
	overview     analysis.Overview
	availability *analysis.Availability
}

// Write writes the report of a result that has a design. It ends with the error of ctx if that is cancelled.
func Write(ctx context.Context, w io.Writer, s *solver.Scenario, result *solver.Result) error {
	if result == nil || !result.HasDesign() {
		return errors.New("there is no design to report on")
	}
	design, err := analysis.NewDesign(s, result.Design())
	if err != nil {
		return err
	}
	c := &contents{Scenario: s, result: result, design: design, names: s.SiteNames()}
	if err := c.gather(ctx); err != nil {
		return err
	}
	return page(c).Render(ctx, pollingWriter{ctx, w})
}

// gather makes each analysis that the page shows. It begins none after one has failed or was cancelled.
func (c *contents) gather(ctx context.Context) (err error) {
	var picture strings.Builder
	var weak *analysis.Weaknesses
	for _, step := range []func(){
		func() { c.bill, err = c.design.Bill() },
		func() { c.sections, err = c.design.Sections() },
		func() { err = c.design.VisitProtectedRoutes(ctx, mostRoutes, c.addRoutes) },
		func() { weak, err = c.design.BriefWeaknesses(ctx) },
		func() { c.overview, err = c.design.Overview(ctx) },
		func() { c.availability, err = c.design.Availability(ctx) },
		func() { err = format.WriteFigure(ctx, &picture, c.Scenario, c.result) },
	} {
		step()
		if err != nil {
			return err
		}
	}
	c.picture, c.risks = picture.String(), analysis.AcceptedRisks(c.Scenario, c.result)
	c.leftOut = weak.LeftOut
	c.ducts = slices.DeleteFunc(weak.Ducts, func(duct analysis.Duct) bool { return duct.Standing == analysis.Accepted })
	return nil
}

// A pollingWriter fails once its context is cancelled. A template polls only when it begins.
type pollingWriter struct {
	ctx context.Context
	to  io.Writer
}

func (w pollingWriter) Write(data []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	return w.to.Write(data)
}

func (c *contents) title() string { return cmp.Or(c.Name, "Network design") }

func (c *contents) nameOf(id string) string { return c.names[id] }

func (c *contents) money(amount float64) string { return analysis.Money(c.Scenario, amount) }
