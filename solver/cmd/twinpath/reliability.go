package main

import (
	"cmp"
	"fmt"
	"math"

	"github.com/twinpath/twinpath/solver"
)

// reliabilityFlags give the figures that availability rests on.
type reliabilityFlags struct {
	Cuts        *float64 `name:"cuts-per-1000km" placeholder:"N" help:"Cuts a year, for availability; 3 by default."`
	RepairHours *float64 `placeholder:"N" help:"The time from a cut to its repair; 12 by default."`
	DuctKm      *float64 `placeholder:"N" help:"The length of the longest shared duct, for availability."`
}

func (f *reliabilityFlags) setReliability(r *solver.Reliability) error {
	return cmp.Or(setPositive(&r.CutsPer1000Km, f.Cuts, "--cuts-per-1000km"),
		setPositive(&r.RepairHours, f.RepairHours, "--repair-hours"), setPositive(&r.DuctKm, f.DuctKm, "--duct-km"))
}

func setPositive(figure, given *float64, flag string) error {
	if given == nil {
		return nil
	}
	if !(*given > 0) || math.IsInf(*given, 0) {
		return fmt.Errorf("%s takes a number above 0, not %v", flag, *given)
	}
	*figure = *given
	return nil
}
