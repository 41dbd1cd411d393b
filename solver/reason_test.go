package solver_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/scenariotest"
)

// withHubs gives each link a length that is its cost and 1.3 m.
func withHubs(text, hubs string) *solver.Scenario {
	s := scenariotest.Parse(text)
	s.Hubs = strings.Fields(hubs)
	for i := range s.Links {
		s.Links[i].Length = new(*s.Links[i].Cost + 0.0013)
	}
	return s
}

func TestReasonsUnderRules(t *testing.T) {
	ducted := withHubs("02 AB AB", "A")
	ducted.Ducts = solver.AvoidDucts
	ducted.Links[0].Risks, ducted.Links[1].Risks = []string{"Old Bridge"}, []string{"Old Bridge"}
	far, many := withHubs("022 AB:2 BC:3 CA:4 AB:5", "A"), withHubs("0110 AB BC CD:9", "A D")
	far.Limits.BackupKm, many.Limits.Hops = new(5.0), new(0)
	for _, c := range []struct {
		s      *solver.Scenario
		design []int
		want   string
	}{
		{withHubs("001 AB", "A B"), []int{0}, "No route joins C and a hub."},
		{withHubs("02 AB", "A"), []int{0}, "Every route from B to A uses the link A–B."},
		{withHubs("002 AC AC", "A B"), []int{0, 1}, "Every route from C to a hub passes through A."},
		{ducted, []int{0, 1}, "Every route from B to A runs through the duct “Old Bridge”."},
		{many, []int{0, 1, 2}, "The best route from B to a hub is over the limit of 0 hops: it takes 1 hop. " +
			"That is the least limit that any design can meet."},
		{far, []int{0, 1, 2}, "After the cut of the link A–B, the best route from B to A " +
			"is over the backup limit of 5 km: it takes 7.002 km. That is the least limit that this design meets."},
	} {
		if reason, err := solver.Check(c.s, c.design); reason == nil || reason.Message != c.want {
			t.Errorf("got %+v, %v, want %q", reason, err, c.want)
		}
	}
}

func TestRisksFollowADeadEnd(t *testing.T) {
	s := withHubs("00202 AB AB BC CD DE", "A")
	s.Unavoidable = solver.AcceptRisks
	var said []string
	for _, risk := range solve(t, s, solver.Options{}).Unavoidable {
		said = append(said, risk.Message)
	}
	want := []string{
		"C and E are cut off after the loss of B.", "C and E are cut off after the cut of the link B–C.",
		"E is cut off after the loss of C.", "E is cut off after the cut of the link C–D.",
		"E is cut off after the loss of D.", "E is cut off after the cut of the link D–E.",
	}
	if !slices.Equal(said, want) {
		t.Errorf("got %q", said)
	}
}

func TestTheRisksOfALongChainAreCutShort(t *testing.T) {
	const sites = 1000
	s := &solver.Scenario{Hubs: []string{"0"}, Unavoidable: solver.AcceptRisks, Nodes: []solver.Node{{ID: "0"}}}
	for v := range sites {
		id := strconv.Itoa(v + 1)
		s.Nodes = append(s.Nodes, solver.Node{ID: id, Require: solver.Protected})
		s.Links = append(s.Links, solver.Link{Source: strconv.Itoa(v), Target: id, Cost: new(1.0)})
	}
	risks, listed := solve(t, s, solver.Options{TimeLimit: time.Nanosecond}).Unavoidable, 0
	for _, risk := range risks {
		listed += len(risk.Sites)
	}
	if len(risks) != 2*sites-1 || listed > 200_000 || len(risks[0].Sites)+risks[0].Omitted != sites {
		t.Errorf("%d risks list %d sites, and the first says %q", len(risks), listed, risks[0].Message)
	}
}
