package seriesparallel

import (
	"math/bits"
	"strings"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

// A Merge is one computed step, as a watcher sees it.
type Merge struct {
	Step    Step
	Old     [3][]int64 // by state, with the terminals in the order of Step.Ends
	New     []int64
	Lines   []Line  // all of the step's recurrences; steps that have the same ones share the list
	Winners []*Line // nil where New is Infinite

	set     flags
	level   []uint8
	highest [3]int32 // per old piece, an inner node of the highest level, or graph.None
}

func (v *Values) describe(n int, old *[3]table, merged *table) *Merge {
	costs := func(t table) []int64 { return t.cost[:v.states] }
	step, level := &v.plan.Steps[n], v.in.Level
	merge := &Merge{
		Step:    *step,
		Old:     [3][]int64{costs(old[0]), costs(old[1]), costs(old[2])},
		New:     costs(*merged),
		Lines:   v.rulesAt(step).lines,
		Winners: make([]*Line, v.states),
		set:     stepFlags(level[step.I], level[step.J], level[step.K], [3]uint8{old[0].top, old[1].top, old[2].top}),
		level:   level,
	}
	for state, line := range v.winnersOf(Ref(n)) {
		if merge.New[state] < Infinite {
			merge.Winners[state] = &merge.Lines[line]
		}
	}
	for piece, ref := range step.Old {
		merge.highest[piece] = graph.None
		if ref.IsStep() {
			merge.highest[piece] = v.highest[ref]
		}
	}
	v.highest = append(v.highest, merge.highestOf(step.J, merge.highest[0], merge.highest[1], merge.highest[2]))
	return merge
}

// highestOf returns the first node of the highest level.
func (m *Merge) highestOf(nodes ...int32) int32 {
	highest := graph.None
	for _, v := range nodes {
		if v != graph.None && (highest == graph.None || m.level[v] > m.level[highest]) {
			highest = v
		}
	}
	return highest
}

// Sum adds up a line's operands, whether the line counts or not.
func (m *Merge) Sum(line *Line) (sum int64) {
	for piece, state := range line.Operands {
		if state != Unused {
			sum += m.Old[piece][state]
		}
	}
	return min(sum, Infinite)
}

// An Obstacle rules a line out: the line does not ensure the Level that the Node has at least.
type Obstacle struct {
	Node  int32
	Level uint8
}

// Obstacle returns what rules a line out, if anything does.
func (m *Merge) Obstacle(line *Line) (_ Obstacle, found bool) {
	if line.unless&m.set == 0 {
		return Obstacle{}, false
	}
	flag := flagNames[bits.TrailingZeros16(uint16(line.unless&m.set))]
	ends := strings.Trim(flag[1:], "[]")
	node := func(end int) int32 { return [...]int32{m.Step.I, m.Step.J, m.Step.K}[ends[end]-'i'] }
	switch flag[0] {
	case 'a':
		return Obstacle{Node: m.highestOf(m.highest[parsePiece(ends)], node(1)), Level: 2}, true
	case 'm':
		return Obstacle{Node: m.highestOf(m.highest[parsePiece(ends)], node(0), node(1)), Level: 1}, true
	}
	return Obstacle{Node: node(0), Level: 2}, true
}
