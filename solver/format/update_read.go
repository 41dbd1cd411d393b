package format

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/assemble"
	"github.com/twinpath/twinpath/solver/format/internal/edits"
	"github.com/twinpath/twinpath/solver/format/internal/export"
	"github.com/twinpath/twinpath/solver/format/internal/locate"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/format/internal/update"
	"github.com/twinpath/twinpath/solver/internal/topology"
	"github.com/twinpath/twinpath/solver/plan"
)

// An updateReader reads files that speak of a scenario.
type updateReader struct {
	*reader
	before *solver.Scenario
	index  *update.Index
	names  []string // of the files that hold sites or links
}

func (r *updateReader) readUpdate(ctx context.Context, files []File, options Options) (*update.Outcome, error) {
	r.reader = newReader(ctx, options)
	if err := options.check(); err != nil {
		return nil, err
	}
	var err error
	r.names, err = r.readFiles(files)
	if surveyed, differ := r.survey(); err == nil && differ {
		r.reader = newReader(ctx, surveyed)
		r.names, err = r.readFiles(files)
	}
	var rows assemble.Rows
	if r.whole != nil && err == nil {
		err = r.mapWholeAmounts()
	}
	if r.whole != nil && len(r.tables) > 0 && err == nil {
		err = &Error{File: r.wholeName, Cause: "this file is a whole scenario; update with it alone"}
	}
	if r.whole != nil && err == nil {
		rows = r.rowsOfWhole()
	} else {
		rows, err = r.readRows(err)
	}
	if err != nil {
		return nil, err
	}
	outcome, err := update.Apply(ctx, r.index, rows, update.Options{
		CostPerKm: options.CostPerKm, Suggest: options.Suggest,
		Lines: r.assembly.LineOptions(), MapCredit: r.assembly.MapCredit,
	})
	if err == nil {
		outcome.Scenario.ValueUnit = cmp.Or(r.assembly.ValueUnit, r.before.ValueUnit)
		r.Notices = append(r.Notices, r.assembly.Notices...)
		r.describeLines(&outcome.Joined.Report)
		r.DetachedStreets = outcome.Joined.Detached
	}
	return outcome, err
}

// survey returns the options with what the scenario's names tell of the tables, and whether that is anything.
func (r *updateReader) survey() (options Options, differ bool) {
	options = r.options
	options.Tables = map[string]TableOptions{}
	maps.Copy(options.Tables, r.options.Tables)
	for _, t := range r.tables {
		found := r.index.Survey(t)
		if found.Kind == "" && len(found.Columns) == 0 {
			continue
		}
		chosen := options.Tables[t.Key]
		maps.Copy(found.Columns, chosen.Columns)
		chosen.Kind, chosen.Columns = cmp.Or(string(found.Kind), chosen.Kind), found.Columns
		options.Tables[t.Key], differ = chosen, true
	}
	return options, differ
}

// rowsOfWhole takes the sites and links of a file that needs no tables for rows. They have no lines.
func (r *updateReader) rowsOfWhole() (rows assemble.Rows) {
	t := &table.Table{Name: r.wholeName}
	isHub := r.whole.HubSet()
	amounts := slices.DeleteFunc(slices.Clone(table.SiteAmounts), func(role table.Role) bool {
		return !table.AnyHas(r.whole, role)
	})
	r.assembly.ValueUnit = r.whole.ValueUnit
	for _, site := range r.whole.Nodes {
		row := assemble.SiteRow{Table: t, Row: &table.Row{}, Site: site, HasLevel: r.hasLevels, Amounts: amounts}
		if len(isHub) > 0 {
			row.IsHub = new(isHub[site.ID])
		}
		rows.Sites = append(rows.Sites, row)
	}
	for i, link := range r.whole.Links {
		if plan.FollowsLength(link) {
			link.Cost = nil
		}
		rows.Links = append(rows.Links, assemble.LinkRow{
			Table: t, Row: &table.Row{}, Link: link, HasStatus: link.Status != "", IsOurs: true, Index: i,
		})
	}
	return rows
}

// readRows only describes the tables after an earlier fault.
func (r *updateReader) readRows(earlier error) (rows assemble.Rows, err error) {
	r.relateTables(r.before.Nodes)
	a := &r.assembly
	r.expectPositions(&a.Options.Positions)
	err = cmp.Or(earlier, r.fault)
	if err == nil {
		err = cmp.Or(r.checkChoices(), r.checkLayers(), r.checkSummaries())
	}
	if err == nil {
		rows, err = a.ReadRows(r.ctx, r.usedTables(), r.before, r.index.EndsOf)
	}
	r.describeTables()
	r.addHighways(a.Highways)
	r.CRS = a.Frame.Name
	switch {
	case err != nil:
		return rows, err
	case len(rows.Sites)+len(rows.Links) == 0:
		return rows, text.Faultf(0, "there are no sites and no links in it").Asking("tables")
	}
	r.dropComputed(rows.Links)
	return rows, r.checkFrame()
}

// checkSummaries refuses the sections and the quantities of an export, whose rows would pass for streets or sites.
func (r *updateReader) checkSummaries() error {
	for _, t := range r.usedTables() {
		if export.IsSummaryHeader(t.Header) {
			return t.Blame(text.Faultf(0, "its rows sum up many links; update from the build list or the links"))
		}
	}
	return nil
}

// expectPositions takes positions that state no system to be written as the scenario's were.
func (r *updateReader) expectPositions(o *locate.Options) {
	const degrees = "EPSG:4326"
	switch {
	case !topology.HasPositions(r.before):
		o.Spare = r.spareSystem
	case plan.OnGlobe(r.before):
		o.Spare = cmp.Or(r.spareSystem, r.before.CRS, degrees)
	default:
		o.Spare, o.KmPerUnit = locate.Plane, cmp.Or(r.before.KmPerUnit, 1)
	}
}

func (r *updateReader) checkFrame() error {
	frame := r.assembly.Frame
	switch {
	case frame.Name == "" || !topology.HasPositions(r.before) || frame.OnPlane != plan.OnGlobe(r.before):
		return nil
	case frame.OnPlane:
		return text.Faultf(0, "its positions are on a plane, and the scenario's on the globe").Asking("crs")
	}
	return text.Faultf(0, "its positions are on the globe, and the scenario's on a plane").Asking("crs")
}

// dropComputed leaves in the rows of Twinpath's own exports only what a person could have typed.
func (r *updateReader) dropComputed(rows []assemble.LinkRow) {
	var headers [][]string
	for _, t := range r.usedTables() {
		headers = append(headers, t.Header)
	}
	links := make([]solver.Link, len(rows))
	for i := range rows {
		links[i] = rows[i].Link
	}
	edits.DropComputedCosts(links, headers)
	for i := range rows {
		rows[i].Link = links[i]
		if rows[i].Index >= 0 {
			dropDerived(&rows[i])
		}
	}
	if r.buildList != nil {
		r.notice("The sheet %s is not read. Edit the sheets %s and %s.",
			text.Quote(export.BuildSheet), text.Quote(export.SitesSheet), text.Quote(export.LinksSheet))
	}
}

// dropDerived is for a row of a build list, which measures its link, names its sites, and has it add nothing if built.
func dropDerived(row *assemble.LinkRow) {
	link := &row.Link
	link.Length = nil
	link.Data = slices.DeleteFunc(link.Data, func(field solver.Field) bool {
		return field.Name == "source_name" || field.Name == "target_name"
	})
	if link.Status == solver.Built {
		link.Cost = nil
	}
	row.HasStatus = row.HasStatus && link.Status != solver.Candidate
}
