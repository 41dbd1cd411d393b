package graphfile

import (
	"context"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/format/internal/tree"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

const setupCost = "setup cost"

// SNDlibXML reads a network in SNDlib's XML form.
func SNDlibXML(root *tree.Element) *Document {
	d := newDocument()
	structure := root.Child("networkStructure")
	for node := range structure.Child("nodes").All("node") {
		d.addSNDlibNode(node.Line, node.Attr("id"), node.Find("x").Text(), node.Find("y").Text())
	}
	for link := range structure.Child("links").All("link") {
		source, target := link.Child("source").Text(), link.Child("target").Text()
		d.addSNDlibLink(link.Line, link.Attr("id"), source, target, link.Child("setupCost").Text())
	}
	return d.finishSNDlib(structure.Child("nodes").Attr("coordinatesType") != "pixel")
}

// SNDlibNative reads a network in SNDlib's text form.
func SNDlibNative(ctx context.Context, data []byte) (*Document, error) {
	d := newDocument()
	section := ""
	line := 0
	spaced := strings.NewReplacer("(", " ( ", ")", " ) ")
	for row := range strings.Lines(string(data)) {
		halt.Check(ctx)
		line++
		row, _, _ = strings.Cut(row, "#")
		switch f := strings.Fields(spaced.Replace(row)); {
		case len(f) == 0 || f[0][0] == '?':
		case section == "":
			section = strings.ToUpper(f[0])
		case f[0] == ")":
			section = ""
		case section == "NODES" && len(f) == 1:
			d.addSNDlibNode(line, f[0], "", "")
		case section == "NODES" && len(f) == 5:
			d.addSNDlibNode(line, f[0], f[2], f[3])
		case section == "NODES":
			return nil, text.Faultf(line, "expected a node, as in “Name ( longitude latitude )”")
		case section == "LINKS" && len(f) >= 9 && f[1] == "(" && f[4] == ")":
			d.addSNDlibLink(line, f[0], f[2], f[3], f[8])
		case section == "LINKS":
			return nil, text.Faultf(line,
				"expected a link, as in “Id ( source target ) capacity cost routingCost setupCost ( modules )”")
		}
	}
	if section == "NODES" || section == "LINKS" {
		return nil, text.Faultf(line, "the section %s is never closed; the file may have been cut short", section)
	}
	return d.finishSNDlib(true), nil
}

func (d *Document) addSNDlibNode(line int, id, x, y string) {
	d.Sites.Add(line)
	d.Sites.Set("id", table.Text(id))
	d.Sites.Set("x", table.Typed(x))
	d.Sites.Set("y", table.Typed(y))
}

func (d *Document) addSNDlibLink(line int, id, source, target, cost string) {
	d.Links.Add(line)
	d.Links.Set("id", table.Text(id))
	d.Links.Set("source", table.Text(source))
	d.Links.Set("target", table.Text(target))
	d.Links.Set(setupCost, table.Typed(cost))
}

func (d *Document) finishSNDlib(mayBeDegrees bool) *Document {
	d.setDirection(table.Undirected)
	exceeds := func(t *table.Table, name string, limit float64) bool {
		return slices.ContainsFunc(t.Rows, func(row table.Row) bool {
			written := t.Named(&row, name).Text
			v, err := strconv.ParseFloat(written, 64)
			return math.Abs(v) > limit || err != nil && written != ""
		})
	}
	if mayBeDegrees && !exceeds(&d.Sites, "x", 180) && !exceeds(&d.Sites, "y", 90) {
		d.positionsAreDegrees()
	}
	if d.Links.Has(setupCost) && !exceeds(&d.Links, setupCost, 0) {
		d.Links.Rename(setupCost, table.UserPrefix+setupCost)
		d.Notices = append(d.Notices, "Every setup cost is 0, so they are not used as costs.")
	}
	return d
}
