package table

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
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
		{Name: "cm", Km: 1e-5}:       "centimetres centimeters",
		{Name: "mm", Km: 1e-6}:       "millimetres millimeters",
		{Name: "mi", Km: 1.609344}:   "mile miles meilen millas",
		{Name: "nmi", Km: 1.852}:     "nm nautical seemeilen",
		{Name: "yd", Km: 0.0009144}:  "yds yard yards",
		{Name: "ft", Km: 0.0003048}:  "feet foot footage lf fuß pieds",
		{Name: "kft", Km: 0.3048}:    "kilofeet",
		{Name: "inch", Km: 0.254e-4}: "inches",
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
	case "nautical mile", "nautical miles":
		return unitByWord["nmi"]
	default:
		return unitByWord[word]
	}
}

// UnitIn returns the unit that a header names, as in "Length (m)" and "length [100 ft]".
func UnitIn(header string) Unit {
	words := wordsOf(header)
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

var currencyCodes = strings.Fields(`EUR USD GBP CHF SEK NOK DKK PLN CZK HUF CAD AUD NZD JPY CNY INR BRL ZAR
	MXN RON BGN UAH RUB KES NGN IDR SGD HKD KRW ILS AED SAR ISK CLP ARS`)

var currencyByName = map[string]string{
	"€": "EUR", "euro": "EUR", "euros": "EUR", "£": "GBP", "us$": "USD", "c$": "CAD", "ca$": "CAD", "a$": "AUD",
	"au$": "AUD", "nz$": "NZD", "r$": "BRL", "fr": "CHF", "sfr": "CHF", "zł": "PLN", "kč": "CZK", "₹": "INR",
	"kr": "kr", "rs": "Rs", "r": "R",
}

// sharedSigns stand for any of several currencies.
var sharedSigns = map[string]string{
	"$": "USD CAD AUD NZD MXN SGD HKD CLP ARS", "kr": "SEK NOK DKK ISK", "¥": "JPY CNY", "Rs": "INR", "R": "ZAR",
}

// CurrencyOf returns the code of the currency that a text names, or its sign if several have that, or "".
func CurrencyOf(s string) string {
	s = strings.ToLower(strings.Trim(s, ". "))
	isSign := func(r rune) bool { return unicode.Is(unicode.Sc, r) }
	switch code := strings.ToUpper(strings.TrimSpace(strings.TrimFunc(s, isSign))); {
	case currencyByName[s] != "":
		return currencyByName[s]
	case slices.Contains(currencyCodes, code):
		return code
	case code == "":
		return s
	}
	return ""
}

// SameCurrency reports whether two results of [CurrencyOf] can mean one currency.
func SameCurrency(a, b string) bool {
	return a == b || slices.Contains(strings.Fields(sharedSigns[a]), b) ||
		slices.Contains(strings.Fields(sharedSigns[b]), a)
}

// Money is what the figures under a header are counted in.
type Money struct {
	Currency string  // "" if it does not say
	Times    float64 // 1000 for "k€"
}

var multiples = map[string]float64{
	"k": 1e3, "t": 1e3, "tsd": 1e3, "thousand": 1e3, "thousands": 1e3, "000": 1e3, "1000": 1e3,
	"m": 1e6, "mn": 1e6, "mio": 1e6, "million": 1e6, "millions": 1e6,
}

// MoneyIn reads a header such as "Cost (EUR)" or "capex, k€", or a unit that a workbook shows.
func MoneyIn(header string) Money {
	money := Money{Times: 1}
	words := wordsOf(header)
	for i, word := range words {
		switch {
		case len(word) == 4 && multiples[word[:1]] > 0 && CurrencyOf(word[1:]) != "": // as in KEUR
			money = Money{Currency: CurrencyOf(word[1:]), Times: multiples[word[:1]]}
		case word == "$" && i > 0 && currencyByName[words[i-1]+word] != "":
			money.Currency = currencyByName[words[i-1]+word]
		case word != "r" && CurrencyOf(word) != "":
			money.Currency = CurrencyOf(word)
		}
	}
	for i, word := range words {
		followsCode := i > 0 && slices.Contains(currencyCodes, strings.ToUpper(words[i-1]))
		isClear := len(word) > 1 || word == "k" || money.Currency != "" && !followsCode // "eur_m" is per metre
		if multiples[word] > 0 && isClear {
			money.Times = multiples[word]
		}
	}
	return money
}

// IsRate reports whether a header is that of an amount per something, such as "cost/km" or "price_m".
func IsRate(header string) bool {
	if strings.Contains(header, "/") || hasAny(wordsOf(header), "per pro je par por unit rate") {
		return true
	}
	return UnitIn(header).Km > 0 && MoneyIn(header).Times == 1
}
