package format

import (
	"cmp"
	"context"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/assemble"
	"github.com/twinpath/twinpath/solver/format/internal/lines"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// Read makes one scenario of a file, or of several that hold its sites and its links.
// With an error it still returns the tables that it found, so that they can be mapped otherwise.
func Read(files []File, options Options) (*Import, error) {
	return ReadContext(context.Background(), files, options)
}

// ReadContext is [Read], but ends with the error of ctx, and no import, if that is cancelled.
func ReadContext(ctx context.Context, files []File, options Options) (_ *Import, err error) {
	defer halt.Recover(&err)
	r := newReader(ctx, options)
	err = r.readAll(files)
	halt.Check(ctx) // a part that was cancelled may have blamed the file
	return r.Import, err
}

// A reader collects what the files hold.
type reader struct {
	*Import
	ctx     context.Context
	options Options

	tables      []*table.Table              // also those that are left out
	ownKinds    map[*table.Table]table.Kind // of those that can have no other
	namedTables map[string]bool             // the keys of Options.Tables that were found
	workbooks   [][]workbookSheet
	buildList   *table.Table // of one of Twinpath's own workbooks
	systems     []systemFile
	spareSystem string // from a .prj file that is named like no other file
	fault       error  // the first in a table
	assembly    assemble.Assembly
	hasSettings bool // one of Twinpath's own exports gave them

	whole      *solver.Scenario // from a format that needs no tables
	isScenario bool
	wholeName  string // of its file
	hasLevels  bool
	staleDrops []string // its sites for which mapped amounts change the number of drops

	source       source   // that is being read
	sources      []source // that were read
	isPricedAnew bool     // costs that follow length were computed by a pricing that the files came with
}

// A source is one of the given files.
type source struct {
	name   string
	layer  table.Layer
	title  string // that it states
	tables []*table.Table
}

func newReader(ctx context.Context, options Options) *reader {
	return &reader{
		Import:      &Import{Formats: []string{}, Tables: []Mapping{}, Notices: []string{}},
		ctx:         ctx,
		options:     options,
		assembly:    assemble.Assembly{Options: options.forAssembly()},
		ownKinds:    map[*table.Table]table.Kind{},
		namedTables: map[string]bool{},
	}
}

func (r *reader) notice(format string, args ...any) {
	r.Notices = append(r.Notices, fmt.Sprintf(format, args...))
}

func (r *reader) readAll(files []File) error {
	if err := r.options.check(); err != nil {
		return err
	}
	names, err := r.readFiles(files)
	s := r.whole
	if s != nil && err == nil {
		err = r.mapWholeAmounts()
	}
	if s == nil {
		s, err = r.assemble(err)
	} else if len(r.tables) > 0 {
		err = r.extend(err)
	}
	if err == nil && len(names) > 0 && !r.isScenario {
		s.Name = cmp.Or(s.Name, r.title())
	}
	if err == nil {
		err = r.complete(s)
	}
	return errorIn(strings.Join(names, " and "), err)
}

// readFiles returns the names of the files that hold sites or links.
func (r *reader) readFiles(files []File) (names []string, err error) {
	for _, file := range withParts(files) {
		if file.isPart {
			r.found("part of a Shapefile")
			continue
		}
		if !slices.Contains([]table.Layer{"", table.Streets, table.Built}, table.Layer(file.Layer)) {
			return names, &Error{File: file.Name, Cause: fmt.Sprintf("a layer is streets or built, not %q", file.Layer)}
		}
		systems, tables, whole := len(r.systems), len(r.tables), r.whole
		r.source = source{name: file.Name, layer: table.Layer(file.Layer)}
		if err := r.readFile(file); err != nil {
			return names, errorIn(file.Name, err)
		}
		r.source.tables = r.tables[tables:]
		r.sources = append(r.sources, r.source)
		if len(r.systems) > systems && len(r.tables) == tables { // it is only a .prj file
			continue
		}
		names = append(names, file.Name)
		if r.whole == whole {
			continue
		}
		if file.Layer != "" {
			return names, &Error{File: file.Name, Cause: "a whole scenario is no layer; save it as a map"}
		}
		r.wholeName = cmp.Or(r.wholeName, file.Name)
		if whole != nil {
			return names, r.cannotCombine()
		}
	}
	if names == nil && r.systems != nil {
		return nil, &Error{File: r.systems[0].name, Cause: "this is only a coordinate system; open it with its map"}
	}
	return names, nil
}

// title is that of the first file that states one, or else the name of the first. Mere layers come last.
func (r *reader) title() string {
	isOwn := func(t *table.Table) bool { return t.Kind != table.None && t.Layer == "" }
	sources := slices.DeleteFunc(slices.Clone(r.sources), func(s source) bool {
		return !slices.ContainsFunc(s.tables, isOwn) && s.name != r.wholeName
	})
	if len(sources) == 0 {
		sources = slices.DeleteFunc(slices.Clone(r.sources), func(s source) bool { return len(s.tables) == 0 })
	}
	if at := slices.IndexFunc(sources, func(s source) bool { return s.title != "" }); at >= 0 {
		return sources[at].title
	}
	base := baseName(append(sources, r.sources...)[0].name)
	return strings.TrimSuffix(base, path.Ext(base))
}

// useSettings takes the settings that one of Twinpath's own exports carries.
func (r *reader) useSettings(settings string) error {
	var s solver.Settings
	if err := s.UnmarshalJSON([]byte(settings)); err != nil {
		return text.Faultf(0, "its Twinpath settings cannot be read: %v", err)
	}
	if r.source.layer != "" { // only its lines are asked for
		return nil
	}
	s.Nodes, s.Links = nil, nil
	r.assembly.Scenario = solver.Scenario(s)
	r.hasSettings = true
	return nil
}

// assemble makes a scenario of the tables. After an earlier fault it only describes them.
func (r *reader) assemble(earlier error) (*solver.Scenario, error) {
	r.relateTables(nil)
	a := &r.assembly
	a.Options.Positions.Spare = r.spareSystem
	err := cmp.Or(earlier, r.fault)
	if err == nil {
		err = cmp.Or(r.checkChoices(), r.checkLayers())
	}
	if err == nil {
		err = a.Read(r.ctx, r.usedTables())
	}
	r.describeTables()
	r.addHighways(a.Highways)
	r.CRS, r.Mirrored, r.hasLevels = a.Frame.Name, a.Mirrored, r.hasLevels || a.HasLevels
	if err != nil {
		return nil, err
	}
	r.Notices = append(r.Notices, a.Notices...)
	r.describeLines(a.Joined)
	if len(a.Nodes) == 0 && a.Layers.IsEmpty() && !r.hasSettings && r.whole == nil {
		return nil, text.Faultf(0, "there are no sites and no links in it").Asking("tables")
	}
	return new(a.Scenario), nil // a copy, which does not keep the tables in memory
}

func (r *reader) describeLines(report *lines.Report) {
	if report == nil || !report.IsSnapped {
		return
	}
	r.Snapped, r.SnapMetres, r.Crossings = true, report.SnapMetres, report.Crossings
	for _, gap := range report.Gaps {
		r.Gaps = append(r.Gaps, Gap(gap))
	}
}
