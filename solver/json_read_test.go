package solver_test

import (
	"fmt"
	"reflect"
	"runtime"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
)

// items joins count items, in each of which # stands for its number.
func items(count int, item string) string {
	all := make([]string, count)
	for i := range all {
		all[i] = strings.ReplaceAll(item, "#", fmt.Sprint(i))
	}
	return strings.Join(all, ",")
}

// allocatedPerByte returns the memory that read asks for, for each byte of the text.
func allocatedPerByte(text string, read func(data []byte)) float64 {
	data := []byte(text)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	read(data)
	runtime.ReadMemStats(&after)
	return float64(after.TotalAlloc-before.TotalAlloc) / float64(len(data))
}

const (
	manyItems = 50_000
	oneSite   = `{"nodes":[{"id":1}],`
	oneLink   = oneSite + `"links":[{"source":1,"target":1,`
)

func TestReadingEndsAtTheFirstBadItem(t *testing.T) {
	for want, text := range map[string]string{
		"column 30: links[0]: the link has no source": oneSite + `"links":[` + items(manyItems, `{}`) + `]}`,
		"column 11: links[0]: the link has no source": `{"links":[` + items(manyItems, `{}`) + `],"nodes":[]}`,
		"nodes[0]: the site has no id":                `{"nodes":[` + items(manyItems, `{}`) + `]}`,
		`nodes[1].id: "1" is already`:                 `{"nodes":[` + items(manyItems, `{"id":1}`) + `]}`,
		"links[0].route[1]: a point":                  oneLink + `"route":[[0,0],` + items(manyItems, `[]`) + `]}]}`,
		"links[0].source: no site":                    oneSite + `"links":[` + items(manyItems, `{"source":2}`) + `]}`,
	} {
		used := allocatedPerByte(text, func(data []byte) {
			if _, _, err := solver.ParseScenario(data); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("error %v, want %q", err, want)
			}
		})
		if used > 0.2 {
			t.Errorf("%s: took %.1f bytes for each byte", want, used)
		}
	}
}

func TestTinyItemsTakeBoundedMemory(t *testing.T) {
	for name, c := range map[string]struct {
		text             string
		parsing, outline float64
	}{
		"sites":  {`{"nodes":[` + items(manyItems, `{"id":"#a"}`) + `]}`, 14, 5},
		"links":  {oneSite + `"links":[` + items(manyItems, `{"source":1,"target":1}`) + `]}`, 11, 0.1},
		"route":  {oneLink + `"route":[` + items(manyItems, `[0,0]`) + `]}]}`, 10, 5},
		"risks":  {oneLink + `"risks":[` + items(manyItems, `1`) + `]}]}`, 10, 0.1},
		"design": {oneSite + `"design":[` + items(manyItems, `0`) + `]}`, 5, 0.1},
	} {
		var parseErr, checkErr error
		parsing := allocatedPerByte(c.text, func(data []byte) { _, _, parseErr = solver.ParseScenario(data) })
		outline := allocatedPerByte(c.text, func(data []byte) { _, checkErr = solver.CheckScenario(t.Context(), data) })
		if parseErr != nil || checkErr != nil || parsing > c.parsing || outline > c.outline {
			t.Errorf("%s: for each byte, %.1f to parse (%v) and %.1f to check (%v)",
				name, parsing, parseErr, outline, checkErr)
		}
	}
}

func TestLongListsAreReadWhole(t *testing.T) {
	const count = 3000
	// The ids are of every length around the one that the index holds in place, and the labels look like syntax.
	site := func(id string) string { return items(count, `{"id":"`+id+`","label":"]},\"[\\"}`) }
	text := `{"links":[` + items(count, `{"source":"12345678#","target":"#"}`) + `],` +
		`"nodes":[` + site("#") + "," + site("12345678#") + "," + site(`#\u0000`) + `]}`
	s := parsed(t, text)
	if len(s.Nodes) != 3*count || len(s.Links) != count || s.Validate() != nil {
		t.Fatalf("%d sites, %d links, %v", len(s.Nodes), len(s.Links), s.Validate())
	}
	for _, first := range []int{7, count + 7, 2*count - 1} {
		s.Nodes[3*count-1].ID = s.Nodes[first].ID
		if err := s.Validate(); err == nil || !strings.HasSuffix(err.Error(), fmt.Sprintf("of nodes[%d]", first)) {
			t.Errorf("with the id of site %d twice: %v", first, err)
		}
	}
}

func TestAnItemByItselfIsNotValidated(t *testing.T) {
	var link solver.Link
	if err := link.UnmarshalJSON([]byte(`{"route":[[1]],"cost":-1}`)); err != nil || len(link.Route) != 1 {
		t.Errorf("%+v, %v", link, err)
	}
}

// expectSameVerdict holds CheckScenario against ParseScenario.
func expectSameVerdict(t *testing.T, data []byte) {
	t.Helper()
	s, _, wantErr := solver.ParseScenario(data)
	var want solver.Outline
	if wantErr == nil {
		want = solver.Outline{Name: s.Name, Connectivity: s.Connectivity, Sites: len(s.Nodes), Links: len(s.Links)}
		want.Ducts, want.Hubs = s.Ducts, len(s.Hubs)
		isHub := s.HubSet()
		for i := range s.Nodes {
			if s.Nodes[i].Require == solver.Protected && !isHub[s.Nodes[i].ID] {
				want.Protected++
			}
		}
		if err := s.Validate(); err != nil {
			t.Errorf("%.200s was read, but is not valid: %v", data, err)
		}
	}
	if got, err := solver.CheckScenario(t.Context(), data); got != want || !reflect.DeepEqual(err, wantErr) {
		t.Errorf("%.200s: got %+v, %v; want %+v, %v", data, got, err, want, wantErr)
	}
}

func TestCheckScenarioAgreesOnDamagedText(t *testing.T) {
	for _, text := range []string{everyField, everyRule} {
		for at := range len(text) {
			for _, damage := range []string{"", "-", "9", "X"} {
				expectSameVerdict(t, []byte(text[:at]+damage+text[at+1:]))
			}
		}
	}
}
