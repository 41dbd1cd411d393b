package ods

import (
	"regexp"
	"strings"
)

const sheetName = `'(?:[^']|'')*'|[^.'\]:]*`

var (
	// A formulaPart is text, a reference, or the sign between arguments.
	formulaPart = regexp.MustCompile(`"(?:[^"]|"")*"|\[(?:'(?:[^']|'')*'|[^]'])*]|;`)
	reference   = regexp.MustCompile(`^\[\$?(` + sheetName + `)\.([$\w]+)(?::\$?(` + sheetName + `)\.([$\w]+))?]$`)
)

// inExcelForm turns of:=SUM([.A1:.A3];[$Rates.B1]) into SUM(A1:A3,'Rates'!B1). A reference
// to another file, or across sheets, stays as it is, and so the formula is not calculated.
func inExcelForm(source string) string {
	dialect, source, _ := strings.Cut(source, "=")
	if dialect == "msoxl:" {
		return source
	}
	return formulaPart.ReplaceAllStringFunc(source, func(part string) string {
		if part == ";" {
			return ","
		}
		found := reference.FindStringSubmatch(part)
		if found == nil || found[3] != "" && found[3] != found[1] {
			return part
		}
		sheet, cells := found[1], strings.TrimSuffix(found[2]+":"+found[4], ":")
		switch {
		case sheet == "":
			return cells
		case sheet[0] == '\'':
			return sheet + "!" + cells
		}
		return "'" + sheet + "'!" + cells
	})
}
