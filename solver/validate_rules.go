package solver

import (
	"cmp"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

func (s *Scenario) checkRules() *InputError {
	switch {
	case s.Ducts != "" && s.Ducts != WarnOfDucts && s.Ducts != AvoidDucts:
		return inputError(ductsMember, `must be "warn" or "avoid", not %s`, quoted(string(s.Ducts)))
	case s.Unavoidable != "" && s.Unavoidable != RefuseRisks && s.Unavoidable != AcceptRisks:
		return inputError(unavoidableMember, `must be "refuse" or "accept", not %s`, quoted(string(s.Unavoidable)))
	case s.Limits != Limits{} && len(s.Hubs) == 0:
		return inputError(limitsMember, `a limit is on the route to a hub, so the scenario needs "hubs"`)
	}
	l := &s.Limits
	return cmp.Or(checkLimit(KmLimit, l.Km), checkLimit(HopsLimit, l.Hops),
		checkLimit(BackupKmLimit, l.BackupKm), checkLimit(BackupHopsLimit, l.BackupHops))
}

func checkLimit[T int | float64](kind LimitKind, most *T) *InputError {
	if most == nil || isAmount(float64(*most)) {
		return nil
	}
	return notAnAmount(limitsMember+"."+string(kind), float64(*most))
}

// checkHubs wants each hub to be a site, and listed once.
func (s *Scenario) checkHubs(sites *siteIndex) *InputError {
	listed := map[string]bool{}
	for i, id := range s.Hubs {
		switch {
		case listed[id]:
			return inputError("", "the hub %s is listed twice", quoted(id)).in(hubsMember, i)
		case sites.find(id) == graph.None:
			return inputError("", "the hub %s is not the id of a site", quoted(id)).in(hubsMember, i)
		}
		listed[id] = true
	}
	return nil
}
