package solver

import (
	"errors"
	"fmt"

	"github.com/twinpath/twinpath/solver/internal/round"
	"github.com/twinpath/twinpath/solver/internal/verify"
)

// termsOf restates a scenario for the last check. It takes nothing from the instance, and decides nothing.
func termsOf(s *Scenario, ends [][2]int32) *verify.Terms {
	t := &verify.Terms{Level: make([]uint8, len(s.Nodes)), Ends: ends, NodeDisjoint: s.Connectivity != EdgeDisjoint}
	isListed := map[string]bool{}
	for _, id := range s.Hubs {
		isListed[id] = true
	}
	for v := range s.Nodes {
		t.Level[v] = uint8(s.Nodes[v].Require)
		if isListed[s.Nodes[v].ID] {
			t.Hubs = append(t.Hubs, int32(v))
		}
	}
	if s.Ducts == AvoidDucts {
		t.Ducts = func(link int) []string { return s.Links[link].Risks }
	}
	if s.Unavoidable == AcceptRisks {
		for i := range s.Links {
			if s.Links[i].Status != Excluded {
				t.Excusing = append(t.Excusing, i)
			}
		}
	}
	measure := s.Ruler(s.Links)
	t.Km = func(link int) float64 {
		km, _ := measure(&s.Links[link])
		return km
	}
	t.Limits = appendLimit(t.Limits, s.Limits.Km, verify.Limit{})
	t.Limits = appendLimit(t.Limits, s.Limits.Hops, verify.Limit{InHops: true})
	t.Limits = appendLimit(t.Limits, s.Limits.BackupKm, verify.Limit{IsBackup: true})
	t.Limits = appendLimit(t.Limits, s.Limits.BackupHops, verify.Limit{InHops: true, IsBackup: true})
	t.Cost, t.Sites = func(link int) float64 { return chargeFor(&s.Links[link]) }, amountsOf(s)
	return t
}

func chargeFor(link *Link) float64 {
	if link.Status == Built || link.Cost == nil {
		return 0
	}
	return *link.Cost
}

func amountsOf(s *Scenario) []verify.Amounts {
	if s.firstSite((*Node).hasAmounts) < 0 {
		return nil
	}
	amounts := make([]verify.Amounts, len(s.Nodes))
	for v := range s.Nodes {
		n := &s.Nodes[v]
		amounts[v] = verify.Amounts{Cost: n.Cost, Value: n.Value, ProtectedValue: n.ProtectedValue}
	}
	return amounts
}

func appendLimit[T int | float64](limits []verify.Limit, most *T, limit verify.Limit) []verify.Limit {
	if most == nil {
		return limits
	}
	limit.Most = float64(*most)
	return append(limits, limit)
}

// confirm is the last check: of a result's design, of what it is said to cost and gain, and of the goal's amount.
func (p *problem) confirm(t *verify.Terms, result *Result) error {
	design := result.Design()
	if err := t.Check(design); err != nil {
		return err
	}
	cost, value := t.Appraise(design, p.scale.units, p.valueScale.units)
	cost, value = p.scale.amount(int64(cost)), p.valueScale.amount(int64(value))
	switch goal := p.scenario.Goal; {
	case cost != result.Cost:
		return fmt.Errorf("it costs %v, and not %v", cost, result.Cost)
	case result.Value != nil && value != *result.Value:
		return fmt.Errorf("it has a value of %v, and not %v", value, *result.Value)
	case goal.Kind == Budget && round.Exceeds(cost, goal.Amount),
		goal.Kind == Coverage && round.Exceeds(goal.Amount, value):
		return errors.New("it misses the goal's amount")
	}
	return nil
}
