package format

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"path"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/assemble"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

const defaultSnapMetres = 50

// Read makes one scenario of a file, or of several that hold its sites and its links.
// With an error it still returns the tables that it found, so that they can be mapped otherwise.
func Read(files []File, options Options) (*Import, error) {
	return ReadContext(context.Background(), files, options)
}

// ReadContext is [Read], but ends with the error of ctx, and no import, if that is cancelled.
func ReadContext(ctx context.Context, files []File, options Options) (_ *Import, err error) {
	defer halt.Recover(&err)
	found := &Import{Formats: []string{}, Tables: []Mapping{}, Notices: []string{}}
	r := &reader{Import: found, ctx: ctx, options: options}
	err = r.readAll(files)
	halt.Check(ctx) // a part that was cancelled may have blamed the file
	return found, err
}

func (r *reader) readAll(files []File) error {
	if err := r.options.check(); err != nil {
		return err
	}
	var names []string
	for _, file := range files {
		if err := r.readFile(file); err != nil {
			return errorIn(file.Name, err)
		}
		names = append(names, file.Name)
		if r.whole != nil && len(files) > 1 {
			const cause = "this file is a whole scenario, and cannot be combined with others"
			return &Error{File: file.Name, Cause: cause}
		}
	}
	s, err := r.scenario()
	if err == nil && len(files) > 0 && !r.isScenario {
		base := path.Base(strings.ReplaceAll(files[0].Name, `\`, "/"))
		s.Name = cmp.Or(s.Name, strings.TrimSuffix(base, path.Ext(base)))
	}
	if err == nil {
		err = r.complete(s)
	}
	return errorIn(strings.Join(names, " and "), err)
}

func (o *Options) check() error {
	isAmount := func(v *float64) bool { return v == nil || *v >= 0 && !math.IsInf(*v, 0) }
	switch {
	case !isAmount(o.CostPerKm) || !isAmount(o.SnapMetres) || !isAmount(&o.KmPerUnit):
		return errors.New("a price, a distance or a scale must be a finite number of at least 0")
	case !slices.Contains([]string{"", "point", "comma"}, o.Decimal):
		return fmt.Errorf("the decimal mark is point or comma, not %q", o.Decimal)
	case !slices.Contains([]string{"", "neighbours", "all", "none"}, o.Suggest):
		return fmt.Errorf("links are suggested to neighbours, all or none, not %q", o.Suggest)
	}
	for name := range o.Columns {
		role := table.Role(strings.TrimPrefix(strings.TrimPrefix(name, "sites."), "links."))
		if all := slices.Concat(table.RolesOf[table.Sites], table.RolesOf[table.Links]); !slices.Contains(all, role) {
			return fmt.Errorf("a column cannot have the role %q; the roles are %v", name, all)
		}
	}
	return nil
}

// A reader collects what the files hold.
type reader struct {
	*Import
	ctx     context.Context
	options Options

	tables   []*table.Table
	assembly assemble.Assembly
	directed bool

	whole      *solver.Scenario // from a format that needs no tables
	isScenario bool
	hasLevels  bool
}

func (r *reader) notice(format string, args ...any) {
	r.Notices = append(r.Notices, fmt.Sprintf(format, args...))
}

// addTable takes in a table whose roles are known, from whichever format.
func (r *reader) addTable(t *table.Table) error {
	if len(t.Header) > table.MostColumns {
		return text.Faultf(0, "the %s have more than %d columns", t.Kind, table.MostColumns)
	}
	m := Mapping{
		Name:    t.Name,
		Kind:    string(t.Kind),
		Rows:    len(t.Rows),
		Header:  append([]string{}, t.Header...),
		Columns: map[string]string{},
	}
	for _, role := range table.RolesOf[t.Kind] {
		m.Roles = append(m.Roles, string(role))
		if t.Column(role) >= 0 {
			m.Columns[string(role)] = t.Header[t.Column(role)]
		}
	}
	r.tables = append(r.tables, t)
	r.Tables = append(r.Tables, m)
	return nil
}

// useSettings takes the settings that one of Twinpath's own exports carries.
func (r *reader) useSettings(settings string) error {
	s, _, err := solver.ParseScenario([]byte(settings))
	if err != nil {
		return text.Faultf(0, "its Twinpath settings cannot be read: %v", err)
	}
	s.Nodes, s.Links = nil, nil
	r.assembly.Scenario = *s
	r.assembly.Exact = true
	return nil
}

func (r *reader) scenario() (*solver.Scenario, error) {
	if r.whole != nil {
		return r.whole, nil
	}
	a := &r.assembly
	switch r.options.Decimal {
	case "point":
		a.Decimal = '.'
	case "comma":
		a.Decimal = ','
	}
	a.SnapKm = *cmp.Or(r.options.SnapMetres, new(float64(defaultSnapMetres))) / 1000
	a.KmPerUnit = cmp.Or(r.options.KmPerUnit, a.KmPerUnit)
	if err := r.checkChoices(); err != nil {
		return nil, err
	}
	for _, kind := range []table.Kind{table.Sites, table.Links} {
		for _, t := range r.tables {
			if t.Kind != kind {
				continue
			}
			if err := a.Add(r.ctx, t); err != nil {
				return nil, errorIn(t.Name, err)
			}
		}
	}
	if len(a.Nodes) == 0 && !a.Exact {
		return nil, text.Faultf(0, "there are no sites and no links in it")
	}
	r.Notices = append(r.Notices, a.Notices...)
	r.hasLevels = a.HasLevels
	r.Snapped = a.Junctions()
	return &a.Scenario, nil
}

func (r *reader) checkChoices() error {
	for role, wanted := range r.options.Columns {
		isWanted := func(header string) bool { return strings.EqualFold(header, strings.TrimSpace(wanted)) }
		hasWanted := func(t *table.Table) bool { return slices.ContainsFunc(t.Header, isWanted) }
		if wanted != "" && !slices.ContainsFunc(r.tables, hasWanted) {
			cause := fmt.Sprintf("there is no column %s to use as %s", text.Quote(wanted), role)
			return &text.Error{Cause: cause, Ask: "columns"}
		}
	}
	return nil
}
