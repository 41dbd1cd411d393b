package format_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver/format"
)

// An expectation is some files, and the outline of their scenario or a part of their error.
type expectation struct {
	name    string
	texts   []string
	options format.Options
	want    string
	notice  string
	fault   string
}

func expect(t *testing.T, all []expectation) {
	t.Helper()
	for _, c := range all {
		imported, err := read(c.options, c.texts...)
		switch {
		case c.fault != "" && (err == nil || !strings.Contains(err.Error(), c.fault)):
			t.Errorf("%s: error %v, want %q", c.name, err, c.fault)
		case c.fault != "":
		case err != nil:
			t.Errorf("%s: %v", c.name, err)
		case len(imported.Formats) != len(c.texts):
			t.Errorf("%s: formats %q, want one for each file", c.name, imported.Formats)
		case outline(imported.Scenario) != c.want || !strings.Contains(strings.Join(imported.Notices, " "), c.notice):
			t.Errorf("%s:\n got %s\nwant %s\nnotices %q",
				c.name, outline(imported.Scenario), c.want, imported.Notices)
		}
	}
}

func files(texts ...string) []string { return texts }

// asked returns the question that files raise, as "ask: text [label=value]...".
func asked(t *testing.T, options format.Options, texts ...string) string {
	t.Helper()
	_, err := read(options, texts...)
	fault, ok := errors.AsType[*format.Error](err)
	if !ok || fault.Question == nil {
		t.Fatalf("no question for %q, but %v", texts, err)
	}
	said := fault.Ask + ": " + fault.Question.Text
	for _, answer := range fault.Question.Answers {
		said += fmt.Sprintf(" [%s=%s]", answer.Label, answer.Value)
	}
	return said
}

// mapIn writes GeoJSON of features such as `"name":"A" @ [7,46]`. Two brackets make a line.
func mapIn(system string, features ...string) string {
	var written []string
	for _, feature := range features {
		properties, coordinates, _ := strings.Cut(feature, "@ ")
		kind := []string{"Point", "LineString", "MultiLineString"}[strings.LastIndex(coordinates[:3], "[")]
		written = append(written, fmt.Sprintf(
			`{"type":"Feature","properties":{%s},"geometry":{"type":%q,"coordinates":%s}}`,
			properties, kind, coordinates))
	}
	if system != "" {
		system = fmt.Sprintf(`"crs":{"type":"name","properties":{"name":%q}},`, system)
	}
	return `{"type":"FeatureCollection",` + system + `"features":[` + "\n" + strings.Join(written, ",\n") + "]}"
}
