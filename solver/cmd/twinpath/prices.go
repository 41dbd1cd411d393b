package main

import (
	"cmp"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/solver/internal/words"
	"github.com/twinpath/twinpath/solver/plan"
)

type pricesCommand struct {
	File string   `arg:"" help:"A network in any format."`
	Site []string `sep:"none" placeholder:"SITE" help:"Price only this site."`
	Link *int     `placeholder:"INDEX" help:"Price this link instead, counted from 0 as solve prints them."`

	solveFlags `embed:""`
}

type priceList struct {
	Hub   string               `json:"hub"`
	Hubs  []string             `json:"hubs,omitempty"`
	Base  analysis.Figure      `json:"base"`
	Tiers analysis.Tiers       `json:"tiers"`
	Sites []analysis.SitePrice `json:"sites"`
	// Caveat says what a goal means for prices.
	Caveat string `json:"caveat,omitempty"`
}

func (cmd *pricesCommand) Run(c *console) error {
	s, _, err := cmd.load(c, cmd.File, false)
	if err != nil {
		return err
	}
	if cmd.Link != nil {
		return cmd.priceLink(c, s)
	}
	defer collectSeldom()()
	sites, unknown := siteIDs(s, cmd.Site)
	pricer, err := analysis.NewPricer(c.ctx, s, cmd.solverOptions())
	err = cmp.Or(unknown, err)
	if err != nil {
		return err
	}
	list := priceList{Hub: s.Nodes[plan.Hub(s)].ID, Hubs: s.Hubs, Base: pricer.Base()}
	list.Sites, list.Caveat = []analysis.SitePrice{}, pricer.Caveat()
	names := s.SiteNames()
	list.Tiers, err = pricer.Tiers(c.ctx)
	if err != nil {
		return err
	}
	c.notice(aboutPrices(s, list)...)
	if !cmd.JSON {
		c.say("Connect only           %s", describeWithGain(s, list.Tiers.ConnectOnly, ""))
		c.say("Survive link cuts      %s", describeWithGain(s, list.Tiers.LinkCuts, ""))
		c.say("Survive site failures  %s", describeWithGain(s, list.Tiers.SiteFailures, ""))
	}
	var singleDrops []string
	for price, err := range pricer.Sites(c.ctx, sites...) {
		if err != nil {
			return err
		}
		list.Sites = append(list.Sites, price)
		if price.SingleDrop && len(sites) == 0 {
			singleDrops = append(singleDrops, names[price.Site])
		} else if !cmd.JSON {
			c.say("%s, %s to %s: %s", names[price.Site], price.From, price.To, describePrice(s, price))
		}
	}
	if cmd.JSON {
		return c.json(list)
	}
	if singleDrops != nil {
		c.say("Without second drops (--drops 2), these cannot be protected: %s.", words.List(singleDrops))
	}
	return nil
}

func aboutPrices(s *solver.Scenario, list priceList) []string {
	notices := []string{"Prices do not add up: sites share links."}
	isProtected := func(site solver.Node) bool { return site.Require == solver.Protected }
	switch {
	case len(list.Hubs) > 0:
		notices[0] = "Hubs have no price. " + notices[0]
	case !slices.ContainsFunc(s.Nodes, isProtected):
		notices = append(notices, "One protected site alone needs no second route. "+
			"--hubs names the sites that protection is measured to.")
	}
	if list.Caveat != "" {
		notices = append(notices, list.Caveat)
	}
	if base := list.Base; base.Impossible == nil && (base.Amount == nil || !base.Amount.Proved()) {
		notices = append(notices, "The best design was not proved in time, so prices are ranges. "+
			"--time-limit gives each search longer.")
	}
	return notices
}

func (cmd *pricesCommand) priceLink(c *console, s *solver.Scenario) error {
	price, err := analysis.PriceLink(c.ctx, s, *cmd.Link, cmd.solverOptions())
	if err != nil || cmd.JSON {
		return c.jsonUnless(err, price)
	}
	if price.Name != "" {
		c.say("%s", price.Name)
	}
	c.say("%s", price.Message)
	if price.In != nil {
		c.say("Change in cost if it is forced in: %s", describeWithGain(s, *price.In, "change in "))
	}
	if price.Out != nil {
		c.say("Change in cost if it is forced out: %s", describeWithGain(s, *price.Out, "change in "))
	}
	return nil
}

func describePrice(s *solver.Scenario, price analysis.SitePrice) string {
	figure := describeFigure(s, price.Figure)
	switch gain := price.Gain; {
	case gain != nil && (s.Goal.Kind == solver.Profit || !gain.Proved()):
		figure = describeWithGain(s, price.Figure, "change in ")
	case price.ValueChange != 0:
		figure += " (value " + moreOrLess(s, price.ValueChange) + ")"
	}
	switch {
	case price.Amount == nil:
		return figure
	case price.AtRisk:
		return "adds " + figure + ", and an accepted risk remains"
	case price.To > price.From:
		return "adds " + figure
	}
	return "saves " + figure
}

// describeWithGain adds what a budget or the goal of profit gains.
func describeWithGain(s *solver.Scenario, figure analysis.Figure, prefix string) string {
	text := describeFigure(s, figure)
	switch {
	case figure.Gain == nil:
		return text
	case s.Goal.Kind == solver.Profit:
		return text + " (" + prefix + "profit " + figure.Gain.Text(s.Currency) + ")"
	}
	return text + " (" + prefix + "value " + strings.TrimSpace(figure.Gain.Text("")+" "+s.ValueUnit) + ")"
}

func describeFigure(s *solver.Scenario, figure analysis.Figure) string {
	if figure.Impossible != nil {
		return "impossible. " + figure.Impossible.Message
	}
	return figure.Text(s.Currency)
}
