package osm

import (
	"context"
	"io"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/tree"
)

// IsXML reports whether text starts as OpenStreetMap's XML does.
func IsXML(start []byte) bool { return tree.RootName(start) == "osm" }

// fewNodes are kept from the first pass, in 8 MB. That spares a town the second.
const fewNodes = 250_000

// XML reads a file in UTF-8, which it opens once for each pass.
func XML(ctx context.Context, open func() io.Reader, options Options) (*Extract, error) {
	file := &xmlFile{ctx: ctx, open: open}
	e, err := read(ctx, file, options)
	file.remark.report(e)
	return e, err
}

type xmlFile struct {
	ctx       context.Context
	open      func() io.Reader
	nodeCount int    // by which the second pass knows when to end
	kept      []node // all, if they are few
	remark    remark
}

func elementIn(s *tree.Scanner, a tree.Attributes) element {
	return element{get: a.Get, line: s.Line(), fail: s.Fail}
}

func (f *xmlFile) eachWay(visit func(*way) error) error {
	s := tree.NewScanner(f.ctx, f.open())
	var w way
	for range s.Each("osm") {
		for name, a := range s.Children() {
			switch name {
			case "node":
				f.countNode(elementIn(s, a))
			case "way":
				readXMLWay(s, a, &w)
				if s.Err() == nil {
					s.Fail(visit(&w))
				}
			case "remark":
				f.remark = remark(strings.TrimSpace(s.Text()))
				s.Fail(f.remark.check(s.Line()))
			case "error":
				s.Fail(remark(strings.TrimSpace(s.Text())).asFault(s.Line()))
			}
		}
	}
	return s.Fault()
}

func (f *xmlFile) countNode(e element) {
	f.nodeCount++
	if f.nodeCount <= fewNodes {
		e.visitAsNode(func(n node) error {
			f.kept = append(f.kept, n)
			return nil
		})
	}
}

func (f *xmlFile) eachNode(visit func(node) error) error {
	if f.nodeCount > fewNodes {
		return f.readNodesAgain(visit)
	}
	for _, n := range f.kept {
		if err := visit(n); err != nil {
			return err
		}
	}
	return nil
}

func (f *xmlFile) readNodesAgain(visit func(node) error) error {
	s := tree.NewScanner(f.ctx, f.open())
	left := f.nodeCount
	for range s.Each("osm") {
		for a := range s.Each("node") {
			elementIn(s, a).visitAsNode(visit)
			left--
			if left == 0 {
				return s.Fault()
			}
		}
	}
	return s.Fault()
}

func readXMLWay(s *tree.Scanner, a tree.Attributes, w *way) {
	elementIn(s, a).startWay(w)
	for name, a := range s.Children() {
		switch name {
		case "tag":
			w.tags = append(w.tags, tag{key: a.Get("k"), value: a.Get("v")})
		case "nd":
			w.nodes = append(w.nodes, elementIn(s, a).asWayNode(a.Get("ref")))
		}
		s.Fail(w.checkSize())
	}
}
