// Package library reads the formats of the benchmark libraries, which hold whole scenarios.
package library

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// numberedSites returns the sites 1 to n. A file cannot ask for far more than it has bytes.
func numberedSites(count string, line, fileSize int) ([]solver.Node, error) {
	n, err := strconv.Atoi(count)
	if err != nil || n < 0 || n > fileSize+1000 {
		return nil, text.Faultf(line, "%s is not the number of nodes in this file", text.Quote(count))
	}
	sites := make([]solver.Node, n)
	for v := range sites {
		sites[v].ID = strconv.Itoa(v + 1)
	}
	return sites, nil
}

func site(sites []solver.Node, number string, line int) (*solver.Node, error) {
	v, err := strconv.Atoi(number)
	if err != nil || v < 1 || v > len(sites) {
		return nil, text.Faultf(line, "%s is not a node from 1 to %d", text.Quote(number), len(sites))
	}
	return &sites[v-1], nil
}

func numbers(fields []string, line int) ([]float64, error) {
	values := make([]float64, len(fields))
	for i, field := range fields {
		var err error
		values[i], err = strconv.ParseFloat(field, 64)
		if err != nil || math.IsNaN(values[i]) || math.IsInf(values[i], 0) {
			return nil, text.Faultf(line, "%s is not a number", text.Quote(field))
		}
	}
	return values, nil
}

type stpReader struct {
	solver.Scenario
	line, size int
	section    string
	declared   map[string]string // how many edges and terminals there are to be
	terminals  int
	notices    []string
}

// STP reads SteinLib's format, and the PACE challenge's, which lacks only its first line.
func STP(ctx context.Context, data []byte) (s *solver.Scenario, hasLevels bool, notices []string, err error) {
	r := &stpReader{size: len(data), declared: map[string]string{}}
	for row := range strings.Lines(string(data)) {
		halt.Check(ctx)
		r.line++
		if f := strings.Fields(row); len(f) > 0 && f[0][0] != '#' {
			if err := r.read(strings.ToLower(f[0]), f[1:]); err != nil {
				return nil, false, nil, err
			}
		}
	}
	if err := cmp.Or(r.checkCount("edges", len(r.Links)), r.checkCount("terminals", r.terminals)); err != nil {
		return nil, false, nil, err
	}
	if r.Nodes == nil || r.section == "graph" {
		return nil, false, nil, text.Faultf(r.line, "there is no complete “SECTION Graph”")
	}
	_, hasLevels = r.declared["terminals"]
	return &r.Scenario, hasLevels || r.terminals > 0, r.notices, nil
}

func (r *stpReader) checkCount(what string, listed int) error {
	if declared, found := r.declared[what]; found && declared != strconv.Itoa(listed) {
		return text.Faultf(r.line, "the file declares %s %s and lists %d; it may have been cut short",
			words.Shorten(declared, 20), what, listed)
	}
	return nil
}

func (r *stpReader) read(word string, rest []string) (err error) {
	switch key := r.section + " " + word; {
	case word == "section":
		r.section = strings.ToLower(strings.Join(rest, " "))
		if !slices.Contains([]string{"comment", "comments", "graph", "terminals", "coordinates"}, r.section) {
			r.notices = append(r.notices, fmt.Sprintf("Skipped the section %s.", text.Quote(strings.Join(rest, " "))))
		}
	case word == "end":
		r.section = ""
	case key == "comment name":
		r.Name = strings.Trim(strings.Join(rest, " "), `"`)
	case key == "graph arcs" || key == "graph a":
		return text.Faultf(r.line, "this is a directed Steiner problem (arcs), and links here have no direction")
	case key == "terminals tp" || key == "terminals rootp":
		return text.Faultf(r.line, "this is a prize-collecting Steiner problem, which Twinpath does not solve")
	case key == "graph nodes" && len(rest) == 1 && r.Nodes == nil:
		r.Nodes, err = numberedSites(rest[0], r.line, r.size)
	case (key == "graph edges" || key == "terminals terminals") && len(rest) == 1:
		r.declared[word] = rest[0]
	case key == "graph e" && len(rest) == 3:
		return r.edge(rest)
	case (key == "terminals t" || key == "terminals root") && len(rest) == 1:
		return r.terminal(rest[0], word == "t")
	case key == "coordinates dd" && len(rest) == 3:
		return r.position(rest)
	case r.section == "graph" || r.section == "terminals":
		row := word + " " + strings.Join(rest, " ")
		return text.Faultf(r.line, "cannot read %s in the section %s", text.Quote(row), r.section)
	}
	return err
}

func (r *stpReader) edge(fields []string) error {
	var ends [2]string
	for i := range ends {
		end, err := site(r.Nodes, fields[i], r.line)
		if err != nil {
			return err
		}
		ends[i] = end.ID
	}
	cost, err := numbers(fields[2:], r.line)
	if err != nil {
		return err
	}
	if cost[0] < 0 {
		return text.Faultf(r.line, "a cost cannot be negative")
	}
	r.Links = append(r.Links, solver.Link{Source: ends[0], Target: ends[1], Cost: &cost[0]})
	return nil
}

func (r *stpReader) terminal(number string, counts bool) error {
	terminal, err := site(r.Nodes, number, r.line)
	if err != nil {
		return err
	}
	terminal.Require = solver.Connected
	if counts {
		r.terminals++
	}
	return nil
}

func (r *stpReader) position(fields []string) error {
	v, err := site(r.Nodes, fields[0], r.line)
	if err != nil {
		return err
	}
	at, err := numbers(fields[1:], r.line)
	if err == nil {
		v.Draw = &solver.Drawing{X: at[0], Y: at[1]}
	}
	return err
}
