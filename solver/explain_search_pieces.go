package solver

import (
	"fmt"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/decompose"
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// Up to mostPieces are each shown. Of more, the first of each shape is, and others up to samplePieces.
const mostPieces, samplePieces = 12, 5

// addGadget gives a gadget's sites and links their numbers, among the places of the core.
func (n *narrator) addGadget(swap decompose.Swap, core *graph.Instance, block, inCore places) recordedPiece {
	piece := recordedPiece{Swap: swap, gadget: len(n.run.Gadgets)}
	gadget := Gadget{
		Ends:  [2]int{block.sites[swap.A], block.sites[swap.B]},
		Piece: n.ownLinks(block.linksOf(swap.Edges)),
		Route: n.ownLinks(block.linksOf(swap.Through)),
	}
	const ends = 2
	firstSite := len(n.scenario.Nodes) + len(n.gadgetOfSite)
	for _, level := range swap.Gadget.Level[ends:] {
		gadget.Levels = append(gadget.Levels, Level(level))
		n.gadgetOfSite = append(n.gadgetOfSite, piece.gadget)
	}
	for i, edge := range swap.Gadget.Edges {
		e, link := int(swap.FirstEdge)+i, len(n.scenario.Links)+len(n.gadgetOfLink)
		inCore.links[e], piece.links = []int{link}, append(piece.links, link)
		if edge.U >= ends {
			inCore.sites[core.Edges[e].U] = firstSite + int(edge.U) - ends
		}
		if edge.V >= ends {
			inCore.sites[core.Edges[e].V] = firstSite + int(edge.V) - ends
		}
		n.gadgetOfLink = append(n.gadgetOfLink, piece.gadget)
		shown := GadgetLink{Ends: [2]int{int(edge.U), int(edge.V)}, Cost: n.scale.amount(edge.Cost)}
		gadget.Links = append(gadget.Links, shown)
	}
	n.run.Gadgets = append(n.run.Gadgets, gadget)
	return piece
}

// ownLinks puts its piece in place of each gadget that a later piece holds.
func (n *narrator) ownLinks(links []int) []int {
	own := []int{}
	for _, link := range links {
		if beyond := link - len(n.scenario.Links); beyond >= 0 {
			own = append(own, n.run.Gadgets[n.gadgetOfLink[beyond]].Piece...)
		} else {
			own = append(own, link)
		}
	}
	slices.Sort(own)
	return slices.Compact(own)
}

func (p *recordedPart) isCore() bool { return decompose.IsCore(p.Origin) }

func (n *narrator) tellPieces() {
	var pieces []recordedPiece
	var cores []*recordedPart
	for _, block := range n.whole.those(decompose.Gadgets.Name) {
		pieces, cores = append(pieces, block.parts[0].pieces...), append(cores, block.parts[0])
	}
	shown := n.telling(pieces)
	for _, piece := range shown {
		n.tellPiece(piece)
	}
	var core, replaced []int
	for _, part := range cores {
		part.isCounted = true
		core = append(core, part.allLinks()...)
	}
	if pieces == nil {
		return
	}
	for _, piece := range pieces {
		replaced = append(replaced, n.run.Gadgets[piece.gadget].Piece...)
	}
	replaced = n.ownLinks(replaced)
	text := fmt.Sprintf("Gadgets now stand for %s with %s", words.Count(len(pieces), "piece"), linkCount(replaced))
	if others := len(pieces) - len(shown); others > 0 {
		text += fmt.Sprintf(" (%s left out here)", words.Number(float64(others)))
	}
	text += ". The search sees only this core, of " + linkCount(core) + "."
	if outside := n.whole.total(boundOf); n.run.Measure == "cost" && n.amount(outside) > 0 {
		text += " Every total includes " + n.worded(outside) + " for what is settled, such as bridges and constants."
	}
	n.add(SearchStep{Kind: "piece", Heading: "The core", Text: text, Marks: []SearchMark{{Kind: "mesh", Links: core}}})
}

func (n *narrator) telling(pieces []recordedPiece) (shown []recordedPiece) {
	if len(pieces) <= mostPieces {
		return pieces
	}
	largestFirst := slices.Clone(pieces)
	slices.SortStableFunc(largestFirst, func(a, b recordedPiece) int { return len(b.Edges) - len(a.Edges) })
	seen := map[[2]int]bool{}
	var others []recordedPiece
	for _, piece := range largestFirst {
		if shape := [2]int{len(piece.Gadget.Level), len(piece.Gadget.Edges)}; seen[shape] {
			others = append(others, piece)
		} else {
			seen[shape], shown = true, append(shown, piece)
		}
	}
	return append(shown, others[:min(max(samplePieces-len(shown), 0), len(others))]...)
}

// stateWords say what a piece does in each state, given its ends.
var stateWords = map[string]string{
	"double":   "Joins %[1]s to %[2]s twice",
	"servesA":  "Hangs from %[1]s, and connects %[2]s",
	"servesB":  "Hangs from %[2]s, and connects %[1]s",
	"through":  "Joins %[1]s to %[2]s",
	"fromA":    "Hangs from %[1]s",
	"fromB":    "Hangs from %[2]s",
	"ringAtA":  "Has its rings at %[1]s, with %[2]s served from outside",
	"ringAtB":  "Has its rings at %[2]s, with %[1]s served from outside",
	"fromBoth": "Is fed from both %[1]s and %[2]s",
}

func (n *narrator) tellPiece(piece recordedPiece) {
	gadget := &n.run.Gadgets[piece.gadget]
	a, b := n.siteName(gadget.Ends[0]), n.siteName(gadget.Ends[1])
	step := SearchStep{Kind: "piece", Heading: "A piece and its gadget", Gadget: &piece.gadget}
	step.Text = fmt.Sprintf("These %s meet the rest only at %s and %s. ", linkCount(gadget.Piece), a, b)
	switch {
	case len(piece.Gadget.Edges) == 1:
		step.Text += "No site between them is required, so one link can stand for the cheapest way through."
	case len(piece.States) == 1 && slices.Contains(gadget.Levels, Protected):
		step.Text += fmt.Sprintf("A protected site lies between them, so a ring must pass through, for %s at least. "+
			"That is set aside as a constant, and a free path through one protected site takes their place.",
			n.cost(piece.Offset))
	default:
		step.Text += "The paper’s algorithm finds the least cost of each use that a design can make of them. " +
			"A gadget of " + linkCount(piece.links) + " has the same costs, once the constant " +
			n.cost(piece.Offset) + " is added."
	}
	for _, state := range piece.States {
		if len(piece.links) > 1 || state.State == "through" { // with no required site, the others take no link
			does := fmt.Sprintf(stateWords[state.State], a, b)
			step.Figures = append(step.Figures, [2]string{does, n.cost(state.Cost)})
		}
	}
	step.Marks = []SearchMark{{Kind: "piece", Label: "The piece", Links: gadget.Piece, Sites: gadget.Ends[:]}}
	n.add(step)
}
