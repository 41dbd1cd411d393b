package graphfile

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/twinpath/twinpath/solver/format/internal/table"
)

// OrderName is the attribute that numbers the placemarks of Twinpath's own KML, which its folders put out of order.
const OrderName = "twinpath_order"

// addedByGDAL are the elements of a placemark that GDAL's plain KML writer turns into attributes.
var addedByGDAL = []string{"tessellate", "extrude", "visibility"}

// ownMarks keeps what Twinpath's own placemarks carry besides their data. They do so
// because other programs keep the attributes of a placemark, but not those of a document.
type ownMarks struct {
	count        int
	settings     string
	sites, links []int // the order of each row
}

// take reports whether a placemark is ours, and then leaves it only the user's
// data, which starts at firstData. Any other placemark comes last in order.
func (o *ownMarks) take(f *feature, firstData int) (order int, isOurs bool) {
	order, err := strconv.Atoi(f.get(OrderName))
	if err != nil {
		return math.MaxInt, false
	}
	o.count++
	o.settings = cmp.Or(o.settings, f.get(SettingsName))
	isFromGDAL := !slices.ContainsFunc(addedByGDAL, func(name string) bool { return f.get(name) == "" })
	names, cells := f.names[firstData:], f.cells[firstData:]
	f.names, f.cells = f.names[:0], f.cells[:0]
	for i, name := range names {
		if name != OrderName && name != SettingsName && (!isFromGDAL || !slices.Contains(addedByGDAL, name)) {
			f.set(name, cells[i])
		}
	}
	return order, true
}

// number gives an order to the rows that have none yet.
func (o *ownMarks) number(d *Document, order int) {
	for len(o.sites) < len(d.Sites.Rows) {
		o.sites = append(o.sites, order)
	}
	for len(o.links) < len(d.Links.Rows) {
		o.links = append(o.links, order)
	}
}

func (o *ownMarks) restoreOrder(d *Document) {
	if o.count > 0 {
		o.number(d, math.MaxInt)
		d.Sites.Rows, d.Links.Rows = sortedBy(o.sites, d.Sites.Rows), sortedBy(o.links, d.Links.Rows)
	}
}

func sortedBy(orders []int, rows []table.Row) []table.Row {
	indices := make([]int, len(rows))
	for i := range indices {
		indices[i] = i
	}
	slices.SortFunc(indices, func(a, b int) int { return cmp.Or(cmp.Compare(orders[a], orders[b]), a-b) })
	sorted := make([]table.Row, len(rows))
	for i, index := range indices {
		sorted[i] = rows[index]
	}
	return sorted
}
