package table

import "strings"

func looksLikeFormula(s string) bool {
	s = strings.TrimLeft(s, "' \n")
	return s != "" && strings.IndexByte("=+-@\t\r", s[0]) >= 0
}

// Guard keeps a spreadsheet that opens a CSV file from running text as a formula.
func Guard(s string) string {
	if looksLikeFormula(s) {
		return "'" + s
	}
	return s
}

// Unguard undoes Guard in every cell.
func Unguard(rows []Row) {
	for _, row := range rows {
		for i, cell := range row.Cells {
			if strings.HasPrefix(cell.Text, "'") && looksLikeFormula(cell.Text) {
				row.Cells[i].Text = cell.Text[1:]
			}
		}
	}
}
