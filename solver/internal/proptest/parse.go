package proptest

import (
	"strconv"
	"strings"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

// Parse reads an instance written as "220 AB BC:5 AC": the levels of nodes A, B,
// C and so on, then the edges, which cost 1 unless a cost follows a colon.
func Parse(text string, nodeDisjoint bool) *graph.Instance {
	words := strings.Fields(text)
	in := &graph.Instance{NodeDisjoint: nodeDisjoint}
	for _, digit := range []byte(words[0]) {
		in.Level = append(in.Level, digit-'0')
	}
	for _, word := range words[1:] {
		edge := graph.Edge{U: int32(word[0] - 'A'), V: int32(word[1] - 'A'), Cost: 1}
		if _, digits, priced := strings.Cut(word, ":"); priced {
			cost, err := strconv.ParseInt(digits, 10, 64)
			if err != nil {
				panic(err)
			}
			edge.Cost = cost
		}
		in.Edges = append(in.Edges, edge)
	}
	return in
}
