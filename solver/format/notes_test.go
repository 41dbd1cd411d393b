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
	})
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
