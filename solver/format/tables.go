package format

import (
	"cmp"
	"errors"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/crs"
	"github.com/twinpath/twinpath/solver/format/internal/graphfile"
	"github.com/twinpath/twinpath/solver/format/internal/guess"
	"github.com/twinpath/twinpath/solver/format/internal/osm"
	"github.com/twinpath/twinpath/solver/format/internal/sheet"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
)

func (r *reader) addDocument(file File, d *graphfile.Document) error {
	if r.source.layer != "" {
		d.AsLayer(r.source.layer)
	}
	if d.Settings != "" {
		if err := r.useSettings(d.Settings); err != nil {
			return err
		}
	}
	if system, err := crs.Parse(r.assembly.CRS); err == nil && system.IsLocal() { // our own map of a plane
		d.Sites.System, d.Links.System = cmp.Or(d.Sites.System, system.Code()), cmp.Or(d.Links.System, system.Code())
		r.assembly.CRS = ""
	}
	r.source.title = cmp.Or(r.source.title, d.Name)
	r.assembly.MapCredit = cmp.Or(r.assembly.MapCredit, d.Credit)
	r.Notices = append(r.Notices, d.Notices...)
	d.Links.ListsSites = len(d.Sites.Rows) > 0
	for _, t := range []*table.Table{&d.Sites, &d.Links} {
		if len(t.Rows) == 0 {
			continue
		}
		t.Exact = d.Settings != ""
		r.nameInDocument(t, file, d)
		r.addFixed(t)
	}
	return nil
}

// addFixed takes in a table that can only be of its own kind, or be left out.
func (r *reader) addFixed(t *table.Table) {
	r.ownKinds[t] = t.Kind
	if t.Choices.Kind == table.None {
		t.Kind = table.None
	}
	r.addTable(t)
}

func (r *reader) readDelimited(file File, data []byte) error {
	cells := table.Table{}
	r.name(&cells, file, file.Name, "")
	if sheet.IsEdgeList(data) {
		r.found("edge list")
		cells.Kind = table.Links
		err := sheet.EdgeList(r.ctx, data, &cells)
		r.addFixed(&cells)
		return err
	}
	r.found("table")
	var err error
	cells.Rows, cells.Delimiter, err = sheet.Delimited(r.ctx, data, cells.Choices)
	if err == nil && r.readSheet(file, sheet.Sheet{Cells: cells, MayLackHeader: true}) == nil {
		return errors.New("this is no format that Twinpath reads, and no table of links such as “A, B, 3”")
	}
	return err
}

// readSheet takes in the tables among cells that people typed, and returns them.
func (r *reader) readSheet(file File, s sheet.Sheet) []*table.Table {
	s.Second = r.choicesFor(sheet.SecondKey(s.Cells.Key))
	s.ExpectsLengths = r.options.CostPerKm != nil || r.options.LengthUnit != ""
	if file.Sites {
		s.Expected = table.Sites
	}
	tables, err := s.Tables(r.ctx)
	r.fault = cmp.Or(r.fault, err)
	for _, t := range tables {
		if t.Kind == table.None && file.Sites && !t.Unsure && t.Choices.Kind == "" {
			r.notice("%s was given as a table of sites, but holds links, and is left out.", t.Name)
		}
		r.addTable(t)
	}
	return tables
}

// addTable finds the roles in a table. A fault is kept for later, so that all tables can be shown with it.
func (r *reader) addTable(t *table.Table) {
	if len(t.Header) > table.MostColumns && t.Kind != table.None {
		r.blame(t, text.Faultf(0, "the %s have more than %d columns", t.Kind, table.MostColumns))
		return
	}
	r.tables = append(r.tables, t)
	if t.Kind == table.None {
		return
	}
	points, err := guess.Shapes(r.ctx, t)
	r.blame(t, cmp.Or(err, guess.Unheaded(t)))
	settleLayer(t)
	if t.Kind != table.None {
		r.settleRoles(t)
		leaveOutUndrawnStreets(t)
	}
	if points != nil {
		points.Key += "#" + string(table.Sites)
		points.Choices = r.choicesFor(points.Key)
		points.Layer = r.layerOf(points.Choices, "")
		r.addFixed(points)
	}
}

func (r *reader) settleRoles(t *table.Table) {
	if t.ByHand {
		r.blame(t, sheet.Sift(r.ctx, t))
	}
	guess.Roles(t)
}

func (r *reader) blame(t *table.Table, fault error) { r.fault = cmp.Or(r.fault, t.Blame(fault)) }

// relateTables settles what only the tables together can tell. An update knows some sites already.
func (r *reader) relateTables(known []solver.Node) {
	for _, t := range guess.Relate(r.tables) {
		r.settleRoles(t)
	}
	sheet.SettleNotes(r.tables, known)
	osm.LeaveOutRelations(r.tables, r.options.GuessStreets)
	r.useSystemFiles()
	r.noteWorkbooks()
}

func (r *reader) usedTables() []*table.Table {
	return slices.DeleteFunc(slices.Clone(r.tables), func(t *table.Table) bool { return t.Kind == table.None })
}
