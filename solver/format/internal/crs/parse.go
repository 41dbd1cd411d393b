package crs

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
)

// longestDefinition is far above the few kilobytes of the wordiest WKT.
const longestDefinition = 1 << 16

// Parse reads a code such as "EPSG:25832" (also as a bare number, a URN or a URL), its official name, a PROJ
// string, or WKT. Of a compound system it takes the horizontal part.
// A system that it cannot place on the globe is an error.
func Parse(definition string) (*System, error) {
	text := strings.TrimSpace(strings.Trim(definition, "\ufeff\x00"))
	switch {
	case text == "":
		return nil, errors.New("no coordinate system is named")
	case len(text) > longestDefinition:
		return nil, errors.New("the definition of the coordinate system is too long")
	case wktStart.MatchString(text):
		return parseWKT(text)
	case arcInfoStart.MatchString(text):
		return nil, errors.New("the coordinate system is in ArcInfo's old form, which is not supported")
	case strings.Contains(text, "proj=") || strings.Contains(text, "init="):
		return parseProj(text)
	}
	return parseCode(text)
}

// IsDefinition reports whether text is meant to define a coordinate system, as a .prj file does.
// [Parse] may still refuse it.
func IsDefinition(text []byte) bool {
	if len(text) > longestDefinition {
		return false
	}
	trimmed := strings.TrimSpace(strings.TrimPrefix(string(text), "\ufeff"))
	return wktStart.MatchString(trimmed) || arcInfoStart.MatchString(trimmed) || projOrCode.MatchString(trimmed)
}

var (
	wktStart = regexp.MustCompile(`(?i)^((proj|geog|geoc|vert|compd_|local_|vert_)cs|` +
		`(proj|projected|geog|geographic|geod|geodetic|compound|bound|eng|engineering|vert)crs)` +
		`\s*[\[(]\s*("|sourcecrs)`)
	arcInfoStart = regexp.MustCompile(`(?is)^projection[ \t]+\w+\s.*\nunits[ \t].*\nparameters`)
	projOrCode   = regexp.MustCompile(`(?i)^(\+(proj|init)=[^\n]*|(epsg|esri):\d+)$`)

	// numbered matches "EPSG:25832", "urn:ogc:def:crs:EPSG:6.6:25832", ".../EPSG/0/25832" and ".../epsg.xml#25832".
	// The first number that no version or other number follows is the horizontal system.
	numbered = regexp.MustCompile(
		`^(?:srid=|.*?(?:epsg|esri)(?:\.xml|\.io)?[:/#_ -]*(?:[\d.]*[:/])?)?(\d{1,7})/?(?:$|[+,&;( ])`)
	ogcName = regexp.MustCompile(`(?:^|[:/])crs:?(84|83|27)h?$`)
)

var ogcCodes = map[string]string{"84": "4326", "83": "4269", "27": "4267"}

func parseCode(text string) (*System, error) {
	lower := strings.ToLower(text)
	if match := ogcName.FindStringSubmatch(lower); match != nil {
		return byNumber(ogcCodes[match[1]])
	}
	if match := numbered.FindStringSubmatch(lower); match != nil {
		return byNumber(match[1])
	}
	wanted := normalise(text)
	for _, e := range table().entries {
		if e.proj != "" && normalise(e.name) == wanted {
			return byNumber(e.number)
		}
	}
	return nil, fmt.Errorf("the coordinate system %s is not known", quote(text))
}

func parseProj(text string) (*System, error) {
	terms := splitProj(text)
	if code := terms["init"]; code != "" {
		for name := range terms {
			if name != "init" && !isIdleTerm(name) && name != "units" {
				return nil, unusable(text, fmt.Errorf("%s cannot be combined with +init", quote("+"+name)))
			}
		}
		s, err := parseCode(code)
		if err == nil && terms["units"] != "" && !s.InDegrees() &&
			projShorthands["units"][terms["units"]] != "to_meter="+formatNumber(s.unit) {
			return nil, unusable(text, errors.New("+units contradicts +init"))
		}
		return s, err
	}
	d, err := readProj(text)
	if err != nil {
		return nil, unusable(text, err)
	}
	var c clues
	if terms["datum"] != "" && terms["towgs84"] == "" {
		c.datumNames = []string{terms["datum"]}
	}
	if c.datum() != "" {
		d.shift = nil // the table has one for each region
	}
	s, err := identify(d, c)
	return s, unusable(text, err)
}

func unusable(name string, cause error) error {
	if cause == nil {
		return nil
	}
	return fmt.Errorf("the coordinate system %s cannot be used: %w", quote(name), cause)
}

// normalise makes names comparable that differ only in case, spaces and punctuation. CH1903+ is not CH1903.
func normalise(name string) string {
	return strings.Map(func(r rune) rune {
		if 'a' <= r && r <= 'z' || '0' <= r && r <= '9' || r == '+' {
			return r
		}
		return -1
	}, strings.ToLower(name))
}
