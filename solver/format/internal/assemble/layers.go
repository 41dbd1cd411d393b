package assemble

import (
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/guess"
	"github.com/twinpath/twinpath/solver/format/internal/layers"
	"github.com/twinpath/twinpath/solver/format/internal/osm"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
)

// StartFrom takes the settings and the sites of a scenario that layers are to be added to.
func (a *Assembly) StartFrom(s *solver.Scenario) {
	a.Scenario = *s
	a.Nodes, a.Links = nil, nil
	for _, site := range s.Nodes {
		a.addSite(site)
	}
	a.listed, a.leveled = len(a.Nodes), make([]bool, len(a.Nodes))
}

// guessLayers takes lines for streets, or for built lines, where nobody has said what they are.
func (a *Assembly) guessLayers(tables []*table.Table) {
	var calledBuilt []*table.Table
	for _, t := range tables {
		if t.Kind != table.Links || t.Layer != "" || t.Choices.Kind != "" || isOurs(t) {
			continue
		}
		isDrawn := t.HasLines() && !t.Takes(table.Source, table.Target)
		switch {
		case guess.IsCalledBuilt(t) && !t.Takes(table.Status):
			calledBuilt = append(calledBuilt, t)
		case isDrawn && guess.HasRoadClass(t):
			takeFor(t, table.Streets, "streets, as they have a class of road")
		case isDrawn && !statesBuilt(t) &&
			layers.PassSitesBy(a.ctx, linesOf(t), a.sitePositions(tables), a.LineOptions()):
			takeFor(t, table.Streets, "streets, as most sites lie off them")
		}
	}
	isStreets := func(t *table.Table) bool { return t.Layer == table.Streets }
	for _, t := range calledBuilt {
		if a.Drops != nil || slices.ContainsFunc(tables, isStreets) {
			takeFor(t, table.Built, "built lines, by their name")
		}
	}
}

// selectStreets takes the wanted kinds of highway, and returns the numbers without the layers that have none.
func (a *Assembly) selectStreets(tables []*table.Table, numbers []*table.Numbers) (_ []*table.Numbers, err error) {
	a.Highways, err = osm.SelectStreets(tables, a.Options.Highways)
	return slices.DeleteFunc(numbers, func(n *table.Numbers) bool {
		return n.Table.Layer == table.Streets && len(n.Table.Rows) == 0
	}), err
}

func takeFor(t *table.Table, layer table.Layer, what string) {
	t.Layer = layer
	t.Notice("The lines of %s are taken for %s.", t.Name, what)
	guess.Layer(t)
}

// statesBuilt finds lines that are plainly no streets, as some are marked as built.
func statesBuilt(t *table.Table) bool {
	return slices.ContainsFunc(t.Tally(table.Status), func(word table.Word) bool {
		return word.Means == string(solver.Built)
	})
}

func linesOf(t *table.Table) (all [][][]float64) {
	for _, row := range t.Rows {
		if row.Shape != nil {
			all = append(all, row.Shape.Lines...)
		}
	}
	return all
}

func (a *Assembly) sitePositions(tables []*table.Table) (positions [][]float64) {
	for v := range a.Nodes {
		if position := a.positionInFrame(a.Nodes[v].ID); position != nil && !a.Nodes[v].Junction {
			positions = append(positions, position)
		}
	}
	for _, t := range tables {
		for i := 0; i < len(t.Rows) && t.Kind == table.Sites; i++ {
			if s := t.Rows[i].Shape; s != nil && len(s.Points) > 0 && s.Points[0] != nil {
				positions = append(positions, s.Points[0])
			}
		}
	}
	return positions
}

// checkStreets refuses a layer of streets that draws none.
func (r *tableReader) checkStreets() error {
	if r.Table.Layer == table.Streets && !r.Table.HasLines() {
		return text.Faultf(0, "it was given as streets, but has no lines").Asking("tables")
	}
	return nil
}

// markLayer makes a link what its layer says.
func (r *tableReader) markLayer(link *solver.Link) {
	switch r.Table.Layer {
	case table.Streets:
		link.Kind = solver.Street
	case table.Built:
		link.Status = solver.Built
	}
}
