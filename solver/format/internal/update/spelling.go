package update

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/words"
)

var plainLetters = strings.NewReplacer(
	"ß", "ss", "æ", "ae", "œ", "oe", "ø", "o", "ł", "l", "đ", "d", "ı", "i",
	"-", " ", "–", " ", ".", " ", "'", "", "’", "",
)

// plainly spells a name without accents, hyphens, points and apostrophes. It gives "" for one without a letter.
// Unlike [table.Letters] it keeps all else, such as the vowel signs of Indic scripts, as it decides a match.
func plainly(name string) string {
	if !strings.ContainsFunc(name, unicode.IsLetter) {
		return ""
	}
	withoutAccent := func(r rune) rune {
		if r >= '\u0300' && r <= '\u036f' {
			return -1
		}
		return r
	}
	return table.Fold(plainLetters.Replace(strings.Map(withoutAccent, norm.NFD.String(table.Fold(name)))))
}

// sitesMeant is [Index.sitesCalled], or else the sites whose names or ids are spelt much like a name.
func (x *Index) sitesMeant(name string, isID bool) []int {
	if sites := x.sitesCalled(name, isID); sites != nil {
		return sites
	}
	return x.sitesBySpelling.of(plainly(name))
}

// linksNamed returns the links of a name, however it is spelt, or else those that it names by their ends.
func (x *Index) linksNamed(name string) []int {
	if links := x.linksByLabel.of(name); links != nil {
		return links
	}
	if links := x.linksBySpelling.of(plainly(name)); links != nil {
		return links
	}
	return x.linksByEnds(name)
}

// linksByEnds is for a name such as "Alder–Cedar". The sites' own names may have hyphens too.
func (x *Index) linksByEnds(name string) (links []int) {
	for _, mark := range []string{"–", "—", "-", "→", "/", " to "} {
		parts := strings.SplitN(name, mark, mostCompared)
		for at := 1; at < len(parts); at++ {
			source, target := strings.Join(parts[:at], mark), strings.Join(parts[at:], mark)
			sources, targets := x.sitesMeant(source, false), x.sitesMeant(target, false)
			if len(sources) == 1 && len(targets) == 1 {
				joining, _ := x.linksJoining(x.scenario.Nodes[sources[0]].ID, x.scenario.Nodes[targets[0]].ID)
				links = append(links, joining...)
			}
		}
	}
	slices.Sort(links)
	return slices.Compact(links)
}

// noteSpelling records that a row's name was taken for a known one, if they differ as [plainly] allows.
func (u *updater) noteSpelling(said string, known ...string) {
	isSame := func(name string) bool { return table.FoldListed(name) == table.FoldListed(said) }
	if said == "" || slices.ContainsFunc(known, isSame) || u.isRespelt[said] {
		return
	}
	if at := slices.IndexFunc(known, func(name string) bool { return plainly(name) == plainly(said) }); at >= 0 &&
		plainly(said) != "" {
		u.isRespelt[said] = true
		u.respelt = append(u.respelt, text.Quote(said)+" for "+text.Quote(known[at]))
	}
}

func (u *updater) noteLinkSpellings(row *linkRow) {
	if row.source != "" {
		u.noteSpelling(row.Link.Source, u.index.site(row.source).Name(), row.source)
		u.noteSpelling(row.Link.Target, u.index.site(row.target).Name(), row.target)
	} else if row.links != nil && !isDrawn(row.LinkRow) {
		u.noteSpelling(row.Link.Label, u.before.Links[row.links[0]].Label)
	}
}

func (u *updater) tellSpellings() {
	if u.respelt != nil {
		u.notice("Names that differ only in accents or punctuation are taken as the same: %s.", words.List(u.respelt))
	}
}
