package osm

import (
	"cmp"
	"context"
	"iter"
	"regexp"

	"github.com/twinpath/twinpath/solver/format/internal/tree"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

var jsonSign = regexp.MustCompile(
	`"elements"\s*:\s*\[\s*\{\s*"type"\s*:\s*"(node|way|relation)"\s*,\s*"id"\s*:\s*-?\d|` +
		`"osm3s"\s*:\s*\{`)

// IsJSON reports whether JSON starts as that of Overpass, or of OpenStreetMap's own server.
func IsJSON(start []byte) bool { return jsonSign.Match(start) }

// JSON reads a file that [IsJSON] knows.
func JSON(ctx context.Context, data []byte, options Options) (*Extract, error) {
	values, err := tree.ParseJSONSequence(ctx, data)
	if err != nil {
		return &Extract{}, err
	}
	file := &jsonFile{ctx: ctx}
	var said remark
	for _, whole := range values {
		top := whole.Map()
		said = remark(top["remark"].Text())
		if err := said.check(top["remark"].Line); err != nil {
			return &Extract{}, err
		}
		file.lists = append(file.lists, top["elements"])
	}
	e, err := read(ctx, file, options)
	said.report(e)
	return e, err
}

type jsonFile struct {
	ctx   context.Context
	lists []tree.Value
	err   error
}

func (f *jsonFile) fail(err error) { f.err = cmp.Or(f.err, err) }

func (f *jsonFile) elementOf(v tree.Value) element {
	members := v.Map()
	return element{get: func(name string) string { return members[name].Text() }, line: v.Line, fail: f.fail}
}

// each yields the elements of a type, up to the first error.
func (f *jsonFile) each(kind string) iter.Seq[tree.Value] {
	return func(yield func(tree.Value) bool) {
		for _, list := range f.lists {
			for v := range list.Items() {
				halt.Check(f.ctx)
				if f.err != nil || v.Member("type").Text() == kind && !yield(v) {
					return
				}
			}
		}
	}
}

func (f *jsonFile) eachWay(visit func(*way) error) error {
	var w way
	for v := range f.each("way") {
		f.readWay(v, &w)
		if f.err == nil {
			f.fail(visit(&w))
		}
	}
	return f.err
}

func (f *jsonFile) eachNode(visit func(node) error) error {
	for v := range f.each("node") {
		f.elementOf(v).visitAsNode(visit)
	}
	return f.err
}

func (f *jsonFile) readWay(v tree.Value, w *way) {
	e := f.elementOf(v)
	e.startWay(w)
	for key, value := range v.Member("tags").Members() {
		w.tags = append(w.tags, tag{key: key, value: value.Text()})
	}
	for id := range v.Member("nodes").Items() {
		w.nodes = append(w.nodes, node{id: e.id(id.Text())})
	}
	placed := 0
	for at := range v.Member("geometry").Items() { // null for a node outside the area that was asked for
		n := f.elementOf(at).asWayNode("")
		if placed < len(w.nodes) {
			w.nodes[placed].at = n.at
		} else {
			w.nodes = append(w.nodes, n)
		}
		placed++
	}
	f.fail(w.checkSize())
}
