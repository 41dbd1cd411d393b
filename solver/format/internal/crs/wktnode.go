package crs

import (
	"errors"
	"slices"
	"strings"
)

// A node is KEYWORD[...] in WKT. Its methods accept nil, which stands for a node that is missing.
type node struct {
	keyword  string   // in capitals
	values   []string // texts, numbers and bare words
	children []*node
}

var errBrokenWKT = errors.New("its text is cut off, or is not WKT")

// readNode reads the node at the start of text, and returns what follows it.
func readNode(text string, depth int) (n *node, rest string, err error) {
	const deepest = 16
	open := strings.IndexAny(text, "[(")
	if open < 0 || depth > deepest {
		return nil, "", errBrokenWKT
	}
	n, rest = &node{keyword: strings.ToUpper(strings.TrimSpace(text[:open]))}, text[open+1:]
	for {
		rest = strings.TrimLeft(rest, ", \t\r\n")
		end := strings.IndexAny(rest, `,[]()"`)
		switch {
		case end < 0:
			return nil, "", errBrokenWKT
		case rest[0] == ']' || rest[0] == ')':
			return n, rest[1:], nil
		case rest[end] == '"':
			rest = n.readText(rest[end+1:])
		case rest[end] == '[' || rest[end] == '(':
			var child *node
			child, rest, err = readNode(rest, depth+1)
			if err != nil {
				return nil, "", err
			}
			n.children = append(n.children, child)
		default:
			n.values, rest = append(n.values, strings.TrimSpace(rest[:end])), rest[end:]
		}
	}
}

// readText takes a text up to its closing quote. A quote within it is doubled.
func (n *node) readText(text string) (rest string) {
	var value strings.Builder
	for {
		part, after, _ := strings.Cut(text, `"`)
		value.WriteString(part)
		if !strings.HasPrefix(after, `"`) {
			n.values = append(n.values, value.String())
			return after
		}
		value.WriteByte('"')
		text = after[1:]
	}
}

func (n *node) all(keywords ...string) (found []*node) {
	if n == nil {
		return nil
	}
	for _, child := range n.children {
		if slices.Contains(keywords, child.keyword) {
			found = append(found, child)
		}
	}
	return found
}

func (n *node) child(keywords ...string) *node {
	if found := n.all(keywords...); found != nil {
		return found[0]
	}
	return nil
}

func (n *node) value(i int) string {
	if n == nil || i >= len(n.values) {
		return ""
	}
	return n.values[i]
}

func (n *node) name() string { return n.value(0) }

// unit returns the size of the node's unit in metres or radians, or otherwise if it states none.
func (n *node) unit(otherwise float64) (float64, error) {
	unit := n.child("UNIT", "LENGTHUNIT", "ANGLEUNIT", "SCALEUNIT")
	if unit == nil {
		return otherwise, nil
	}
	return parseNumber(unit.value(1))
}

// axisUnit returns the unit of a system, which WKT 2 may give with each axis.
func (n *node) axisUnit(otherwise float64) (float64, error) {
	ofAxis, err := n.child("AXIS").unit(otherwise)
	if err != nil {
		return 0, err
	}
	return n.unit(ofAxis)
}

// number returns the node's code, if that is the EPSG's or ESRI's.
func (n *node) number() string {
	id := n.child("AUTHORITY", "ID")
	if strings.EqualFold(id.name(), "EPSG") || strings.EqualFold(id.name(), "ESRI") {
		return id.value(1)
	}
	return ""
}
