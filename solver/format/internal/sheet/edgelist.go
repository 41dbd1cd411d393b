package sheet

import (
	"bytes"
	"context"
	"regexp"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

const pythonName = `(\([^()]*\)|[^\s,;{]+)` // a node may be a tuple

var (
	edgeLine = regexp.MustCompile(`^` + pythonName + `[\s,;]+` + pythonName + `[\s,;]+\{(.*)\}$`)
	// Names may hold spaces if another sign stands between them.
	dividedEdgeLine = regexp.MustCompile(`^([^\t,;|{(]+)[\t,;|]([^\t,;|{(]+)[\t,;|]\s*\{(.*)\}$`)
	edgeSign        = regexp.MustCompile(`^(\s*#.*\n)*\s*[^\n{"]+\{('.*)?\}[ \t]*(\n|$)`)
	numPyScalar     = regexp.MustCompile(`^(?:np|numpy)\.\w+\((.*)\)$`)
)

// IsEdgeList reports whether text starts as NetworkX writes edges by default: A B {'weight': 3.0}.
func IsEdgeList(data []byte) bool { return edgeSign.Match(data[:min(len(data), sampleBytes)]) }

// EdgeList reads such lines into a table.
func EdgeList(ctx context.Context, data []byte, t *table.Table) error {
	line := 0
	for written := range bytes.Lines(data) {
		halt.Check(ctx)
		line++
		row := string(bytes.TrimSpace(written))
		if row == "" || row[0] == '#' {
			continue
		}
		m := dividedEdgeLine.FindStringSubmatch(row)
		if m == nil {
			m = edgeLine.FindStringSubmatch(row)
		}
		if m == nil {
			return text.Faultf(line, "expected two names without spaces and their link's attributes, "+
				"as in A B {'weight': 3}")
		}
		t.Add(line)
		t.Set(string(table.Source), table.Text(strings.TrimSpace(m[1])))
		t.Set(string(table.Target), table.Text(strings.TrimSpace(m[2])))
		for rest := m[3]; rest != ""; {
			var name, value string
			name, rest = cutOutside(rest, ':')
			value, rest = cutOutside(rest, ',')
			t.Set(pythonValue(name).Text, pythonValue(value))
		}
	}
	return nil
}

// cutOutside cuts at the first sign that stands in no quotes and no brackets.
func cutOutside(s string, sign byte) (before, after string) {
	depth := 0
	var quote byte
	for i := 0; i < len(s); i++ {
		switch c := s[i]; {
		case quote != 0 && c == '\\':
			i++
		case c == quote:
			quote = 0
		case quote != 0:
		case c == '\'' || c == '"':
			quote = c
		case strings.IndexByte("([{<", c) >= 0:
			depth++
		case strings.IndexByte(")]}>", c) >= 0:
			depth--
		case c == sign && depth == 0:
			return s[:i], s[i+1:]
		}
	}
	return s, ""
}

var pythonEscapes = strings.NewReplacer(`\\`, `\`, `\'`, `'`, `\"`, `"`)

func pythonValue(s string) table.Cell {
	s = numPyScalar.ReplaceAllString(strings.TrimSpace(s), "$1")
	switch {
	case s == "None":
		return table.Cell{}
	case s == "True" || s == "False":
		return table.Typed(strings.ToLower(s))
	case len(s) > 1 && (s[0] == '\'' || s[0] == '"'):
		return table.Text(pythonEscapes.Replace(s[1 : len(s)-1]))
	}
	return table.Typed(s)
}
