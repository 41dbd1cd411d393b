// Package tree reads XML and JSON into plain trees that know their lines.
package tree

import (
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"io"
	"iter"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// Deepest is how deeply anything may be nested.
const Deepest = 200

// An Element is an XML element. Its methods accept nil, which stands for one that is missing.
type Element struct {
	Name     string // without a prefix
	Line     int
	Parent   *Element
	Children []*Element
	attrs    []xml.Attr
	text     []byte
}

func newXMLDecoder(data []byte) *xml.Decoder {
	d := xml.NewDecoder(bytes.NewReader(data))
	d.Entity = xml.HTMLEntity
	d.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	return d
}

// RootName returns the name of the outermost element, or "" if the text does not start as XML.
func RootName(data []byte) string {
	for d := newXMLDecoder(data); ; {
		token, err := d.RawToken()
		if start, isStart := token.(xml.StartElement); isStart || err != nil {
			return start.Name.Local
		}
	}
}

// ParseXML returns the root element of decoded text. It offers each inner element to take as soon as
// that is complete. One that is taken is left out of the tree, so a large file needs little memory.
func ParseXML(ctx context.Context, data []byte, take func(*Element) bool) (*Element, error) {
	d := newXMLDecoder(data)
	open := []*Element{{}}
	for {
		halt.Check(ctx)
		line, _ := d.InputPos()
		token, err := d.Token()
		if roots := open[0].Children; errors.Is(err, io.EOF) && len(roots) == 1 {
			return roots[0], nil
		} else if errors.Is(err, io.EOF) {
			return nil, text.Faultf(line, "not valid XML: there must be exactly one outermost element")
		}
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			return nil, text.Faultf(syntax.Line, "not valid XML: %s", syntax.Msg)
		} else if err != nil {
			return nil, text.Faultf(line, "not valid XML: %v", err)
		}
		parent := open[len(open)-1]
		switch token := token.(type) {
		case xml.StartElement:
			if len(open) > Deepest {
				return nil, text.Faultf(line, "elements are nested more than %d deep", Deepest)
			}
			element := &Element{Name: token.Name.Local, Line: line, Parent: parent, attrs: token.Attr}
			parent.Children = append(parent.Children, element)
			open = append(open, element)
		case xml.EndElement:
			open = open[:len(open)-1]
			if outer := parent.Parent; len(open) > 1 && take(parent) {
				outer.Children = outer.Children[:len(outer.Children)-1]
			}
		case xml.CharData:
			if len(parent.text) > 0 || len(bytes.TrimSpace(token)) > 0 {
				parent.text = append(parent.text, token...)
			}
		}
	}
}

// IsRoot reports whether e is the outermost element.
func (e *Element) IsRoot() bool { return e != nil && e.Parent != nil && e.Parent.Parent == nil }

// Attr returns an attribute's value, or "".
func (e *Element) Attr(name string) string {
	if e != nil {
		for _, attr := range e.attrs {
			if attr.Name.Local == name {
				return attr.Value
			}
		}
	}
	return ""
}

// Text returns the element's own text, without space around it.
func (e *Element) Text() string {
	if e == nil {
		return ""
	}
	return strings.TrimSpace(string(e.text))
}

// Child returns the first child with a name.
func (e *Element) Child(name string) *Element {
	if e != nil {
		for _, child := range e.Children {
			if child.Name == name {
				return child
			}
		}
	}
	return nil
}

// All yields the elements with a name at any depth below e, in order.
func (e *Element) All(name string) iter.Seq[*Element] {
	return func(yield func(*Element) bool) { e.walk(name, yield) }
}

func (e *Element) walk(name string, yield func(*Element) bool) bool {
	if e != nil {
		for _, child := range e.Children {
			if child.Name == name && !yield(child) || !child.walk(name, yield) {
				return false
			}
		}
	}
	return true
}

// Find returns the first element that All yields.
func (e *Element) Find(name string) *Element {
	for found := range e.All(name) {
		return found
	}
	return nil
}
