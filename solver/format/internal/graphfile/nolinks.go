package graphfile

import (
	"maps"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/format/internal/tree"
)

// linkWords are the names under which programs keep links or neighbours.
var linkWords = strings.Fields(`links edges arcs connections relationships relations lines cables branches pipes
	adj adjacency adjacent neighbors neighbours children parents peers targets successors matrix`)

// CheckNoLinks is for JSON with nodes in which no links were found. It fails if
// some member seems to hold them, as the nodes would then get suggested ones instead.
func CheckNoLinks(top map[string]tree.Value) error {
	ids := map[string]bool{}
	for node := range top["nodes"].Items() {
		ids[idOf(node)] = true
	}
	delete(ids, "")
	fault := func(name string, value tree.Value) error {
		return text.Faultf(value.Line, `%s seems to hold links in a form that Twinpath does not read; `+
			`list them under "links", each with a "source" and a "target"`, text.Quote(name))
	}
	for _, name := range slices.Sorted(maps.Keys(top)) {
		value := top[name]
		isList := value.First().Kind() == '{' || value.First().Kind() == '['
		if name != "nodes" && (holdsLinks(name, value) || isList && top["version"].Kind() == 0 ||
			name != "design" && mentions(value, ids, 0) > 1) {
			return fault(name, value)
		}
	}
	for node := range top["nodes"].Items() {
		for name, value := range node.Members() {
			if name != "data" && (holdsLinks(name, value) || value.Kind() == '[' && mentions(value, ids, 0) > 0) {
				return fault(name, value)
			}
		}
	}
	return nil
}

func holdsLinks(name string, value tree.Value) bool {
	isNested := value.Kind() == '[' || value.Kind() == '{'
	return isNested && !value.IsEmpty() && slices.Contains(linkWords, strings.ToLower(name))
}

// mentions counts the texts near the surface of a value that are ids.
func mentions(value tree.Value, ids map[string]bool, depth int) (count int) {
	const deepest = 4
	if value.Kind() == '"' && ids[value.Text()] {
		return 1
	} else if depth == deepest {
		return 0
	}
	for item := range value.Items() {
		count += mentions(item, ids, depth+1)
	}
	for _, member := range value.Members() {
		count += mentions(member, ids, depth+1)
	}
	return count
}
