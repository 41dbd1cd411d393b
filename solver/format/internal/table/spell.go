package table

import (
	"math"
	"strconv"
	"strings"
)

var (
	smallNumbers = strings.Fields(`zero one two three four five six seven eight nine ten
		eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen`)
	tens      = strings.Fields("twenty thirty forty fifty sixty seventy eighty ninety")
	fractions = map[string]string{"25": "a quarter", "5": "a half", "75": "three quarters"}
)

// spell writes a number below a million in words, which no custom of marks can make ambiguous.
func spell(v float64) string {
	if v < 0 {
		return "minus " + spell(-v)
	}
	said := spellWhole(int(math.Floor(v)))
	_, decimals, _ := strings.Cut(strconv.FormatFloat(v, 'f', -1, 64), ".")
	switch {
	case decimals == "":
		return said
	case fractions[decimals] != "":
		return said + " and " + fractions[decimals]
	}
	said += " point"
	for _, digit := range decimals {
		said += " " + smallNumbers[digit-'0']
	}
	return said
}

func spellWhole(n int) string {
	followed := func(said, gap string, rest int) string {
		if rest == 0 {
			return said
		}
		return said + gap + spellWhole(rest)
	}
	switch {
	case n < 20:
		return smallNumbers[n]
	case n < 100:
		return followed(tens[n/10-2], "-", n%10)
	case n < 1000:
		return followed(smallNumbers[n/100]+" hundred", " ", n%100)
	}
	return followed(spellWhole(n/1000)+" thousand", " ", n%1000)
}
