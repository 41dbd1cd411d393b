package lay

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// foundMark tells a duct that was found from one that the user named, also after an export.
const foundMark = " (found "

// IsFoundDuct reports whether [Draft.FindDucts] made a name.
func IsFoundDuct(name string) bool {
	numbered, closes := strings.CutSuffix(name, ")")
	rest := strings.TrimRight(numbered, "0123456789")
	return closes && rest != numbered && strings.HasSuffix(rest, foundMark)
}

func typedDucts(names []string) []string {
	if !slices.ContainsFunc(names, IsFoundDuct) {
		return slices.Clip(names)
	}
	if typed := slices.DeleteFunc(slices.Clone(names), IsFoundDuct); len(typed) > 0 {
		return typed
	}
	return nil
}

// FindDucts gives a duct to each pair of links that cross, or that stay within the
// separation of each other for at least that far. It replaces those that it found before.
func (d *Draft) FindDucts() {
	found := map[int][]string{}
	if d.MinSeparationMetres > 0 {
		repeats := map[string]int{}
		for _, c := range d.survey().sharedPlaces() {
			relation := " beside "
			if c.crosses {
				relation = " across "
			}
			name := d.describe(c.link) + relation + d.describe(c.other)
			repeats[name]++
			name = fmt.Sprintf("%s%s%d)", name, foundMark, repeats[name])
			found[c.link], found[c.other] = append(found[c.link], name), append(found[c.other], name)
		}
	}
	for link := range d.Links {
		risks := append(typedDucts(d.Links[link].Risks), found[link]...)
		if !slices.Equal(risks, d.Links[link].Risks) {
			d.Links[link].Risks, d.Fates[link].Changed = risks, true
		}
	}
}

// sharedPlaces returns one contact for each duct, in the order of the links.
func (s *survey) sharedPlaces() (places []contact) {
	runs := s.runs()
	for i, c := range s.contacts {
		back, isMutual := s.numbers[[2]int{c.other, c.link}]
		isLong := isMutual && min(runs[i], runs[back]) >= s.MinSeparationMetres
		if (c.link < c.other || !isMutual) && (c.crosses || isLong) {
			places = append(places, c)
		}
	}
	slices.SortFunc(places, func(a, b contact) int { return cmp.Or(a.link-b.link, a.other-b.other) })
	return places
}

func (d *Draft) describe(link int) string {
	l := &d.Links[link]
	source, target := d.site(l.Source), d.site(l.Target)
	switch {
	case l.Label != "":
		return words.Shorten(l.Label, words.Quoted)
	case l.Kind == solver.Drop:
		return "drop of " + source.Name()
	case l.Kind == solver.Street:
		return "unnamed street"
	case source.Junction || target.Junction:
		return cmp.Or(stem(l.ID), "unnamed line")
	}
	return source.Name() + "–" + target.Name()
}
