package graphfile

import (
	"context"
	"math"
	"slices"
	"strconv"

	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/format/internal/tree"
	"github.com/twinpath/twinpath/solver/internal/geometry"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// NodeLink reads the JSON of D3, and NetworkX's forms: node-link, adjacency and Cytoscape.
func NodeLink(ctx context.Context, top map[string]tree.Value) (*Document, error) {
	r := &nodeLinkReader{Document: newDocument(), ctx: ctx, positions: map[string][]float64{}}
	r.setDirection(directions[top["directed"].Text()])
	graph := top["graph"]
	var err error
	if top["nodes"].Kind() == 0 {
		graph = top["data"]
		r.addElements(top["elements"])
	} else {
		err = r.addLists(top)
	}
	if err != nil {
		return nil, err
	}
	if r.lengthsAreGreatCircles(r.positions) {
		r.positionsAreDegrees()
	}
	attributes := graph.Map()
	for pair := range graph.Items() { // NetworkX also writes them as a list of names and values
		if items := slices.Collect(pair.Items()); len(items) == 2 {
			attributes[items[0].Text()] = items[1]
		}
	}
	r.applyGraphAttributes(func(name string) string { return attributes[name].Text() })
	return r.Document, nil
}

type nodeLinkReader struct {
	*Document
	ctx       context.Context
	positions map[string][]float64 // by id
}

func (r *nodeLinkReader) addLists(top map[string]tree.Value) error {
	for node := range top["nodes"].Items() {
		if kind := node.Kind(); kind != '{' && kind != '"' && kind != '0' {
			return text.Faultf(node.Line, "a node must be an object in { }, or an id")
		}
		r.addNode(node)
	}
	for _, name := range []string{"links", "edges"} {
		for link := range top[name].Items() {
			r.addLink(link)
		}
	}
	if len(r.Links.Rows) > 0 {
		return nil
	} else if top["adjacency"].Kind() == '[' {
		return r.addAdjacency(top["adjacency"])
	}
	return CheckNoLinks(top)
}

func (r *nodeLinkReader) addNode(node tree.Value, omitted ...string) {
	halt.Check(r.ctx)
	row := r.Sites.Add(node.Line)
	var pos []float64
	if node.Kind() != '{' {
		r.Sites.Set("id", cellOf(node))
	}
	for name, value := range node.Members() {
		if name == "pos" && len(value.Numbers()) >= 2 {
			pos = value.Numbers()
		} else if !slices.Contains(omitted, name) {
			r.Sites.Set(name, cellOf(value))
		}
	}
	if r.Sites.Named(row, "id").Text == "" { // D3's links then count the nodes
		r.Sites.Set("id", table.Text(strconv.Itoa(len(r.Sites.Rows)-1)))
	}
	if pos != nil {
		r.positions[r.Sites.Named(row, "id").Text] = pos
		r.Sites.Set("x", table.Number(pos[0]))
		r.Sites.Set("y", table.Number(pos[1]))
	}
}

// addLink reads an object, or a list of two ends and then a weight or an object.
func (r *nodeLinkReader) addLink(link tree.Value) {
	halt.Check(r.ctx)
	r.Links.Add(link.Line)
	for i, item := range slices.Collect(link.Items()) {
		switch {
		case i < 2:
			r.Links.Set([]string{"source", "target"}[i], table.Text(idOf(item)))
		case item.Kind() == '{':
			link = item
		case i == 2:
			r.Links.Set("weight", cellOf(item))
		default:
			r.Links.Set("item "+strconv.Itoa(i+1), cellOf(item))
		}
	}
	for name, value := range link.Members() {
		if (name == "source" || name == "target") && idOf(value) != "" { // D3's layout puts the node itself there
			r.Links.Set(name, table.Text(idOf(value)))
		} else {
			r.Links.Set(name, cellOf(value))
		}
	}
}

// addAdjacency reads a list of neighbours for each node. An undirected graph lists each link at both its ends.
func (r *nodeLinkReader) addAdjacency(adjacency tree.Value) error {
	lists := slices.Collect(adjacency.Items())
	if len(lists) != len(r.Sites.Rows) {
		return text.Faultf(adjacency.Line, `"adjacency" must have a list for each of the %d nodes`, len(r.Sites.Rows))
	}
	type arc struct{ source, target, key string }
	unpaired := map[arc]int{}
	for v, list := range lists {
		source := r.Sites.Named(&r.Sites.Rows[v], "id").Text
		for neighbour := range list.Items() {
			halt.Check(r.ctx)
			if neighbour.Member("id").Kind() == 0 {
				return text.Faultf(neighbour.Line, `a neighbour under "adjacency" must be an object with an "id"`)
			}
			target, key := idOf(neighbour), neighbour.Member("key").Text()
			back := arc{source: target, target: source, key: key}
			if r.Links.Direction == table.Undirected && unpaired[back] > 0 && source != target {
				unpaired[back]--
				continue
			}
			unpaired[arc{source: source, target: target, key: key}]++
			r.addNeighbour(source, target, neighbour)
		}
	}
	return nil
}

func (r *nodeLinkReader) addNeighbour(source, target string, neighbour tree.Value) {
	r.Links.Add(neighbour.Line)
	r.Links.Set("source", table.Text(source))
	r.Links.Set("target", table.Text(target))
	for name, value := range neighbour.Members() {
		if name != "id" {
			r.Links.Set(name, cellOf(value))
		}
	}
}

// IsCytoscape reports whether the members are those of a graph for Cytoscape.
func IsCytoscape(top map[string]tree.Value) bool {
	elements := top["elements"]
	if elements.Kind() == '{' {
		elements = elements.Member("nodes")
	}
	return top["nodes"].Kind() == 0 && elements.First().Member("data").Kind() == '{'
}

// addElements reads Cytoscape's nodes and edges, which are in two lists or in one.
func (r *nodeLinkReader) addElements(elements tree.Value) {
	for _, list := range []tree.Value{elements, elements.Member("nodes"), elements.Member("edges")} {
		for element := range list.Items() {
			data := element.Member("data")
			if data.Member("source").Kind() != 0 && data.Member("target").Kind() != 0 {
				r.addLink(data)
				continue
			}
			if data.Member("value").Text() == idOf(data) { // NetworkX repeats the id
				r.addNode(data, "value")
			} else {
				r.addNode(data)
			}
			r.Sites.Set(string(table.DrawX), cellOf(element.Member("position").Member("x")))
			r.Sites.Set(string(table.DrawY), cellOf(element.Member("position").Member("y")))
		}
	}
}

// lengthsAreGreatCircles shows that "pos" holds degrees, which the format itself does not say.
func (d *Document) lengthsAreGreatCircles(positions map[string][]float64) bool {
	column, found := guess(table.Links, &d.Links).roles[table.Length]
	if !found {
		return false
	}
	agree := 0
	for i := range d.Links.Rows {
		row := &d.Links.Rows[i]
		a := positions[d.Links.Named(row, "source").Text]
		b := positions[d.Links.Named(row, "target").Text]
		km, err := strconv.ParseFloat(row.At(column).Text, 64)
		if a != nil && b != nil && err == nil && math.Abs(a[1]) <= 90 &&
			math.Abs(geometry.GreatCircle(geometry.OnSphere(a[0], a[1]), geometry.OnSphere(b[0], b[1]))-km) < km/4 {
			agree++
		}
	}
	return 2*agree > len(d.Links.Rows)
}
