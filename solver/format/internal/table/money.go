package table

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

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
	IsRate   bool    // they are per something, as under "cost/km" or "price_m"
}

var (
	// spelledMultiples count wherever they stand, and shortMultiples only next to a currency.
	spelledMultiples = map[string]float64{
		"tsd": 1e3, "thousand": 1e3, "thousands": 1e3, "mio": 1e6, "million": 1e6, "millions": 1e6,
		"mrd": 1e9, "billion": 1e9, "billions": 1e9,
	}
	shortMultiples = map[string]float64{"k": 1e3, "t": 1e3, "000": 1e3, "1000": 1e3, "m": 1e6, "mn": 1e6, "bn": 1e9}

	// Neither "O&M" nor "w/o" has a letter that counts.
	abbreviation = regexp.MustCompile(`\pL+&\pL+|(?i)\bw/o?`)
	// A last, small m without brackets is a metre: "price_m", "cost_eur_m".
	perMetre = regexp.MustCompile(`[_ ]m$`)
)

const (
	perWords = "per pro je par por"
	// A cost per link is the link's cost.
	wholeThings = "link route section segment span line connection strecke verbindung " + costWords
)

// MoneyIn reads a header such as "Cost (EUR)", "capex, k€" or "Preis/km", or a unit that a workbook shows.
func MoneyIn(header string) Money {
	header = abbreviation.ReplaceAllString(header, "")
	words := wordsOf(strings.ReplaceAll(header, "/", " per "))
	money := Money{Times: 1, IsRate: perMetre.MatchString(header) || hasAny(words, "unit rate")}
	for i, word := range words {
		switch amount := moneyAt(words, i); {
		case amount.Currency != "":
			money.Currency, money.Times = amount.Currency, max(money.Times, amount.Times)
		case spelledMultiples[word] > 0:
			money.Times = spelledMultiples[word]
		case rankIn(perWords, word) >= 0 && i+1 < len(words):
			money.IsRate = money.IsRate || isDivisor(words, i+1)
		case word != "m" && unitByWord[word].Km > 0:
			money.IsRate = true
		}
	}
	if money.IsRate {
		money.Times = 1
	}
	return money
}

// moneyAt reads the currency that a word names, with any multiple next to it.
func moneyAt(words []string, i int) Money {
	word, before, after := words[i], "", ""
	if i > 0 {
		before = words[i-1]
	}
	if i+1 < len(words) {
		after = words[i+1]
	}
	switch {
	case len(word) == 4 && shortMultiples[word[:1]] > 0 && CurrencyOf(word[1:]) != "": // as in KEUR
		return Money{Currency: CurrencyOf(word[1:]), Times: shortMultiples[word[:1]]}
	case word == "r":
		return Money{}
	case word == "$" && currencyByName[before+word] != "":
		word = before + word
	}
	return Money{Currency: CurrencyOf(word), Times: max(shortMultiples[before], shortMultiples[after], 1)}
}

// isDivisor tells what follows the slash in "cost/km" from what does in "Kosten/€" and "Kosten/T€".
func isDivisor(words []string, i int) bool {
	isMultiple := shortMultiples[words[i]]+spelledMultiples[words[i]] > 0
	if isMultiple && i+1 < len(words) && CurrencyOf(words[i+1]) != "" {
		return false
	}
	return moneyAt(words, i).Currency == "" && rankIn(wholeThings, words[i]) < 0
}
