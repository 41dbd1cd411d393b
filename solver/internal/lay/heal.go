package lay

import (
	"bytes"
	"math"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/course"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// heal joins the two pieces of a street at each drop point that has lost its drop, unless they have come to differ.
// A drop point without any link just goes.
func (d *Draft) heal() {
	linksAt := d.linksAt()
	for v, links := range linksAt {
		id := d.Nodes[v].ID
		if !strings.HasPrefix(id, dropPoint+" ") || !d.isBare(id) {
			continue
		}
		if len(links) == 0 {
			d.RemovedSites[id] = true
		}
		if len(links) != 2 {
			continue
		}
		halt.Check(d.ctx)
		kept, gone := min(links[0], links[1]), max(links[0], links[1])
		far := otherEnd(&d.Links[gone], id)
		if far == otherEnd(&d.Links[kept], id) || !d.areAlike(kept, gone) {
			continue
		}
		d.join(kept, gone, id)
		atFar := linksAt[d.sites[far]]
		atFar[slices.Index(atFar, gone)] = kept
	}
}

func otherEnd(link *solver.Link, site string) string {
	if link.Source == site {
		return link.Target
	}
	return link.Source
}

// areAlike reports whether two links could be pieces of one street.
func (d *Draft) areAlike(i, j int) bool {
	a, b := &d.Links[i], &d.Links[j]
	if a.Kind != solver.Street || b.Kind != solver.Street || d.course(i) == nil || d.course(j) == nil {
		return false
	}
	isSameField := func(p, q solver.Field) bool { return p.Name == q.Name && bytes.Equal(p.Value, q.Value) }
	metres := [2]float64{d.course(i).Metres(), d.course(j).Metres()}
	return a.Label == b.Label && a.Status == b.Status && a.CostFrom == b.CostFrom && stem(a.ID) == stem(b.ID) &&
		slices.Equal(typedDucts(a.Risks), typedDucts(b.Risks)) &&
		slices.EqualFunc(a.Data, b.Data, isSameField) && slices.EqualFunc(a.Unknown, b.Unknown, isSameField) &&
		areShares(a.Cost, b.Cost, metres) && areShares(a.Length, b.Length, metres)
}

// areShares reports whether two amounts are in proportion to two lengths, but for rounding.
func areShares(a, b *float64, metres [2]float64) bool {
	if a == nil || b == nil {
		return a == b
	}
	perMetre := (*a + *b) / (metres[0] + metres[1])
	return math.Abs(*a-perMetre*metres[0]) <= (*a+*b)/100+perMetre*course.Touching
}

// join keeps the direction of the link that stays.
func (d *Draft) join(kept, gone int, junction string) {
	whole, other := d.Links[kept], &d.Links[gone]
	if whole.Target == junction {
		whole.Target = otherEnd(other, junction)
		whole.Route = course.Joined(d.course(kept), d.course(gone), [2]bool{false, other.Source == junction})
	} else {
		whole.Source = otherEnd(other, junction)
		whole.Route = course.Joined(d.course(gone), d.course(kept), [2]bool{other.Source == junction, true})
	}
	whole.Cost, whole.Length = sum(whole.Cost, other.Cost), sum(whole.Length, other.Length)
	d.Fates[gone].Removed, d.RemovedSites[junction] = true, true
	whole.ID = d.joinedID(kept, other.ID)
	d.redraw(kept, whole)
}

func sum(a, b *float64) *float64 {
	if a == nil {
		return nil
	}
	return new(solver.Total(*a, *b))
}

// joinedID gives "x.1" and "x.2" back the id "x", if they were its only pieces. Otherwise it is the shorter id.
func (d *Draft) joinedID(kept int, other string) string {
	id := d.Links[kept].ID
	if len(other) < len(id) {
		id = other
	}
	whole, isPiece := wholeOf(id)
	for link := 0; isPiece && link < len(d.Links); link++ {
		if rest, has := strings.CutPrefix(d.Links[link].ID, whole); has && link != kept && !d.Fates[link].Removed {
			isPiece = rest != "" && rest[0] != '.'
		}
	}
	if isPiece {
		return whole
	}
	return id
}

// wholeOf returns "x.1" for "x.1.2".
func wholeOf(id string) (whole string, isPiece bool) {
	numbered := strings.TrimRight(id, "0123456789")
	whole, hasDot := strings.CutSuffix(numbered, ".")
	return whole, hasDot && numbered != id
}

// stem returns "x" for "x.1.2".
func stem(id string) string {
	for whole, isPiece := wholeOf(id); isPiece; whole, isPiece = wholeOf(id) {
		id = whole
	}
	return id
}
