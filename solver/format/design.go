package format

import (
	"cmp"
	"context"
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/export"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
)

// A mention is a link as a list of links names it.
type mention struct {
	Index  *int   `json:"index"`
	Source string `json:"source"`
	Target string `json:"target"`
	line   int
}

// ReadDesign returns the links of a scenario that a result or a scenario in JSON, or a table, lists.
// A link is found by its index if its ends agree, and otherwise by its ends: of
// parallel links, a built one first and then the cheapest.
func ReadDesign(file File, s *solver.Scenario, options Options) ([]int, error) {
	mentions, err := readMentions(file, options)
	if err != nil {
		return nil, errorIn(file.Name, err)
	}
	ends := func(a, b string) [2]string { return [2]string{min(a, b), max(a, b)} }
	between := map[[2]string][]int{}
	for i := range s.Links {
		key := ends(s.Links[i].Source, s.Links[i].Target)
		between[key] = append(between[key], i)
	}
	design := []int{}
	byPreference := func(a, b int) int { return compareLinks(&s.Links[a], &s.Links[b]) }
	for _, m := range mentions {
		key := ends(m.Source, m.Target)
		free := between[key]
		if len(free) == 0 {
			cause := "the scenario has no further link between " + text.Quote(m.Source) + " and " + text.Quote(m.Target)
			return nil, &Error{File: file.Name, Line: m.line, Cause: cause}
		}
		at := slices.IndexFunc(free, func(i int) bool { return m.Index != nil && *m.Index == i })
		if at < 0 {
			at = slices.Index(free, slices.MinFunc(free, byPreference))
		}
		design = append(design, free[at])
		between[key] = slices.Delete(free, at, at+1)
	}
	return design, nil
}

func compareLinks(a, b *solver.Link) int {
	rank := func(link *solver.Link) []float64 {
		var order float64
		switch link.Status {
		case solver.Built:
			order = -2
		case solver.Required:
			order = -1
		case solver.Excluded:
			order = 1
		}
		if link.Cost == nil {
			return []float64{order}
		}
		return []float64{order, *link.Cost}
	}
	return slices.Compare(rank(a), rank(b))
}

// savedDesign lists the links of the design that a scenario holds.
func savedDesign(s *solver.Scenario) (mentions []mention) {
	for _, i := range s.Design {
		if i >= 0 && i < len(s.Links) {
			mentions = append(mentions, mention{Index: &i, Source: s.Links[i].Source, Target: s.Links[i].Target})
		}
	}
	return mentions
}

func readMentions(file File, options Options) (mentions []mention, err error) {
	var result struct {
		Status string    `json:"status"`
		Links  []mention `json:"links"`
	}
	data, _, err := text.Decode(file.Data, options.Encoding)
	if err == nil && json.Unmarshal(data, &result) == nil && result.Status != "" {
		return result.Links, nil
	}
	r := newReader(context.Background(), Options{Workbooks: options.Workbooks, Encoding: options.Encoding})
	if err := cmp.Or(r.readFile(file), r.fault); err != nil {
		return nil, err
	}
	if r.whole != nil && r.whole.Design != nil {
		return savedDesign(r.whole), nil
	}
	at := slices.IndexFunc(r.tables, func(t *table.Table) bool {
		return t.Kind == table.Links && t.Takes(table.Source, table.Target)
	})
	if at < 0 {
		return nil, text.Faultf(0, "this is neither a result, as “solve --json” prints it, nor a list of links")
	}
	t := r.tables[at]
	for _, row := range t.Rows {
		cell := func(role table.Role) string { return row.At(t.Column(role)).Shown() }
		m := mention{Source: cell(table.Source), Target: cell(table.Target), line: row.Line}
		if index, err := strconv.Atoi(cell(table.Position)); err == nil {
			m.Index = &index
		}
		if t.Column(table.InDesign) < 0 || strings.EqualFold(cell(table.InDesign), export.Yes.Text) {
			mentions = append(mentions, m)
		}
	}
	return mentions, nil
}
