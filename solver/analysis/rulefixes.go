package analysis

import (
	"context"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// relaxRules returns the fixes that ask less of every site.
func relaxRules(reason *solver.Reason) (fixes []Fix) {
	if reason.Kind != solver.NoRoute && reason.Kind != solver.OverLimit {
		fixes = append(fixes, Fix{
			Kind: AcceptRisks, Message: "Protect as far as the links allow, and list the risks that remain.",
		})
	}
	if reason.Duct != "" {
		fixes = append(fixes, Fix{Kind: WarnOfDucts, Message: "Only warn of shared ducts."})
	}
	return fixes
}

// raiseLimits raises the limit of the reason, and then each other one that cannot be met.
func raiseLimits(ctx context.Context, s *solver.Scenario, reason *solver.Reason) ([]Fix, error) {
	raised := *s
	var changes []string
	named := ""
	for reason != nil && reason.Kind == solver.OverLimit {
		name, change := "the limit ", "to "+words.Limit(reason.Least, isInHops(reason.Limit))
		if reason.Limit == solver.BackupKmLimit || reason.Limit == solver.BackupHopsLimit {
			name = "the backup limit "
		}
		if name != named {
			named, change = name, name+change
		}
		changes = append(changes, change)
		setLimit(&raised.Limits, reason.Limit, reason.Least)
		next, err := bottleneck(ctx, &raised)
		if err != nil {
			return nil, err
		}
		if next != nil && next.Limit == reason.Limit {
			return nil, nil // it is beyond the highest limit there is
		}
		reason = next
	}
	if changes == nil {
		return nil, nil
	}
	return []Fix{{Kind: RaiseLimits, Limits: &raised.Limits, Message: "Raise " + words.List(changes) + "."}}, nil
}

func isInHops(kind solver.LimitKind) bool {
	return kind == solver.HopsLimit || kind == solver.BackupHopsLimit
}

func setLimit(limits *solver.Limits, kind solver.LimitKind, most float64) {
	switch kind {
	case solver.KmLimit:
		limits.Km = &most
	case solver.HopsLimit:
		limits.Hops = new(int(most))
	case solver.BackupKmLimit:
		limits.BackupKm = &most
	case solver.BackupHopsLimit:
		limits.BackupHops = new(int(most))
	}
}
