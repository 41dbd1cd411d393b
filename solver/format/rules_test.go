package format_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format"
)

func giveRules(s *solver.Scenario, hubs ...string) *solver.Scenario {
	s.Hubs, s.Ducts, s.Unavoidable = hubs, solver.AvoidDucts, solver.AcceptRisks
	s.Limits = solver.Limits{Km: new(80.5), BackupHops: new(7)}
	return s
}

func TestExportsKeepTheRules(t *testing.T) {
	s := giveRules(rich(t), "Total", "=A1")
	s.Nodes[2].Junction = true
	s.Nodes[1].Data = solver.Fields{{Name: "hub", Value: []byte(`"yes"`)}, {Name: "twinpath_hub", Value: []byte(`"x"`)}}
	asJSON := format.Output{Format: format.JSON}
	for _, kind := range []format.Format{
		format.JSON, format.XLSX, format.GraphML, format.GeoJSON, format.GeoPackage, format.KML,
	} {
		out := format.Output{Format: kind}
		imported, err := read(format.Options{}, written(t, s, nil, out))
		if err != nil {
			t.Fatalf("%s: %v", kind, err)
		}
		if got, want := written(t, imported.Scenario, nil, asJSON), written(t, s, nil, asJSON); got != want {
			t.Errorf("%s: got\n%swant\n%s", kind, got, want)
		}
		if said := strings.Join(imported.Notices, " ") + format.LostRules(s, out); strings.Contains(said, "hub") {
			t.Errorf("%s: %s", kind, said)
		}
	}
}

// hubMark finds the mark in the line of a site.
var hubMark = regexp.MustCompile(`true|false`)

func (e *ownExport) site(v int) *string {
	return e.line(func(line string) bool { return strings.Contains(line, e.scenario.Nodes[v].Label) })
}

func (e *ownExport) markHub(v int, word string) {
	if e.kind == format.XLSX {
		cells := strings.Split(*e.site(v), "\t")
		header := e.line(func(line string) bool { return strings.Contains(line, "twinpath_hub") })
		cells[slices.Index(strings.Split(*header, "\t"), "twinpath_hub")] = word
		*e.site(v) = strings.Join(cells, "\t")
		return
	}
	if word == "" && e.kind == format.GeoJSON {
		word = "null"
	}
	e.replace(e.site(v), hubMark.FindString(*e.site(v)), word)
}

func TestHubsFollowTheEditsOfAnExport(t *testing.T) {
	for name, c := range map[string]struct {
		edit         func(e *ownExport)
		hubs, notice string
	}{
		"none":     {func(*ownExport) {}, "t02 t16", ""},
		"marked":   {func(e *ownExport) { e.markHub(5, "true") }, "t02 t05 t16", "Marked as a hub: “Town 05”"},
		"unmarked": {func(e *ownExport) { e.markHub(2, "false") }, "t16", ""},
		"emptied":  {func(e *ownExport) { e.markHub(2, ""); e.markHub(leafSite, "") }, "", ""},
		"deleted":  {func(e *ownExport) { *e.site(leafSite), *e.link(leafLink) = "", "" }, "t02", ""},
		"renamed": {func(e *ownExport) {
			for _, line := range []*string{e.site(leafSite), e.link(leafLink)} {
				*line = strings.ReplaceAll(*line, "t16", "core")
			}
		}, "core t02", "Marked as a hub: “Town 16”"},
	} {
		for _, kind := range editableFormats {
			t.Run(fmt.Sprint(name, " in ", kind), func(t *testing.T) {
				e := exportOf(t, giveRules(valley(t), "t16", "t02"), kind, true)
				c.edit(e)
				imported := e.readBack()
				s, said := imported.Scenario, strings.Join(imported.Notices, " ")
				if got := strings.Join(slices.Sorted(slices.Values(s.Hubs)), " "); got != c.hubs {
					t.Errorf("hubs %q, want %q; %s", got, c.hubs, said)
				}
				hasSettings := kind != format.CSV
				losesHub := !strings.Contains(c.hubs, "t02") || !strings.Contains(c.hubs, "t16")
				for notice, isDue := range map[string]bool{
					"No longer a hub":      hasSettings && losesHub,
					"limits on routes":     hasSettings && c.hubs == "",
					"hold only the hubs":   !hasSettings,
					"is kept as data. If ": false,
				} {
					if strings.Contains(said, notice) != isDue {
						t.Errorf("%q is due: %v, in %s", notice, isDue, said)
					}
				}
				if hasSettings && (s.Ducts != solver.AvoidDucts || (s.Limits.Km == nil) != (c.hubs == "") ||
					!strings.Contains(said, c.notice)) {
					t.Errorf("ducts %q, limits %+v; %s", s.Ducts, s.Limits, said)
				}
			})
		}
	}
}

func TestWithoutItsColumnAnExportKeepsTheHubsThatAreLeft(t *testing.T) {
	e := exportOf(t, giveRules(valley(t), "t16", "t02"), format.GeoJSON, true)
	*e.site(leafSite), *e.link(leafLink) = "", ""
	for i, line := range e.parts[0] {
		e.parts[0][i] = strings.NewReplacer(`"twinpath_hub":true,`, "", `"twinpath_hub":false,`, "",
			`,"twinpath_hub":true`, "", `,"twinpath_hub":false`, "").Replace(line)
	}
	if imported := e.readBack(); !slices.Equal(imported.Scenario.Hubs, []string{"t02"}) {
		t.Errorf("hubs %q; %q", imported.Scenario.Hubs, imported.Notices)
	}
}

func TestAColumnMarksHubsOnlyIfItIsMapped(t *testing.T) {
	const links, sites = "from,to,cost\nA,B,1\nB,C,1", "name,level,Hub,type\nA,1,yes,core\nB,2,no,access\nC,1,x,"
	mapped := func(header string) map[string]string { return map[string]string{"sites.hub": header} }
	types := map[string]map[string]string{"hub": {"core": "yes", "access": "no"}}
	for _, c := range []struct {
		options    format.Options
		hubs, says string
	}{
		{format.Options{}, "", "“Hub” is kept as data. If it marks the hubs"},
		{format.Options{Columns: mapped("hub")}, "A C", "Marked as a hub: “A” and “C”."},
		{format.Options{Columns: mapped("type"), Values: types}, "A", "Marked as a hub: “A”."},
		{format.Options{Columns: mapped("type")}, "", "line 2: “core” under “type” is not one of no, yes"},
	} {
		imported, err := read(c.options, links, sites)
		said, hubs := fmt.Sprint(imported.Notices, err), ""
		if err == nil {
			hubs = strings.Join(imported.Scenario.Hubs, " ")
		}
		if hubs != c.hubs || !strings.Contains(said, c.says) {
			t.Errorf("%v: hubs %q; %s", c.options.Columns, hubs, said)
		}
	}
}

func TestOurColumnOfHubsIsKnownAsOtherProgramsSpellIt(t *testing.T) {
	for _, header := range []string{"Twinpath Hub", "TWINPATH_H"} {
		imported, err := read(format.Options{}, "id,x,y,"+header+"\nA,0,0,F\nB,1,1,T")
		if err != nil || !slices.Equal(imported.Scenario.Hubs, []string{"B"}) {
			t.Errorf("%s: %+v, %v", header, imported, err)
		}
	}
}

func TestTablesHaveAColumnForDuctsAndSayWhatTheyLose(t *testing.T) {
	s := giveRules(valley(t), "t02")
	links, sites := format.Output{Format: format.CSV}, format.Output{Format: format.CSV, Table: "sites"}
	if table := written(t, s, nil, links); !strings.HasPrefix(table, "\uFEFFsource;target;cost;risks;") {
		t.Errorf("%.100s", table)
	}
	const others = "the rule for ducts, the rule for unavoidable risks and the limits"
	if lost := format.LostRules(s, links); !strings.Contains(lost, "hubs (the table of sites marks them), "+others) {
		t.Error(lost)
	}
	if lost := format.LostRules(s, sites); !strings.Contains(lost, "for "+others) {
		t.Error(lost)
	}
	if lost := format.LostRules(valley(t), links); lost != "" {
		t.Error(lost)
	}
}

func TestAnUpdateKeepsHubsUnlessItMarksThem(t *testing.T) {
	const header = "id,twinpath_hub\n"
	for _, c := range []struct{ text, hubs, told string }{
		{"id,level,hub\nAlder,0,no", "j Alder", "Alder level: protected > optional\nAlder hub:  > no"},
		{header + "Alder,\n007,yes\nj,yes", "j Alder 007", "Cedar hub: no > yes"},
		{header + "Alder,no\nj,no", "", "Alder hub: yes > no\nj hub: yes > no"},
		{"id,x,y,twinpath_hub\nElm,5,5,yes", "j Alder Elm", "Elm hub: no > yes\nnew site Elm: connected"},
		{header + "007,yes\n007,no", "j Alder", "a.csv, line 2: line 3 gives “Cedar” another hub\n" +
			"a.csv, line 3: line 2 gives “Cedar” another hub"},
	} {
		u := updated(t, giveRules(scenarioOf(t, county), "j", "Alder"), format.Options{}, c.text)
		s := u.Scenario
		if strings.Join(s.Hubs, " ") != c.hubs || told(u) != c.told || (s.Limits.Km == nil) != (c.hubs == "") {
			t.Errorf("%s: hubs %q, limits %+v\n%s", c.text, s.Hubs, s.Limits, told(u))
		}
	}
}

func TestAHubAmongStreetsGetsASecondDrop(t *testing.T) {
	dropsOf := func(s *solver.Scenario, id string) (count int) {
		for _, link := range s.Links {
			if link.Kind == solver.Drop && link.Source == id {
				count++
			}
		}
		return count
	}
	s := ratedBlock(t, format.Options{Drops: 2})
	isConnected := func(site solver.Node) bool { return site.Require == solver.Connected }
	hub := s.Nodes[slices.IndexFunc(s.Nodes, isConnected)].ID
	marked := updated(t, s, format.Options{}, "id,twinpath_hub\n"+hub+",yes").Scenario
	export := written(t, marked, nil, format.Output{Format: format.GeoJSON})
	back := imported(t, format.Options{}, file("back", export)).Scenario
	unmarked := imported(t, format.Options{}, file("edited", strings.Replace(export, `hub":true`, `hub":false`, 1)))
	got := []int{dropsOf(s, hub), dropsOf(marked, hub), dropsOf(back, hub), dropsOf(unmarked.Scenario, hub)}
	if !slices.Equal(got, []int{1, 2, 2, 1}) {
		t.Errorf("drops %v", got)
	}
}
