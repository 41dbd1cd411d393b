// Package words writes numbers and lists as they appear in sentences.
package words

import (
	"math"
	"strconv"
	"strings"
)

// Listed is how many names a list spells out.
const Listed = 5

// Quoted is how many characters of a user's text a message shows.
const Quoted = 60

// Number writes a number in full, with commas between thousands.
func Number(v float64) string {
	digits, negative := strings.CutPrefix(strconv.FormatFloat(v, 'f', -1, 64), "-")
	whole, _, _ := strings.Cut(digits, ".")
	for i := len(whole) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	if negative && v != 0 {
		return "-" + digits
	}
	return digits
}

// Count writes "1 site" or "2 sites".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return Number(float64(n)) + " " + noun + "s"
}

// List writes "A, B and C", and cuts a long list short with "and 7 more".
func List(names []string) string { return Sample(names, len(names)) }

// Sample is [List] for the first names of a list of the given length.
func Sample(names []string, total int) string {
	names = names[:min(len(names), Listed)]
	switch {
	case total > len(names):
		return strings.Join(names, ", ") + " and " + Number(float64(total-len(names))) + " more"
	case total > 1:
		return strings.Join(names[:total-1], ", ") + " and " + names[total-1]
	}
	return strings.Join(names, "")
}

// Km writes a length to the nearest 100 m, or to the metre if it is below 1 km.
func Km(km float64) string {
	steps := 10.0
	if km < 1 {
		steps = 1000
	}
	return Number(math.Round(km*steps)/steps) + " km"
}

// Distance writes metres to a tenth, or below 1 to a hundredth, and from 1,000 on as km.
func Distance(metres float64) string {
	switch {
	case metres >= 1000:
		return Km(metres / 1000)
	case metres >= 1:
		return Number(math.Round(metres*10)/10) + " m"
	}
	return Number(math.Round(metres*100)/100) + " m"
}

// Money writes an amount and its currency, if there is one. Tenths of a currency
// are written as hundredths, as prices are.
func Money(amount float64, currency string) string {
	text := Number(amount)
	if currency == "" {
		return text
	}
	if _, decimals, _ := strings.Cut(text, "."); len(decimals) == 1 {
		text += "0"
	}
	return text + " " + currency
}

// Shorten cuts text to a number of characters, for a message or a label.
func Shorten(s string, limit int) string {
	count := 0
	for i := range s {
		if count == limit {
			return s[:i] + "…"
		}
		count++
	}
	return s
}
