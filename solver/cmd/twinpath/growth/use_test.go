//go:build unix

package growth

import (
	"context"
	"errors"
	"io"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/solver/format"
	"github.com/twinpath/twinpath/solver/format/xlsx"
	"github.com/twinpath/twinpath/solver/plan"
	"github.com/twinpath/twinpath/templ/report"
)

func on(of shape, work func(ctx context.Context, n network) error) task {
	return func(b *testing.B, sites int) func() error {
		n := of(b, sites)
		return func() error { return work(b.Context(), n) }
	}
}

func writers() map[string]task {
	writing := func(of shape, out format.Output) task {
		out.Workbooks = xlsx.Workbooks
		return on(of, func(ctx context.Context, n network) error {
			return format.WriteContext(ctx, io.Discard, n.Scenario, n.result, out)
		})
	}
	tasks := map[string]task{
		"csv-links":    writing(mesh, format.Output{Format: format.CSV, Table: "links"}),
		"csv-sites":    writing(mesh, format.Output{Format: format.CSV, Table: "sites"}),
		"svg-unplaced": writing(unplaced(mesh), format.Output{Format: format.SVG}),
	}
	for _, kind := range []format.Format{
		format.JSON, format.CSV, format.XLSX, format.GeoJSON, format.KML, format.GraphML, format.DOT, format.SVG,
		format.GeoPackage,
	} {
		tasks[string(kind)] = writing(mesh, format.Output{Format: kind})
	}
	for name, of := range map[string]shape{
		"ring": withDucts(ring, farApart), "mesh": withDucts(mesh, manySmall), "access": solved("access"),
	} {
		tasks["report-"+name] = on(of, func(ctx context.Context, n network) error {
			return report.Write(ctx, io.Discard, n.Scenario, n.result)
		})
	}
	return tasks
}

// asking includes the making of the design, as the editor and the command line do that for each question.
func asking(of shape, question func(ctx context.Context, d *analysis.Design) error) task {
	return on(of, func(ctx context.Context, n network) error {
		design, err := analysis.NewDesign(n.Scenario, n.result.Design())
		if err != nil {
			return err
		}
		return question(ctx, design)
	})
}

func errorOf[T any](_ T, err error) error { return err }

func some[T any](found []T, err error) error {
	if err == nil && len(found) == 0 {
		return errors.New("nothing was found, so this input times the wrong path")
	}
	return err
}

func avoiding(of shape) shape {
	return func(b *testing.B, sites int) network {
		n := of(b, sites)
		n.Ducts = solver.AvoidDucts
		return n
	}
}

func analyses() map[string]task {
	type design = *analysis.Design
	ducts := func(ctx context.Context, d design) error { return some(d.Ducts(ctx)) }
	longest := func(ctx context.Context, d design) error { return some(d.ProtectedRoutes(ctx, 10)) }
	overview := func(ctx context.Context, d design) error {
		_, err := d.WorstBackup(ctx)
		return some(d.Rings(), err)
	}
	boundedOverview := func(ctx context.Context, d design) error { return errorOf(d.Overview(ctx)) }
	fixes := func(ctx context.Context, n network) error {
		_, found, err := analysis.FixesContext(ctx, n.Scenario)
		return some(found, err)
	}
	return map[string]task{
		"ducts-ring-small": asking(withDucts(ring, manySmall), ducts),
		"ducts-ring-large": asking(withDucts(ring, fewLarge), ducts),
		"ducts-mesh-small": asking(withDucts(mesh, manySmall), ducts),
		"ducts-mesh-large": asking(withDucts(mesh, fewLarge), ducts),
		"ducts-ring-far-apart": asking(withDucts(ring, farApart), func(ctx context.Context, d design) error {
			return errorOf(d.BriefWeaknesses(ctx))
		}),

		"routes-ring":            asking(ring, longest),
		"routes-mesh":            asking(mesh, longest),
		"routes-dual-homed":      asking(dualHomed, longest),
		"routes-series-parallel": asking(solved("series-parallel"), longest),
		"routes-of-two": asking(mesh, func(_ context.Context, d design) error {
			return errorOf(d.Routes("s0", "s5050"))
		}),

		"overview-ring":            asking(ring, overview),
		"overview-ring-ducts":      asking(avoiding(withDucts(ring, manySmall)), overview),
		"overview-mesh":            asking(mesh, boundedOverview),
		"overview-dual-homed":      asking(dualHomed, overview),
		"overview-series-parallel": asking(solved("series-parallel"), overview),

		"single-points": asking(chain, func(_ context.Context, d design) error { return some(d.SinglePoints(), nil) }),
		"outage": asking(ring, func(_ context.Context, d design) error {
			return errorOf(d.Fail([]string{"s1"}, []int{5000}))
		}),
		"audit":   asking(ring, func(_ context.Context, d design) error { return errorOf(d.Audit(nil)) }),
		"compare": asking(mesh, func(_ context.Context, d design) error { return errorOf(analysis.Compare(d, d)) }),

		"fixes":          on(chain, fixes),
		"fixes-unplaced": on(unplaced(chain), fixes),
		"spurs": on(chain, func(_ context.Context, n network) error {
			return some(analysis.Spurs(n.result), nil)
		}),
		"explain": on(solved("series-parallel"), func(ctx context.Context, n network) error {
			return errorOf(solver.Explain(ctx, n.Scenario, 2000))
		}),
		"protect-max": on(mesh, func(_ context.Context, n network) error {
			plan.RequireMax(n.Scenario)
			return nil
		}),
		"suggest": on(mesh, func(ctx context.Context, n network) error {
			return some(plan.SuggestContext(ctx, n.Scenario, false))
		}),
	}
}
