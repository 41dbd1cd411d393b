package format_test

import (
	"bytes"
	"testing"

	"github.com/twinpath/twinpath/solver/format"
	"github.com/twinpath/twinpath/solver/format/xlsx"
)

func TestAHashStartsANoteOrAName(t *testing.T) {
	expect(t, []expectation{
		{
			name:  "all sites have it",
			texts: files("id,level\n#1,2\n#2,1", "from,to,cost\n#1,#2,3"),
			want:  "#1/2 #2/1 | #1-#2:3",
		},
		{
			name:   "one site is commented out",
			texts:  files("id,level\nP,2\n#R,2\nQ,1", "from,to,cost\nP,Q,3"),
			want:   "P/2 Q/1 | P-Q:3",
			notice: "1 note row",
		},
		{
			name:   "links name some of the sites that have it",
			texts:  files("id,level\n#1,2\nP,2\n#2,1\n#old,2", "from,to,cost\n#1,P,3\nP,#2,4"),
			want:   "#1/2 P/2 #2/1 | #1-P:3 P-#2:4",
			notice: "1 note row: line 5",
		},
		{
			name:   "a site is commented out with its link",
			texts:  files("id,level\nP,2\n#R,2\nQ,1", "from,to,cost\nP,Q,3\n#R,P,4"),
			want:   "P/2 Q/1 #R/0 | P-Q:3 #R-P:4",
			notice: "1 note row",
		},
	})
}

func TestAnUpdateReachesASiteWithAHash(t *testing.T) {
	s := scenarioOf(t, `{"version": 1, "nodes": [{"id": "P", "require": 1}, {"id": "#1", "require": 1}],
		"links": [{"source": "P", "target": "#1", "cost": 3}]}`)
	u := updated(t, s, format.Options{}, "id,level\nP,2\n#1,2\n#old,2")
	if got, want := outline(u.Scenario), "P/2 #1/2 | P-#1:3"; got != want {
		t.Errorf("the update gives %s, want %s", got, want)
	}
}

func TestNamesWithAHashSurviveAWorkbook(t *testing.T) {
	first, err := read(format.Options{}, `{"version": 1,
		"nodes": [{"id": "#1", "require": 2}, {"id": "# 2", "require": 2}, {"id": "P", "require": 1}],
		"links": [{"source": "# 2", "target": "#1", "cost": 3}, {"source": "#1", "target": "P", "cost": 4}]}`)
	if err != nil {
		t.Fatal(err)
	}
	var file bytes.Buffer
	output := format.Output{Format: format.XLSX, Workbooks: xlsx.Workbooks}
	if err := format.Write(&file, first.Scenario, nil, output); err != nil {
		t.Fatal(err)
	}
	again, err := read(format.Options{Workbooks: xlsx.Workbooks}, file.String())
	if err != nil {
		t.Fatal(err)
	}
	if got, want := outline(again.Scenario), outline(first.Scenario); got != want {
		t.Errorf("the workbook holds %s, want %s", got, want)
	}
}
