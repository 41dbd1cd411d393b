package solver

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestAnUnknownEndIsReportedBeforeALaterFault(t *testing.T) {
	const good, count = `{"source":"elm","target":"oak"}`, idsAtOnce + 5
	for bad := range count - 1 {
		for _, later := range []string{good, `{"source":"elm","target":"oak","cost":-1}`, `{"cost":true}`, `{}`} {
			links := slices.Repeat([]string{good}, count)
			links[bad], links[bad+1] = `{"source":"elm","target":"ash","length":-1}`, later
			text := `{"nodes":[{"id":"elm"},{"id":"oak"}],"links":[` + "\n" + strings.Join(links, ",\n") + "]}"
			_, _, parsed := ParseScenario([]byte(text))
			_, checked := CheckScenario(t.Context(), []byte(text))
			s := &Scenario{Nodes: []Node{{ID: "elm"}, {ID: "oak"}}, Links: make([]Link, count)}
			for i := range links {
				_ = s.Links[i].UnmarshalJSON([]byte(links[i])) // one that cannot be read stays empty
			}
			for _, err := range []error{parsed, checked, s.Validate()} {
				fault, _ := errors.AsType[*InputError](err)
				if fault == nil || fault.Path != fmt.Sprintf("links[%d].target", bad) ||
					cmp.Or(fault.Line, bad+2) != bad+2 {
					t.Fatalf("link %d, before %s: %v", bad, later, err)
				}
			}
		}
	}
}
