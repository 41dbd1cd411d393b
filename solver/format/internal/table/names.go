package table

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// FoldListed is [Fold] for a name that is sought in a list. It also drops the leading zeros that a spreadsheet loses.
func FoldListed(name string) string {
	if strings.Trim(name, "0123456789") == "" && name != "" {
		return "0" + strings.TrimLeft(name, "0")
	}
	return Fold(name)
}

// Letters keeps letters and digits. It also keeps what parts two digits, and a prime.
func Letters(name string) string {
	var kept strings.Builder
	var last rune
	for _, r := range norm.NFKD.String(name) {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsDigit(last) || r == '\'' {
			kept.WriteRune(unicode.ToLower(r))
		}
		last = r
	}
	return kept.String()
}
