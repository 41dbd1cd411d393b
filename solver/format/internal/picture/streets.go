package picture

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/words"
)

const (
	mostStreetNames = 24
	mostStreetTries = 150
	mostPlaces      = 4000            // for one name
	placeStep       = 8               // between the places along a street at which its name is tried
	leastRun        = 0.6             // how much of a name's width must have its street beside it
	mostCovered     = 12 * designLine // a name may touch the design, but not cross it
	mostBend        = 5               // how far that part of the street may stray from a straight line
)

// A street is what the map shows of the links that share a name.
type street struct {
	name   string
	lines  []line
	weight float64 // its length, of which the design's part counts more
}

func (c *scene) writeStreets(w io.Writer) {
	var lines []line
	for _, i := range c.streets {
		lines = append(lines, c.frame().clipLine(c.lineOf(i))...)
	}
	writeLines(w, &streetStroke, c.lineSize, lines)
}

// mainStreets lists the named streets, the weightiest first.
func (c *scene) mainStreets() (streets []*street) {
	const designWeight = 3
	byName := map[string]*street{}
	for _, i := range c.streets {
		name := c.scenario.Links[i].Label
		if name == "" {
			continue
		}
		if byName[name] == nil {
			byName[name] = &street{name: name}
			streets = append(streets, byName[name])
		}
		s, weight := byName[name], 1.0
		if c.strokes[i] != nil && c.strokes[i].isDesign {
			weight = designWeight
		}
		for _, part := range c.frame().clipLine(c.lineOf(i)) {
			s.lines = append(s.lines, part)
			s.weight += weight * part.length()
		}
	}
	slices.SortStableFunc(streets, func(a, b *street) int { return cmp.Compare(b.weight, a.weight) })
	return streets[:min(len(streets), mostStreetTries)]
}

func (c *scene) writeStreetNames(w io.Writer, room *space) {
	written := 0
	for _, s := range c.mainStreets() {
		halt.Check(c.ctx)
		name := words.Shorten(s.name, labelLetters)
		choices := s.placesFor(point{textWidth(name, smallSize), labelHeight * smallSize})
		best := room.cheapest(choices, mostCovered)
		if best < 0 {
			continue
		}
		place := choices[best]
		room.fill(blocked, place)
		style := fmt.Sprintf(`text-anchor="middle" font-size="%d" font-style="italic" fill="%s" `+
			`transform="rotate(%.1f %.1f %.1f)"`,
			smallSize, muted, math.Atan2(place.along.y, place.along.x)/degree, place.middle.x, place.middle.y)
		writeText(w, place.middle.plus(point{0, baseline * smallSize}), style, name)
		written++
		if written == mostStreetNames {
			return
		}
	}
}

// placesFor returns the places for a name on both sides of the street, where that
// runs straight enough. Those nearest to the middle of a run come first.
func (s *street) placesFor(size point) (places []patch) {
	steps := int(math.Ceil(leastRun * size.x / placeStep))
	for _, chain := range chained(s.lines) {
		if len(places) > mostPlaces {
			break
		}
		points := chain.spaced(placeStep)
		points = points[:min(len(points), mostPlaces)]
		starts := len(points) - steps
		for k := range max(starts, 0) {
			first := starts/2 + (k+1)/2*(1-2*(k%2))
			run := points[first : first+steps+1]
			way := run[steps].minus(run[0])
			if way.length() < 0.9*float64(steps*placeStep) {
				continue
			}
			along := way.times(math.Copysign(1, way.x) / way.length()) // text is never upside down
			up := point{along.y, -along.x}
			above, below := run.reach(up), run.reach(up.times(-1))
			if above+below > mostBend {
				continue
			}
			middle, gap := run[0].plus(way.times(0.5)), size.y/2+cellSize
			places = append(places,
				patch{middle: middle.plus(up.times(above + gap)), size: size, along: along},
				patch{middle: middle.minus(up.times(below + gap)), size: size, along: along})
		}
	}
	return places
}

// reach returns how far a line gets from its start in a direction.
func (l line) reach(direction point) (farthest float64) {
	for _, p := range l {
		offset := p.minus(l[0])
		farthest = max(farthest, offset.x*direction.x+offset.y*direction.y)
	}
	return farthest
}
