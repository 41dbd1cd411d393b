package analysis

import (
	"context"
	"fmt"
	"slices"

	"github.com/twinpath/twinpath/solver"
)

// A LinkPrice says what the decision on one link is worth.
type LinkPrice struct {
	Link int `json:"link"`
	// Name is what people call the link. It is empty in a scenario without junctions.
	Name string `json:"name,omitempty"`
	// In and Out are the change if the link is forced into the design, or out of it.
	// Both are nil if the scenario has no design, and In if the link has no cost.
	In  *Figure `json:"in,omitempty"`
	Out *Figure `json:"out,omitempty"`
	// Flip is the cost below which the link is worth buying. It is impossible if
	// no design does without the link. Under a budget there is no such cost.
	Flip    Figure `json:"flip"`
	Message string `json:"message"`
}

// PriceLink is [Pricer.Link] for a scenario that is still to be solved.
func PriceLink(ctx context.Context, s *solver.Scenario, link int, options solver.Options) (*LinkPrice, error) {
	if err := checkLink(s, link); err != nil {
		return nil, err
	}
	p, err := NewPricer(ctx, s, options)
	if err != nil {
		return nil, err
	}
	return p.Link(ctx, link)
}

// Link solves the scenario with the link of an index required, and with it excluded.
func (p *Pricer) Link(ctx context.Context, link int) (*LinkPrice, error) {
	s := p.scenario
	if err := checkLink(s, link); err != nil {
		return nil, err
	}
	name, err := nameBetweenJunctions(s, link)
	if err != nil {
		return nil, err
	}
	forced, paid := solver.Built, 0.0
	if own := &s.Links[link]; own.Status != solver.Built && own.Cost != nil {
		forced, paid = solver.Required, *own.Cost
	}
	with, in, err := p.withStatus(ctx, link, forced)
	if err != nil {
		return nil, err
	}
	without, out, err := p.withStatus(ctx, link, solver.Excluded)
	if err != nil {
		return nil, err
	}
	price := &LinkPrice{Link: link, Name: name}
	price.Flip, price.Message = flipBetween(s, with, without, paid)
	if p.base.HasDesign() {
		price.Out = &out
		if forced == solver.Required || s.Links[link].Status == solver.Built {
			price.In = &in
		}
	}
	return price, nil
}

// withStatus returns what the scenario comes to if a link has a status, and the change from the base.
func (p *Pricer) withStatus(ctx context.Context, link int, status solver.LinkStatus) (after, change Figure, _ error) {
	base, was := p.Base(), p.scenario.Links[link].Status
	if was == status {
		return base, p.noChange(), nil
	}
	edited := editable(p.scenario)
	edited.Links[link].Status = status
	// Which links are on offer decides which risks are accepted, and which ducts are found.
	changesOffer := was == solver.Excluded || status == solver.Excluded
	findsDucts := changesOffer && edited.Ducts == solver.AvoidDucts && edited.MinSeparationMetres > 0
	changesRules := findsDucts || changesOffer && edited.Unavoidable == solver.AcceptRisks
	asksMore := !changesRules && (was == solver.Candidate || was == "")
	baseComplies := slices.Contains(p.options.Start, link) == (status != solver.Excluded)
	if asksMore && baseComplies && p.base.Status == solver.Optimal {
		return base, p.noChange(), nil
	}
	found, err := p.solveWithLink(ctx, edited, link, findsDucts)
	if asksMore {
		change = tightening(&base, &found.Figure)
	} else {
		change = changeBetween(base, found.Figure)
	}
	return found.Figure, change, err
}

func (p *Pricer) solveWithLink(ctx context.Context, s *solver.Scenario, link int, findsDucts bool) (outcome, error) {
	own := *p
	if s.Links[link].Status == solver.Excluded {
		isIt := func(other int) bool { return other == link }
		own.options.Start = slices.DeleteFunc(slices.Clone(p.options.Start), isIt)
	}
	if findsDucts {
		return own.layAndSolve(ctx, s, nil)
	}
	return own.solve(ctx, s, nil)
}

func nameBetweenJunctions(s *solver.Scenario, link int) (string, error) {
	if !slices.Contains(s.Junctions(), true) {
		return "", nil
	}
	names, err := s.Names()
	if err != nil {
		return "", err
	}
	return names.Link(link), nil
}

// flipBetween returns the cost at which the best designs with a link and without it are equally good, and says so.
// Paid is what the first pays for the link.
func flipBetween(s *solver.Scenario, with, without Figure, paid float64) (Figure, string) {
	switch {
	case with.Impossible != nil && without.Impossible != nil:
		return with, "No design exists, with or without this link."
	case without.Impossible != nil && s.Goal.Kind == solver.Budget:
		return without, "No design within the budget does without this link."
	case without.Impossible != nil:
		return without, "No design does without this link, whatever it costs."
	case s.Goal.Kind == solver.Budget:
		return Figure{}, "Under a budget, a link is worth the value that comes and goes with it."
	case with.Impossible != nil:
		return Figure{Amount: &Range{}}, "No design exists with this link."
	}
	saving := changeBetween(with, without).Amount
	if s.Goal.Kind == solver.Profit {
		saving = changeBetween(without, with).Gain
	}
	flip := Range{solver.Total(saving.Low, paid), solver.Total(saving.High, paid)}.atLeastZero()
	return Figure{Amount: flip}, describeFlip(*flip, s.Currency)
}

func describeFlip(flip Range, currency string) string {
	switch {
	case flip.High == 0:
		return "This link saves nothing, even if it is free."
	case flip.Proved():
		return fmt.Sprintf("This link is worth buying at any cost below %s.", flip.Text(currency))
	}
	return fmt.Sprintf("The cost below which this link is worth buying lies in the range %s.", flip.Text(currency))
}
