package main

import (
	"bufio"
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/solver/format"
	"github.com/twinpath/twinpath/solver/internal/words"
)

type solveCommand struct {
	File   string `arg:"" help:"A network in any format, a .jsonl batch, or - for standard input."`
	Output string `short:"o" placeholder:"OUT" help:"${solveOutputHelp}"`
	Table  string `enum:",build,links,sites" default:"" placeholder:"build|links|sites" help:"What a .csv holds."`
	MapCRS string `name:"map-crs" placeholder:"degrees|CODE" help:"${mapCRSHelp}"`

	solveFlags `embed:""`
}

func (cmd *solveCommand) Run(c *console) error {
	if strings.HasSuffix(strings.ToLower(cmd.File), ".jsonl") {
		return cmd.batch(c)
	}
	out := destination{name: cmd.Output, table: cmd.Table, decimal: cmd.Decimal, crs: cmd.MapCRS}
	if err := out.check(); err != nil {
		return err
	}
	s, notices, err := cmd.load(c, cmd.File, false)
	if err != nil {
		return err
	}
	result, err := cmd.solve(c, s)
	if err != nil {
		return err
	}
	c.notice(result.Notices...)
	result.Notices = append(notices, result.Notices...)
	switch {
	case cmd.Output == "-":
	case cmd.JSON:
		err = c.json(result)
	default:
		err = printResult(c, s, result)
	}
	if result.Status == solver.Infeasible {
		if cmd.Output != "" {
			c.notice("Nothing was written, as there is no design.")
		}
		return cmp.Or(err, errUnmet)
	}
	return cmp.Or(err, out.write(c, s, result))
}

func summary(s *solver.Scenario, result *solver.Result) string {
	if result.Status == solver.Infeasible {
		return "No design meets the requirements. " + result.Reason.Message
	}
	text := fmt.Sprintf("Cost %s, %s", analysis.Money(s, result.Cost), analysis.Proof(s, result))
	if result.Status == solver.Feasible && result.Bound > 0 {
		text += ", which is at least " + analysis.Money(s, result.Bound)
	}
	links := words.Count(len(result.Links), "link")
	return fmt.Sprintf("%s (%s, %s, %.3f s).", text, links, result.Method, result.Seconds)
}

func printResult(c *console, s *solver.Scenario, result *solver.Result) error {
	if result.Status == solver.Infeasible {
		c.say("%s", summary(s, result))
		_, fixes, err := analysis.Fixes(s)
		printFixes(c, fixes)
		return err
	}
	rows := [][]string{{"Link", "From", "To", "Cost"}}
	names := s.SiteNames()
	for _, chosen := range result.Links {
		link := &s.Links[chosen.Index]
		cost := words.Number(chosen.Cost)
		if link.Status == solver.Built || link.Status == solver.Required {
			cost += " (" + string(link.Status) + ")"
		}
		if link.CostFrom == solver.CostEstimated && link.Status != solver.Built {
			cost += " (estimate)"
		}
		rows = append(rows, []string{strconv.Itoa(chosen.Index), names[chosen.Source], names[chosen.Target], cost})
	}
	err := c.table(rows)
	c.say("%s", summary(s, result))
	return err
}

// batch solves one scenario a line, and goes on after a line that is wrong.
func (cmd *solveCommand) batch(c *console) error {
	if cmd.Output != "" || cmd.Sites != "" {
		return fmt.Errorf("%s is a batch, which takes neither -o nor --sites", cmd.File)
	}
	file, err := c.open(cmd.File)
	if err != nil {
		return err
	}
	defer file.Close()
	lines := bufio.NewScanner(transform.NewReader(file, unicode.BOMOverride(transform.Nop)))
	lines.Buffer(nil, format.MostBytes)
	failed := 0
	for number := 1; c.ctx.Err() == nil && lines.Scan(); number++ {
		if len(bytes.TrimSpace(lines.Bytes())) == 0 {
			continue
		}
		place := fmt.Sprintf("line %d: ", number)
		s, result, err := cmd.solveLine(c, lines.Bytes())
		if err != nil {
			failed++
			err = cmd.printFault(c, place, err)
		} else {
			err = cmd.printLine(c, place, s, result)
		}
		if err != nil {
			return err
		}
	}
	if failed > 0 {
		return fmt.Errorf("%s of %s gave an error", words.Count(failed, "line"), cmd.File)
	}
	return lines.Err()
}

func (cmd *solveCommand) solveLine(c *console, line []byte) (*solver.Scenario, *solver.Result, error) {
	if !bytes.HasPrefix(bytes.TrimSpace(line), []byte("{")) {
		return nil, nil, &format.Error{Cause: "a line of a batch must be a scenario in JSON"}
	}
	s, notices, err := cmd.read([]format.File{{Data: line}}, false)
	if err != nil {
		return nil, nil, err
	}
	result, err := cmd.solve(c, s)
	if err == nil {
		result.Notices = slices.Insert(result.Notices, 0, notices...)
	}
	return s, result, err
}

func (cmd *solveCommand) printFault(c *console, place string, fault error) error {
	message := place + strings.TrimPrefix(explained(fault), "line 1: ")
	if cmd.JSON {
		return c.json(map[string]string{"status": "error", "error": message})
	}
	c.say("%s", message)
	return nil
}

func (cmd *solveCommand) printLine(c *console, place string, s *solver.Scenario, result *solver.Result) error {
	if cmd.JSON {
		return c.json(result)
	}
	c.say("%s%s", place, summary(s, result))
	for _, notice := range result.Notices {
		c.notice(place + notice)
	}
	return nil
}
