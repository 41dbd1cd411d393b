package format

import (
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/edits"
	"github.com/twinpath/twinpath/solver/format/internal/table"
)

// settleEdits acts on what was changed in one of Twinpath's own exports.
func (r *reader) settleEdits(s *solver.Scenario) {
	if r.whole != nil {
		return
	}
	source := edits.Source{HasSettings: r.hasSettings, BuildList: r.buildList, PriceGiven: r.options.CostPerKm != nil}
	for _, t := range r.tables {
		if t.Kind == table.Links && t.Layer == "" {
			source.Headers = append(source.Headers, t.Header)
		}
	}
	for _, name := range r.Formats {
		source.IsMap = source.IsMap || slices.Contains([]string{"GeoJSON", "KML", "GeoPackage", "Shapefile"}, name)
	}
	r.Notices = append(r.Notices, edits.Settle(r.ctx, s, source)...)
}
