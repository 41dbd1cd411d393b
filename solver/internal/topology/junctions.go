package topology

import "github.com/twinpath/twinpath/solver"

// Junctions is [solver.Scenario.Junctions].
func Junctions(s *solver.Scenario) []bool { return s.Junctions() }
