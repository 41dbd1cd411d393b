package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format"
	"github.com/twinpath/twinpath/solver/format/xlsx"
	"github.com/twinpath/twinpath/solver/plan"
)

// inputFlags are shared by every command that reads a network.
type inputFlags struct {
	scenarioFlags `embed:"" group:"Scenario"`
	importFlags   `embed:"" group:"Import"`
}

type scenarioFlags struct {
	Connectivity string `enum:",node,edge" default:"" placeholder:"node|edge" help:"${connectivityHelp}"`
	Require      string `enum:",0,1,2,max" default:"" placeholder:"0|1|2|max" help:"${requireHelp}"`
	Hub          string `placeholder:"SITE" help:"The site that analysis is relative to."`
}

type importFlags struct {
	Sites     string   `placeholder:"FILE" help:"A table of sites, beside one of links."`
	CostPerKm *float64 `placeholder:"N" help:"Price links that have no cost by their length."`
	Suggest   string   `enum:",neighbours,all,none" default:"" placeholder:"neighbours|all|none" help:"${suggestHelp}"`

	Column       map[string]string `placeholder:"ROLE=HEADER" help:"Say what a column holds, as in cost=Preis."`
	Decimal      string            `enum:",point,comma" default:"" placeholder:"point|comma" help:"${decimalHelp}"`
	KeepMirrored bool              `help:"Keep both directions if every link is listed twice."`
	Snap         *float64          `placeholder:"METRES" help:"How far a line may end from its site (50)."`
	KmPerUnit    float64           `placeholder:"N" help:"The scale of x and y."`
}

func (f *inputFlags) options() format.Options {
	return format.Options{
		CostPerKm:    f.CostPerKm,
		Decimal:      f.Decimal,
		Columns:      f.Column,
		KeepMirrored: f.KeepMirrored,
		SnapMetres:   f.Snap,
		KmPerUnit:    f.KmPerUnit,
		Suggest:      f.Suggest,
		Workbooks:    xlsx.Workbooks,
	}
}

func (c *console) open(name string) (io.ReadCloser, error) {
	if name == "-" {
		return io.NopCloser(c.in), nil
	}
	return os.Open(name)
}

func (c *console) readFile(name string) (format.File, error) {
	file := format.File{Name: name}
	if name == "-" {
		file.Name = "standard input"
	}
	r, err := c.open(name)
	if err != nil {
		return file, err
	}
	defer r.Close()
	file.Data, err = io.ReadAll(io.LimitReader(r, format.MostBytes+1))
	return file, err
}

// load reads a network and prints its notices. A draft stays without the costs that it lacks.
func (f *inputFlags) load(c *console, name string, draft bool) (*solver.Scenario, []string, error) {
	file, err := c.readFile(name)
	files := []format.File{file}
	if f.Sites != "" && err == nil {
		file, err = c.readFile(f.Sites)
		file.Sites = true
		files = append(files, file)
	}
	if err != nil {
		return nil, nil, err
	}
	s, notices, err := f.read(files, draft)
	c.notice(notices...)
	return s, notices, err
}

func (f *inputFlags) read(files []format.File, draft bool) (*solver.Scenario, []string, error) {
	options := f.options()
	options.Draft = draft
	options.LevelsFollow = f.Require != ""
	imported, err := format.Read(files, options)
	if err != nil {
		return nil, nil, err
	}
	s := imported.Scenario
	notices := imported.Notices
	s.Connectivity = cmp.Or(solver.Connectivity(f.Connectivity), s.Connectivity)
	if f.Require == "max" {
		notices = append(notices, plan.RequireMax(s))
	} else if f.Require != "" {
		for v := range s.Nodes {
			s.Nodes[v].Require = solver.Level(f.Require[0] - '0')
		}
	}
	if f.Hub != "" {
		s.Hub, err = siteID(s, f.Hub)
	}
	return s, notices, err
}

// siteID finds a site by its id, or else by its label.
func siteID(s *solver.Scenario, name string) (string, error) {
	var labelled []string
	for v := range s.Nodes {
		if s.Nodes[v].ID == name {
			return name, nil
		}
		if s.Nodes[v].Label == name {
			labelled = append(labelled, s.Nodes[v].ID)
		}
	}
	switch len(labelled) {
	case 0:
		return "", fmt.Errorf("there is no site %q", name)
	case 1:
		return labelled[0], nil
	}
	return "", fmt.Errorf("several sites are called %q; use one of the ids %q", name, labelled)
}

func siteIDs(s *solver.Scenario, names []string) (ids []string, err error) {
	ids = make([]string, len(names))
	for i, name := range names {
		ids[i], err = siteID(s, name)
		if err != nil {
			return nil, err
		}
	}
	return ids, nil
}

// solveFlags are shared by every command that solves.
type solveFlags struct {
	inputFlags `embed:""`

	JSON      bool          `name:"json" help:"Print JSON."`
	TimeLimit time.Duration `placeholder:"60s" help:"Stop each search after this long, with the best design so far."`
	Method    string        `enum:"auto,series-parallel,branch-and-cut" default:"auto" help:"${methodHelp}"`
}

// Validate is called by the parser of flags.
func (f *solveFlags) Validate() error {
	if f.TimeLimit < 0 {
		return errors.New("--time-limit cannot be negative")
	}
	return nil
}

func (f *solveFlags) solverOptions() solver.Options {
	return solver.Options{Method: solver.Method(f.Method), TimeLimit: f.TimeLimit}
}

func (f *solveFlags) solve(c *console, s *solver.Scenario) (*solver.Result, error) {
	options := f.solverOptions()
	options.Progress = c.progress(s)
	defer c.clearProgress()
	return solver.Solve(c.ctx, s, options)
}
