package main

import (
	"cmp"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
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
	Base  analysis.Figure      `json:"base"`
	Tiers analysis.Tiers       `json:"tiers"`
	Sites []analysis.SitePrice `json:"sites"`
}

func (cmd *pricesCommand) Run(c *console) error {
	s, _, err := cmd.load(c, cmd.File, false)
	if err != nil {
		return err
	}
	if cmd.Link != nil {
		return cmd.priceLink(c, s)
	}
	sites, unknown := siteIDs(s, cmd.Site)
	pricer, err := analysis.NewPricer(c.ctx, s, cmd.solverOptions())
	if err = cmp.Or(unknown, err); err != nil {
		return err
	}
	list, names := priceList{Hub: s.Nodes[plan.Hub(s)].ID, Base: pricer.Base(), Sites: []analysis.SitePrice{}}, siteNames(s)
	if list.Tiers, err = pricer.Tiers(c.ctx); err != nil {
		return err
	}
	c.notice("Prices treat the hub, " + names[list.Hub] + ", as protected. They do not add up: sites share links.")
	if !cmd.JSON {
		c.say("Connect only           %s", describeFigure(s, list.Tiers.ConnectOnly))
		c.say("Survive link cuts      %s", describeFigure(s, list.Tiers.LinkCuts))
		c.say("Survive site failures  %s", describeFigure(s, list.Tiers.SiteFailures))
	}
	for price, err := range pricer.Sites(c.ctx, sites...) {
		if err != nil {
			return err
		}
		if list.Sites = append(list.Sites, price); !cmd.JSON {
			verb := map[bool]string{true: "adds ", false: "saves "}[price.To > price.From]
			c.say("%s, %s to %s: %s%s", names[price.Site], price.From, price.To, map[bool]string{true: verb}[price.Amount != nil], describeFigure(s, price.Figure))
		}
	}
	if cmd.JSON {
		return c.json(list)
	}
	return nil
}

func (cmd *pricesCommand) priceLink(c *console, s *solver.Scenario) error {
	price, err := analysis.PriceLink(c.ctx, s, *cmd.Link, cmd.solverOptions())
	if err != nil || cmd.JSON {
		return c.jsonUnless(err, price)
	}
	c.say("%s", price.Message)
	for i, figure := range []*analysis.Figure{price.In, price.Out} {
		if figure != nil {
			c.say("Change in cost if it is forced %s: %s", []string{"in", "out"}[i], describeFigure(s, *figure))
		}
	}
	return nil
}

func describeFigure(s *solver.Scenario, figure analysis.Figure) string {
	if figure.Impossible != nil {
		return "impossible. " + figure.Impossible.Message
	}
	return figure.Text(s.Currency)
}
