package table

import (
	"slices"
	"strings"
)

// endWords tell the two ends of a link apart, as in "from_bus" and "Standort A".
var endWords = map[Role]string{
	Source: "from source src start origin begin von a 0 1",
	Target: "to target dst dest destination end nach b z 1 2",
}

// siteNouns are what links join, the likeliest first.
const siteNouns = `site node bus id junction station substation pop standort knoten ort town city location point
	vertex device manhole pole termination name`

// endOf returns the end of a link that a header speaks of, or "".
func endOf(words []string) Role {
	for _, word := range words {
		for _, end := range []Role{Source, Target} {
			if len(words) > 1 && word != "0" && rankIn(endWords[end], word) >= 0 {
				return end
			}
		}
	}
	return ""
}

// endCoordinate returns the role of a header such as "from_lat" or "x2", or "".
func endCoordinate(words []string) Role {
	end := endOf(words)
	for _, word := range words {
		switch {
		case end == "":
		case word == "x" || word == "easting" || rankIn(lonWords, word) >= 0:
			return end + "_" + Lon
		case word == "y" || word == "northing" || rankIn(latWords, word) >= 0:
			return end + "_" + Lat
		}
	}
	return ""
}

// CoordinatePairs returns the columns of a header that has just two longitudes and two latitudes, in the order
// of [EndCoordinates], or nil. Nothing but their order may say which end is which.
func CoordinatePairs(header []string) []int {
	var lons, lats []int
	for column, name := range header {
		switch words := bareWords(name); {
		case IsUsers(name):
		case hasAny(words, lonWords):
			lons = append(lons, column)
		case hasAny(words, latWords):
			lats = append(lats, column)
		}
	}
	if len(lons) != 2 || len(lats) != 2 {
		return nil
	}
	return []int{lons[0], lats[0], lons[1], lats[1]}
}

// pairedEnds finds two headers that name a kind of site, and differ only in the end that they speak of.
func pairedEnds(headers [][]string) (found []match) {
	type stem struct {
		words string // all but one
		at    int
	}
	firsts := map[stem]int{}
	for column, words := range headers {
		noun := slices.IndexFunc(words, func(word string) bool { return rankIn(siteNouns, word) >= 0 })
		if noun < 0 || endCoordinate(words) != "" {
			continue
		}
		for at, word := range words {
			s := stem{words: strings.Join(slices.Concat(words[:at], words[at+1:]), " "), at: at}
			first, isSecond := firsts[s]
			switch {
			case isSecond && rankIn(endWords[Target], word) >= 0 && headers[first][at] != word && isPair(words, at):
				rank := rankIn(siteNouns, words[noun]) + len(words)
				found = append(found,
					match{role: Source, column: first, likeness: Within, rank: rank},
					match{role: Target, column: column, likeness: Within, rank: rank})
			case !isSecond && rankIn(endWords[Source], word) >= 0:
				firsts[s] = column
			}
		}
	}
	return found
}

// isPair rules out "Name 1" and "Name 2", which more often are two names of one site.
func isPair(words []string, at int) bool {
	return !isDigit(rune(words[at][0])) || !slices.Contains(words, "name") && !slices.Contains(words, "id")
}
