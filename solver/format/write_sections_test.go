package format_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/xlsx"
	"github.com/twinpath/twinpath/solver/internal/scenariotest"
)

func solvedVillage(t *testing.T) (*solver.Scenario, *solver.Result) {
	t.Helper()
	s := scenariotest.Town("Ring Road: 1 2 3 4/built\n=Quay: 3 5\ndrops: Exchange 1, C1 2, C2 4, C3 5")
	s.MapCredit = "© Village Survey"
	result, err := solver.Solve(t.Context(), s, solver.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return s, result
}

func TestSectionsAndQuantitiesAddUpAndStayText(t *testing.T) {
	s, result := solvedVillage(t)
	for name, want := range map[string]string{
		"sections": "section,status,length (km),cost (EUR)," +
			`drops,drop length (km),drop cost (EUR),cost with drops (EUR),sites
"Ring Road, from Exchange to =Quay",new,0.2,200,2,0.02,20,220,"Exchange, C1"
"Ring Road, from =Quay to C2",built,0.1,0,1,0.01,10,10,C2
"'=Quay, from Ring Road to C3",new,0.1,100,1,0.01,10,110,C3
Total,,0.4,300,4,0.04,40,340,
Of which new,,0.3,300,4,0.04,40,340,
Map: © Village Survey,,,,,,,,
`,
		"quantities": `item,number,length (km),per km (EUR),each (EUR),cost (EUR)
Trench,,0.3,1000,,300
Drops,4,0.04,1000,,40
"Built lines, reused",,0.1,,,0
Total new,,0.34,,,340
Connected sites,4,,,,
Map: © Village Survey,,,,,
`,
	} {
		got := written(t, s, result, format.Output{Format: format.CSV, Table: name, Decimal: "point"})
		if got != "\uFEFF"+strings.ReplaceAll(want, "\n", "\r\n") {
			t.Errorf("the %s are\n%s", name, got)
		}
	}
}

func TestTheListsOfAStreetScenarioReadBack(t *testing.T) {
	s, result := solvedVillage(t)
	options := format.Options{Workbooks: xlsx.Workbooks}
	list := written(t, s, result, format.Output{Format: format.CSV})
	workbook := written(t, s, result, format.Output{Format: format.XLSX})
	for _, file := range []string{list, workbook} {
		design, err := format.ReadDesign(format.File{Data: []byte(file)}, s, options)
		if err != nil || !slices.Equal(design, result.Design()) {
			t.Errorf("read the design %v, %v", design, err)
		}
	}
	if !strings.Contains(list, s.MapCredit) {
		t.Error("the build list lacks the map's credit")
	}
	sheets, err := xlsx.Workbooks.Read([]byte(workbook))
	if err != nil || sheets[0].Name != "Sections" || sheets[1].Name != "Quantities" {
		t.Fatalf("the workbook has no summaries: %v", err)
	}
	read, err := format.Read([]format.File{{Name: "a.xlsx", Data: []byte(workbook)}}, options)
	if err != nil {
		t.Fatal(err)
	}
	if notices := strings.Join(read.Notices, " "); len(read.Tables) != 2 || strings.Contains(notices, "Skipped") {
		t.Errorf("read %d tables. %s", len(read.Tables), notices)
	}
}

func TestAUsersOwnSheetCalledSectionsIsRead(t *testing.T) {
	workbook, err := xlsx.Workbooks.Write([]table.Table{{
		Name: "Sections", Header: []string{"section", "status", "from", "to", "cost"},
		Rows: []table.Row{{Cells: []table.Cell{
			table.Text("S1"), table.Text("built"), table.Text("A"), table.Text("B"), table.Number(3),
		}}},
	}})
	if err != nil {
		t.Fatal(err)
	}
	read, err := format.Read([]format.File{{Name: "a.xlsx", Data: workbook}}, format.Options{Workbooks: xlsx.Workbooks})
	if err != nil || len(read.Scenario.Links) != 1 {
		t.Errorf("read %+v, %v", read, err)
	}
}
