package solver

// A StateMeaning names one of the paper's states of a piece with the ends i and k.
type StateMeaning struct {
	Name    string `json:"name"`
	Meaning string `json:"meaning"`
	Mirror  int    `json:"mirror"` // the state that it is with the ends exchanged
}

// A Piece is a part of the network that meets the rest only at its ends.
type Piece struct {
	Ends [2]int `json:"ends"`
	// Step is the step that made it. If there is none, Links are all it holds.
	Step  *int  `json:"step,omitempty"`
	Links []int `json:"links,omitempty"`
	// Values are the costs of its states, with Ends as i and k; nil is infinite.
	Values []*float64 `json:"values,omitempty"`
	// States lists the states that it has, unless it has all. The Values of the others are nil.
	States []int `json:"states,omitempty"`
	// Takes says how many of the Links, from the first, make up each of the Values.
	Takes []int `json:"takes,omitempty"`
	// Reversed says that its Step has the Ends in the other order, and so each state as its mirror.
	Reversed bool `json:"reversed,omitempty"`
}

// A Step eliminates the site j, by merging the pieces [ik], [ij] and [jk] into a new [ik].
type Step struct {
	Site   int      `json:"site"`
	Pieces [3]Piece `json:"pieces"`
	Merged Piece    `json:"merged"`
	Cases  []*Case  `json:"cases"` // per state, the one that won
	// Levels are those at which i, j and k count. In a block, a site stands for all that lies behind it.
	Levels [3]int `json:"levels"`
	// Trials say what became of each line of Explanation.Recurrences[Recurrence].
	Recurrence int      `json:"recurrence"`
	Trials     []Trial  `json:"trials"`
	Obstacles  []string `json:"obstacles,omitempty"` // why lines are ruled out
}

// A CaseLine is a case, and the state of the merged piece that it makes.
type CaseLine struct {
	Case
	Makes int `json:"makes"`
}

// A Trial is what a line gives in one step.
type Trial struct {
	Sum      *float64 `json:"sum,omitempty"`      // nil if it is infinite, or the line is ruled out
	Obstacle *int     `json:"obstacle,omitempty"` // in Step.Obstacles, if it is ruled out
}

// A Case is one line of a recurrence.
type Case struct {
	Number string `json:"number"` // the paper's
	States [3]int `json:"states"` // of the three pieces, or -1 where one gives nothing
}

// A Choice is the state that the design gives a piece.
type Choice struct {
	Piece
	State  int   `json:"state"`
	Bought []int `json:"bought,omitempty"` // if no step made the piece
	// Last marks the last piece of the network, or of a block that is solved alone.
	Last bool `json:"last,omitempty"`
	// Total is the cost of all that has been bought so far, with built and required links at 0.
	Total float64 `json:"total"`
}

// An Ending is the last piece of the network, or of a block that is solved alone.
type Ending struct {
	Piece
	Verdicts []StateVerdict `json:"verdicts"`       // of the states that it has
	Best     *int           `json:"best,omitempty"` // the state that the design takes, if there is one
}

// A StateVerdict says whether a state of a last piece is an answer, and why.
type StateVerdict struct {
	State  int    `json:"state"`
	Valid  bool   `json:"valid"`
	Reason string `json:"reason"`
	// Unserved is a site that the state's links leave cut off, after the Failure if there is one.
	Unserved *int     `json:"unserved,omitempty"`
	Failure  *Failure `json:"failure,omitempty"`
}

// A CostEntry is one part of a design's cost.
type CostEntry struct {
	Name    string  `json:"name"`
	Note    string  `json:"note"`
	Links   []int   `json:"links,omitempty"`   // that it adds
	Dropped []int   `json:"dropped,omitempty"` // links of earlier entries that it takes back
	Sites   []int   `json:"sites,omitempty"`   // that it pays for
	Cost    float64 `json:"cost"`
	Total   float64 `json:"total"` // with the entries before it
}
