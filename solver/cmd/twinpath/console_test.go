package main

import (
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
)

func TestTheBuildListIsAlignedAndNamesSitesByTheirLabels(t *testing.T) {
	s := &solver.Scenario{
		Nodes: []solver.Node{{ID: "a", Label: "Zürich\tHB"}, {ID: "b"}},
		Links: []solver.Link{{Status: solver.Built}, {}},
	}
	result := &solver.Result{Links: []solver.ChosenLink{
		{Source: "a", Target: "b"}, {Index: 1, Source: "b", Target: "a", Cost: 1200},
	}}
	var out strings.Builder
	err := (&console{out: &out}).longTable(buildRows(s, result))
	const want = "" +
		"Link  From       To         Cost\n" +
		"0     Zürich HB  b          0 (built)\n" +
		"1     b          Zürich HB  1,200\n"
	if err != nil || out.String() != want {
		t.Errorf("%v\n%s", err, &out)
	}
}

// A firstWrite calls a function when it is first written to.
type firstWrite struct{ happens func() }

func (w *firstWrite) Write(data []byte) (int, error) {
	if w.happens != nil {
		w.happens()
		w.happens = nil
	}
	return len(data), nil
}

func TestALongTableIsWrittenAsItsRowsCome(t *testing.T) {
	const count = 10_000
	var yielded, yieldedAtFirstWrite int
	out := &firstWrite{func() { yieldedAtFirstWrite = yielded }}
	err := (&console{out: out}).longTable(func(yield func([]string) bool) {
		yielded = 0
		for yielded < count && yield([]string{"one cell of a row", "and another"}) {
			yielded++
		}
	})
	if err != nil || yieldedAtFirstWrite == 0 || yieldedAtFirstWrite > count/2 {
		t.Errorf("writing began after %d rows: %v", yieldedAtFirstWrite, err)
	}
}
