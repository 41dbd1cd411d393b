package assemble

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
)

const several = -1

// A siteIndex finds sites by id, and failing that by id or label however it is spelt.
type siteIndex struct {
	byID      map[string]int32
	bySound   map[string]int32 // or several
	sounded   int              // so many sites are in bySound
	byLetters map[string]int32
	stripped  int // so many sites are in byLetters
	repeated  map[string]int
	clashing  map[string]bool // ids that two tables give to different sites
}

func (a *Assembly) addSite(site solver.Node) {
	v := int32(len(a.Nodes))
	if a.index.byID == nil {
		a.index = siteIndex{
			byID:      map[string]int32{},
			bySound:   map[string]int32{},
			byLetters: map[string]int32{},
			repeated:  map[string]int{},
			clashing:  map[string]bool{},
		}
	}
	a.Nodes = append(a.Nodes, site)
	if site.ID != "" {
		a.index.byID[site.ID] = v
	}
}

func (x *siteIndex) unusedID(wanted string) string {
	for id := wanted; ; id = wanted + " (" + strconv.Itoa(x.repeated[wanted]+1) + ")" {
		if _, taken := x.byID[id]; !taken {
			return id
		}
		x.repeated[wanted]++
	}
}

// sound drops case and spacing. Where sites are listed, it also drops the leading zeros that a spreadsheet loses.
func (a *Assembly) sound(name string) string {
	if a.listed > 0 {
		return table.FoldListed(name)
	}
	return table.Fold(name)
}

func (a *Assembly) resemble(name string) (v int32, found bool) {
	x := &a.index
	for ; x.sounded < len(a.Nodes); x.sounded++ {
		for _, spelt := range []string{a.Nodes[x.sounded].ID, a.Nodes[x.sounded].Label} {
			key := a.sound(spelt)
			v := int32(x.sounded)
			if before, taken := x.bySound[key]; taken && before != v {
				v = several
			}
			x.bySound[key] = v
		}
	}
	v, found = x.bySound[a.sound(name)]
	return v, found
}

// siteNamed returns the id of a link's end. A name that is new makes a new site, where people typed or drew it.
func (r *tableReader) siteNamed(name string, row *table.Row) (string, error) {
	if r.index.clashing[name] {
		return "", text.Faultf(row.Line, "two tables give the id %s to different sites", text.Quote(name))
	}
	if v, found := r.index.byID[name]; found {
		return r.Nodes[v].ID, nil
	}
	if r.Table.ByHand || r.listed > 0 {
		switch v, found := r.resemble(name); {
		case found && v == several:
			return "", text.Faultf(row.Line, "%s could be several sites; use the site's id", text.Quote(name))
		case found:
			if name != r.Nodes[v].Label {
				r.remark("Names that differ only in case, spacing or leading zeros are taken for one site",
					text.Quote(name))
			}
			return r.Nodes[v].ID, nil
		case r.listed > 0 && !r.Table.ByHand && row.Shape == nil && r.Table.ListsSites:
			return "", text.Faultf(row.Line, "there is no site %s", text.Quote(name))
		case r.listed > 0:
			r.remark("Added as optional sites, since links name them and the table of sites does not", text.Quote(name))
		}
	}
	if r.Table.ByHand {
		r.noteLookalike(name)
	}
	r.addSite(solver.Node{ID: name})
	return name, nil
}

// noteLookalike warns of a new name that is probably a slip, such as "Zurich" after "Zürich".
func (r *tableReader) noteLookalike(name string) {
	x := &r.index
	for ; x.stripped < len(r.Nodes); x.stripped++ {
		x.byLetters[table.Letters(r.Nodes[x.stripped].Name())] = int32(x.stripped)
	}
	if v, found := x.byLetters[table.Letters(name)]; found && strings.ContainsFunc(name, unicode.IsLetter) {
		r.remark("Names that differ in accents or punctuation are taken for different sites",
			text.Quote(name)+" beside "+text.Quote(r.Nodes[v].Name()))
	}
}
