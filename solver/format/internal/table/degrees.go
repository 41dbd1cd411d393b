package table

import (
	"math"
	"regexp"
	"strconv"
	"strings"
)

// The letters that an angle along each axis may have.
const eastWest, northSouth = "EW", "NS"

func axisOf(role Role) string {
	switch role {
	case Lon, SourceLon, TargetLon:
		return eastWest
	case Lat, SourceLat, TargetLat:
		return northSouth
	}
	return ""
}

// ClaimsDegrees tells a role of longitude or latitude from an end's coordinate under a header such as "x1".
func (t *Table) ClaimsDegrees(role Role) bool {
	words := wordsOf(t.Heading(role))
	isPlane := hasAny(words, "x y easting northing") && !hasAny(words, lonWords+" "+latWords)
	return role == Lon || role == Lat || axisOf(role) != "" && !isPlane
}

var degreesForm = func() *regexp.Regexp {
	const (
		degrees = `(\d{1,3}(?:\.\d+)?)`
		minutes = `(?:\s*[°º˚:d]\s*|[\s-]+)(\d{1,2}(?:\.\d+)?)`
		seconds = `(?:\s*['′’´:m]\s*|[\s-]+)(\d{1,2}(?:\.\d+)?)`
		mark    = `\s*(?:[°º˚'′’´"″”]{0,2})`
	)
	return regexp.MustCompile(
		`^([-+−NSEW]?)\s*` + degrees + `(?:` + minutes + `(?:` + seconds + `)?)?` + mark + `\s*([NSEWnsew]?)$`)
}()

// readDegrees takes 46,25 and 46°15'N and 46 15.0 N. No angle has thousands.
func readDegrees(s, axis string) (degrees float64, ok bool) {
	s = strings.ReplaceAll(strings.Map(narrowed, s), ",", ".")
	if v, err := strconv.ParseFloat(s, 64); err == nil && math.Abs(v) < 1000 {
		return v, true
	}
	m := degreesForm.FindStringSubmatch(s)
	if m == nil || m[5] == "s" && strings.Contains(s, "m") { // 4d5m6s may be seconds or south
		return 0, false
	}
	sign := m[1] + strings.ToUpper(m[5])
	for i, perDegree := range []float64{1, 60, 3600} {
		part, _ := strconv.ParseFloat("0"+m[2+i], 64) // the form allows only digits
		if i > 0 && part > 60 {
			return 0, false
		}
		degrees += part / perDegree
	}
	if strings.ContainsAny(sign, "-−SW") {
		degrees = -degrees
	}
	return degrees, strings.Trim(sign, "-+−"+axis) == ""
}

var pairForms = []*regexp.Regexp{
	regexp.MustCompile(`^(.+?[NSEW])[\s,;/]*(.+[NSEW])$`),
	regexp.MustCompile(`^([NSEW].+?)[\s,;/]*([NSEW].+)$`),
	regexp.MustCompile(`^([^;/]+?)\s*[;/]\s*([^;/]+)$`),
	regexp.MustCompile(`^(\S+?),?\s+(\S+)$`),
	regexp.MustCompile(`^([^,]+?)\s*,\s*([^,]+?)(?:,0)?$`),
}

// A Pair is two coordinates in one cell.
type Pair struct {
	First, Second float64
	// EastFirst and NorthFirst are what its letters say, if it has any.
	EastFirst, NorthFirst bool
}

// ReadPair takes "46.2, 7.1", "(46,2; 7,1)" and "46°12'N 7°6'E".
func ReadPair(s string) (Pair, bool) {
	s = strings.Trim(s, "()[] ")
	for _, form := range pairForms {
		m := form.FindStringSubmatch(s)
		if m == nil {
			continue
		}
		read := func(axes ...string) (p Pair, ok bool) {
			first, okFirst := readCoordinate(m[1], axes[0])
			second, okSecond := readCoordinate(m[2], axes[1])
			return Pair{First: first, Second: second}, okFirst && okSecond
		}
		if p, ok := read(northSouth, eastWest); ok {
			p.NorthFirst = strings.ContainsAny(s, "NSW") || strings.HasSuffix(s, "E")
			return p, true
		}
		if p, ok := read(eastWest, northSouth); ok {
			p.EastFirst = true
			return p, true
		}
	}
	return Pair{}, false
}

func readCoordinate(s, axis string) (float64, bool) {
	if v, ok := Plain(Text(s)); ok {
		return v, true
	}
	return readDegrees(s, axis)
}
