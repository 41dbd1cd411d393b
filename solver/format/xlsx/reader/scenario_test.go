package reader

import (
	"context"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format"
)

func imported(t *testing.T, d draft, options format.Options) (*format.Import, error) {
	options.Workbooks = Workbooks(context.Background())
	return format.Read([]format.File{{Name: "plan.xlsx", Data: d.file(t)}}, options)
}

func TestWorkbooksGiveTheRightDesign(t *testing.T) {
	const ring = "From|To|Cost"
	zeros := oneSheet(grid("From|To|km|Cost", "P|Q|4|=C2*700→0", "Q|R|1.5|=C3*200→0"))
	zeros.settings = recalculate
	withHiddenRow := oneSheet(grid(ring, "P|Q|6", "Q|R|9", "~P|R|2"))
	for name, c := range map[string]struct {
		draft
		options      format.Options
		sites, links int
		cost         float64
		notice       string
	}{
		"a unit in the format": {
			draft: oneSheet(grid("From|To|Length", "P|Q|2500@1", "Q|R|750@1"), `#,##0\ "m"`),
			sites: 3, links: 2, cost: 3.25,
		},
		"formulas with 0 for a value": {draft: zeros, sites: 3, links: 2, cost: 3100, notice: "D2 and D3"},
		"an uncalculated formula without a role": {
			draft: oneSheet(grid(ring+"|Checked", "P|Q|6|=TODAY()")), sites: 2, links: 1, cost: 6,
		},
		"a merged status": {
			draft: oneSheet(grid(ring+"|Status", "P|Q|6|", "Q|R|9|built", "R|S|4", "S|T|8") + merged("D3:D5")),
			sites: 5, links: 4, cost: 6, notice: "D3:D5",
		},
		"a header of two rows": {
			draft: oneSheet(grid("From||To||Cost", "Lat|Lon|Lat|Lon", "50|8|50|8.1|6", "50|8.1|50.1|8.1|9") +
				merged("A1:B1", "C1:D1", "E1:E2")),
			sites: 3, links: 2, cost: 15, notice: "one header",
		},
		"a date without a role": {
			draft: oneSheet(grid(ring+"|Ready", "P|Q|6|47911@1"), "14"), sites: 2, links: 1, cost: 6,
		},
		"one currency": {
			draft: oneSheet(grid(ring, "P|Q|6@1", "Q|R|9@2"), `[$€-407]0`, `0.00\ "€"`), sites: 3, links: 2, cost: 15,
		},
		"thousands in the format": {
			draft: oneSheet(grid(ring, "P|Q|6@1", "Q|R|900@2"), `0" k€"`, `0" €"`), sites: 3, links: 2, cost: 6900,
		},
		"thousands in the header and the format": {
			draft: oneSheet(grid("From|To|Cost (k€)", "P|Q|12000@1"), `#,##0,`), sites: 2, links: 1, cost: 12000,
		},
		"feet as a prime": {
			draft: oneSheet(grid("From|To|Length", "P|Q|10000@1"), `0\'`), sites: 2, links: 1, cost: 3.05,
		},
		"a column added to our own workbook": {
			draft: draft{sheets: []draftSheet{
				{name: "Links", xml: grid("source|target|cost|Status|Existing", "P|Q|6|built|no", "Q|R|9||yes")},
				{name: "Twinpath", xml: grid("Settings", `{"version":1,"nodes":[],"links":[]}`)},
			}},
			sites: 3, links: 2, cost: 9,
		},
		"west in the format": {
			draft: oneSheet(grid("Name|Lat|Lon", "P|0|0.5@1", "Q|0|0.5"), `0.00"° W"`), sites: 2, links: 1, cost: 111.2,
		},
		"two columns of costs": {
			draft: oneSheet(grid(ring+"|Price 2027", "P|Q|6|8")), sites: 2, links: 1, cost: 6, notice: "“Price 2027”",
		},
		"a hidden sheet": {
			draft: draft{sheets: []draftSheet{
				{name: "Draft", state: "hidden", xml: grid(ring, "P|Q|1")}, {xml: grid(ring, "P|Q|6")},
			}},
			sites: 2, links: 1, cost: 6, notice: "“Draft”",
		},
		"a hidden row": {draft: withHiddenRow, sites: 3, links: 3, cost: 8, notice: "row 4"},
		"a hidden row left out": {
			draft: withHiddenRow, options: format.Options{SkipHidden: true}, sites: 3, links: 2, cost: 15,
		},
		"padded ids": {
			draft: draft{
				sheets:  []draftSheet{{xml: grid("ID|Level", "3@1|1", "41@1|1")}, {xml: grid(ring, "'0003|'0041|6")}},
				formats: []string{"0000"},
			},
			sites: 2, links: 1, cost: 6,
		},
		"data frames with an index": {
			draft: draft{sheets: []draftSheet{
				{name: "bus", xml: grid("|name|vn_kv", "0|Mill|10", "1|Weir|10", "2|Quarry|10")},
				{name: "line", xml: grid("|name|from_bus|to_bus|length_km", "0|west|0|2|0.75", "1|east|2|1|4")},
				{name: "bus_geodata", xml: grid("|x|y", "0|8|50", "1|8.05|50", "2|8.01|50")},
			}},
			sites: 3, links: 2, cost: 4.75,
		},
	} {
		t.Run(name, func(t *testing.T) {
			found, err := imported(t, c.draft, c.options)
			if err != nil {
				t.Fatal(err)
			}
			s := found.Scenario
			result, err := solver.Solve(t.Context(), s, solver.Options{})
			if err != nil {
				t.Fatal(err)
			}
			if len(s.Nodes) != c.sites || len(s.Links) != c.links || result.Cost != c.cost {
				t.Errorf("got %d sites, %d links and a cost of %v", len(s.Nodes), len(s.Links), result.Cost)
			}
			if !strings.Contains(strings.Join(found.Notices, "\n"), c.notice) {
				t.Errorf("no %q in %q", c.notice, found.Notices)
			}
		})
	}
}

func TestCostsThatAreNoneAreRefused(t *testing.T) {
	for want, rows := range map[string]string{
		"date":    grid("From|To|Cost", "P|Q|6", "Q|R|47911@1"),
		"GBP":     grid("From|To|Cost", "P|Q|6@2", "Q|R|9@3"),
		"formula": grid("From|To|Cost", "P|Q|6", "Q|R|=RAND()"),
		"merged":  grid("From|To|Cost", "P|Q|6", "Q|R") + merged("C2:C3"),
		"#DIV/0!": grid("From|To|Cost", "P|Q|6", "Q|R|=C2/0"),
	} {
		_, err := imported(t, oneSheet(rows, "d.m.yy", "44", `[$£-809]0`), format.Options{})
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "line 3") {
			t.Errorf("got %v, want %q at line 3", err, want)
		}
	}
}
