//go:build !js

package main

import (
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/twinpath/twinpath/solver"
)

type base struct {
	Kept   string `json:"kept"`
	Hidden []int  `json:"hidden"`
}

type sample struct {
	base
	Hidden  struct{}         `json:"hidden,omitzero"`
	Skipped func()           `json:"-"`
	Status  solver.Status    `json:"status"`
	Site    *solver.Node     `json:"site,omitempty" ts:"partial"`
	Next    *sample          `json:"next"`
	Pair    [2]int32         `json:"pair"`
	Values  []*float64       `json:"values,omitempty"`
	Lists   map[string][]int `json:"lists"`
	Bare    bool
}

func TestAStructIsDeclaredAsItsJSON(t *testing.T) {
	const want = `/** Go: main.sample */
export interface Sample {
  kept: string;
  status: Status;
  site?: Partial<Site>;
  next: Sample | null;
  pair: [number, number];
  values?: (number | null)[];
  lists: Record<string, number[]>;
  Bare: boolean;
}
/** Go: solver.Status */
export type Status = "optimal" | "feasible" | "infeasible" | "unknown" | "proposed";
`
	d := newDeclarations()
	d.refer(reflect.TypeFor[sample]())
	if got := strings.Join(d.sorted(), ""); got != want || d.err != nil {
		t.Errorf("got %v and\n%s", d.err, got)
	}
}

func TestProgressIsAUnion(t *testing.T) {
	type progress struct {
		Count *int    `json:"count,omitempty"`
		Name  *string `json:"name,omitempty"`
	}
	d := newDeclarations()
	name := d.referToOneOf(reflect.TypeFor[progress]())
	if got := d.text[name]; !strings.HasSuffix(got, "type Progress = { count: number } | { name: string };\n") {
		t.Errorf("got %s", got)
	}
}

func TestWhatCannotBeDeclaredIsRefused(t *testing.T) {
	type reason struct{ Other solver.Reason }
	for want, typ := range map[string]reflect.Type{
		"would both be called Reason": reflect.TypeFor[reason](),
		"writes its own JSON":         reflect.TypeFor[[]time.Time](),
		"interface {} has no":         reflect.TypeFor[map[string]any](),
		"[]uint8 has no":              reflect.TypeFor[[]byte](),
	} {
		d := newDeclarations()
		d.refer(typ)
		if d.err == nil || !strings.Contains(d.err.Error(), want) {
			t.Errorf("%v: got %v, want %q", typ, d.err, want)
		}
	}
}
