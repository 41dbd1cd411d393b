package reader

import "testing"

func TestMergedCells(t *testing.T) {
	const oneHeader = "Read rows 1 and 2 as one header."
	filled := func(ranges string) string {
		return "Repeated the value of 1 merged cell in the rows below: " + ranges + "."
	}
	for name, c := range map[string]struct {
		xml  string
		want []string
	}{
		"down a column": {
			grid("From|To|Cost", "P|Q|8@1", "Q|R|5", "R|S|3") + merged("C2:C3"),
			[]string{"1: From|To|Cost", "2: P|Q|£8", "3: Q|R|£8 (copy)", "4: R|S|3", filled("C2:C3")},
		},
		"to the last row": {
			grid("Hub|P", "|Q", "", "|R") + merged("A1:A1048576"),
			[]string{"1: Hub|P", "2: Hub (copy)|Q", "4: Hub (copy)|R", filled("A1:A1048576")},
		},
		"over the whole sheet": {grid("Plan|x", "y") + merged("A1:XFD1048576"), []string{"1: Plan"}},
		"a title": {
			grid("Plan", "", "From|To|Cost") + merged("A1:C2"), []string{"1: Plan", "3: From|To|Cost"},
		},
		"a title and a remark": {
			grid("Plan||Draft", "From|To|Cost") + merged("A1:B1"), []string{"1: Plan||Draft", "2: From|To|Cost"},
		},
		"a link that is two rows high": {
			grid("From|To|Cost", "P|Q|8", "", "Q|R|5") + merged("A2:A3", "B2:B3", "C2:C3"),
			[]string{"1: From|To|Cost", "2: P|Q|8", "4: Q|R|5"},
		},
		"groups with the same columns": {
			grid("From||To||Cost", "Lat|Lon|Lat|Lon", "1|2|3|4|5") + merged("A1:B1", "C1:D1", "E1:E2"),
			[]string{"1: From Lat|From Lon|To Lat|To Lon|Cost", "3: 1|2|3|4|5", oneHeader},
		},
		"groups beside a unit": {
			grid("From||To||Cost", "Lat|Lon|Lat|Lon|EUR") + merged("A1:B1", "C1:D1"),
			[]string{"1: From Lat|From Lon|To Lat|To Lon|Cost EUR", oneHeader},
		},
		"one group": {
			grid("Name|Position||People", "|Lat|Lon|2020|2030") + merged("A1:A2", "B1:C1", "D1:E1"),
			[]string{"1: Name|Position Lat|Position Lon|People 2020|People 2030", oneHeader},
		},
		"groups alone": {
			grid("Ends||Figures", "From|To|Masts|Poles") + merged("A1:B1", "C1:D1"),
			[]string{"1: From|To|Figures Masts|Figures Poles", oneHeader},
		},
		"a unit under a name": {
			grid("From|To|Length", "||m", "P|Q|8") + merged("A1:A2", "B1:B2"),
			[]string{"1: From|To|Length m", "3: P|Q|8", oneHeader},
		},
		"a wide name above data": {
			grid("From|To|Notes", "P|Q|wet|steep") + merged("C1:D1"),
			[]string{"1: From|To|Notes", "2: P|Q|wet|steep"},
		},
		"wide names above data": {
			grid("From||To", "Bern|CH|Thun|CH") + merged("A1:B1", "C1:D1"),
			[]string{"1: From||To", "2: Bern|CH|Thun|CH"},
		},
		"sites that are named like columns": {
			grid("From|To|Note", "Source|Target|x", "||y") + merged("A2:A3", "B2:B3"),
			[]string{
				"1: From|To|Note", "2: Source|Target|x", "3: Source (copy)|Target (copy)|y",
				"Repeated the value of 2 merged cells in the rows below: A2:A3 and B2:B3.",
			},
		},
	} {
		t.Run(name, func(t *testing.T) { expect(t, oneSheet(c.xml, `"£"0`).file(t), c.want...) })
	}
}
