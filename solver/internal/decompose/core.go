package decompose

import (
	"iter"

	"github.com/twinpath/twinpath/solver/internal/branchcut"
	"github.com/twinpath/twinpath/solver/internal/graph"
)

const (
	// headStart is how many steps a search has to itself. Most need no more.
	headStart = 30
	// deepestSplit ends the splitting of cores that were split off themselves.
	deepestSplit = 24
)

// A core is a meshed block that is being searched. If that takes long, a helper
// takes turns with the search: it looks for rigid pieces, and failing that for better designs.
type core struct {
	run    Run
	in     *graph.Instance
	search *branchcut.Search
	turn   int // the search has this many more steps before the helper's next
	help   func() (turns int, more bool)
	stop   func()
	split  Task // once rigid pieces are replaced, it takes over from the search
}

// A pause lets the search take some steps. It is false if the helper must end.
type pause func(turns int) bool

func (r *Run) search(in *graph.Instance, hint []int32) Task {
	r.Searched = true
	if r.plain {
		return branchcut.New(in, hint, r.Stop)
	}
	c := &core{run: *r, in: in, search: branchcut.New(in, hint, r.Stop), turn: headStart}
	if r.eager || r.depth > 0 {
		c.turn = 0
	}
	return c
}

func (c *core) Step() bool {
	switch {
	case c.split != nil:
		return c.split.Step() || c.Bound() >= c.Cost()
	case c.turn > 0:
		c.turn--
		return c.search.Step()
	case c.help == nil:
		c.help, c.stop = iter.Pull(c.helper)
	}
	turns, more := c.help()
	if c.turn = turns; !more {
		c.turn = 1
	}
	return false
}

func (c *core) helper(yield func(int) bool) {
	if c.run.depth < deepestSplit {
		split, goOn := c.replaceRigidPieces(yield)
		if split != nil {
			c.search.Close()
			c.split = split
		}
		if split != nil || !goOn {
			return
		}
	}
	if yield(headStart) {
		c.polish(yield)
	}
}

func (c *core) best() Task {
	if c.split != nil && c.split.Cost() <= c.search.Cost() {
		return c.split
	}
	return c.search
}

func (c *core) Design() []int32 { return c.best().Design() }

func (c *core) Cost() int64 { return c.best().Cost() }

func (c *core) Bound() int64 {
	if c.split != nil {
		return max(c.split.Bound(), c.search.Bound())
	}
	return c.search.Bound()
}

func (c *core) Close() {
	if c.search.Close(); c.stop != nil {
		c.stop()
	}
	if c.split != nil {
		c.split.Close()
	}
}
