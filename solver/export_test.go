package solver

// LastCheck is the check that every result has passed.
func LastCheck(s *Scenario, design []int) error {
	ends, err := s.linkEnds()
	if err != nil {
		return err
	}
	return termsOf(s, ends).Check(design)
}
