package edits

import (
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/geometry"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

const (
	// mostTried is how many of a site's links are tried, three at a time, for its former place.
	mostTried = 8
	// mostGuesses is how many moved sites and changed lengths are assumed without proof.
	// More costs with cents than that are rather a list of quotes.
	mostGuesses = 3
	// mostGrowth is how many times longer than before a link is assumed to be, without proof.
	mostGrowth = 20
)

// inferMoves explains costs by sites that were moved. At such a site no straight link fits its price.
func (r *review) inferMoves(changedEnds map[string]bool) {
	if !slices.Contains(r.verdicts, unexplained) {
		return
	}
	spokes, inPlace := r.spokes()
	var suspects []string
	for v := range r.scenario.Nodes {
		halt.Check(r.ctx)
		if site := r.scenario.Nodes[v].ID; !inPlace[site] && len(spokes[site]) > 0 {
			suspects = append(suspects, site)
		}
	}
	var doubtful []string
	for _, site := range suspects {
		halt.Check(r.ctx)
		agreeing := r.agreeing(site, spokes[site])
		if agreeing == nil && !changedEnds[site] {
			doubtful = append(doubtful, site)
			continue
		}
		for _, link := range spokes[site] {
			isBeyondProof := agreeing == nil || !inPlace[r.farEnd(link, site)]
			if r.verdicts[link] == unexplained && (agreeing[link] || isBeyondProof && r.looksPriced(link)) {
				r.verdicts[link] = lengthEdited
			}
		}
	}
	r.guessMoves(doubtful, spokes, inPlace)
}

// spokes lists the straight links that miss their price at each site, and marks the sites where one fits.
func (r *review) spokes() (spokes map[string][]int, inPlace map[string]bool) {
	spokes, inPlace = map[string][]int{}, map[string]bool{}
	for i, verdict := range r.verdicts {
		if !r.isMeasured(i) || r.basis(i) != straight || r.rates[straight] == 0 || r.lengths[i].Km == 0 {
			continue
		}
		for _, site := range ends(&r.scenario.Links[i]) {
			if verdict == untouched {
				inPlace[site] = true
			} else if verdict != costEdited {
				spokes[site] = append(spokes[site], i)
			}
		}
	}
	return spokes, inPlace
}

func (r *review) farEnd(link int, site string) string {
	if l := &r.scenario.Links[link]; l.Source != site {
		return l.Source
	}
	return r.scenario.Links[link].Target
}

// formerKm is the length that a link's cost was made from, if that cost is unedited.
func (r *review) formerKm(link int) float64 {
	t, _ := r.tariffOf(link)
	return (*r.scenario.Links[link].Cost - t.fixed) / t.rate
}

// agreeing returns the links whose costs are distances from one former place of the site,
// if three are. Quotes do not agree like that.
func (r *review) agreeing(site string, spokes []int) map[int]bool {
	tried := spokes[:min(len(spokes), mostTried)]
	for i, a := range tried {
		for j, b := range tried[:i] {
			if !slices.ContainsFunc(tried[:j], func(c int) bool { return r.meet(site, [3]int{a, b, c}) }) {
				continue
			}
			links := map[int]bool{a: true, b: true}
			withCents := 0
			for _, c := range spokes {
				if links[c] || r.meet(site, [3]int{a, b, c}) {
					links[c] = true
					if r.looksPriced(c) {
						withCents++
					}
				}
			}
			// Among many whole quotes, three may agree by chance.
			if withCents >= 2 || len(links) == len(spokes) {
				return links
			}
		}
	}
	return nil
}

// meet reports whether some place has the links' former lengths as its distances from their far ends.
func (r *review) meet(site string, links [3]int) bool {
	var far [3][]float64
	var apart, from, doubt [3]float64
	for i, link := range links {
		far[i] = r.position(r.farEnd(link, site))
		from[i] = r.formerKm(link)
		doubt[i] = cent/r.rates[straight] + r.slack(from[i])
	}
	for i := range far {
		if far[i] == nil || far[(i+1)%3] == nil || samePoint(far[i], far[(i+1)%3]) {
			return false
		}
		apart[i] = r.distance(far[i], far[(i+1)%3])
	}
	// Within the doubt, the volume must pass through 0.
	least, most := math.Inf(1), math.Inf(-1)
	for corner := range 8 {
		tried := from
		for i := range tried {
			tried[i] += doubt[i] * float64(corner>>i&1*2-1)
		}
		volume := r.gramDeterminant(tried, apart)
		least, most = min(least, volume), max(most, volume)
	}
	return least <= 0 && most >= 0
}

// gramDeterminant is 0 if four points with these distances lie on the plane or the globe.
// From holds those from the first to the others, and apart those around the others.
func (r *review) gramDeterminant(from, apart [3]float64) float64 {
	curvature := 0.0
	if r.onGlobe {
		const diameter = 2 * geometry.EarthRadius
		curvature = 1 / (diameter * diameter)
		for i := range from { // as chords
			from[i], apart[i] = diameter*math.Sin(from[i]/diameter), diameter*math.Sin(apart[i]/diameter)
		}
	}
	var own, mixed [3]float64
	for i := range from {
		a, b := from[i]*from[i], from[(i+1)%3]*from[(i+1)%3]
		own[i] = a - curvature*a*a
		mixed[i] = (a+b-apart[i]*apart[i])/2 - curvature*a*b
	}
	return own[0]*own[1]*own[2] + 2*mixed[0]*mixed[1]*mixed[2] -
		own[2]*mixed[0]*mixed[0] - own[0]*mixed[1]*mixed[1] - own[1]*mixed[2]*mixed[2]
}

// guessMoves takes costs with cents for unedited, at a site with too few links for proof or on
// a link with its own route or length. It does so only if that explains all costs with cents.
func (r *review) guessMoves(sites []string, spokes map[string][]int, inPlace map[string]bool) {
	isOpen := func(link int) bool { return r.verdicts[link] == unexplained && r.looksPriced(link) }
	assumed := map[int]bool{}
	guesses := 0
	for _, site := range sites {
		links := slices.DeleteFunc(slices.Clone(spokes[site]), func(link int) bool { return !isOpen(link) })
		firm := slices.DeleteFunc(slices.Clone(links), func(link int) bool { return !inPlace[r.farEnd(link, site)] })
		if len(firm) == 1 || len(firm) == 2 && r.formTriangle(site, firm[0], firm[1]) {
			guesses++
			for _, link := range links {
				assumed[link] = true
			}
		}
	}
	for link := range r.verdicts {
		if !isOpen(link) {
			continue
		}
		if basis := r.basis(link); basis == routed || basis == stated {
			assumed[link] = true
			guesses++
		}
		if !assumed[link] || guesses > mostGuesses || r.formerKm(link)*mostGrowth < r.lengths[link].Km {
			return
		}
	}
	for link := range assumed {
		r.verdicts[link] = lengthEdited
	}
}

// formTriangle reports whether the former lengths of two links can meet.
func (r *review) formTriangle(site string, a, b int) bool {
	p, q := r.position(r.farEnd(a, site)), r.position(r.farEnd(b, site))
	if p == nil || q == nil {
		return false
	}
	apart, kmA, kmB := r.distance(p, q), r.formerKm(a), r.formerKm(b)
	doubt := 2 * (cent/r.rates[straight] + r.slack(apart))
	return math.Abs(kmA-kmB) <= apart+doubt && apart <= kmA+kmB+doubt
}
