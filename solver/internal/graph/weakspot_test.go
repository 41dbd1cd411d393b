package graph_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/proptest"
)

const laterRules = graph.NodeFailures | graph.RoutesToHub | graph.AcceptedRisks | graph.DuctFailures | graph.RouteLimits

func drawRuled(t *rapid.T) *graph.Instance {
	in := proptest.Multigraph(t, 12, 20)
	if rapid.Bool().Draw(t, "has chains") {
		in = proptest.Nested(proptest.Random(t), 9)
	}
	return proptest.WithRules(t, in, proptest.SomeRules(t, laterRules))
}

// One inspector serves all instances, and sheds their edges one by one, so it meets the designs that are barely valid.
func TestWeakSpotsUnderEveryRule(t *testing.T) {
	var inspector graph.Inspector
	type kind struct{ edge, node, duct, limit, accepts bool }
	met := map[kind]bool{}
	proptest.Check(t, 3000, func(t *rapid.T) {
		in := drawRuled(t)
		design := proptest.SubsetOf(in.AllEdges())
		for _, e := range proptest.Random(t).Perm(len(in.Edges)) {
			fewer := design &^ (1 << e)
			spot, found := inspector.Find(in, fewer.Edges())
			if found == proptest.Valid(in, fewer) {
				t.Fatalf("%+v, edges %v: found = %v, %+v", in, fewer.Edges(), found, spot)
			}
			if !found {
				design = fewer
				continue
			}
			const none = graph.None
			met[kind{spot.Edge != none, spot.Node != none, spot.Duct != none, spot.Limit != nil, in.Accepts}] = true
			side := proptest.Joined(in, after(in, fewer, spot.Failure), spot.B)
			could := proptest.Joined(in, after(in, proptest.SubsetOf(in.AllEdges()), spot.Failure), spot.B)
			isExcused := in.Accepts && spot.Failure != graph.NoFailure && could&(1<<spot.A) == 0
			isJoined := side&(1<<spot.A) != 0
			if isJoined != (spot.Limit != nil) || isExcused || in.HasHub && spot.A != in.Hub {
				t.Fatalf("%+v, edges %v: %+v is no weak spot", in, fewer.Edges(), spot)
			}
			if got := inspector.Side(spot, spot.B); uint64(proptest.SubsetOf(got)) != side {
				t.Fatalf("%+v: side %v, want %b", in, got, side)
			}
		}
	})
	if len(met) != 16 {
		t.Errorf("the cases met only the weak spots %+v", met)
	}
}

func after(in *graph.Instance, s proptest.Subset, f graph.Failure) proptest.Subset {
	return proptest.SubsetOf(graph.Filter(s.Edges(), func(e int32) bool { return !in.Breaks(f, e) }))
}

func TestFarthestRouteIsTheLeastLimitThatIsMet(t *testing.T) {
	var inspector graph.Inspector
	proptest.Check(t, 3000, func(t *rapid.T) {
		in := proptest.Nested(proptest.Random(t), 12)
		in = proptest.WithRules(t, in, proptest.SomeRules(t, laterRules)|graph.RouteLimits)
		limit := in.Limits[len(in.Limits)-1]
		design := proptest.SubsetOf(in.AllEdges())
		in.Limits = nil
		for _, e := range proptest.Random(t).Perm(len(in.Edges))[:3] {
			if proptest.Valid(in, design&^(1<<e)) {
				design &^= 1 << e
			}
		}
		if !proptest.Valid(in, design) {
			return
		}
		least := inspector.Farthest(in, design.Edges(), &limit).Distance
		for limit.Most = max(least-1, 0); limit.Most <= least; limit.Most++ {
			in.Limits = []graph.Limit{limit}
			if proptest.Valid(in, design) != (limit.Most == least) {
				t.Fatalf("%+v, edges %v: the least limit is not %d", in, design.Edges(), least)
			}
		}
	})
}

func TestInspectorNoticesThatAnInstanceHasChanged(t *testing.T) {
	var inspector graph.Inspector
	in := proptest.Parse("220 AB BC BC", false)
	in.Accepts = true
	if !inspector.Valid(in, []int32{0}) {
		t.Error("the only way from A to B was not accepted")
	}
	in.Edges[2].U = 0
	if inspector.Valid(in, []int32{0}) {
		t.Error("a bridge was accepted although there is now a way round it")
	}
}

// ringWithSpurs has a protected spur at every other node, and a duct for every two edges there.
func ringWithSpurs(n int32) *graph.Instance {
	in := &graph.Instance{Level: make([]uint8, n), IsHop: make([]bool, n), Ducts: [][]int32{}, Metres: []int64{},
		NodeDisjoint: true, HasHub: true, Accepts: true, Limits: []graph.Limit{{Most: int64(n), AfterFailure: true}}}
	in.Level[0] = 2
	for v := range n {
		e := in.AddEdge(graph.Edge{U: v, V: (v + 1) % n})
		in.Metres[e], in.Ducts[e] = 1, []int32{v / 2}
		if v%2 == 0 {
			in.AddEdge(graph.Edge{U: v, V: in.AddNode(2)})
		}
	}
	return in
}

func TestInspectionAllocatesNothing(t *testing.T) {
	var inspector graph.Inspector
	in := ringWithSpurs(100)
	all := in.AllEdges()
	if !inspector.Valid(in, all) {
		t.Fatal("the ring is not valid")
	}
	if allocations := testing.AllocsPerRun(5, func() { inspector.Valid(in, all) }); allocations > 0 {
		t.Errorf("%v allocations", allocations)
	}
}

func BenchmarkInspectRingUnderAllRules(b *testing.B) {
	var inspector graph.Inspector
	in := ringWithSpurs(100_000)
	all := in.AllEdges()
	for b.Loop() {
		if !inspector.Valid(in, all) {
			b.Fatal("the ring is not valid")
		}
	}
}
