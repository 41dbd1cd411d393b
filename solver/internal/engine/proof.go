package engine

import "slices"

// creditProof names the engine whose own bound has settled a task. One that its parts have settled needs none.
func (t *Task) creditProof() {
	if t.prover != "" && t.bound >= t.Score() {
		t.countProver(t.prover)
	}
}

func (t *Task) countProver(engine string) {
	if counted := t.Statistics(); !t.isNested && !slices.Contains(counted.Provers, engine) {
		counted.Provers = append(slices.Clip(counted.Provers), engine) // a report may hold the list as it was
	}
}

// CountWidth takes the width of a tree decomposition over which the task was proved.
func (t *Task) CountWidth(width int) {
	if counted := t.Statistics(); !t.isNested {
		counted.Width = max(counted.Width, width)
	}
}
