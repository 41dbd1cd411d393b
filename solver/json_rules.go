package solver

import "slices"

// The members of a scenario that count from rulesVersion on. Before that they are unknown fields.
const (
	hubsMember        = "hubs"
	ductsMember       = "ducts"
	unavoidableMember = "unavoidable"
	limitsMember      = "limits"
)

var (
	ruleMembers  = []string{hubsMember, ductsMember, unavoidableMember, limitsMember}
	limitMembers = []string{string(KmLimit), string(HopsLimit), string(BackupKmLimit), string(BackupHopsLimit)}
)

// rules reads the members of the rules, once the version is known. That can be the last member of all.
func (r *scenarioReader) rules(s *Scenario) {
	for _, name := range ruleMembers {
		again, found := atMember(r.data, name)
		if !found || r.err != nil {
			continue
		}
		r.tokens = again.tokens
		switch name {
		case hubsMember:
			s.Hubs = keptList(r.decoder, r.text)
		case ductsMember:
			s.Ducts = DuctRule(r.word())
		case unavoidableMember:
			s.Unavoidable = RiskRule(r.word())
		case limitsMember:
			s.Limits = r.limits()
		}
		s.Unknown = s.Unknown.without(name)
	}
}

func (r *scenarioReader) limits() (limits Limits) {
	start := r.offset()
	others := r.object(limitMembers, func(name string) {
		switch LimitKind(name) {
		case KmLimit:
			limits.Km = new(r.number())
		case HopsLimit:
			limits.Hops = new(r.integer())
		case BackupKmLimit:
			limits.BackupKm = new(r.number())
		case BackupHopsLimit:
			limits.BackupHops = new(r.integer())
		}
	})
	if others != nil {
		r.fail(start, `the only limits are "km", "hops", "backupKm" and "backupHops"`)
	}
	return limits
}

// rules writes the rules, and returns the unknown fields that do not clash with them.
func (w *encoder) rules(s *Scenario, unknown Fields) Fields {
	if !s.hasRules() {
		return unknown
	}
	if len(s.Hubs) > 0 {
		w.member(hubsMember)
		w.list(len(s.Hubs), "", func(i int) { w.quote(s.Hubs[i]) })
	}
	w.text(ductsMember, string(s.Ducts))
	w.text(unavoidableMember, string(s.Unavoidable))
	if s.Limits != (Limits{}) {
		w.member(limitsMember)
		w.raw("{")
		writeLimit(w, KmLimit, s.Limits.Km)
		writeLimit(w, HopsLimit, s.Limits.Hops)
		writeLimit(w, BackupKmLimit, s.Limits.BackupKm)
		writeLimit(w, BackupHopsLimit, s.Limits.BackupHops)
		w.raw("}")
	}
	return slices.DeleteFunc(slices.Clone(unknown), func(f Field) bool { return slices.Contains(ruleMembers, f.Name) })
}

func writeLimit[T int | float64](w *encoder, kind LimitKind, most *T) {
	if most != nil {
		w.number(string(kind), float64(*most))
	}
}
