// Package graphfile reads the files that programs write for graphs and maps into tables.
package graphfile

import (
	"fmt"

	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/tree"
)

// SettingsName is the attribute in which Twinpath's own exports keep the scenario's settings, as JSON.
const SettingsName = "twinpath"

// A Document is what a file holds.
type Document struct {
	Name         string
	Title        string // of the layer, in a file that can hold several
	Sites, Links table.Table
	Settings     string
	Credit       string // whose data it is
	Notices      []string
	References   []string // the addresses of other files that belong to it
}

func (d *Document) notice(format string, args ...any) {
	d.Notices = append(d.Notices, fmt.Sprintf(format, args...))
}

func newDocument() *Document {
	return &Document{Sites: table.Table{Kind: table.Sites}, Links: table.Table{Kind: table.Links}}
}

func cellOf(v tree.Value) table.Cell {
	return table.Cell{Text: v.Text(), Literal: v.Kind() != '"'}
}

// positionsAreDrawn takes x and y for a layout, which says nothing of real distances.
func (d *Document) positionsAreDrawn() {
	d.Sites.Rename("x", string(table.DrawX))
	d.Sites.Rename("y", string(table.DrawY))
}

func (d *Document) positionsAreDegrees() {
	d.Sites.Rename("x", string(table.Lon))
	d.Sites.Rename("y", string(table.Lat))
}

func (d *Document) setSystem(system string) {
	d.Sites.System, d.Links.System = system, system
}

func (d *Document) setDirection(direction table.Direction) {
	d.Links.Direction = direction
}

// directions are the answers of GML, JSON and GraphML to whether a graph is directed.
var directions = map[string]table.Direction{
	"1": table.Directed, "true": table.Directed, "directed": table.Directed,
	"0": table.Undirected, "false": table.Undirected, "undirected": table.Undirected,
}
