package table

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// A Likeness says how surely a header names a role.
type Likeness int

// The likenesses, from the surest.
const (
	Usual  Likeness = iota // "Price (EUR)"
	Within                 // "Estimated cost"
	Loose                  // "weight", which often means something else
	Unlike
)

// wordsOf splits "fromBus0 (€)" into from, bus, 0 and €.
func wordsOf(header string) []string {
	var spaced strings.Builder
	var last rune
	for _, r := range header {
		isSign := unicode.Is(unicode.Sc, r)
		isHump := unicode.IsLower(last) && unicode.IsUpper(r)
		if isSign || isHump || unicode.Is(unicode.Sc, last) || unicode.IsDigit(r) != unicode.IsDigit(last) {
			spaced.WriteByte(' ')
		}
		last = r
		if !isSign && !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			r = ' '
		}
		spaced.WriteRune(unicode.ToLower(r))
	}
	return strings.Fields(spaced.String())
}

// bareWords drops units and anything in brackets from a header.
func bareWords(header string) []string {
	if at := strings.IndexAny(header, "(["); at > 0 {
		header = header[:at]
	}
	words := wordsOf(header)
	isUnit := func(word string) bool {
		return unitByWord[word].Km > 0 || len(word) > 1 && CurrencyOf(word) != "" || word == "$" ||
			slices.Contains(headerFillers, word)
	}
	for len(words) > 1 && isUnit(words[len(words)-1]) {
		words = words[:len(words)-1]
	}
	return words
}

// A match is a column that could have a role.
type match struct {
	role     Role
	column   int
	likeness Likeness
	rank     int // among the names of its role
}

// matches returns all that the headers suggest, the best first.
func matches(roles []Role, header []string) (all []match) {
	words := make([][]string, len(header))
	for column, name := range header {
		if !IsUsers(name) {
			words[column] = bareWords(name)
		}
	}
	for _, role := range roles {
		for column, name := range header {
			if likeness, rank := resemblance(role, name, words[column]); likeness != Unlike {
				all = append(all, match{role: role, column: column, likeness: likeness, rank: rank})
			}
		}
	}
	for _, m := range pairedEnds(words) {
		if slices.Contains(roles, m.role) {
			all = append(all, m)
		}
	}
	slices.SortStableFunc(all, func(a, b match) int {
		return cmp.Or(cmp.Compare(a.likeness, b.likeness), slices.Index(roles, a.role)-slices.Index(roles, b.role),
			a.rank-b.rank)
	})
	return all
}

// rankIn returns a word's place in a list of words, or -1.
func rankIn(list, word string) int {
	if !strings.Contains(list, word) { // as for most words, and far quicker to see
		return -1
	}
	rank := 0
	for listed := range strings.FieldsSeq(list) {
		if listed == word {
			return rank
		}
		rank++
	}
	return -1
}

func hasAny(words []string, list string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return rankIn(list, word) >= 0 })
}

func resemblance(role Role, header string, words []string) (likeness Likeness, rank int) {
	joined := strings.Join(words, "")
	switch {
	case role == Hub && joined != "twinpathhub" && joined != "twinpathh": // a Shapefile cuts it short
		return Unlike, 0
	case role == Hub || header == string(role):
		return Usual, -2
	case joined == "" || role == Cost && MoneyIn(header).IsRate:
		return Unlike, 0
	case role == Length && (MoneyIn(header).Currency != "" || hasAny(words, perWords)):
		return Unlike, 0
	case joined == strings.ReplaceAll(string(role), "_", ""):
		return Usual, -1
	case rankIn(usualNames[role], joined) >= 0:
		return Usual, rankIn(usualNames[role], joined)
	case rankIn(looseNames[role], joined) >= 0:
		return Loose, rankIn(looseNames[role], joined)
	case role == Cost && isLastChoiceOfCost(words):
		return Loose, len(looseNames[role])
	case slices.Contains(EndCoordinates, role) && endCoordinate(words) == role || isWithin(role, words):
		return Within, 0
	}
	return Unlike, 0
}

// isLastChoiceOfCost finds "Annual cost", and a header that is only a currency.
func isLastChoiceOfCost(words []string) bool {
	return isWithin(Cost, words) && hasAny(words, runningCosts) || len(words) == 1 && MoneyIn(words[0]).Currency != ""
}

func isWithin(role Role, words []string) bool {
	const mostWords = 4 // more is a title
	has := func(list string) bool { return hasAny(words, list) }
	if len(words) > mostWords || has(otherThings) {
		return false
	}
	endsWith := func(suffixes ...string) bool { // as in "Baukosten"
		return slices.ContainsFunc(suffixes, func(s string) bool { return strings.HasSuffix(words[len(words)-1], s) })
	}
	switch role {
	case Label:
		return words[len(words)-1] == "name" && endOf(words) == ""
	case Lon, Lat:
		return has(namesWithin[role]) && has(lonWords) != has(latWords) && endOf(words) == ""
	case Cost:
		return has(costWords) || endsWith("kosten", "preis")
	case Length:
		return (has(lengthWords) || endsWith("länge", "laenge")) && !has(costWords)
	}
	return has(namesWithin[role])
}

// countsWestOrSouth reports whether a header such as "Longitude (°W)" says that its angles are negative.
func countsWestOrSouth(header string) bool {
	return hasAny(wordsOf(header), "w west s south") && !hasAny(wordsOf(header), "e east n north")
}

// SaysEastFirst reports whether a header such as "lon, lat" gives that order for a pair of coordinates.
func SaysEastFirst(header string) bool {
	joined := strings.Join(wordsOf(header), "")
	east := max(strings.Index(joined, "lon"), strings.Index(joined, "lng"))
	return east >= 0 && east < strings.Index(joined, "lat") || strings.Contains(joined, "xy")
}

// IsCostRate reports whether a header is that of a cost per something.
func IsCostRate(header string) bool {
	return MoneyIn(header).IsRate && hasAny(wordsOf(header), costWords)
}

// AmountHeader returns a header for the figures that a title such as "Distances in km" speaks of, or "".
func AmountHeader(title string) string {
	words := wordsOf(title)
	unit, money := UnitIn(title), MoneyIn(title)
	switch {
	case money.Currency != "":
		return fmt.Sprintf("%s (%s)", Cost, map[float64]string{1e3: "k", 1e6: "M"}[money.Times]+money.Currency)
	case hasAny(words, costWords+" prices"):
		return string(Cost)
	case unit.Km > 0:
		return fmt.Sprintf("%s (%s)", Length, unit.Name)
	case hasAny(words, lengthWords+" distances lengths entfernungen"):
		return string(Length)
	}
	return ""
}

// DistinctName names a column by its place if it has no name, and numbers a name that is taken.
func DistinctName(wanted string, column int, isTaken func(name string) bool) string {
	if wanted == "" {
		wanted = "column " + strconv.Itoa(column+1)
	}
	name := wanted
	for n := 2; isTaken(name); n++ {
		name = wanted + " " + strconv.Itoa(n)
	}
	return name
}
