package format_test

import "testing"

const (
	chain = "p/1 q/1 r/1 | p-q:2 q-r:5"
	tour  = "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 6 0\n3 0 8\n"
)

var graphReadings = map[string]reading{
	"adjacency": {
		texts: []string{`{"directed":false,"graph":[["name","g"]],"nodes":[{"id":"p"},{"id":"q"},{"id":"r"}],
		"adjacency":[[{"id":"q","weight":2}],[{"id":"p","weight":2},{"id":"r","weight":5}],[{"id":"q","weight":5}]]}`},
		want: chain,
	},
	"adjacency with parallel links": {
		texts: []string{`{"directed":false,"multigraph":true,"nodes":[{"id":1},{"id":2}],"adjacency":[
		[{"id":2,"key":0,"weight":2},{"id":2,"key":1,"weight":3}],
		[{"id":1,"key":0,"weight":2},{"id":1,"key":1,"weight":3}]]}`},
		want: "1/1 2/1 | 1-2:2 1-2:3",
	},
	"Cytoscape": {
		texts: []string{`{"data":[],"directed":false,"elements":{
		"nodes":[{"data":{"id":"p","value":"p"}},{"data":{"id":"q"}},{"data":{"id":"r"}}],
		"edges":[{"data":{"weight":2,"source":"p","target":"q"}},{"data":{"weight":5,"source":"q","target":"r"}}]}}`},
		want: chain,
	},
	"links as lists": {
		texts: []string{`{"nodes":["p","q","r"],"edges":[["p","q",2],["q","r",{"weight":5}]]}`},
		want:  chain,
	},
	"nodes alone": {
		[]string{`{"nodes":[{"id":"p","x":0,"y":0,"tags":["z"]},{"id":"q","x":3,"y":4}],"author":"p"}`},
		"p/1#0,0 q/1#3,4 |", "",
	},
	"a scenario with fields that maps have too": {
		texts: []string{`{"type":"Feature","nodes":[{"id":"p"}],"version":1,
		"features":[{"attributes":{}}],"links":[]}`},
		want: "p/1 |",
	},
	"a key after the graph": {
		texts: []string{`<graphml><graph><node id="p"><graph><node id="q"/></graph></node>
		<edge source="p" target="q"><data key="k">2</data></edge></graph><key id="k" attr.name="cost"/></graphml>`},
		want: "q/1 p/1 | p-q:2",
	},
	"x and y in a system of degrees": {
		texts: []string{`<graphml><graph><data key="crs">EPSG:4258</data>
		<node id="p"><data key="x">3</data><data key="y">50</data></node>
		<node id="q"><data key="x">3</data><data key="y">51</data></node>
		<edge source="p" target="q"/></graph></graphml>`},
		want: "p/1@3,50 q/1@3,51 | p-q:111.2",
	},
	"fixed edges": {
		[]string{tour + "FIXED_EDGES_SECTION\n3 2\n-1\nEOF"},
		"1/1#0,0 2/1#6,0 3/1#0,8 | 1-2:6 1-3:8 2-3:10/required", "makes 1 link required",
	},
	"another section": {
		[]string{tour + "TOUR_SECTION\n1 2 3\n-1\nEOF"},
		"1/1#0,0 2/1#6,0 3/1#0,8 | 1-2:6 1-3:8 2-3:10", "Skipped the section “TOUR_SECTION”",
	},
}

func TestGraphsOfAllKinds(t *testing.T) { checkReadings(t, graphReadings) }

func TestLinksThatCannotBeFoundAreRefused(t *testing.T) {
	const nodes = `"nodes":[{"id":"p"},{"id":"q"}]`
	checkRefusals(t, map[string]string{
		`{` + nodes + `,"wires":[[0,1]]}`:                        "“wires” seems to hold links",
		`{"version":1,` + nodes + `,"wiring":{"w":["p","q"]}}`:   "“wiring” seems to hold links",
		`{"directed":false,` + nodes + `,"edges":{"p":{"q":1}}}`: "“edges” seems to hold links",
		`{"nodes":[{"id":"p","feeds":["q"]},{"id":"q"}]}`:        "“feeds” seems to hold links",
		`{` + nodes + `,"adjacency":[[0,1],[1,0]]}`:              `must be an object with an "id"`,
		`{` + nodes + `,"edges":[["p","q"]],"edges":[]}`:         "“edges” appears twice",
		tour + "FIXED_EDGES_SECTION\n1 4\n-1":                    "“4” is not a node from 1 to 3",
	})
}
