package graphfile

import (
	"bytes"
	"cmp"
	"context"
	"maps"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/shape"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/format/internal/tree"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// A fibreReader reads maps with what the Open Fibre Data Standard adds: spans that
// hold their nodes, and networks within which alone an id names one node.
type fibreReader struct {
	*mapReader
	ctx      context.Context
	embedded []feature // the nodes that spans hold, each once
	seen     map[fibreNode]bool
}

type fibreNode struct{ network, id string }

var spanEnds = map[string]table.Role{"start": table.Source, "end": table.Target}

func newFibreReader(ctx context.Context) fibreReader {
	return fibreReader{mapReader: newMapReader(), ctx: ctx, seen: map[fibreNode]bool{}}
}

// IsFibrePackage reports whether the members are those of a package of networks, or of one network.
func IsFibrePackage(top map[string]tree.Value) bool {
	return top["networks"].First().Kind() == '{' && top["nodes"].Kind() == 0 ||
		top["spans"].Kind() == '[' && top["links"].First().Member("source").Kind() == 0
}

// FibrePackage reads the JSON of the Open Fibre Data Standard.
func FibrePackage(ctx context.Context, whole tree.Value, top map[string]tree.Value) (*Document, error) {
	r := newFibreReader(ctx)
	r.setSystem("CRS84")
	if top["networks"].Kind() == 0 {
		if err := r.addNetwork(whole); err != nil {
			return nil, err
		}
	}
	for network := range top["networks"].Items() {
		if err := r.addNetwork(network); err != nil {
			return nil, err
		}
	}
	if top["links"].Member("next").Text() != "" {
		r.notice("The package is one page of several. The others were not fetched.")
	}
	r.finishFibre()
	return r.Document, nil
}

func (r *fibreReader) addNetwork(network tree.Value) error {
	members := network.Map()
	r.Name = cmp.Or(r.Name, members["name"].Text())
	if members["spans"].IsEmpty() {
		for link := range members["links"].Items() {
			if strings.Contains(strings.ToLower(link.Member("rel").Text()), "spans") {
				return text.Faultf(link.Line, "the spans of this network are not in the file, but at %s",
					text.Quote(link.Member("href").Text()))
			}
		}
		if err := CheckNoLinks(withoutAccounts(members)); err != nil {
			return err
		}
	}
	for _, list := range []string{"nodes", "spans"} {
		for item := range members[list].Items() {
			halt.Check(r.ctx)
			f := fibreFeature(item, networkName(members))
			switch {
			case list == "nodes" && len(f.Points) == 0:
				r.addShapeless(&r.Sites, &f)
			case list == "nodes" || len(f.Lines) > 0:
				r.add(&f)
			case f.get(string(table.Source)) != "" && f.get(string(table.Target)) != "":
				r.addShapeless(&r.Links, &f)
			default:
				r.remark(remarkEmpty, &f)
			}
		}
	}
	return nil
}

// withoutAccounts drops what a network has besides its nodes and spans.
func withoutAccounts(network map[string]tree.Value) map[string]tree.Value {
	rest := maps.Clone(network)
	for _, name := range []string{"phases", "organisations", "contracts"} {
		delete(rest, name)
	}
	if rest["links"].First().Member("href").Kind() != 0 {
		delete(rest, "links")
	}
	return rest
}

func networkName(network map[string]tree.Value) string {
	return cmp.Or(network["id"].Text(), network["name"].Text())
}

// fibreFeature reads a node or a span, which has its geometry among its members.
func fibreFeature(item tree.Value, network string) feature {
	f := feature{line: item.Line, group: network}
	for name, value := range item.Members() {
		switch {
		case (name == "location" || name == "route") && value.Kind() == '{':
			f.AddGeoJSON(value)
		case spanEnds[name] != "":
			f.set(name, table.Text(idOf(value)))
		default:
			f.set(name, cellOf(value))
		}
	}
	f.nameSpanEnds()
	return f
}

// idOf returns the id of a node that is given whole, or by its id.
func idOf(node tree.Value) string {
	if node.Kind() == '{' {
		return node.Member("id").Text()
	}
	return node.Text()
}

// setProperties fills in those of a GeoJSON feature.
func (r *fibreReader) setProperties(f *feature, properties tree.Value) {
	var nodes []tree.Value
	for name, value := range properties.Members() {
		isObject := value.Kind() == '{' && r.Settings == "" && idOf(value) != ""
		switch {
		case isObject && spanEnds[name] != "":
			f.set(name, table.Text(idOf(value)))
			nodes = append(nodes, value)
		case isObject && name == "network" && isFibreNetwork(value):
			f.group = networkName(value.Map())
			r.Name = cmp.Or(r.Name, value.Member("name").Text())
		default:
			f.set(name, cellOf(value))
		}
	}
	if nodes != nil || f.group != "" && f.get("start") != "" {
		f.nameSpanEnds()
	}
	for _, node := range nodes {
		if key := (fibreNode{network: f.group, id: idOf(node)}); !r.seen[key] {
			r.seen[key] = true
			r.embedded = append(r.embedded, embeddedNode(node, f))
		}
	}
}

// nameSpanEnds gives a span's ends the names that leave no doubt. A "source" of its own is then data.
func (f *feature) nameSpanEnds() {
	for i, name := range f.names {
		if role := table.Role(name); role == table.Source || role == table.Target {
			f.names[i] = table.UserPrefix + name
		} else if spanEnds[name] != "" {
			f.names[i] = string(spanEnds[name])
		}
	}
}

// isFibreNetwork tells the account of a whole network, which each of its features repeats, from a user's data.
func isFibreNetwork(network tree.Value) bool {
	for name := range network.Members() {
		if name != "id" && name != "name" {
			return bytes.Contains(network.Raw, []byte("network-schema.json"))
		}
	}
	return true
}

func embeddedNode(node tree.Value, span *feature) feature {
	f := fibreFeature(node, span.group)
	f.Shape = shape.Shape{Points: f.Points, System: span.System}
	return f
}

func (r *fibreReader) finishFibre() {
	if len(r.embedded) > 0 {
		r.addEmbedded()
	}
	r.finish()
	r.separateNetworks()
	r.addGroupColumn("network")
}

// addEmbedded adds the nodes that the file does not list on their own.
func (r *fibreReader) addEmbedded() {
	listed := map[fibreNode]bool{}
	for i := range r.Sites.Rows {
		listed[fibreNode{network: r.groupOf(&r.Sites, i), id: r.Sites.Named(&r.Sites.Rows[i], "id").Text}] = true
	}
	for i := range r.embedded {
		switch f := &r.embedded[i]; {
		case listed[fibreNode{network: f.group, id: f.get("id")}]:
		case f.IsEmpty():
			r.addShapeless(&r.Sites, f)
		default:
			r.add(f)
		}
	}
}

// separateNetworks puts the network before each id, if two networks use the same one.
func (r *fibreReader) separateNetworks() {
	if len(r.groups) == 0 {
		return
	}
	networkOf := map[string]string{}
	shared := false
	r.eachNodeID(func(id *table.Cell, network string) {
		first, known := networkOf[id.Text]
		shared = shared || known && first != network
		networkOf[id.Text] = network
	})
	if shared {
		r.eachNodeID(func(id *table.Cell, network string) { *id = table.Text(network + "/" + id.Text) })
		r.notice("Several networks use the same ids for their nodes, so each id now starts with its network's.")
	}
}

func (r *fibreReader) eachNodeID(visit func(id *table.Cell, network string)) {
	for t, roles := range map[*table.Table][]table.Role{&r.Sites: {table.ID}, &r.Links: {table.Source, table.Target}} {
		columns := guess(t.Kind, t).roles
		for _, role := range roles {
			column, found := columns[role]
			for i, network := range r.groups[t] {
				if found && network != "" && t.Rows[i].At(column).Text != "" {
					visit(&t.Rows[i].Cells[column], network)
				}
			}
		}
	}
}
