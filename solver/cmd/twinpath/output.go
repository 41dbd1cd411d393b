package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"strings"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format"
	"github.com/twinpath/twinpath/solver/format/xlsx"
	"github.com/twinpath/twinpath/solver/internal/generate"
	"github.com/twinpath/twinpath/templ/report"
)

// A destination is a file to write, "-" for the scenario on standard output, or "" for none.
type destination struct{ name, table, decimal, crs string }

func (d destination) isReport() bool { return strings.HasSuffix(strings.ToLower(d.name), ".html") }

// check finds a wrong extension before a long search, rather than after it.
func (d destination) check() error {
	if d.name == "" || d.name == "-" || d.isReport() {
		return nil
	}
	if _, err := format.Of(d.name); err != nil {
		return fmt.Errorf("%w, or html for a report", err)
	}
	return nil
}

func (d destination) write(c *console, s *solver.Scenario, result *solver.Result) (err error) {
	var contents bytes.Buffer // a failure must not cost the user a file that was there
	out := format.Output{Format: format.JSON, Table: d.table, Decimal: d.decimal, CRS: d.crs, Workbooks: xlsx.Workbooks}
	switch {
	case d.name == "":
		return nil
	case d.name == "-":
		return format.Write(c.out, s, result, out)
	case d.isReport():
		err = report.Write(context.WithoutCancel(c.ctx), &contents, s, result) // Ctrl-C ends the search, not its report
	default:
		out.Format, err = format.Of(d.name)
		if err == nil {
			err = format.Write(&contents, s, result, out)
		}
	}
	if err != nil {
		return fmt.Errorf("%s: %w", d.name, err)
	}
	return os.WriteFile(d.name, contents.Bytes(), 0o666)
}

type convertCommand struct {
	File   string `arg:"" help:"A network in any format, or - for standard input."`
	Output string `short:"o" required:"" placeholder:"OUT" help:"${convertOutputHelp}"`
	Table  string `enum:",links,sites" default:"" placeholder:"links|sites" help:"What a .csv holds."`
	MapCRS string `name:"map-crs" placeholder:"degrees|CODE" help:"${mapCRSHelp}"`

	inputFlags `embed:""`
}

func (cmd *convertCommand) Run(c *console) error {
	out := destination{name: cmd.Output, table: cmd.Table, decimal: cmd.Decimal, crs: cmd.MapCRS}
	if err := out.check(); err != nil {
		return err
	}
	s, _, err := cmd.load(c, cmd.File, true)
	if err != nil {
		return err
	}
	if kind, _ := format.Of(cmd.Output); kind == format.CSV && cmd.Table == "" {
		c.notice("A CSV file holds one table, here the links. --table sites writes the sites, and xlsx holds both.")
	}
	return out.write(c, s, nil)
}

type generateCommand struct {
	Family string `arg:"" enum:"${families}" help:"One of ${families}."`
	Nodes  int    `default:"100" help:"The number of sites."`
	Seed   uint64 `default:"1" help:"The same seed gives the same scenario."`
}

func (cmd *generateCommand) Run(c *console) error {
	s, err := generate.Scenario(cmd.Family, cmd.Nodes, cmd.Seed)
	if err != nil {
		return err
	}
	return destination{name: "-"}.write(c, s, nil)
}
