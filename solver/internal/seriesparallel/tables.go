package seriesparallel

import (
	_ "embed"
	"sync"
	"sync/atomic"
)

var (
	//go:embed tables/init.txt
	startText string
	//go:embed tables/node.txt
	nodeText string
	//go:embed tables/edge.txt
	edgeText string
	//go:embed tables/hub.txt
	hubText string

	starting  = sync.OnceValue(func() *startTable { return parseStart(startText) })
	nodeRules = sync.OnceValue(func() *rules { return &rules{lines: parseWithMirrors(nodeText)} })
	edgeRules = sync.OnceValue(func() *rules { return &rules{lines: parseWithMirrors(edgeText)} })
	hubAsI    = sync.OnceValue(func() *rules { return &rules{lines: parseLines(hubText)} })
	hubAsK    = sync.OnceValue(func() *rules { return &rules{lines: parseLines(exchangeIK.Replace(hubText))} })
)

// rules are the recurrences of one mode, or of the steps at a hub.
type rules struct {
	lines    []Line
	filtered [1 << len(flagNames)]atomic.Pointer[program]
}

func rulesFor(nodeDisjoint bool) *rules {
	if nodeDisjoint {
		return nodeRules()
	}
	return edgeRules()
}

// rulesAt returns the recurrences of a step.
func (v *Values) rulesAt(step *Step) *rules {
	switch v.plan.Hub {
	case step.I:
		return hubAsI()
	case step.K:
		return hubAsK()
	}
	return v.rules
}

// A program lists, for each state, the lines that count under one set of flags.
type program [edgeStates][]term

// A term is a Line in the form that the inner loop wants.
type term struct {
	operands [3]State
	line     uint8
}

func (r *rules) program(set flags) *program {
	if cached := r.filtered[set].Load(); cached != nil {
		return cached
	}
	var p program
	for n, line := range r.lines {
		if line.unless&set == 0 {
			p[line.Makes] = append(p[line.Makes], term{operands: line.Operands, line: uint8(n)})
		}
	}
	r.filtered[set].Store(&p)
	return &p
}

// stepFlags returns the flags that are set, given the levels of a step's nodes
// and the highest level inside each of its pieces.
func stepFlags(i, j, k uint8, top [3]uint8) flags {
	conditions := [len(flagNames)]bool{
		top[0] == 2 || k == 2, top[0] == 2 || i == 2,
		top[1] == 2 || j == 2, top[1] == 2 || i == 2,
		top[2] == 2 || k == 2, top[2] == 2 || j == 2,
		top[0]|i|k > 0, top[1]|i|j > 0, top[2]|j|k > 0,
		i == 2, k == 2,
	}
	var set flags
	for bit, isSet := range &conditions {
		if isSet {
			set |= 1 << bit
		}
	}
	return set
}
