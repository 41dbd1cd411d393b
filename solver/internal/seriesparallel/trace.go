package seriesparallel

import (
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

// A Mark is a piece and the state that a design gives it.
type Mark struct {
	Piece
	State State
}

// Trace appends the edges that make up a finite state.
func (v *Values) Trace(design []int32, from Mark) []int32 {
	marks := append(make([]Mark, 0, 16), from)
	for len(marks) > 0 {
		mark := marks[len(marks)-1]
		marks = marks[:len(marks)-1]
		if !mark.Ref.IsStep() {
			design = v.appendStarting(design, mark)
			continue
		}
		marks = v.appendOperands(marks, mark.Ref, mark.State)
	}
	return design
}

// Operands returns the marks of the pieces that make up a finite state of a step. Empty pieces have none.
func (v *Values) Operands(of Mark) []Mark { return v.appendOperands(nil, of.Ref, of.State) }

// appendOperands appends the marks of the pieces that make up a state of a step.
func (v *Values) appendOperands(marks []Mark, ref Ref, made State) []Mark {
	step := &v.plan.Steps[ref]
	for piece, state := range v.rulesAt(step).lines[v.winnersOf(ref)[made]].Operands {
		if x, y := step.Ends(piece); state != Unused && step.Old[piece] != Empty {
			old := Piece{I: min(x, y), K: max(x, y), Ref: step.Old[piece]}
			marks = append(marks, Mark{Piece: old, State: state.Seen(x, y)})
		}
	}
	return marks
}

// sweep finds the edges that Trace does. It passes all steps from the last to the first, so it reads memory in order.
func (v *Values) sweep(from Mark) []int32 {
	stateOf := graph.Filled(nil, len(v.plan.Steps), Unused)
	taken := make([]uint8, len(v.plan.start)) // per starting piece, how many of its edges
	note := func(mark Mark) {
		if mark.Ref.IsStep() {
			stateOf[mark.Ref] = mark.State
		} else {
			taken[mark.Ref.startNumber()] = v.edgesTaken(mark)
		}
	}
	note(from)
	operands := make([]Mark, 0, len(Step{}.Old))
	for n, state := range slices.Backward(stateOf) {
		if state != Unused {
			for _, mark := range v.appendOperands(operands, Ref(n), state) {
				note(mark)
			}
		}
	}
	design := make([]int32, 0, len(v.in.Level))
	for n, count := range taken {
		design = append(design, v.plan.start[n][:count]...)
	}
	return design
}

func (v *Values) appendStarting(design []int32, mark Mark) []int32 {
	edges := v.plan.StartEdges(mark.Ref)
	return append(design, edges[:v.edgesTaken(mark)]...)
}

// edgesTaken is how many edges make up a state of a starting piece.
func (v *Values) edgesTaken(mark Mark) uint8 {
	return v.start[v.in.Level[mark.I]][v.in.Level[mark.K]][mark.State]
}

// Last returns the piece that holds every required node, if one does.
// The plan must be complete, and at least two nodes required.
func (v *Values) Last() (_ Piece, found bool) {
	var last []Piece
	for _, piece := range v.plan.Left {
		if v.Class(piece)|v.in.Level[piece.I]|v.in.Level[piece.K] > 0 {
			last = append(last, piece)
		}
	}
	if len(last) != 1 || v.hasRequiredNodeOutside(last[0]) {
		return Piece{}, false
	}
	return last[0], true
}

// Answers returns the states of the last piece among which the optimum is sought.
func (p *Plan) Answers(last Piece) []State {
	switch p.Hub {
	case last.I:
		return []State{TII, SI}
	case last.K:
		return []State{TKK, SK}
	}
	return []State{U, TI, TK, S}
}

// Final returns the last piece in its best state, and that state's cost, which is Infinite if the instance is
// infeasible.
func (v *Values) Final() (Mark, int64) {
	last, found := v.Last()
	if !found {
		return Mark{}, Infinite
	}
	state, cost := v.Best(last, v.plan.Answers(last)...)
	return Mark{Piece: last, State: state}, cost
}

// hasRequiredNodeOutside finds required nodes that no edge touches, by counting the others.
func (v *Values) hasRequiredNodeOutside(final Piece) bool {
	level := v.in.Level
	missing, _ := v.in.Demand()
	missing -= int(min(level[final.I], 1) + min(level[final.K], 1))
	for n := range v.plan.Steps {
		missing -= int(min(level[v.plan.Steps[n].J], 1))
	}
	return missing > 0
}

// Solution returns an optimal design for a complete plan, and the optimum, which is
// Infinite if there is none. That is read from the tables, so it is a check on the design.
func (v *Values) Solution() (design []int32, optimum int64) {
	if required, _ := v.in.Demand(); required < 2 {
		return nil, 0
	}
	final, optimum := v.Final()
	if optimum >= Infinite {
		return nil, Infinite
	}
	return v.sweep(final), optimum
}
