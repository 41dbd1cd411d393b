package graphfile

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/format/internal/tree"
)

// JSONKey is the description of a key whose values are JSON, in Twinpath's own exports.
const JSONKey = "JSON"

type graphmlKey struct {
	id, name, domain, fallback string
	typed, json                bool
}

func (k graphmlKey) cell(value string) table.Cell {
	if k.json {
		if parsed, err := tree.ParseJSON([]byte(value)); err == nil {
			return cellOf(parsed)
		}
	}
	if k.typed {
		return table.Typed(value)
	}
	return table.Text(value)
}

type graphmlKeys struct {
	byID     map[string]graphmlKey
	defaults []graphmlKey
}

func (keys *graphmlKeys) add(e *tree.Element) {
	key := graphmlKey{
		id:       e.Attr("id"),
		name:     cmp.Or(e.Attr("attr.name"), e.Attr("id")),
		domain:   cmp.Or(e.Attr("for"), "all"),
		fallback: e.Child("default").Text(),
		typed:    cmp.Or(e.Attr("attr.type"), "string") != "string",
		json:     e.Child("desc").Text() == JSONKey,
	}
	keys.byID[key.id] = key
	if key.fallback != "" && len(keys.defaults) <= table.MostColumns {
		keys.defaults = append(keys.defaults, key)
	}
}

type graphmlReader struct {
	*Document
	keys    graphmlKeys
	hasKeys bool // from an earlier pass
	isLate  bool // a key came after a node or an edge
	hasArcs bool // an edge says that it is directed
}

// GraphML reads the graph of a GraphML file, with any graphs nested in it, one node or edge at a time.
func GraphML(ctx context.Context, data []byte) (*Document, error) {
	r := &graphmlReader{Document: newDocument(), keys: graphmlKeys{byID: map[string]graphmlKey{}}}
	root, err := tree.ParseXML(ctx, data, r.take)
	if err == nil && r.isLate {
		r = &graphmlReader{Document: newDocument(), keys: r.keys, hasKeys: true}
		root, err = tree.ParseXML(ctx, data, r.take)
	}
	if err != nil {
		return nil, err
	}
	graph := root.Child("graph")
	if graph == nil {
		return nil, text.Faultf(root.Line, "there is no <graph>")
	}
	for _, e := range root.Children {
		if e.Name == "graph" && e != graph {
			return nil, text.Faultf(e.Line, "the file holds a second graph; save each in a file of its own")
		}
	}
	if e := graph.Find("hyperedge"); e != nil {
		return nil, text.Faultf(e.Line, "a hyperedge is no link between two sites")
	}
	r.setDirection(directions[graph.Attr("edgedefault")])
	if r.hasArcs {
		r.setDirection(table.Directed)
	}
	var own table.Table
	r.keys.addRow(&own, graph)
	r.applyGraphAttributes(func(name string) string { return own.Named(&own.Rows[0], name).Text })
	return r.Document, nil
}

func (r *graphmlReader) take(e *tree.Element) bool {
	switch {
	case e.Name == "key" && !r.hasKeys:
		r.keys.add(e)
		r.isLate = r.isLate || len(r.Sites.Rows)+len(r.Links.Rows) > 0
	case e.Parent.Name != "graph":
		return false
	case e.Name == "node":
		if e.Attr("yfiles.foldertype") == "" { // a group is only a frame around sites
			r.keys.addRow(&r.Sites, e, "id")
		}
		return e.Find("hyperedge") == nil
	case e.Name == "edge":
		r.keys.addRow(&r.Links, e, "source", "target", "id")
		r.hasArcs = r.hasArcs || e.Attr("directed") == "true"
		return e.Find("hyperedge") == nil
	}
	return false
}

func (keys *graphmlKeys) addRow(t *table.Table, e *tree.Element, attributes ...string) {
	t.Add(e.Line)
	for _, name := range attributes {
		t.Set(name, table.Text(e.Attr(name)))
	}
	var given []string
	for _, data := range e.Children {
		if data.Name != "data" {
			continue
		}
		key := keys.byID[data.Attr("key")]
		given = append(given, key.id)
		t.Set(cmp.Or(key.name, data.Attr("key")), key.cell(data.Text()))
		// yEd keeps its labels and positions in elements of its own.
		t.Set("label", table.Text(cmp.Or(data.Find("NodeLabel").Text(), data.Find("EdgeLabel").Text())))
		t.Set(string(table.DrawX), table.Typed(data.Find("Geometry").Attr("x")))
		t.Set(string(table.DrawY), table.Typed(data.Find("Geometry").Attr("y")))
	}
	for _, key := range keys.defaults {
		if (key.domain == e.Name || key.domain == "all") && !slices.Contains(given, key.id) {
			t.Set(key.name, key.cell(key.fallback))
		}
	}
}

func (d *Document) applyGraphAttributes(attribute func(name string) string) {
	d.Name = cmp.Or(attribute("name"), attribute("label"))
	d.Settings = attribute(SettingsName)
	d.setSystem(attribute("crs"))
	hasColours := d.Sites.Has("r") && d.Sites.Has("g") && d.Sites.Has("b") // Gephi's come with its layout
	if hasColours && d.Settings == "" && d.Sites.System == "" {
		d.positionsAreDrawn()
	}
	if strings.HasPrefix(attribute("created_with"), "OSMnx") {
		d.Links.Rename("length", "length (m)")
	}
}
