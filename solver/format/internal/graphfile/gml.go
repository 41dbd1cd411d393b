package graphfile

import (
	"context"
	"encoding/json"
	"html"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/format/internal/tree"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// A gmlPair is a key with a value, or with a list of further pairs.
type gmlPair struct {
	key    string
	line   int
	value  table.Cell
	isList bool
	list   []gmlPair
}

type gmlScanner struct {
	ctx  context.Context
	rest string
	line int
}

// next returns a bracket, a word, or a string with its opening quote; "" at the end.
func (s *gmlScanner) next() (string, error) {
	for {
		trimmed := strings.TrimLeft(s.rest, " \t\n")
		s.line += strings.Count(s.rest[:len(s.rest)-len(trimmed)], "\n")
		s.rest = trimmed
		if !strings.HasPrefix(s.rest, "#") {
			break
		}
		_, s.rest, _ = strings.Cut(s.rest, "\n")
		s.line++
	}
	if quoted, isString := strings.CutPrefix(s.rest, `"`); isString {
		contents, rest, closed := strings.Cut(quoted, `"`)
		if !closed {
			return "", text.Faultf(s.line, `a string opens with " and is never closed`)
		}
		token := s.rest[:1+len(contents)]
		s.rest = rest
		s.line += strings.Count(contents, "\n")
		return token, nil
	}
	end := strings.IndexAny(s.rest, " \t\n[]\"")
	if end < 0 {
		end = len(s.rest)
	} else if end == 0 {
		end = 1
	}
	token := s.rest[:end]
	s.rest = s.rest[end:]
	return token, nil
}

// pairs reads up to the bracket that closes the list which opened at a line; 0 is the file itself.
func (s *gmlScanner) pairs(opened, depth int) (list []gmlPair, err error) {
	for {
		halt.Check(s.ctx)
		key, err := s.next()
		switch {
		case err != nil:
			return nil, err
		case key == "" && depth > 0:
			return nil, text.Faultf(opened, "this [ is never closed; the file may have been cut short")
		case key == "" || key == "]" && depth > 0:
			return list, nil
		case strings.ContainsAny(key[:1], `[]"`):
			return nil, text.Faultf(s.line, "expected a key, not %s", text.Quote(key))
		}
		pair, err := s.value(gmlPair{key: key, line: s.line}, depth)
		if err != nil {
			return nil, err
		}
		list = append(list, pair)
	}
}

func (s *gmlScanner) value(pair gmlPair, depth int) (gmlPair, error) {
	value, err := s.next()
	switch {
	case err != nil:
	case value == "" || value == "]":
		err = text.Faultf(pair.line, "%s has no value", text.Quote(pair.key))
	case value == "[" && depth >= tree.Deepest:
		err = text.Faultf(pair.line, "lists are nested more than %d deep", tree.Deepest)
	case value == "[":
		pair.isList = true
		pair.list, err = s.pairs(pair.line, depth+1)
	case value[0] == '"':
		pair.value = table.Text(html.UnescapeString(value[1:]))
	default:
		pair.value = table.Typed(value)
	}
	return pair, err
}

// GML reads the Graph Modelling Language.
func GML(ctx context.Context, data []byte) (*Document, error) {
	top, err := (&gmlScanner{ctx: ctx, rest: string(data), line: 1}).pairs(0, 0)
	if err != nil {
		return nil, err
	}
	var d *Document
	for _, pair := range top {
		if !strings.EqualFold(pair.key, "graph") || !pair.isList {
			continue
		}
		if d != nil {
			return nil, text.Faultf(pair.line, "the file holds a second graph; save each in a file of its own")
		}
		d = newDocument()
		d.addGML(ctx, pair.list)
	}
	if d == nil {
		return nil, text.Faultf(1, "there is no “graph [ … ]”")
	}
	return d, nil
}

func (d *Document) addGML(ctx context.Context, graph []gmlPair) {
	for _, pair := range graph {
		halt.Check(ctx)
		switch strings.ToLower(pair.key) {
		case "node":
			addGMLRow(&d.Sites, pair)
		case "edge":
			addGMLRow(&d.Links, pair)
		case "label", "name":
			d.Name = pair.value.Text
		case "directed":
			d.setDirection(directions[pair.value.Text])
		case "multigraph": // NetworkX writes no "directed 0"
			if pair.value.Text == "1" && d.Links.Direction == table.Unstated {
				d.setDirection(table.Undirected)
			}
		}
	}
}

// NetworkX writes a list by repeating its key, and puts this before a lone item.
const listStart = "_networkx_list_start"

// ductLists returns one cell, a list in JSON, for each key that names ducts and is repeated.
func ductLists(pairs []gmlPair) map[string]table.Cell {
	values := map[string][]string{}
	for _, pair := range pairs {
		if !pair.isList {
			values[pair.key] = append(values[pair.key], pair.value.Text)
		}
	}
	lists := map[string]table.Cell{}
	for key, names := range values {
		if len(names) > 1 && table.LikenessOf(key, table.Risks) != table.Unlike {
			names = slices.DeleteFunc(names, func(name string) bool { return name == listStart || name == "" })
			list, _ := json.Marshal(names) // strings always can be
			lists[key] = table.Text(string(list))
		}
	}
	return lists
}

func addGMLRow(t *table.Table, item gmlPair) {
	t.Add(item.line)
	ducts := ductLists(item.list)
	for _, pair := range item.list {
		if list, isListed := ducts[pair.key]; isListed {
			t.Set(pair.key, list)
		} else if !pair.isList && pair.value.Text != listStart {
			t.Set(pair.key, pair.value)
		}
		for _, inner := range pair.list {
			switch name := pair.key + "." + inner.key; {
			case name == "graphics.x" || name == "graphics.y":
				t.Set("draw_"+inner.key, inner.value)
			case !strings.HasSuffix(strings.ToLower(pair.key), "graphics"):
				t.Set(name, inner.value)
			}
		}
	}
}
