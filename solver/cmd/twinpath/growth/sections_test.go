//go:build unix

package growth

import (
	"context"
	"io"
	"strconv"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/solver/format"
)

// comb is a main street with a side street in each row, and a drop from every fourth node.
func comb(_ *testing.B, nodes int) network {
	isSite := func(v int) bool { return v%4 == 3 }
	n := joined(nodes, func(width int, link func(u, v int)) {
		width -= width % 4
		for v := 1; v < nodes; v++ {
			switch {
			case v%width == 0:
				link(v-width, v)
			case isSite(v - 1):
				link(v-2, v)
			default:
				link(v, v-1)
			}
		}
	})
	n.Drops = &solver.Drops{Count: 1, MaxMetres: 500}
	for v := range n.Nodes {
		n.Nodes[v].Junction, n.Nodes[v].Require = true, solver.Optional
		if isSite(v) {
			n.Nodes[v].Junction, n.Nodes[v].Require = false, solver.Connected
		}
	}
	for i := range n.Links {
		n.Links[i].Kind, n.Links[i].Label = solver.Street, "Street "+strconv.Itoa(i/20)
		if isSite(i + 1) {
			n.Links[i].Kind, n.Links[i].Label = solver.Drop, ""
		}
	}
	return n
}

// betweenJunctions leaves two sites. Names then repeat in a mesh, and a chain is one long section.
func betweenJunctions(of shape) shape {
	return func(b *testing.B, nodes int) network {
		n := of(b, nodes)
		for v := 1; v < nodes-1; v++ {
			n.Nodes[v].Junction, n.Nodes[v].Require = true, solver.Optional
		}
		return n
	}
}

func bySection() map[string]task {
	type design = *analysis.Design
	sections := func(_ context.Context, d design) error { return some(d.Sections()) }
	return map[string]task{
		"town":  asking(comb, sections),
		"mesh":  asking(betweenJunctions(mesh), sections),
		"chain": asking(betweenJunctions(chain), sections),
		"spurs": asking(comb, func(_ context.Context, d design) error { return some(d.Exposure().Spurs, nil) }),
		"bill":  asking(comb, func(_ context.Context, d design) error { return errorOf(d.Bill()) }),
		"route": asking(betweenJunctions(ring), func(ctx context.Context, d design) error {
			return some(d.ProtectedRoutes(ctx, 1))
		}),
		"compare": on(comb, func(_ context.Context, n network) error {
			nothing, err := analysis.NewDesign(n.Scenario, nil)
			if err != nil {
				return err
			}
			all, err := analysis.NewDesign(n.Scenario, n.result.Design())
			if err != nil {
				return err
			}
			return errorOf(analysis.Compare(nothing, all))
		}),
		"glance": on(comb, func(_ context.Context, n network) error {
			analysis.GlanceAt(n.Scenario, n.result)
			return nil
		}),
		"csv": on(comb, func(ctx context.Context, n network) error {
			out := format.Output{Format: format.CSV, Table: "sections"}
			return format.WriteContext(ctx, io.Discard, n.Scenario, n.result, out)
		}),
	}
}
