package lay

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/course"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// A spot is a place on a link where another is to end.
type spot struct {
	link  int
	along float64
	site  string // that stands there, once the link is cut
}

// cutAt gives each spot its site: an end of its link that it touches, or a new junction of the given name.
func (d *Draft) cutAt(spots []*spot, name string) {
	onLink := map[int][]*spot{}
	for _, s := range spots {
		onLink[s.link] = append(onLink[s.link], s)
	}
	for _, link := range slices.Sorted(maps.Keys(onLink)) {
		halt.Check(d.ctx)
		c := d.course(link)
		last := course.Cut{Site: d.Links[link].Source}
		var cuts []course.Cut
		slices.SortStableFunc(onLink[link], func(a, b *spot) int { return cmp.Compare(a.along, b.along) })
		for _, s := range onLink[link] {
			switch toEnd, toLast := c.Metres()-s.along, s.along-last.Along; {
			case toEnd <= course.Touching && toEnd < toLast:
				s.site = d.Links[link].Target
				continue
			case toLast > course.Touching:
				last = course.Cut{Along: s.along, Site: d.addJunction(name, c.PositionAt(s.along))}
				cuts = append(cuts, last)
			}
			s.site = last.Site
		}
		if cuts != nil {
			d.replaceByPieces(link, c.Pieces(d.Links[link], cuts))
		}
	}
}

func (d *Draft) replaceByPieces(link int, pieces []solver.Link) {
	d.numberPieces(pieces)
	d.redraw(link, pieces[0])
	for _, piece := range pieces[1:] {
		d.AddLink(piece, d.Fates[link].Origin)
	}
}

// numberPieces turns the id "x" into "x.1", "x.2" and so on.
func (d *Draft) numberPieces(pieces []solver.Link) {
	whole := pieces[0].ID
	if whole == "" {
		return
	}
	if d.linkIDs == nil {
		d.linkIDs = make(map[string]bool, len(d.Links))
		for i := range d.Links {
			d.linkIDs[d.Links[i].ID] = true
		}
	}
	number := 0
	for i := range pieces {
		for d.linkIDs[pieces[i].ID] {
			number++
			pieces[i].ID = whole + "." + strconv.Itoa(number)
		}
		d.linkIDs[pieces[i].ID] = true
	}
}
