package solver

// A SearchRun is a solve by decomposition and branch-and-cut, in steps that can be drawn.
//
// Sites and links are indices. Those of the gadgets follow the scenario's own, in the order of Gadgets.
// The steps, their kinds and their words differ from one release to the next.
type SearchRun struct {
	// Measure is what the bounds are on: "cost", or under a goal "value" or "profit", which are to be large.
	Measure string       `json:"measure"`
	Status  Status       `json:"status"` // Feasible or Unknown if the run was stopped
	Steps   []SearchStep `json:"steps"`
	Gadgets []Gadget     `json:"gadgets,omitempty"`
}

// A SearchStep is one moment of a [SearchRun].
type SearchStep struct {
	// Kind is "parts", "piece", "design", "ascent", "relaxation", "cut", "branch", "pruned", "skipped" or "end".
	Kind    string `json:"kind"`
	Heading string `json:"heading"`
	Text    string `json:"text"`
	// Figures are rows of a name and an amount: the states of a piece, or the links of a cut.
	Figures [][2]string `json:"figures,omitempty"`

	// No design beats Bound. Best is that of the best design so far, if there is one.
	Bound float64  `json:"bound"`
	Best  *float64 `json:"best,omitempty"`

	// Whole are the links of a design, or those that a relaxation buys whole. It buys the Shares in part.
	Whole  []int         `json:"whole,omitempty"`
	Shares []SearchShare `json:"shares,omitempty"`
	// Crossing says what each link of a cut carries. Together that is less than Needs.
	Crossing []SearchShare `json:"crossing,omitempty"`
	Needs    float64       `json:"needs,omitempty"`
	Gadget   *int          `json:"gadget,omitempty"` // the one that stands for a piece
	Marks    []SearchMark  `json:"marks,omitempty"`
}

// A SearchShare is a value of some links that count as one, as those of a chain do.
// It has none if it is that of a hub's tie to the backbone.
type SearchShare struct {
	Links []int   `json:"links,omitempty"`
	Value float64 `json:"value"`
	Label string  `json:"label"` // such as "½"
}

// A SearchMark is something that a step points out.
type SearchMark struct {
	// Kind is "mesh", "solved", "bridge", "dropped", "cut-site", "sector", "piece", "side", "site", "failed",
	// "choice", "with" or "without".
	Kind  string `json:"kind"`
	Label string `json:"label,omitempty"`
	Sites []int  `json:"sites,omitempty"`
	Links []int  `json:"links,omitempty"`
}

// A Gadget is a few links that stand for a series-parallel piece.
type Gadget struct {
	Ends  [2]int `json:"ends"`
	Piece []int  `json:"piece"`           // its links
	Route []int  `json:"route,omitempty"` // those with which it joins its ends most cheaply
	// Levels are those of the gadget's own sites. In its links, they are numbered from 2, after the ends.
	Levels []Level      `json:"levels,omitempty"`
	Links  []GadgetLink `json:"links"`
}

// A GadgetLink is a link of a [Gadget].
type GadgetLink struct {
	Ends [2]int  `json:"ends"`
	Cost float64 `json:"cost"`
}
