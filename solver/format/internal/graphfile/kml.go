package graphfile

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/shape"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/tree"
)

type kmlReader struct {
	*mapReader
	placemarks  int
	hasSettings bool
	isLate      bool            // the settings came after a placemark
	isAttribute map[string]bool // a name that a placemark has outside its description
	own         ownMarks
}

func newKMLReader() *kmlReader {
	return &kmlReader{mapReader: newMapReader(), isAttribute: map[string]bool{}}
}

// KML reads the placemarks of a KML file, one at a time.
func KML(ctx context.Context, data []byte) (*Document, error) {
	r := newKMLReader()
	root, err := tree.ParseXML(ctx, data, r.take)
	if !r.hasSettings && r.own.settings != "" && r.own.count == r.placemarks {
		r.Settings, r.isLate = r.own.settings, true
	}
	if err == nil && r.isLate {
		settings := r.Settings
		r = newKMLReader()
		r.Settings, r.hasSettings = settings, true
		root, err = tree.ParseXML(ctx, data, r.take)
	}
	if err != nil {
		return nil, err
	}
	r.setSystem("CRS84")
	r.Name = cmp.Or(root.Child("Document"), root.Child("Folder"), root).Child("name").Text()
	r.finish()
	if r.Settings == "" {
		keepMisfitsAsData(&r.Sites, r.isAttribute)
		keepMisfitsAsData(&r.Links, r.isAttribute)
	}
	r.addGroupColumn("folder")
	r.own.restoreOrder(r.Document)
	return r.Document, nil
}

// take reads an element of a folder or a document. Only what later placemarks need stays in the tree.
func (r *kmlReader) take(e *tree.Element) bool {
	switch e.Name {
	case "Placemark":
		r.placemarks++
		r.addPlacemark(e)
		return true
	case "NetworkLink":
		r.References = append(r.References, cmp.Or(e.Child("Link"), e.Child("Url")).Child("href").Text())
		return true
	case "Data":
		owner := e.Parent.Parent
		if e.Attr("name") == SettingsName && !r.hasSettings && owner.Name == "Document" && owner.Parent.IsRoot() {
			r.Settings, r.hasSettings, r.isLate = e.Child("value").Text(), true, r.placemarks > 0
		}
	}
	isNeeded := e.Name == "name" || e.Name == "visibility" || isContainer(e) && e.Parent.IsRoot()
	return (isContainer(e.Parent) || e.Parent.IsRoot()) && (!isNeeded || e.Parent.Child(e.Name) != e)
}

func isContainer(e *tree.Element) bool {
	return e != nil && (e.Name == "Folder" || e.Name == "Document")
}

func (r *kmlReader) addPlacemark(e *tree.Element) {
	f := feature{line: e.Line}
	if r.Settings == "" { // our own names only repeat the data
		f.set("name", table.Text(e.Child("name").Text()))
	}
	firstData := len(f.names)
	for data := range e.All("Data") {
		f.set(data.Attr("name"), table.Text(data.Child("value").Text()))
	}
	for data := range e.All("SimpleData") {
		f.set(data.Attr("name"), table.Text(data.Text()))
	}
	f.addKMLGeometry(e)
	order, isOurs := r.own.take(&f, firstData)
	for _, name := range f.names {
		r.isAttribute[name] = true
	}
	if !isOurs {
		r.describe(&f, e)
	}
	r.add(&f)
	r.own.number(r.Document, order)
}

// describe adds what the text of a placemark and the folders around it say.
func (r *kmlReader) describe(f *feature, e *tree.Element) {
	if r.Settings == "" {
		f.setDescription(e.Child("description").Text())
	} else if len(f.names) == 0 { // it was drawn into our own export
		f.set(string(table.Label), table.Text(e.Child("name").Text()))
	}
	isHidden := false
	for outer := e; outer == e || isContainer(outer); outer = outer.Parent {
		visibility := outer.Child("visibility").Text()
		isHidden = isHidden || visibility == "0" || visibility == "false"
		isFolder := outer.Name == "Folder" || outer.Name == "Document" && !outer.Parent.IsRoot()
		if isFolder && f.group == "" && r.Settings == "" {
			f.group = outer.Child("name").Text()
		}
	}
	if isHidden && len(f.Points)+len(f.Lines) > 0 {
		r.remark(remarkHidden, f)
	}
}

func (f *feature) addKMLGeometry(parent *tree.Element) {
	for _, e := range parent.Children {
		switch e.Name {
		case "Point":
			for _, position := range kmlPositions(e) {
				f.AddPoint(position)
			}
		case "LineString", "LinearRing":
			f.AddLine(kmlPositions(e))
		case "Track":
			f.AddLine(trackPositions(e))
		case "Polygon":
			f.AddArea(kmlPositions(e.Find("LinearRing")))
		case "Model":
			f.isSolid = true
		case "MultiTrack":
			if slices.Contains([]string{"1", "true"}, e.Child("interpolate").Text()) { // the tracks are one
				f.AddLine(trackPositions(e))
			} else {
				f.addKMLGeometry(e)
			}
		case "MultiGeometry", "GeometryCollection", "MultiPoint", "MultiLineString", "MultiPolygon":
			f.addKMLGeometry(e)
		}
	}
}

func trackPositions(track *tree.Element) (all [][]float64) {
	for coord := range track.All("coord") {
		if written := coord.Text(); written != "" { // an empty one stands for a moment without a fix
			all = append(all, shape.Position(strings.Fields(strings.ReplaceAll(written, ",", " "))))
		}
	}
	return all
}

// kmlPositions reads tuples such as "7,46,0". Space may follow a comma, and a comma may follow a tuple.
func kmlPositions(geometry *tree.Element) (all [][]float64) {
	var tuple []string
	end := func() {
		if len(tuple) > 3 && !strings.Contains(tuple[0], ".") { // its commas are decimal marks
			all = append(all, nil)
		} else if len(tuple) > 0 {
			all = append(all, shape.Position(tuple))
		}
		tuple = tuple[:0]
	}
	isOpen := false // the last word ended in a comma
	for word := range strings.FieldsSeq(geometry.Child("coordinates").Text()) {
		numbers := strings.Trim(word, ",")
		isWhole := len(tuple) >= 2 && strings.Contains(numbers, ",")
		if !isOpen && word[0] != ',' || isWhole {
			end()
		}
		if numbers != "" {
			tuple = slices.AppendSeq(tuple, strings.SplitSeq(numbers, ","))
		}
		isOpen = strings.HasSuffix(word, ",")
	}
	end()
	return all
}
