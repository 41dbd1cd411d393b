package verify

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver/internal/proptest"
)

func TestAgreesWithTryingEveryFailure(t *testing.T) {
	verdicts := map[error]int{}
	proptest.Check(t, 10000, func(t *rapid.T) {
		in := proptest.Multigraph(t, 14, 24)
		links := [][2]int32{{0, 0}}
		for _, edge := range in.Edges {
			links = append(links, [2]int32{edge.U, edge.V})
		}
		err := Design(in.Level, links, in.NodeDisjoint)
		if want := proptest.Valid(in, proptest.SubsetOf(in.AllEdges())); want != (err == nil) {
			t.Fatalf("%+v: got %v, want valid = %v", in, err, want)
		}
		verdicts[err]++
	})
	if len(verdicts) != 3 {
		t.Errorf("the cases met only the verdicts %v", verdicts)
	}
}
