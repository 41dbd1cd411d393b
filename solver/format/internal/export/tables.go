// Package export writes a scenario and its design, by way of the tables that the readers take.
package export

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/edits"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/tree"
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// Yes marks a link of the design.
var Yes = table.Typed("true")

// An Export is a scenario with a design, or without one.
type Export struct {
	ctx      context.Context
	scenario *solver.Scenario
	result   *solver.Result // nil if there is no design
	solved   bool           // there is a result, with a design or without
	chosen   []bool         // from the first link of scenario on, which may be a part of the whole

	linkCount int // of the whole
	recorder  func() *edits.Recorder
	ledger    func() *ledger
	schedule  schedule
}

// New prepares an export. The result may be nil.
func New(ctx context.Context, s *solver.Scenario, result *solver.Result) *Export {
	e := &Export{ctx: ctx, scenario: s, solved: result != nil, linkCount: len(s.Links)}
	e.recorder = sync.OnceValue(func() *edits.Recorder { return edits.NewRecorder(s) })
	var design []int
	if result != nil && result.HasDesign() {
		e.result = result
		design = result.Design()
	}
	e.ledger = sync.OnceValue(func() *ledger { return newLedger(s, e.result) })
	e.chosen, e.schedule = graph.SetOf(design, len(s.Links)), newSchedule(e.result)
	return e
}

// JSON writes the scenario with its design.
func (e *Export) JSON(w io.Writer) error {
	s := *e.scenario
	if e.result != nil {
		s.Design = e.result.Design()
	}
	data, err := s.MarshalJSON()
	if err == nil {
		_, err = fmt.Fprintf(w, "%s\n", data)
	}
	return err
}

// settings returns the scenario without its sites and links, as JSON.
func (e *Export) settings() string {
	s := *e.scenario
	s.Nodes, s.Links, s.Design = nil, nil, nil
	data, _ := s.MarshalJSON() // a valid scenario can be written
	return string(data)
}

// A filler sets the cells of a table's last row.
type filler struct{ *table.Table }

// withColumns fixes the order of the first columns.
func withColumns(kind table.Kind, roles ...table.Role) filler {
	f := filler{&table.Table{Kind: kind}}
	f.Add(0)
	for _, role := range roles {
		f.text(role, "-")
	}
	f.Rows = nil
	return f
}

func (f filler) text(role table.Role, s string) { f.Set(string(role), table.Text(s)) }

func (f filler) number(role table.Role, v *float64) {
	if v != nil {
		f.Set(string(role), table.Number(*v))
	}
}

func (f filler) userData(data solver.Fields, headers map[string]string) {
	for _, field := range data {
		if headers[field.Name] == "" {
			headers[field.Name] = f.headerFor(field.Name)
		}
		value := tree.Value{Raw: []byte(field.Value)}
		f.Set(headers[field.Name], table.Cell{Text: value.Text(), Literal: value.Kind() != '"'})
	}
}

func (f filler) headerFor(name string) string {
	if f.Kind == table.Links && edits.IsRecordColumn(name) {
		return table.UserPrefix + name
	}
	return table.HeaderFor(f.Kind, name)
}

func (e *Export) sites() *table.Table {
	f := withColumns(table.Sites, table.ID, table.Level)
	headers, isHub := map[string]string{}, e.scenario.HubSet()
	for i := range e.scenario.Nodes {
		halt.Check(e.ctx)
		site := &e.scenario.Nodes[i]
		f.Add(0)
		f.text(table.ID, site.ID)
		f.number(table.Level, new(float64(site.Require)))
		f.text(table.Label, site.Label)
		// With a "false" beside it, a map keeps the column when its last "true" is deleted.
		if isHub[site.ID] || len(isHub) > 0 && !isPlainJunction(site) {
			f.Set(table.HubHeader, table.Typed(fmt.Sprint(isHub[site.ID])))
		}
		if site.Junction {
			f.text(table.SiteKind, "junction")
		}
		f.amounts(e.ledger(), site)
		f.text(table.PhaseColumn, e.schedule.sites[site.ID])
		if at := site.Geo; at != nil {
			f.number(table.Lon, &at.Lon)
			f.number(table.Lat, &at.Lat)
		}
		if at := site.Plane; at != nil {
			f.number(table.X, &at.X)
			f.number(table.Y, &at.Y)
		}
		if at := site.Draw; at != nil {
			f.number(table.DrawX, &at.X)
			f.number(table.DrawY, &at.Y)
		}
		f.userData(site.Data, headers)
	}
	return f.Table
}

// links returns the links as they are read back, with what it takes to tell an edit.
func (e *Export) links(withRoutes bool) *table.Table {
	t := e.linksAlone(withRoutes)
	if recorder := e.recorder(); recorder != nil {
		recorder.Append(e.ctx, t, e.linkCount-len(e.chosen))
	}
	return t
}

func (e *Export) linksAlone(withRoutes bool) *table.Table {
	first := []table.Role{table.Source, table.Target, table.Cost}
	if e.scenario.Ducts == solver.AvoidDucts { // even if it is empty, for the planner to fill
		first = append(first, table.Risks)
	}
	f := withColumns(table.Links, first...)
	headers := e.kindHeaders()
	for i := range e.scenario.Links {
		halt.Check(e.ctx)
		link := &e.scenario.Links[i]
		f.link(link)
		f.text(table.LinkKind, string(link.Kind))
		f.number(table.Cost, link.Cost)
		f.number(table.Length, link.Length)
		if e.result != nil {
			f.Set(string(table.InDesign), table.Typed(fmt.Sprint(e.chosen[i])))
		}
		f.text(table.PhaseColumn, e.schedule.links.Of(e.linkCount-len(e.chosen)+i))
		if link.Suggested {
			f.Set(string(table.Suggested), Yes)
		}
		if withRoutes {
			f.text(table.Route, wellKnownText(link.Route))
		}
		f.userData(link.Data, headers)
	}
	return f.Table
}

// kindHeaders marks a user's column called "kind" as such, if it could be mistaken for the links' own.
func (e *Export) kindHeaders() map[string]string {
	headers := map[string]string{}
	for i := range e.scenario.Links {
		for _, field := range e.scenario.Links[i].Data {
			if !strings.EqualFold(field.Name, string(table.LinkKind)) {
				continue
			}
			value := tree.Value{Raw: []byte(field.Value)}
			if e.scenario.Drops != nil || table.LinkKindIn(table.Text(value.Text())) != "" {
				headers[field.Name] = table.UserPrefix + field.Name
			}
		}
	}
	return headers
}

func (f filler) link(link *solver.Link) {
	f.Add(0)
	f.text(table.Source, link.Source)
	f.text(table.Target, link.Target)
	f.text(table.Status, string(link.Status))
	f.text(table.CostFrom, string(link.CostFrom))
	f.text(table.ID, link.ID)
	f.text(table.Label, link.Label)
	risks := strings.Join(link.Risks, "; ")
	isMisread := func(name string) bool {
		return strings.ContainsAny(name, ";,|[{") || strings.HasSuffix(name, "()") || table.IsMissing(table.Text(name))
	}
	if slices.ContainsFunc(link.Risks, isMisread) {
		list, _ := json.Marshal(link.Risks) // strings always can be
		risks = string(list)
	}
	f.text(table.Risks, risks)
}

func joinPositions(route [][]float64, between, within string) string {
	points := make([]string, len(route))
	for i, position := range route {
		numbers := make([]string, len(position))
		for axis, v := range position {
			numbers[axis] = table.Number(v).Text
		}
		points[i] = strings.Join(numbers, within)
	}
	return strings.Join(points, between)
}

func wellKnownText(route [][]float64) string {
	if len(route) == 0 {
		return ""
	}
	return "LINESTRING (" + joinPositions(route, ", ", " ") + ")"
}
