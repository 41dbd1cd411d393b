package table

import (
	"slices"
	"strconv"
	"strings"
)

// A Unit is one of length. The zero value stands for none.
type Unit struct {
	Name string
	Km   float64
}

// The units of lengths, and of projected coordinates, that state none.
var (
	Kilometre = Unit{Name: "km", Km: 1}
	Metre     = Unit{Name: "m", Km: 0.001}
)

var unitByWord = func() map[string]Unit {
	byWord := map[string]Unit{}
	for unit, spellings := range map[Unit]string{
		Kilometre: `kms kilometre kilometres kilometer kilometers kilometern kilomètre kilomètres
			kilómetros quilômetros chilometri kilometry км`,
		Metre: `metre metres meter meters metern mètre mètres metro metros metri metry metrów
			mtr mtrs mts lfm м метры`,
		{Name: "cm", Km: 1e-5}:         "centimetres centimeters",
		{Name: "mm", Km: 1e-6}:         "millimetres millimeters",
		{Name: "mi", Km: 1.609344}:     "mile miles mileage meilen millas",
		{Name: "nmi", Km: 1.852}:       "nm nautical seemeilen",
		{Name: "yd", Km: 0.0009144}:    "yds yard yards",
		{Name: "ft", Km: 0.0003048}:    "feet foot footage lf fuß pieds",
		{Name: "chain", Km: 0.0201168}: "chains",
		{Name: "kft", Km: 0.3048}:      "kilofeet",
		{Name: "inch", Km: 0.254e-4}:   "inches",
	} {
		for _, word := range append(strings.Fields(spellings), unit.Name) {
			byWord[word] = unit
		}
	}
	return byWord
}()

// UnitOf returns the unit that the whole of a text names, as in a cell.
func UnitOf(s string) Unit {
	switch word := strings.ToLower(strings.Trim(s, ". ")); word {
	case "in": // in a header it is only a word
		return unitByWord["inch"]
	case "'", "′":
		return unitByWord["ft"]
	case "nautical mile", "nautical miles":
		return unitByWord["nmi"]
	default:
		return unitByWord[word]
	}
}

// UnitIn returns the unit that a header names, as in "Length (m)" and "length [100 ft]".
func UnitIn(header string) Unit {
	words := wordsOf(strings.NewReplacer("(')", " ft", "(′)", " ft").Replace(header))
	if slices.Contains(words, "nautical") {
		return unitByWord["nmi"]
	}
	for i, word := range slices.Backward(words) {
		unit, found := unitByWord[word]
		if !found {
			continue
		}
		if i > 0 && slices.Contains([]string{"10", "100", "1000"}, words[i-1]) {
			times, _ := strconv.ParseFloat(words[i-1], 64) // it is one of those
			return Unit{Name: words[i-1] + " " + unit.Name, Km: times * unit.Km}
		}
		return unit
	}
	return Unit{}
}
