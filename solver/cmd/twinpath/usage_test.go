package main

import "testing"

func TestAFlagWithoutItsValueSaysSo(t *testing.T) {
	status, _, messages := twinpath(t.Context(), "solve - --budget", "")
	if status != exitBadInput || messages != "twinpath: --budget needs a value, as in --budget=N\n" {
		t.Errorf("%d: %q", status, messages)
	}
}
