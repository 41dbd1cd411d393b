package numfmt

import (
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/twinpath/twinpath/solver/format/internal/table"
)

// A clock is the way in which a format shows a number of days.
type clock int

const (
	noClock clock = iota
	calendar
	timeOfDay
	elapsed
)

var aDate = &table.Display{Date: true}

func clockIn(pieces []piece) clock {
	var found strings.Builder
	for _, p := range pieces {
		switch {
		case p.kind == bracket && p.text != "" && strings.Trim(p.text, "hms") == "":
			return elapsed
		case p.kind == letter:
			found.WriteString(strings.ToLower(p.text))
		case p.isPlaceholder() && (p.text != "0" || !strings.HasSuffix(found.String(), "ss")):
			return noClock // only seconds have decimals, so the letters are a unit that lacks its quotes
		}
	}
	letters := found.String()
	switch {
	case strings.ContainsAny(letters, "yde"):
		return calendar
	case strings.ContainsAny(letters, "hs"):
		return timeOfDay
	case strings.Contains(letters, "m"):
		return calendar
	}
	return noClock
}

// write returns days as in ISO 8601, unless no spreadsheet could show them as a date.
func (c clock) write(days float64, from1904 bool) (string, bool) {
	const lastDay, secondsPerDay = 2958465, 24 * 60 * 60 // 31 December 9999
	if math.Abs(days) >= lastDay+1 {
		return "", false
	}
	seconds := int64(math.Round(days * secondsPerDay))
	if c == elapsed && seconds >= 0 {
		return fmt.Sprintf("PT%dH%dM%dS", seconds/3600, seconds/60%60, seconds%60), true
	}
	start := time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
	if from1904 {
		start = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	} else if days >= 1 && days < 60 { // Excel counts a 29 February 1900
		start = start.AddDate(0, 0, 1)
	}
	moment := time.Unix(start.Unix()+seconds, 0).UTC()
	switch {
	case c == timeOfDay && days >= 0 && days < 1:
		return moment.Format(time.TimeOnly), true
	case seconds%secondsPerDay == 0:
		return moment.Format(time.DateOnly), true
	}
	return moment.Format("2006-01-02T15:04:05"), true
}

// Date returns the cell for a date that is stored as in ISO 8601.
func Date(stored string) table.Cell {
	stored = strings.TrimSuffix(strings.TrimSuffix(stored, "Z"), ".000")
	return table.Cell{Text: strings.TrimSuffix(stored, "T00:00:00"), Display: aDate}
}
