package export

import (
	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/edits"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/round"
	"github.com/twinpath/twinpath/solver/plan"
)

// buildList has a row for each link of the design, at what it adds, and their total.
func (e *Export) buildList() *table.Table {
	const lengthKm, fromName, toName table.Role = edits.LengthColumn, "source_name", "target_name"
	s := e.scenario
	headers := map[string]string{}
	f := withColumns(table.Links, table.Source, table.Target, table.Status, table.Cost)
	labels := make(map[string]string, len(s.Nodes))
	lengths := plan.Lengths(s)
	for i := range s.Nodes {
		labels[s.Nodes[i].ID] = s.Nodes[i].Label
	}
	for _, chosen := range e.result.Links {
		halt.Check(e.ctx)
		link := s.Links[chosen.Index]
		if link.Status != solver.Built && link.Status != solver.Required {
			link.Status = "new"
		}
		f.link(&link)
		f.number(table.Cost, &chosen.Cost)
		if length := lengths[chosen.Index]; !length.Estimated {
			f.number(lengthKm, new(round.Km(length.Km)))
		}
		f.text(fromName, labels[link.Source])
		f.text(toName, labels[link.Target])
		f.number(table.Position, new(float64(chosen.Index)))
		f.userData(link.Data, headers)
	}
	f.Add(0)
	f.text(table.Source, "Total")
	f.number(table.Cost, &e.result.Cost)
	f.text(table.Label, e.credit()) // a row of its own would not read back
	f.Rename(string(table.Cost), e.inCurrency("cost"))
	return f.Table
}
