package solver

// Backbone stands in an [Explanation], in place of a site, for what joins several hubs.
const Backbone = -1

// An Explanation shows how a scenario is solved: step by step if all that a design passes is
// series-parallel, and otherwise by its decomposition. Sites and links are indices.
type Explanation struct {
	// Notes say how the scenario's rules change the run, and what it does not show.
	Notes []string `json:"notes,omitempty"`

	SeriesParallel bool           `json:"seriesParallel"`
	States         []StateMeaning `json:"states,omitempty"`
	StepCount      int            `json:"stepCount"`
	Steps          []Step         `json:"steps,omitempty"` // the first of them, up to the limit
	// Recurrences are the lists of cases that the steps use: one, and others at a hub.
	Recurrences [][]CaseLine `json:"recurrences,omitempty"`
	// Endings and Traceback are empty if there are more steps than the limit.
	Endings []Ending `json:"endings,omitempty"`
	// Traceback reads the design back, from the last piece to single links. A piece that a step made is followed
	// by those of its parts that no step made. It is empty if there is no design.
	Traceback []Choice `json:"traceback,omitempty"`
	// Account adds up the cost of the Design on which the steps end. Its first entry is for the tables.
	// It is empty if there is no design, or the network is not series-parallel.
	Account []CostEntry `json:"account,omitempty"`
	Design  []int       `json:"design,omitempty"`

	// Blocks and Bridges are empty if the steps take the network as a whole.
	Blocks  []Block `json:"blocks,omitempty"`  // those with a cycle that a design passes
	Bridges []int   `json:"bridges,omitempty"` // links that every design needs
	// Presolve is nil unless a block is meshed.
	Presolve *Presolve `json:"presolve,omitempty"`
}

// Presolve says what the start of a solve takes out of a network, by dropping, buying or merging links.
type Presolve struct {
	Links   int       `json:"links"` // the usable ones
	Removed []Removal `json:"removed,omitempty"`
	Left    int       `json:"left"`
	// Proved says that the solve ended in that time. Otherwise it may yet remove more.
	Proved bool `json:"proved"`
}

// A Removal is what one test of presolve removed. The tests differ from one release to the next.
type Removal struct {
	Test  string `json:"test"`
	Links int    `json:"links"`
}

// A Block is a largest part that no single site can split.
type Block struct {
	Links []int `json:"links"`
	// Shrunk and Core are empty if the block is series-parallel. Otherwise the
	// search sees the core, with a few links in place of each shrunk piece.
	Shrunk []ShrunkPiece `json:"shrunk,omitempty"`
	Core   []int         `json:"core,omitempty"`
	Meshed bool          `json:"meshed"`
}

// A ShrunkPiece is a series-parallel piece, and the number of links that stand for it.
type ShrunkPiece struct {
	Piece
	To int `json:"to"`
}
