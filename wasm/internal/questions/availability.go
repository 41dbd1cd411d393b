package questions

import (
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/wasm/internal/service"
)

type availabilityParams struct {
	Design []int `json:"design,omitempty"` // nil for the built links
	Most   int   `json:"most,omitempty"`   // sites of each level
}

// availabilityReply is in words, so that figures read the same here as in the report.
type availabilityReply struct {
	CutsPer1000Km float64        `json:"cutsPer1000Km"`
	RepairHours   float64        `json:"repairHours"`
	Message       string         `json:"message"`
	Columns       []string       `json:"columns"`
	Lists         []downtimeList `json:"lists"`
	Notes         []string       `json:"notes"`
}

type downtimeList struct {
	Title string        `json:"title"`
	Rows  []downtimeRow `json:"rows"`
	Count int           `json:"count"` // of the sites, listed or not
}

type downtimeRow struct {
	Name   string         `json:"name"`
	Remark string         `json:"remark"`
	Cells  []downtimeCell `json:"cells"`
}

type downtimeCell struct {
	Time    string `json:"time"`
	Percent string `json:"percent"`
}

func availability(c *service.Call, p availabilityParams) (*availabilityReply, error) {
	if p.Design == nil {
		p.Design = analysis.Built(c.Scenario)
	}
	design, err := newDesign(c.Context, c.Scenario, p.Design)
	if err != nil {
		return nil, err
	}
	a, err := design.Availability(c.Context)
	if err != nil {
		return nil, err
	}
	reply := &availabilityReply{
		CutsPer1000Km: a.CutsPer1000Km, RepairHours: a.RepairHours, Message: a.Message,
		Columns: []string{a.Heading()}, Lists: []downtimeList{}, Notes: a.Notes,
	}
	if a.Compares() {
		reply.Columns = append(reply.Columns, "Today")
	}
	for _, list := range a.Lists(len(a.Sites)) {
		listed := worst(list.Sites, p.Most)
		rows := make([]downtimeRow, len(listed))
		for i, site := range listed {
			cells := []downtimeCell{cellOf(site.Design), cellOf(site.Today)}
			rows[i] = downtimeRow{site.Name, site.Remark(), cells[:len(reply.Columns)]}
		}
		reply.Lists = append(reply.Lists, downtimeList{list.Title, rows, len(list.Sites)})
	}
	return reply, nil
}

func cellOf(t *analysis.Downtime) downtimeCell { return downtimeCell{t.Text(), t.PercentText()} }
