package verify

import (
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/proptest"
)

// termsOf adds a self-loop as the last link. A backbone stays a lone hub: the solver's own tests have several.
func termsOf(in *graph.Instance) *Terms {
	t := &Terms{Level: in.Level, NodeDisjoint: in.NodeDisjoint}
	for _, edge := range in.Edges {
		t.Ends = append(t.Ends, [2]int32{edge.U, edge.V})
	}
	t.Ends = append(t.Ends, [2]int32{0, 0})
	if in.HasHub {
		t.Hubs = []int32{in.Hub}
	}
	if in.Accepts {
		t.Excusing = linksOf(in, proptest.SubsetOf(in.AllEdges()))
	}
	t.Ducts = func(link int) (names []string) {
		for _, duct := range in.DuctsOf(int32(link % len(in.Edges))) {
			names = append(names, strconv.Itoa(int(duct)))
		}
		return names
	}
	t.Km = func(link int) float64 { return float64(in.Metres[link%len(in.Edges)]) / 1000 }
	for _, l := range in.Limits {
		limit := Limit{Most: float64(l.Most), InHops: l.InHops, IsBackup: l.AfterFailure}
		if !l.InHops {
			limit.Most /= 1000
		}
		t.Limits = append(t.Limits, limit)
	}
	return t
}

func linksOf(in *graph.Instance, s proptest.Subset) []int {
	links := []int{len(in.Edges)}
	for _, e := range s.Edges() {
		links = append(links, int(e))
	}
	return links
}

func TestAgreesWithTryingEveryFailure(t *testing.T) {
	verdicts := map[error]int{}
	proptest.Check(t, 10000, func(t *rapid.T) {
		in := proptest.Multigraph(t, 14, 24)
		all := proptest.SubsetOf(in.AllEdges())
		err := termsOf(in).Check(linksOf(in, all))
		if want := proptest.Valid(in, all); want != (err == nil) {
			t.Fatalf("%+v: got %v, want valid = %v", in, err, want)
		}
		verdicts[err]++
	})
	if len(verdicts) != 3 {
		t.Errorf("the cases met only the verdicts %v", verdicts)
	}
}

func TestAgreesUnderEveryRule(t *testing.T) {
	const rules = graph.NodeFailures | graph.RoutesToHub | graph.AcceptedRisks | graph.DuctFailures | graph.RouteLimits
	verdicts := map[error]int{}
	proptest.Check(t, 3000, func(t *rapid.T) {
		random := proptest.Random(t)
		in := proptest.Multigraph(t, 12, 20)
		if random.IntN(2) == 0 {
			in = proptest.Nested(random, 9)
		}
		in = proptest.WithRules(t, in, proptest.SomeRules(t, rules))
		terms, design := termsOf(in), proptest.SubsetOf(in.AllEdges())
		for _, e := range random.Perm(len(in.Edges)) {
			fewer := design &^ (1 << e)
			err := terms.Check(linksOf(in, fewer))
			if want := proptest.Valid(in, fewer); want != (err == nil) {
				t.Fatalf("%+v, edges %v: got %v, want valid = %v", in, fewer.Edges(), err, want)
			}
			verdicts[err]++
			if err == nil {
				design = fewer
			}
		}
	})
	if len(verdicts) != 4 {
		t.Errorf("the cases met only the verdicts %v", verdicts)
	}
}

func BenchmarkRingUnderAllRules(b *testing.B) {
	const n = 100_000
	terms := &Terms{
		NodeDisjoint: true, Hubs: []int32{0}, Limits: []Limit{{Most: n, IsBackup: true}},
		Ducts: func(link int) []string { return []string{strconv.Itoa(link / 2)} },
		Km:    func(int) float64 { return 1 },
	}
	for v := range int32(n) {
		terms.Level = append(terms.Level, uint8(2*(1-v%2)))
		terms.Ends = append(terms.Ends, [2]int32{v, (v + 1) % n})
		terms.Excusing = append(terms.Excusing, int(v))
	}
	for b.Loop() {
		if err := terms.Check(terms.Excusing); err != nil {
			b.Fatal(err)
		}
	}
}
