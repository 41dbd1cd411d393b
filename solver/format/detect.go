package format

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/graphfile"
	"github.com/twinpath/twinpath/solver/format/internal/library"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/format/internal/tree"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// Signs of a format near the start of a file.
var (
	jsonSign   = regexp.MustCompile(`^(\s*//.*\n)*\s*(\{|\[\s*[\[{\]])`)
	xmlSign    = regexp.MustCompile(`^\s*<[?!\w]`)
	gmlSign    = regexp.MustCompile(`(?im)(^|\s)graph\s*\[`)
	stpSign    = regexp.MustCompile(`(?im)^\s*(33D32945|SECTION[ \t]+(Graph|Comment)[ \t]*$)`)
	tspSign    = regexp.MustCompile(`(?im)^\s*(DIMENSION[ \t]*:[ \t]*\d+[ \t]*$|EDGE_WEIGHT_TYPE[ \t]*:)`)
	sndlibSign = regexp.MustCompile(`(?m)^\s*(\?SNDlib|NODES[ \t]*\([ \t]*$)`)
)

func (r *reader) readFile(file File) (err error) {
	if len(file.Data) > MostBytes {
		return text.Faultf(0, "the file is larger than the limit of %d MiB", MostBytes>>20)
	}
	unpacked, isWorkbook, err := unpack(file.Data)
	if err != nil {
		return err
	}
	if isWorkbook {
		return r.readWorkbook(file)
	}
	data, guessed, err := text.Decode(unpacked)
	if err != nil {
		return err
	}
	if guessed != "" {
		r.notice("%s", guessed)
	}
	var d *graphfile.Document
	var notices []string
	switch start := data[:min(len(data), 1<<13)]; {
	case len(bytes.TrimSpace(data)) == 0:
		return text.Faultf(0, "the file is empty")
	case jsonSign.Match(start):
		d, err = r.readJSON(data)
	case xmlSign.Match(start):
		d, err = r.readXML(data)
	case stpSign.Match(start):
		r.found("SteinLib")
		r.whole, r.hasLevels, notices, err = library.STP(r.ctx, data)
	case tspSign.Match(start):
		r.found("TSPLIB")
		r.whole, notices, err = library.TSPLIB(r.ctx, data)
	case sndlibSign.Match(start):
		r.found("SNDlib")
		d, err = graphfile.SNDlibNative(r.ctx, data)
	case gmlSign.Match(start):
		r.found("GML")
		d, err = graphfile.GML(r.ctx, data)
	default:
		return r.readDelimited(file, data)
	}
	r.Notices = append(r.Notices, notices...)
	if err != nil || d == nil {
		return err
	}
	return r.addDocument(file, d)
}

func (r *reader) found(format string) { r.Formats = append(r.Formats, format) }

func (r *reader) readJSON(data []byte) (*graphfile.Document, error) {
	s, notices, notScenario := solver.ParseScenarioContext(r.ctx, data)
	halt.Check(r.ctx)
	if notScenario != nil || isNodeLink(s) {
		whole, err := tree.ParseJSON(data)
		top := whole.Map()
		kind := top["type"].Text()
		isOurs := top["version"].Kind() == '0' && top["edges"].Kind() == 0
		switch {
		case err != nil:
			return nil, cmp.Or(notScenario, err)
		case kind == "FeatureCollection" || kind == "Feature":
			r.found("GeoJSON")
			return graphfile.GeoJSON(r.ctx, whole, top)
		case !isOurs && top["nodes"].Kind() == '[' && (notScenario == nil || hasNodeLinkMembers(top)):
			r.found("node-link JSON")
			return graphfile.NodeLink(r.ctx, top)
		case notScenario != nil:
			return nil, notScenario
		}
	}
	r.found("Twinpath scenario")
	r.whole = s
	r.isScenario = true
	r.hasLevels = true
	r.Notices = append(r.Notices, notices...)
	return nil, nil
}

// isNodeLink finds the fields that other programs write into JSON of the same shape as a scenario's.
func isNodeLink(s *solver.Scenario) bool {
	named := func(names ...string) func(solver.Field) bool {
		return func(f solver.Field) bool { return slices.Contains(names, f.Name) }
	}
	if slices.ContainsFunc(s.Unknown, named("directed", "multigraph")) {
		return true
	}
	return len(s.Links) > 0 && s.Links[0].Cost == nil &&
		slices.ContainsFunc(s.Links[0].Unknown, named("weight", "value", "dist", "distance"))
}

func hasNodeLinkMembers(top map[string]tree.Value) bool {
	if top["edges"].Kind()|top["directed"].Kind()|top["multigraph"].Kind() != 0 {
		return true
	}
	for node := range top["nodes"].Items() {
		if members := node.Map(); members["id"].Kind() != 0 || members["name"].Kind() == 0 {
			return false
		}
	}
	return true
}

func (r *reader) readXML(data []byte) (*graphfile.Document, error) {
	root, err := tree.ParseXML(r.ctx, data)
	switch {
	case err != nil:
		return nil, err
	case root.Name == "graphml":
		r.found("GraphML")
		return graphfile.GraphML(r.ctx, root)
	case root.Name == "kml":
		r.found("KML")
		return graphfile.KML(r.ctx, root)
	case root.Child("networkStructure") != nil:
		r.found("SNDlib")
		return graphfile.SNDlibXML(root), nil
	}
	name := words.Shorten(root.Name, 40)
	return nil, text.Faultf(root.Line, "XML that starts with <%s> is not GraphML, KML or SNDlib", name)
}
