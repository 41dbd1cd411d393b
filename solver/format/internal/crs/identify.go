package crs

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/twinpath/twinpath/solver/format/internal/crs/projection"
)

// clues are what WKT says about a system besides its figures.
type clues struct {
	number     string   // its code, if it states one
	datumNames []string // that of the datum, then that of the geographic system
}

// sameDatumMetres is how far published shifts of one datum commonly differ.
const sameDatumMetres = 10

// identify finds a definition in the table, which supplies its code and its shift to WGS 84.
// If it is not there, it stands on its own figures.
func identify(d definition, c clues) (*System, error) {
	own, err := d.system()
	if err != nil || d.method == local {
		return own, err
	}
	if c.number != "" {
		if stated, err := byNumber(c.number); err == nil && own.fits(stated) {
			return stated, nil
		}
	}
	datum := c.datum()
	matches := own.matches(datum)
	if matches != nil && (datum != "" || own.isPinnedBy(matches)) {
		return matches[0], nil
	}
	if d.shift == nil && datum != "" {
		d.shift = own.shiftOf(datum)
	}
	if d.shift == nil && needsShift(d.ellipsoid) {
		return nil, errNoShift
	}
	return d.system()
}

func (c clues) datum() string {
	for _, name := range c.datumNames {
		if datum := table().datums[datumKey(name)]; datum != "" {
			return datum
		}
	}
	return ""
}

// matches lists the systems of the table that s could be, the likeliest first. An empty datum stands for any.
func (s *System) matches(datum string) (all []*System) {
	ranks := map[*System]int{}
	for _, e := range table().entries {
		if datum != "" && e.datum != datum || !e.couldUse(s.method) {
			continue
		}
		if candidate, err := e.system(); err == nil && s.fits(candidate) {
			all = append(all, candidate)
			ranks[candidate] = e.rank(s.name)
		}
	}
	slices.SortStableFunc(all, func(a, b *System) int { return ranks[a] - ranks[b] })
	return all
}

// couldUse spares the work of building most candidates.
func (e *entry) couldUse(method string) bool {
	own, _, _ := strings.Cut(strings.TrimPrefix(e.proj, "proj="), " ")
	return cmp.Or(specialCases[own], own) == cmp.Or(specialCases[method], method)
}

var specialCases = map[string]string{"utm": "tmerc", "somerc": "omerc"}

// rank is lower for the EPSG's systems, and then for a name that is more like the given one.
func (e *entry) rank(name string) (rank int) {
	if strings.HasPrefix(codeOf(e.number), "ESRI") {
		rank += 500
	}
	wanted := normalise(name)
	isBetweenWords := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	for word := range strings.FieldsFuncSeq(e.name, isBetweenWords) {
		if len(word) > 1 && strings.Contains(wanted, normalise(word)) {
			rank -= 2
		} else {
			rank++
		}
	}
	return rank
}

// isPinnedBy reports whether the figures of a system whose datum has no name say which one it is.
func (s *System) isPinnedBy(matches []*System) bool {
	switch {
	case s.shift != nil || !needsShift(s.ellipsoid): // it can stand alone, so its positions must not move
		return s.method == "webmerc" || len(matches) == 1 && matches[0].shiftMetresFrom(s) < 0.001
	case s.InDegrees() || s.isUTM(): // any datum could go with these
		return false
	}
	return !slices.ContainsFunc(matches, func(other *System) bool {
		return matches[0].shiftMetresFrom(other) > sameDatumMetres
	})
}

func (s *System) isUTM() bool { return s.parameters["k_0"] == 0.9996 && s.x0 == 500e3 }

// fits reports whether two systems have the same grid, and the same shift if s states one.
func (s *System) fits(other *System) bool {
	if other.IsLocal() || s.InDegrees() != other.InDegrees() || !sameEllipsoid(s.ellipsoid, other.ellipsoid) {
		return false
	}
	bare, otherBare := s.withoutDatum(), other.withoutDatum()
	for _, offset := range [][2]float64{{0, 0}, {1, 1}, {-1, 2}} {
		lon, lat := s.meridian+offset[0], s.centralLatitude()+offset[1]
		x, y, ok := bare.FromDegrees(wrap(lon), lat)
		otherLon, otherLat, otherOK := otherBare.ToDegrees(x, y)
		if !ok || !otherOK || metresBetween(lon, lat, otherLon, otherLat) > 0.02 {
			return false
		}
	}
	return s.shift == nil || other.shiftMetresFrom(s) < sameDatumMetres
}

func (s *System) withoutDatum() *System {
	bare := *s
	bare.datum, bare.region = datumShift{}, nil
	return &bare
}

func (s *System) shiftMetresFrom(other *System) float64 {
	lon, lat := s.centre()
	ownLon, ownLat := s.datum.toWGS84(lon, lat)
	otherLon, otherLat := other.datum.toWGS84(lon, lat)
	return metresBetween(ownLon, ownLat, otherLon, otherLat)
}

func (s *System) centre() (lon, lat float64) {
	if r := s.region; r != nil {
		return wrap((r.west + r.east) / 2), (r.south + r.north) / 2
	}
	return wrap(s.meridian), s.centralLatitude()
}

func sameEllipsoid(a, b projection.Ellipsoid) bool {
	return math.Abs(a.Radius-b.Radius) < 0.1 && math.Abs(a.InverseFlattening-b.InverseFlattening) < 1e-3
}

// shiftOf returns the shift of a datum's geographic system, or nil.
func (s *System) shiftOf(datum string) *helmert {
	for _, e := range table().entries {
		if e.datum != datum || !e.couldUse(geographic) {
			continue
		}
		if base, err := e.system(); err == nil && sameEllipsoid(base.ellipsoid, s.ellipsoid) {
			return base.shift
		}
	}
	return nil
}
