package lines

import (
	"cmp"
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// whichIsKept states the rule of compareClaims to the user.
const whichIsKept = "required counts before built, excluded and candidate, and then the dearer is kept"

// A claim is what a link says of its way, with amounts that can be compared between copies. Unknown ones are -1.
type claim struct {
	rank         int
	cost, length float64
}

// claimOf divides the link's amounts by its size. A status that somebody had to state outranks "candidate",
// which every street has; and of those, the ones that put the link in the design outrank "excluded".
func claimOf(link *solver.Link, size float64) claim {
	ranks := []solver.LinkStatus{solver.Excluded, solver.Built, solver.Required}
	c := claim{rank: slices.Index(ranks, link.Status), cost: -1, length: -1}
	if link.Cost != nil {
		c.cost = *link.Cost / size
	}
	if link.Length != nil {
		c.length = *link.Length / size
	}
	return c
}

// compareClaims is positive if a is the one to keep. The dearer never makes a design look too cheap.
func compareClaims(a, b claim) int {
	return cmp.Or(cmp.Compare(a.rank, b.rank), cmp.Compare(a.cost, b.cost), cmp.Compare(a.length, b.length))
}

func isClose(a, b float64) bool { return math.Abs(a-b) <= 0.01*max(a, b) || a == b }

// withRisks adds the ducts of a copy, which the link that is kept runs in too.
func withRisks(risks, more []string) []string {
	for _, risk := range more {
		if !slices.Contains(risks, risk) {
			risks = append(slices.Clip(risks), risk)
		}
	}
	return risks
}

func (l *line) claim() claim { return claimOf(&l.Link, l.drawn) }

func (l *line) outranks(other *line) bool {
	return cmp.Or(
		compareClaims(l.claim(), other.claim()),
		cmp.Compare(l.drawn, other.drawn),
		cmp.Compare(l.signature, other.signature),
	) > 0
}

// mergeCopies leaves one segment between any two vertices, or only counts the others.
func (n *network) mergeCopies(keep bool) {
	kept := make(map[[2]int32]int32, len(n.segments))
	for e, s := range n.segments {
		halt.Check(n.ctx)
		if n.lines[s.line].origin == laid {
			continue
		}
		first, found := kept[[2]int32{s.a, s.b}]
		if !found || n.lines[s.line].outranks(&n.lines[n.segments[first].line]) {
			kept[[2]int32{s.a, s.b}] = int32(e)
		}
	}
	if len(kept) == len(n.segments) {
		return
	}
	var copies, differing []string
	var metres float64
	lastCopy, lastDiffering := none, none
	distinct := make([]segment, 0, len(kept))
	for e, s := range n.segments {
		halt.Check(n.ctx)
		winner := kept[[2]int32{s.a, s.b}]
		if winner == int32(e) || n.lines[s.line].origin == laid {
			distinct = append(distinct, s)
			continue
		}
		metres += n.length(s)
		copied, original := &n.lines[s.line], &n.lines[n.segments[winner].line]
		if s.line != lastCopy {
			lastCopy, copies = s.line, append(copies, copied.Name)
		}
		a, b := copied.claim(), original.claim()
		if s.line != lastDiffering && (a.rank != b.rank || !isClose(a.cost, b.cost) || !isClose(a.length, b.length)) {
			lastDiffering, differing = s.line, append(differing, original.Name+" over "+copied.Name)
		}
		if !keep {
			original.copiedRisks = withRisks(original.copiedRisks, copied.Link.Risks)
		}
	}
	if copies == nil {
		return
	}
	n.report.Copies += len(copies)
	what := words.Count(len(copies), "line") + " drawn twice, wholly or in part (" + words.Distance(metres) + ")"
	if keep {
		n.notice("Kept %s, and each copy counts as a second path: %s.", what, words.List(copies))
		return
	}
	n.segments = distinct
	n.notice("Merged %s, as a copy would fake a second path: %s.", what, words.List(copies))
	if len(differing) > 0 {
		n.notice("Where copies differ in status, cost or length, %s: %s.", whichIsKept, words.List(differing))
	}
}
