package assemble

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strconv"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/lines"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/plan"
)

// A SiteRow is what one row says of a site. What it leaves open is zero, even the id.
type SiteRow struct {
	Table    *table.Table
	Row      *table.Row
	Site     solver.Node
	HasLevel bool
	IsHub    *bool        // nil if the row does not say
	Amounts  []table.Role // those that it gives
	Fault    error        // of a cell, for which the row is skipped
}

// A LinkRow is what one row says of a link. Its ends are the names as they are written, if it has any.
type LinkRow struct {
	Table     *table.Table
	Row       *table.Row
	Link      solver.Link
	HasStatus bool
	IsOurs    bool  // Twinpath wrote the table, so its ends are ids
	Index     int   // the link's place in its scenario, if a build list gives that; otherwise -1
	Fault     error // of a cell, for which the row is skipped
}

// Rows are the rows of some tables, each by itself.
type Rows struct {
	Sites []SiteRow
	Links []LinkRow
}

// EndsOf returns the ids of the two sites that a row is about, or "" if they are not known.
type EndsOf func(row *LinkRow) (source, target string)

// ReadRows reads tables as [Assembly.Read] does, but makes no scenario of them: they speak of one that is
// there already, against whose sites their lengths are held. A fault is a [*table.Error].
func (a *Assembly) ReadRows(
	ctx context.Context, tables []*table.Table, s *solver.Scenario, endsOf EndsOf,
) (rows Rows, err error) {
	a.ctx = ctx
	a.Readings = map[*table.Table]*Reading{}
	var numbers []*table.Numbers
	for _, t := range tables {
		numbers = append(numbers, &table.Numbers{Table: t, Decimal: a.Options.Decimal})
	}
	if err := a.locate(numbers); err != nil {
		return rows, err
	}
	if a.Frame.Name == "" {
		a.Frame.OnPlane = !plan.OnGlobe(s)
	}
	a.Currency, a.KmPerUnit, a.Drops = s.Currency, s.KmPerUnit, s.Drops
	for _, site := range s.Nodes {
		a.addSite(site)
	}
	a.guessLayers(tables)
	numbers, err = a.selectStreets(tables, numbers)
	if err != nil {
		return rows, err
	}
	for _, n := range numbers {
		r := newTableReader(a, n)
		r.notePositionUnit()
		if n.Table.Kind == table.Sites {
			err = r.readSiteRows(&rows)
		} else {
			err = r.readLinkRows(&rows, endsOf)
		}
		if err != nil {
			return rows, n.Table.Blame(err)
		}
		r.sayAssumptions()
	}
	a.noteValueCurrency()
	return rows, nil
}

// concernsOneRow reports whether a fault lies in a cell, such as "POA" for a cost, and no option could settle it.
func concernsOneRow(err error) bool {
	fault, ok := errors.AsType[*text.Error](err)
	return ok && fault.Ask == "" && !fault.IsClash
}

// says reports whether a row has a word under a role. An empty cell has a meaning under some headers, and is no word.
func (r *tableReader) says(row *table.Row, role table.Role) bool {
	cell := r.cell(row, role)
	return !table.IsMissing(cell) || table.MeaningOf(role, cell.Text) != ""
}

func (r *tableReader) readSiteRows(rows *Rows) error {
	if err := r.checkSiteColumns(); err != nil {
		return err
	}
	for i := range r.Table.Rows {
		halt.Check(r.ctx)
		row := &r.Table.Rows[i]
		site, err := r.readSite(row)
		isHub, hubErr := r.isHub(row)
		if err := row.Pinpoint(cmp.Or(err, hubErr)); concernsOneRow(err) {
			rows.Sites = append(rows.Sites, SiteRow{Table: r.Table, Row: row, Fault: err})
			continue
		} else if err != nil {
			return err
		}
		if r.showsMore() {
			r.showSite(row, &site)
			r.showSilence(row, table.Level)
		}
		read := SiteRow{Table: r.Table, Row: row, Site: site, HasLevel: r.says(row, table.Level)}
		if r.says(row, table.Hub) {
			read.IsHub = &isHub
		}
		for _, role := range table.SiteAmounts {
			if !table.IsMissing(r.cell(row, role)) {
				read.Amounts = append(read.Amounts, role)
			}
		}
		rows.Sites = append(rows.Sites, read)
		for i := 1; row.Shape != nil && i < len(row.Shape.Points); i++ {
			r.place(&read.Site, row.Shape.Points[i])
			rows.Sites = append(rows.Sites, read)
		}
	}
	return nil
}

// showSilence leaves a cell without a word empty in the sample, where an import shows the default.
func (r *tableReader) showSilence(row *table.Row, role table.Role) {
	if r.Table.Takes(role) && !r.says(row, role) {
		r.reading.Rows[len(r.reading.Rows)-1][role] = ""
	}
}

func (r *tableReader) readLinkRows(rows *Rows, endsOf EndsOf) error {
	t := r.Table
	if len(t.Rows) > 0 && !t.IsMap() && !t.Takes(table.Source, table.Target) && !t.Takes(table.ID) &&
		!t.Takes(table.Label) {
		return text.Faultf(t.Rows[0].Line, "no column holds the links' ids, names or ends; say which does").
			Asking("columns")
	}
	if err := r.checkStreets(); err != nil {
		return err
	}
	entries, faults, err := r.readLooseEntries()
	if err != nil {
		return err
	}
	if t.IsMatrix {
		entries = r.oneForEachPair(entries)
	}
	var located []entry
	var places []int
	for _, e := range entries {
		row := LinkRow{Table: t, Row: e.row, Link: e.link, IsOurs: isOurs(t), Index: -1, Fault: faults[e.row]}
		row.HasStatus = r.says(e.row, table.Status) || t.Layer == table.Built
		if index, err := strconv.Atoi(r.text(e.row, table.Position)); err == nil {
			row.Index = index
		}
		if e.link.Length != nil && !t.Exact {
			e.link.Source, e.link.Target = "", ""
			if e.parts() == nil {
				e.link.Source, e.link.Target = endsOf(&row)
			}
			located, places = append(located, e), append(places, len(rows.Links))
		}
		rows.Links = append(rows.Links, row)
	}
	err = r.checkLengths(located)
	for n, at := range places {
		rows.Links[at].Link.Length = located[n].link.Length
	}
	for i, row := range rows.Links[len(rows.Links)-len(entries):] {
		entries[i].link.Length = row.Link.Length
		r.noteAmounts(&entries[i])
		if r.showsMore() {
			r.showLink(&entries[i])
			r.showSilence(row.Row, table.Status)
		}
	}
	return err
}

// readLooseEntries leaves the ends as they are written, and takes rows that have none.
// A row with a fault keeps its entry, as the order of the rows may tell parallel links apart.
func (r *tableReader) readLooseEntries() (entries []entry, faults map[*table.Row]error, err error) {
	entries, faults = slices.Grow(entries, len(r.Table.Rows)), map[*table.Row]error{}
	amounts := newAmountReader(r)
	for i := range r.Table.Rows {
		halt.Check(r.ctx)
		row := &r.Table.Rows[i]
		e := r.newEntry(row)
		e.link.Source, e.link.Target = r.text(row, table.Source), r.text(row, table.Target)
		err := row.Pinpoint(cmp.Or(r.checkCalculated(row), r.checkRoute(row), amounts.read(&e), r.readWords(&e)))
		if concernsOneRow(err) {
			faults[row] = err
		} else if err != nil {
			return nil, nil, err
		}
		if e.parts() != nil {
			e.link.Route, _ = lines.Route(e.parts())
		}
		r.markLayer(&e.link)
		entries = append(entries, e)
	}
	return entries, faults, nil
}
