package main

import (
	"cmp"
	"strconv"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/solver/internal/words"
)

type failuresCommand struct {
	File  string   `arg:"" help:"A network in any format."`
	Site  []string `sep:"none" placeholder:"SITE" help:"Fail this site, and say who is cut off."`
	Link  []int    `placeholder:"INDEX" help:"Fail this link, counted from 0 as solve prints them."`
	Built bool     `name:"today" help:"Look at the built network instead of the design. So does a bare --built."`
	Spurs bool     `help:"Group the single points by spur, as is always done where there are junctions."`
	All   bool     `help:"List every duct, section of a spur and site's downtime, and not only the worst."`

	solveFlags `embed:""`
}

type failureList struct {
	*analysis.Weaknesses
	Exposure     *analysis.Exposure     `json:"exposure,omitempty"`
	Availability *analysis.Availability `json:"availability"`
}

func (cmd *failuresCommand) Run(c *console) error {
	s, design, err := cmd.designOf(c, cmd.File, cmd.Built)
	if err != nil {
		return err
	}
	if len(cmd.Site)+len(cmd.Link) > 0 {
		sites, unknown := siteIDs(s, cmd.Site)
		outage, err := design.Fail(sites, cmd.Link)
		err = cmp.Or(unknown, err)
		if err != nil || cmd.JSON {
			return c.jsonUnless(err, outage)
		}
		c.say("%s", outage.Message)
		return nil
	}
	find := design.BriefWeaknesses
	if cmd.JSON {
		find = design.Weaknesses
	}
	weak, err := find(c.ctx)
	if err != nil {
		return err
	}
	found := failureList{Weaknesses: weak}
	if cmd.Spurs || design.HasJunctions() {
		found.Exposure = new(design.Exposure())
	}
	if found.Availability, err = design.Availability(c.ctx); err != nil || cmd.JSON {
		return c.jsonUnless(err, found)
	}
	if err := cmd.printWeaknesses(c, s, found); err != nil {
		return err
	}
	if cmd.All {
		return printAvailability(c, found.Availability, len(s.Nodes))
	}
	return printAvailability(c, found.Availability, mostListed)
}

func (cmd *failuresCommand) printWeaknesses(c *console, s *solver.Scenario, found failureList) error {
	weak := found.Weaknesses
	count := "Single points of failure: " + strconv.Itoa(len(weak.SinglePoints))
	if found.Exposure != nil {
		count = "Spurs: " + strconv.Itoa(len(found.Exposure.Spurs))
	}
	c.say("The hub is %s. %s. Sites not joined to it at all: %d.", s.SiteNames()[weak.Hub], count, len(weak.Unreached))
	if found.Exposure != nil {
		cmd.printDucts(c, weak.Ducts)
		return cmd.printSpurs(c, found.Exposure)
	}
	for _, duct := range weak.Ducts {
		c.say("%s %s", duct.Message, analysis.DuctCaveat)
	}
	if len(weak.SinglePoints) == 0 {
		return nil
	}
	rows := [][]string{{"If this fails", "Sites lost", "Protected"}}
	for _, point := range weak.SinglePoints {
		rows = append(rows, []string{point.Title(), strconv.Itoa(point.Lost), strconv.Itoa(point.Protected)})
	}
	return c.table(rows)
}

// mostListed is how many ducts, sections of a spur, and downtimes of a level are listed without --all.
const mostListed = 10

func (cmd *failuresCommand) printDucts(c *console, ducts []analysis.Duct) {
	for i, duct := range ducts {
		if i == mostListed && !cmd.All {
			c.say("And %s (--all).", words.Count(len(ducts)-i, "more duct"))
			break
		}
		c.say("%s", duct.Message)
	}
	if len(ducts) > 0 {
		c.say("%s", analysis.DuctCaveat)
	}
}

func (cmd *failuresCommand) printSpurs(c *console, exposure *analysis.Exposure) (err error) {
	rows := [][]string{{"Link", "Sites lost", "Protected", "If this fails"}}
	add := func(name string, point analysis.SinglePoint) {
		link := ""
		if point.Link != nil {
			link = strconv.Itoa(*point.Link)
		}
		rows = append(rows, []string{link, strconv.Itoa(point.Lost), strconv.Itoa(point.Protected), name})
	}
	for _, spur := range exposure.Spurs {
		add(spur.Name, spur.SinglePoint)
		for i, cut := range spur.Sections[1:] {
			if i == mostListed && !cmd.All {
				more := words.Count(len(spur.Sections)-1-i, "more section")
				rows = append(rows, []string{"", "", "", "  and " + more + " (--all)"})
				break
			}
			add("  "+cut.Name, cut)
		}
	}
	for _, site := range exposure.Sites {
		add("At "+site.Name, site)
	}
	if len(rows) > 1 {
		err = c.table(rows)
	}
	if exposure.Drops > 0 {
		c.say("Sites that are lost alone if their drop is cut: %s.", words.Number(float64(exposure.Drops)))
	}
	return err
}
