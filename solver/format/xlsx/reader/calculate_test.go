package reader

import "testing"

const advice = " Saving it from a spreadsheet program stores the values."

func TestFormulasWithoutValuesAreCalculated(t *testing.T) {
	d := draft{
		sheets: []draftSheet{
			{xml: grid(`rock|=VLOOKUP(A1,'Our rates'!A:B,2,FALSE)*Markup|=B1/0|=A1&"-"&B1|=B1>0|=Local`)},
			{name: "Our rates", xml: grid("soil|40", "rock|=B1*3", "|1.5")},
		},
		settings: `<definedNames><definedName name="markup">'Our rates'!$B$3</definedName>` +
			`<definedName name="Local" localSheetId="0">1</definedName>` +
			`<definedName name="Local" localSheetId="1">2</definedName></definedNames>`,
	}
	expect(t, d.file(t), "1: rock|180|#DIV/0!|rock-180|true|1",
		"Calculated 5 formulas that the workbook holds no value for: B1, C1, D1, E1 and F1.")
}

func TestAZeroIsDoubtedOnlyIfASpreadsheetWouldRecalculate(t *testing.T) {
	d := oneSheet(grid("4|=A1*25→0|=A1-4→0|=RAND()→0|=A1*2→7|0"))
	expect(t, d.file(t), "1: 4|0|0|0|7|0")
	d.settings = recalculate
	expect(t, d.file(t), "1: 4|100|0|=RAND() (uncalculated)|7|0",
		"Calculated 1 formula that the workbook holds no value for: B1.",
		"Could not calculate 1 formula that the workbook holds no value for: D1."+advice)
}

func TestStoredEmptyTextIsAValue(t *testing.T) {
	expect(t, oneSheet(`<sheetData><row><c t="str"><f>NOW()</f><v></v></c><c t="str"><f>1+1</f></c></row></sheetData>`).
		file(t), "1: |2", "Calculated 1 formula that the workbook holds no value for: B1.")
}

func TestSharedFormulasMoveWithTheirCells(t *testing.T) {
	const copies = `<c><f t="shared" si="0"/></c><c><f t="shared" si="1"/></c>`
	expect(t, oneSheet(`<sheetData><row><c><v>2</v></c><c><f t="shared" si="0" ref="B1:B2">A1*$A$1</f><v>4</v></c>`+
		`<c><f t="shared" si="1" ref="C1:C2">FACT(A1)</f><v>2</v></c></row>`+
		`<row><c><v>5</v></c>`+copies+`</row></sheetData>`).file(t),
		"1: 2|4|2", "2: 5|10|=FACT(A2) (uncalculated)",
		"Calculated 1 formula that the workbook holds no value for: B2.",
		"Could not calculate 1 formula that the workbook holds no value for: C2."+advice)
}

func TestNoCellOfAnArrayFormulaPassesForZero(t *testing.T) {
	d := oneSheet(`<sheetData><row><c><v>2</v></c><c><f t="array" ref="B1:B2">A1:A2*3</f><v>0</v></c></row>` +
		`<row><c><v>5</v></c><c><v>0</v></c><c><f>B2+1</f><v>0</v></c></row></sheetData>`)
	d.settings = recalculate
	expect(t, d.file(t), "1: 2|=A1:A2*3 (uncalculated)", "2: 5|=A1:A2*3 (uncalculated)|=B2+1 (uncalculated)",
		"Could not calculate 2 formulas that the workbook holds no value for: B1 and C2."+advice)
}
