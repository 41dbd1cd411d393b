package verify

import (
	"math/rand/v2"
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
		for link := range t.Ends {
			t.Excusing = append(t.Excusing, link)
		}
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

// The hub reaches a ring by a bridge. The two short links to site 2 lie in the duct of that bridge.
func TestALimitDoesNotHoldBeyondABridgeThatFailsWithItsDuct(t *testing.T) {
	terms := &Terms{
		Level: []uint8{0, 0, 2, 0, 0}, Hubs: []int32{0}, Limits: []Limit{{Most: 3, IsBackup: true}},
		Ends:     [][2]int32{{0, 1}, {1, 2}, {1, 2}, {1, 3}, {3, 4}, {4, 2}},
		Excusing: []int{0, 1, 2, 3, 4, 5},
		Ducts:    func(link int) []string { return [][]string{{"a"}, nil}[link/3] },
		Km:       func(int) float64 { return 1 },
	}
	if err := terms.Check(terms.Excusing); err != nil {
		t.Error(err)
	}
}

// meshWithDucts is a grid of some width, with a few links missing and ducts of nearby links. Its hub is a corner.
func meshWithDucts(random *rand.Rand, n, width int32) *graph.Instance {
	in := &graph.Instance{Level: make([]uint8, n), IsHop: make([]bool, n), Ducts: [][]int32{}, Metres: []int64{},
		NodeDisjoint: random.IntN(2) == 0, HasHub: true, Accepts: true}
	in.Level[0] = 2
	add := func(u, v int32) {
		e := in.AddEdge(graph.Edge{U: u, V: v})
		in.Metres[e] = random.Int64N(20)
		if random.IntN(4) == 0 {
			in.Ducts[e] = []int32{v/4 + random.Int32N(3)}
		}
	}
	for v := int32(1); v < n; v++ {
		in.Level[v] = uint8(random.IntN(3))
		in.IsHop[v] = in.Level[v] > 0
		if v >= width {
			add(v-width, v)
		}
		if v < width || v%width > 0 && random.IntN(4) > 0 {
			add(v-1, v)
		}
	}
	return in
}

// longestBackup searches all of the instance after every failure.
func longestBackup(in *graph.Instance, limit graph.Limit) (longest int64) {
	var adjacency graph.Adjacency
	adjacency.Build(in, in.AllEdges())
	failures := []graph.Failure{graph.NoFailure}
	for i := range int32(len(in.Edges) + len(in.Level)) {
		failures = append(failures, graph.EdgeFailure(i), graph.DuctFailure(i))
		if in.CanFail(i) {
			failures = append(failures, graph.NodeFailure(i))
		}
	}
	var paths graph.Paths[int64]
	for _, f := range failures {
		paths.Reset(len(in.Level))
		paths.StartAt(in.Hub)
		for v := paths.Next(); v != graph.None; v = paths.Next() {
			if in.Level[v] == 2 {
				longest = max(longest, paths.To(v).Distance)
			}
			for _, arc := range adjacency.At(v) {
				if !in.Breaks(f, arc.Edge) {
					paths.Improve(arc.To, graph.Label[int64]{Distance: paths.To(v).Distance + in.Stride(limit, arc)})
				}
			}
		}
	}
	return longest
}

// These meshes are deep enough for both checks to leave most of a subtree unsearched.
func TestBothChecksFindTheLongestBackupOfAMesh(t *testing.T) {
	proptest.Check(t, 150, func(t *rapid.T) {
		random := proptest.Random(t)
		in := meshWithDucts(random, 20+random.Int32N(70), 2+random.Int32N(4))
		limit := graph.Limit{AfterFailure: true, InHops: random.IntN(3) == 0}
		longest, all := longestBackup(in, limit), in.AllEdges()
		var inspector graph.Inspector
		if got := inspector.Farthest(in, all, &limit).Distance; got != longest {
			t.Fatalf("%+v: the inspector finds %d, want %d", in, got, longest)
		}
		for _, limit.Most = range []int64{longest - 1, longest} {
			in.Limits = []graph.Limit{limit}
			terms := termsOf(in)
			valid, err := inspector.Valid(in, all), terms.Check(terms.Excusing)
			if want := limit.Most == longest; valid != want || (err == nil) != want {
				t.Fatalf("%+v, with backups up to %d: valid = %v, and the check says %v", in, longest, valid, err)
			}
		}
	})
}

func BenchmarkBothChecksOfALadderAtItsLeastLimit(b *testing.B) {
	in := meshWithDucts(rand.New(rand.NewPCG(1, 1)), 100_000, 2)
	for b.Loop() {
		limit := graph.Limit{AfterFailure: true}
		limit.Most = new(graph.Inspector).Farthest(in, in.AllEdges(), &limit).Distance
		in.Limits = []graph.Limit{limit}
		if terms := termsOf(in); terms.Check(terms.Excusing) != nil {
			b.Fatal("the ladder is not valid")
		}
	}
}
