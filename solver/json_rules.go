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

	// A goal and the amounts of sites are part of that version too. They change the optimum,
	// so a release that cannot solve for them refuses them.
	laterMembers        = append([]string{"goal"}, ruleMembers...)
	reservedSiteMembers = []string{"cost", "value", "protectedValue"}

	scenarioMembersWithRules = slices.Concat(scenarioMembers, laterMembers)
	nodeMembersWithRules     = slices.Concat(nodeMembers, reservedSiteMembers)
)

// rule reads one of laterMembers.
func (r *scenarioReader) rule(s *Scenario, name string) {
	switch name {
	case hubsMember:
		s.Hubs = keptList(r.decoder, r.text)
	case ductsMember:
		s.Ducts = DuctRule(r.word())
	case unavoidableMember:
		s.Unavoidable = RiskRule(r.word())
	case limitsMember:
		s.Limits = r.limits()
	default:
		r.refuseValue("this Twinpath only seeks the cheapest design; remove the goal, or upgrade Twinpath")
	}
}

func (r *scenarioReader) refuseSiteAmount() {
	r.refuseValue(`this Twinpath cannot count a site's cost or value; move it into "data", or upgrade Twinpath`)
}

func (d *decoder) refuseValue(cause string) {
	offset := d.offset()
	d.value()
	d.fail(offset, "%s", cause)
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

// rules writes the rules, unless all have their defaults.
func (w *encoder) rules(s *Scenario) {
	if !s.hasRules() {
		return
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
}

func writeLimit[T int | float64](w *encoder, kind LimitKind, most *T) {
	if most != nil {
		w.number(string(kind), float64(*most))
	}
}
