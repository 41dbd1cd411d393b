package enginetest

import (
	_ "embed"
	"encoding/json"
	"strings"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

//go:embed testdata/branching.jsonl
var branchingCases string

// A Case is an instance with an optimal design that another solver found.
type Case struct {
	Name     string
	Instance *graph.Instance
	Design   []int32
}

// BranchingCases returns generated meshes that the relaxation alone does not solve.
// Their designs were found and proved optimal by SCIP.
func BranchingCases() (cases []Case) {
	for line := range strings.Lines(branchingCases) {
		var stored struct {
			Name         string
			NodeDisjoint bool
			Levels       string     // a digit for each node
			Edges        [][3]int32 // two ends and a cost
			Design       []int32
		}
		if err := json.Unmarshal([]byte(line), &stored); err != nil {
			panic(err)
		}
		in := &graph.Instance{NodeDisjoint: stored.NodeDisjoint}
		for _, digit := range []byte(stored.Levels) {
			in.AddNode(digit - '0')
		}
		for _, edge := range stored.Edges {
			in.AddEdge(graph.Edge{U: edge[0], V: edge[1], Cost: int64(edge[2])})
		}
		cases = append(cases, Case{Name: stored.Name, Instance: in, Design: stored.Design})
	}
	return cases
}
