package solver_test

import (
	"fmt"
	"testing"

	"github.com/twinpath/twinpath/solver"
)

func withCRSAndKind(crs, kind string) string {
	return fmt.Sprintf(`{"version":1,"connectivity":"node","mapCrs":%s,"nodes":[`+"\n"+
		`{"id":"A","require":0,"kind":%s}],"links":[]}`, crs, kind)
}

func parsed(t *testing.T, text string) *solver.Scenario {
	t.Helper()
	s, _, err := solver.ParseScenario([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func expectWritten(t *testing.T, s *solver.Scenario, want string) {
	t.Helper()
	if written, err := s.MarshalJSON(); err != nil || string(written) != want {
		t.Errorf("wrote %s (%v), want %s", written, err, want)
	}
}

func TestCRSAndJunctionsAreReadAndWritten(t *testing.T) {
	text := withCRSAndKind(`"GEOGCS[\"WGS 84\"]"`, `"junction"`)
	s := parsed(t, text)
	if s.CRS != `GEOGCS["WGS 84"]` || !s.Nodes[0].Junction || s.Unknown != nil || s.Nodes[0].Unknown != nil {
		t.Errorf("read %+v", s)
	}
	expectWritten(t, s, text)
}

func TestOtherValuesOfCRSAndKindStayUnknown(t *testing.T) {
	for crs, kind := range map[string]string{
		`""`: `"Junction"`, `4326`: `"cabinet"`, `null`: `null`, `{"name":"EPSG:4326"}`: `["junction"]`, `true`: `""`,
	} {
		s := parsed(t, withCRSAndKind(crs, kind))
		if s.CRS != "" || s.Nodes[0].Junction {
			t.Errorf("crs %s and kind %s were read as %+v", crs, kind, s)
		}
		expectWritten(t, s, withCRSAndKind(crs, kind))

		s.CRS, s.Nodes[0].Junction = "EPSG:3857", true
		expectWritten(t, s, withCRSAndKind(`"EPSG:3857"`, `"junction"`))
		s.CRS, s.Nodes[0].Junction = "", false
		expectWritten(t, s, withCRSAndKind(crs, kind))
	}
}

func TestAUsersOwnFieldCalledCRSStaysTheirs(t *testing.T) {
	const text = `{"version":1,"connectivity":"node","crs":"EPSG:25832","nodes":[` + "\n" +
		`{"id":"A","require":0}],"links":[]}`
	s := parsed(t, text)
	if s.CRS != "" {
		t.Errorf("its map would be written in %s", s.CRS)
	}
	expectWritten(t, s, text)
}
