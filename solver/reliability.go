package solver

import "cmp"

// Reliability says how often links are cut, and for how long. Only availability rests on it:
// it never changes the optimum. A figure that is zero takes its default.
type Reliability struct {
	CutsPer1000Km float64 `json:"cutsPer1000Km,omitempty"` // in a year
	RepairHours   float64 `json:"repairHours,omitempty"`   // from a cut to its repair, on average
	// DuctKm is the most that links run together in any one duct. By default only their lengths bound that.
	DuctKm float64 `json:"ductKm,omitempty"`
}

// The defaults are round figures of the order that is usual for buried cable.
const (
	defaultCutsPer1000Km = 3
	defaultRepairHours   = 12
)

// OrDefault returns the figures in force: 3 cuts and 12 hours, unless others are given.
func (r Reliability) OrDefault() Reliability {
	r.CutsPer1000Km = cmp.Or(r.CutsPer1000Km, defaultCutsPer1000Km)
	r.RepairHours = cmp.Or(r.RepairHours, defaultRepairHours)
	return r
}

const (
	reliabilityMember = "reliability"
	cutsMember        = "cutsPer1000Km"
	repairMember      = "repairHours"
	ductMember        = "ductKm"
)

func (r Reliability) check() *InputError {
	switch {
	case !isAmount(r.CutsPer1000Km):
		return notAnAmount(reliabilityMember+"."+cutsMember, r.CutsPer1000Km)
	case !isAmount(r.RepairHours):
		return notAnAmount(reliabilityMember+"."+repairMember, r.RepairHours)
	case !isAmount(r.DuctKm):
		return notAnAmount(reliabilityMember+"."+ductMember, r.DuctKm)
	}
	return nil
}

func (d *decoder) reliability() (r Reliability, fits bool) {
	fits = true
	others := d.object([]string{cutsMember, repairMember, ductMember}, func(name string) {
		figure, isFigure := d.amount()
		fits = fits && isFigure && *figure > 0
		switch name {
		case cutsMember:
			r.CutsPer1000Km = *figure
		case repairMember:
			r.RepairHours = *figure
		case ductMember:
			r.DuctKm = *figure
		}
	})
	return r, fits && others == nil && r != Reliability{}
}

// claimedReliability writes the figures that are given, and returns the unknown fields that they do not replace.
func (w *encoder) claimedReliability(r Reliability, unknown Fields) Fields {
	if r == (Reliability{}) {
		return unknown
	}
	w.member(reliabilityMember)
	w.raw("{")
	if r.CutsPer1000Km != 0 {
		w.number(cutsMember, r.CutsPer1000Km)
	}
	if r.RepairHours != 0 {
		w.number(repairMember, r.RepairHours)
	}
	if r.DuctKm != 0 {
		w.number(ductMember, r.DuctKm)
	}
	w.raw("}")
	return unknown.without(reliabilityMember)
}
