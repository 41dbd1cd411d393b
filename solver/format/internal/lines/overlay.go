package lines

import (
	"cmp"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// overlay returns the line for a stretch of a link on which a new line runs: a street that is built, say.
// It is the link's own if the new line adds nothing.
func (n *network) overlay(under, over int32) int32 {
	l, added := n.lines[under], &n.lines[over].Link
	isRaised := claimOf(added, 1).rank > claimOf(&l.Link, 1).rank
	if !isRaised && (added.Kind == "" || l.Link.Kind != "") {
		return under
	}
	if known, found := n.overlays[[2]int32{under, over}]; found {
		return known
	}
	l.Line, l.isChanged, n.lines[under].isChanged = new(*l.Line), true, true
	link := &l.Link
	if isRaised {
		link.Status = added.Status
	}
	link.Kind, link.Label = cmp.Or(link.Kind, added.Kind), cmp.Or(link.Label, added.Label)
	link.Risks = withRisks(link.Risks, added.Risks)
	for _, field := range added.Data {
		if !slices.ContainsFunc(link.Data, func(f solver.Field) bool { return f.Name == field.Name }) {
			link.Data = append(slices.Clip(link.Data), field)
		}
	}
	n.lines = append(n.lines, l)
	n.overlays[[2]int32{under, over}] = int32(len(n.lines) - 1)
	return int32(len(n.lines) - 1)
}

// mergeIntoLaid takes away the new segments that run on a link of the scenario, and returns their length.
func (n *network) mergeIntoLaid() (metres float64) {
	if n.options.KeepCopies || len(n.segments) == 0 || !n.isLaid(0) {
		return 0
	}
	laidAt := make(map[[2]int32]int32, len(n.segments))
	kept := n.segments[:0]
	for _, s := range n.segments { // those of the scenario come first
		halt.Check(n.ctx)
		under, isCovered := laidAt[[2]int32{s.a, s.b}]
		switch {
		case n.lines[s.line].origin == laid:
			laidAt[[2]int32{s.a, s.b}], kept = int32(len(kept)), append(kept, s)
		case isCovered:
			kept[under].line = n.overlay(kept[under].line, s.line)
			metres += n.length(s)
		default:
			kept = append(kept, s)
		}
	}
	n.segments = kept
	return metres
}
