package assemble

import (
	"cmp"
	"encoding/json"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/graphfile"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

var (
	statuses    = []solver.LinkStatus{solver.Candidate, solver.Built, solver.Required, solver.Excluded}
	statusWords = []string{
		"candidate,new,planned,proposed,possible,option,optional,potential,geplant,neu,kandidat,candidat,prévu",
		"built,existing,exists,installed,in service,in use,live,lit,active,operational,as built," +
			"bestand,gebaut,vorhanden,en service",
		"required,mandatory,committed,forced,must,fixed,must build,pflicht,obligatoire",
		"excluded,exclude,forbidden,banned,blocked,unavailable,rejected,ausgeschlossen,gesperrt,exclu",
	}
	costSources = []solver.CostSource{solver.CostTyped, solver.CostByLength, solver.CostEstimated}
	truthWords  = []string{"false,no,0", "true,yes,1"}
)

func (r *tableReader) readLinks() error {
	r.Links = slices.Grow(r.Links, len(r.Table.Rows))
	for i := range r.Table.Rows {
		halt.Check(r.ctx)
		row := &r.Table.Rows[i]
		link := solver.Link{
			ID:    r.text(row, table.ID),
			Label: r.text(row, table.Label),
			Risks: risks(r.text(row, table.Risks)),
			Data:  r.userData(row),
		}
		err := cmp.Or(
			r.readRoute(&link, row),
			r.readEnds(&link, row),
			r.readAmounts(&link, row),
			r.readWords(&link, row),
		)
		if err != nil {
			return err
		}
		r.Links = append(r.Links, link)
	}
	return nil
}

func (r *tableReader) readWords(link *solver.Link, row *table.Row) error {
	var errStatus, errCostFrom, errSuggested error
	link.Status, errStatus = word(r, row, table.Status, statuses, statusWords)
	link.CostFrom, errCostFrom = word(r, row, table.CostFrom, costSources, []string{"typed", "length", "estimate"})
	link.Suggested, errSuggested = word(r, row, table.Suggested, []bool{false, true}, truthWords)
	return cmp.Or(errStatus, errCostFrom, errSuggested)
}

func risks(list string) (names []string) {
	if list == "" || json.Unmarshal([]byte(list), &names) == nil {
		return names
	}
	for name := range strings.FieldsFuncSeq(list, func(r rune) bool { return strings.ContainsRune(";,|", r) }) {
		name = strings.TrimSpace(name)
		if name != "" {
			names = append(names, name)
		}
	}
	return names
}

var wellKnownLine = regexp.MustCompile(`(?is)^(?:multi)?linestring\s*z?\s*\(+([^()]*)\)+$`)

func (r *tableReader) readRoute(link *solver.Link, row *table.Row) error {
	written := row.At(r.Table.Column(table.Route))
	link.Route = row.Route
	if link.Route != nil || table.IsMissing(written) {
		return nil
	}
	if m := wellKnownLine.FindStringSubmatch(written.Text); m != nil {
		for point := range strings.SplitSeq(m[1], ",") {
			link.Route = append(link.Route, graphfile.Position(strings.Fields(point)))
		}
	}
	if link.Route == nil || slices.ContainsFunc(link.Route, func(p []float64) bool { return len(p) < 2 }) {
		return ask(row.Line, "%s is not a route such as LINESTRING (7.1 46.2, 7.3 46.4); "+
			"correct it, or leave that column out of the mapping", text.Quote(written.Text))
	}
	return nil
}

func (r *tableReader) readEnds(link *solver.Link, row *table.Row) (err error) {
	source, target := r.text(row, table.Source), r.text(row, table.Target)
	switch {
	case source != "" && target != "":
		link.Source, err = r.siteNamed(source, row)
		if err == nil {
			link.Target, err = r.siteNamed(target, row)
		}
		r.dropStraightRoute(link)
		return err
	case len(link.Route) >= 2:
		link.Source = r.snap(link.Route[0], row.Line)
		link.Target = r.snap(link.Route[len(link.Route)-1], row.Line)
		r.dropStraightRoute(link)
		return nil
	case !r.has(table.Source) || !r.has(table.Target):
		return ask(row.Line, "no columns named like “from” and “to” hold the links' ends; say which do")
	}
	return text.Faultf(row.Line, "the link lacks one of its two ends")
}

// dropStraightRoute lets a link that is only a line between its sites follow them.
func (r *tableReader) dropStraightRoute(link *solver.Link) {
	if len(link.Route) != 2 {
		return
	}
	for end, id := range []string{link.Source, link.Target} {
		v, found := r.index.byID[id]
		if !found || !slices.Equal(link.Route[end], positionOf(&r.Nodes[v])) {
			return
		}
	}
	link.Route = nil
}

func (r *tableReader) readAmounts(link *solver.Link, row *table.Row) error {
	cost, currency, errCost := r.numbers.Read(row, table.Cost)
	length, unit, errLength := r.numbers.Read(row, table.Length)
	switch {
	case errCost != nil || errLength != nil:
		return cmp.Or(errCost, errLength)
	case cost != nil && *cost < 0 || length != nil && *length < 0:
		return text.Faultf(row.Line, "a cost or a length cannot be negative")
	case currency != "" && table.KmPerUnit(currency) > 0:
		return ask(row.Line, "%s is a length, not a cost", text.Quote(r.text(row, table.Cost)))
	}
	if length != nil {
		header := r.Table.Header[r.Table.Column(table.Length)]
		if perUnit := cmp.Or(table.KmPerUnit(unit), table.KmPerUnit(header), 1); perUnit != 1 {
			*length = math.Round(*length*perUnit*1e6) / 1e6
		}
	}
	link.Cost, link.Length = cost, length
	return r.noteCurrency(currency, row.Line)
}

var currencyCodes = map[string]string{"€": "EUR", "£": "GBP", "EURO": "EUR", "US$": "USD", "FR": "CHF"}

func (r *tableReader) noteCurrency(sign string, line int) error {
	if sign == "" || sign == r.lastSign {
		return nil
	}
	r.lastSign = sign
	name := cmp.Or(currencyCodes[strings.ToUpper(strings.Trim(sign, "."))], sign)
	if len(name) == 3 && !strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) }) {
		name = strings.ToUpper(name)
	}
	r.Currency = cmp.Or(r.Currency, name)
	if r.Currency != name {
		return text.Faultf(line, "this cost is in %s and others are in %s; give them all in one currency",
			name, r.Currency)
	}
	return nil
}
