package solver

import "github.com/twinpath/twinpath/solver/internal/verify"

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
	return t
}

func appendLimit[T int | float64](limits []verify.Limit, most *T, limit verify.Limit) []verify.Limit {
	if most == nil {
		return limits
	}
	limit.Most = float64(*most)
	return append(limits, limit)
}
