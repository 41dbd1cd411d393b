package format_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format"
)

func gmlEdge(pairs string) string {
	return "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 cost 1 " + pairs + " ] ]"
}

func TestDuctsAreReadAsTheyAreMeant(t *testing.T) {
	for _, c := range []struct {
		file   string
		want   []string
		notice string
	}{
		{file: "from,to,cost,ducts\nP,Q,1,north; east", want: []string{"north", "east"}},
		{file: "from,to,cost,ducts\nP,Q,1,[A]; [B]", want: []string{"[A]", "[B]"}},
		{file: "from,to,cost,ducts\nP,Q,1,-\nQ,R,1,east", notice: "no duct: “-”"},
		{file: "from,to,cost,ducts\nP,Q,1,None\nQ,R,1,east", notice: "no duct: “None”"},
		{file: "from,to,cost,srlg\nP,Q,1,\"[1, 20]\"", want: []string{"1", "20"}},
		{file: `P Q {'weight': 1, 'srlg': ['a, b', "St John's"]}`, want: []string{"a, b", "St John's"}},
		{file: `P Q {'weight': 1, 'srlg': ('a', 'b')}`, want: []string{"a", "b"}},
		{file: `P Q {'weight': 1, 'srlg': ('a',)}`, want: []string{"a"}},
		{file: `P Q {'weight': 1, 'srlg': {1, 2}}`, want: []string{"1", "2"}},
		{file: `P Q {'weight': 1, 'srlg': set()}`},
		{file: "from,to,cost,ducts\nP,Q,1,(1)", want: []string{"(1)"}},
		{file: gmlEdge(`ducts "north" ducts "east, 2"`), want: []string{"north", "east, 2"}},
		{file: gmlEdge(`srlg 1 label "x" srlg 20`), want: []string{"1", "20"}},
		{file: gmlEdge(`ducts "_networkx_list_start" ducts "east, 2"`), want: []string{"east, 2"}},
		{file: gmlEdge(`ducts "north; east"`), want: []string{"north", "east"}},
		{file: gmlEdge(`ducts "()"`)},
	} {
		got, err := read(format.Options{}, c.file)
		if err != nil {
			t.Fatalf("%q: %v", c.file, err)
		}
		if ducts := got.Scenario.Links[0].Risks; !slices.Equal(ducts, c.want) {
			t.Errorf("%q gives the ducts %q, want %q", c.file, ducts, c.want)
		}
		if !strings.Contains(strings.Join(got.Notices, " "), c.notice) {
			t.Errorf("%q gives the notices %q, want %q", c.file, got.Notices, c.notice)
		}
	}
}

func TestADuctCalledNoneSurvivesAnExport(t *testing.T) {
	first, err := read(format.Options{}, "from,to,cost\nP,Q,1")
	if err != nil {
		t.Fatal(err)
	}
	want := []string{"none"}
	first.Scenario.Links[0].Risks = want
	var file bytes.Buffer
	if err := format.Write(&file, first.Scenario, nil, format.Output{Format: format.CSV}); err != nil {
		t.Fatal(err)
	}
	again, err := read(format.Options{}, file.String())
	if err != nil {
		t.Fatal(err)
	}
	if ducts := again.Scenario.Links[0].Risks; !slices.Equal(ducts, want) {
		t.Errorf("the ducts are %q, want %q", ducts, want)
	}
}

func TestADropKeepsTheDuctsOfTheBuiltLineOnIt(t *testing.T) {
	built := layer("built", "ducts,wkt\nD7,\"LINESTRING (1300 970, 1300 1000)\"")
	s := byTheMetre(t, format.Options{}, block(built)...).Scenario
	at := slices.IndexFunc(s.Links, func(link solver.Link) bool { return link.Status == solver.Built })
	if at < 0 || s.Links[at].Kind != solver.Drop {
		t.Fatalf("no drop is built in %s", outline(s))
	}
	if ducts := s.Links[at].Risks; !slices.Equal(ducts, []string{"D7"}) {
		t.Errorf("the drop has the ducts %q", ducts)
	}
}
