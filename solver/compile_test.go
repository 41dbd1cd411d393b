package solver

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver/internal/engine"
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/proptest"
)

func scenarioOf(in *graph.Instance) *Scenario {
	s := &Scenario{Connectivity: EdgeDisjoint}
	if in.NodeDisjoint {
		s.Connectivity = NodeDisjoint
	}
	for v, level := range in.Level {
		s.Nodes = append(s.Nodes, Node{ID: strconv.Itoa(v), Require: Level(level)})
	}
	for _, edge := range in.Edges {
		source, target := s.Nodes[edge.U].ID, s.Nodes[edge.V].ID
		s.Links = append(s.Links, Link{Source: source, Target: target, Cost: new(float64(edge.Cost))})
	}
	return s
}

// detachSomeEnds ends links at auxiliary nodes that two auxiliary edges join to the site, which changes no answer.
func detachSomeEnds(p *problem, random *rand.Rand) {
	for e, edge := range p.instance.Edges {
		if random.IntN(2) == 0 {
			end := p.instance.AddNode(uint8(Optional))
			p.standsAt = append(p.standsAt, edge.U)
			p.instance.Edges[e].U = end
			for range 2 {
				p.instance.Give(p.instance.AddEdge(graph.Edge{U: end, V: edge.U}))
				p.link = append(p.link, graph.None)
			}
		}
	}
}

func solveCompiled(t *rapid.T, p *problem, options Options) *Result {
	result, err := newRun(t.Context(), p, options, time.Now()).solve()
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestAuxiliaryNodesAndEdgesNeverShow(t *testing.T) {
	statuses := map[Status]int{}
	proptest.Check(t, 500, func(t *rapid.T) {
		s := scenarioOf(proptest.Multigraph(t, 7, 12))
		plain, _ := compile(s)
		want := solveCompiled(t, plain, Options{})
		p, _ := compileWithoutCosts(s)
		detachSomeEnds(p, proptest.Random(t))
		if err := p.setMoney(); err != nil {
			t.Fatal(err)
		}
		got := solveCompiled(t, p, Options{})
		statuses[got.Status]++
		if got.Status != want.Status || got.Cost != want.Cost {
			t.Fatalf("got %+v, want %+v", got, want)
		}
		if got.Reason != nil {
			side := slices.Compact(slices.Clone(got.Reason.Side))
			if got.Reason.Kind != want.Reason.Kind || len(side) < len(got.Reason.Side) {
				t.Fatalf("got %+v, want %+v", got.Reason, want.Reason)
			}
			return
		}
		if again := solveCompiled(t, p, Options{Start: want.Design()}); !reflect.DeepEqual(again.Links, want.Links) {
			t.Fatalf("started from %v, and got %v", want.Design(), again.Design())
		}
		requireOnlySitesAndLinks(t, p)
	})
	if statuses[Optimal] < 100 || statuses[Infeasible] < 20 {
		t.Errorf("the cases were %v", statuses)
	}
}

func requireOnlySitesAndLinks(t *rapid.T, p *problem) {
	var explanation *Explanation
	if err := engine.Until(nil, func(meter *engine.Meter) { explanation = p.explain(nil, 100, meter) }); err != nil {
		t.Fatal(err)
	}
	var pieces []Piece
	for _, step := range explanation.Steps {
		pieces = append(pieces, step.Pieces[:]...)
	}
	for _, block := range explanation.Blocks {
		for _, shrunk := range block.Shrunk {
			pieces = append(pieces, shrunk.Piece)
		}
	}
	for _, piece := range pieces {
		if slices.Max(piece.Ends[:]) >= len(p.scenario.Nodes) || slices.Contains(piece.Links, int(graph.None)) {
			t.Fatalf("the explanation has the piece %+v", piece)
		}
	}
}
