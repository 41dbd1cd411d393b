package assemble

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/lines"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/round"
)

// An entry is a link with the row that it came from. It has no ends yet if it is only a line.
type entry struct {
	link     solver.Link
	row      *table.Row
	unitless bool // nothing gives the unit of its length
	// cable holds the two ends of the cable, if its line is only a section of that.
	cable *[2][]float64
}

// lineEnds is for a link with a route.
func (e *entry) lineEnds() [2][]float64 {
	return [2][]float64{e.link.Route[0], e.link.Route[len(e.link.Route)-1]}
}

func (e *entry) isNamed() bool { return e.link.Source != "" }

func (e *entry) parts() [][][]float64 {
	if e.row.Shape == nil {
		return nil
	}
	return e.row.Shape.Lines
}

// endPoints returns the positions that the row gives for its two sites, or nil.
func (e *entry) endPoints() [][]float64 {
	if e.row.Shape == nil || len(e.row.Shape.Points) != 2 || len(e.row.Shape.Lines) > 0 {
		return nil
	}
	return e.row.Shape.Points
}

func (e *entry) lacksCost() bool {
	link := e.link
	link.Source, link.Target = cmp.Or(link.Source, "one end"), cmp.Or(link.Target, "the other")
	return link.Cost == nil && link.NeedsCost()
}

func (r *tableReader) readLinks() error {
	if err := r.checkStreets(); err != nil {
		return err
	}
	r.notePositionUnit()
	for _, name := range r.Table.Unlinked {
		if _, err := r.siteNamed(name, &table.Row{}); err != nil {
			return err
		}
	}
	entries, err := r.readEntries()
	if r.Table.IsMatrix {
		entries = r.oneForEachPair(entries)
	}
	if err == nil && !r.Table.Exact {
		err = r.holdAgainstMap(entries)
	}
	if r.Table.Layer == table.Streets {
		r.Layers.Streets = slices.Grow(r.Layers.Streets, len(entries))
	} else {
		r.Links = slices.Grow(r.Links, len(entries))
	}
	for i := range entries {
		r.keep(&entries[i])
	}
	return err
}

// holdAgainstMap settles where the links end, and how long they are.
func (r *tableReader) holdAgainstMap(entries []entry) error {
	if isOurs(r.Table) {
		r.placeEnds(entries)
		return r.checkLengths(entries)
	}
	sections := r.findSections(entries)
	r.placeEnds(entries)
	r.chainSections(sections)
	r.partNamesakes(entries)
	var broken []*entry
	for i := range entries {
		if e := &entries[i]; e.isNamed() && e.parts() != nil && e.link.Route == nil && e.link.Length == nil {
			broken = append(broken, e)
		}
	}
	if err := r.checkLengths(entries); err != nil {
		return err
	}
	for _, e := range broken {
		r.addGaps(e)
	}
	return nil
}

// addGaps lengthens a link that was measured by its parts by what lies between them and its sites.
func (r *tableReader) addGaps(e *entry) {
	parts := slices.Clone(e.parts())
	for _, id := range []string{e.link.Source, e.link.Target} {
		if position := r.positionInFrame(id); position != nil {
			parts = append(parts, [][]float64{position})
		}
	}
	if km := lines.GapsKm(r.ctx, parts, r.scale()); km > 0 {
		e.link.Length = new(round.Millionths(*e.link.Length + km))
		r.remark("The gaps between a link's parts and its sites are added to its length",
			e.row.Where()+" has "+distance(km))
	}
}

func (r *tableReader) readEntries() ([]entry, error) {
	entries := make([]entry, 0, len(r.Table.Rows))
	amounts := newAmountReader(r)
	isMap := r.Table.IsMap()
	for i := range r.Table.Rows {
		halt.Check(r.ctx)
		row := &r.Table.Rows[i]
		e := r.newEntry(row)
		if err := cmp.Or(r.checkCalculated(row), r.checkRoute(row)); err != nil {
			return entries, row.Pinpoint(err)
		}
		if isMap && e.parts() == nil && r.text(row, table.Source)+r.text(row, table.Target) == "" {
			r.remark("Skipped rows with neither a line nor two ends", row.Where())
			continue
		}
		if err := cmp.Or(r.readEnds(&e), amounts.read(&e), r.readWords(&e)); err != nil {
			return entries, row.Pinpoint(err)
		}
		r.markLayer(&e.link)
		entries = append(entries, e)
	}
	return entries, nil
}

func (r *tableReader) newEntry(row *table.Row) entry {
	return entry{row: row, link: solver.Link{
		ID:    r.text(row, table.ID),
		Label: r.text(row, table.Label),
		Risks: r.readDucts(row),
		Data:  r.userData(row),
	}}
}

func (r *tableReader) noteAmounts(e *entry) {
	r.reading.noteAmount(table.Cost, e.link.Cost, r.Currency)
	r.reading.noteAmount(table.Length, e.link.Length, table.Kilometre.Name)
}

func (r *tableReader) keep(e *entry) {
	if r.showsMore() {
		r.showLink(e)
	}
	r.noteAmounts(e)
	if e.lacksCost() {
		r.Uncosted = append(r.Uncosted, Uncosted{Table: r.Table, Line: e.row.Line, Written: r.text(e.row, table.Cost)})
	}
	if e.link.Status == solver.Built {
		r.built++
	}
	if e.isNamed() {
		r.Links = append(r.Links, e.link)
		r.origins = append(r.origins, origin{table: r.Table, line: e.row.Line})
		return
	}
	file := ""
	if r.hasSeveralMaps {
		file = r.Table.Name + ", "
	}
	line := LineOf(e.link, e.row, file)
	if r.Table.Layer == table.Streets {
		r.Layers.Streets = append(r.Layers.Streets, line)
	} else {
		r.unnamed = append(r.unnamed, line)
	}
}

// LineOf returns the line that a row draws. Its name gives the row's place, after a prefix.
func LineOf(link solver.Link, row *table.Row, prefix string) lines.Line {
	name := prefix + row.Where()
	if called := cmp.Or(link.Label, link.ID); called != "" {
		name = fmt.Sprintf("%s (%s)", text.Quote(called), name)
	}
	return lines.Line{Link: link, Parts: row.Shape.Lines, Nodes: row.Shape.Nodes, Name: name}
}

func (r *tableReader) readWords(e *entry) error {
	status, errStatus := r.word(e.row, table.Status)
	costFrom, errCostFrom := r.word(e.row, table.CostFrom)
	suggested, errSuggested := r.word(e.row, table.Suggested)
	e.link.Status, e.link.CostFrom = solver.LinkStatus(status), solver.CostSource(costFrom)
	e.link.Suggested = suggested == "yes"
	kind := r.cell(e.row, table.LinkKind)
	if e.isNamed() {
		e.link.Kind = table.LinkKindIn(kind)
	}
	if e.link.Kind == "" && !table.IsMissing(kind) {
		r.remark("Links are of no kind unless they name their sites, and it is street or drop", e.row.Where())
	}
	return cmp.Or(errStatus, errCostFrom, errSuggested)
}
