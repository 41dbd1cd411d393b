//go:build !js

package integration

import (
	"slices"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format"
)

func ruled() *solver.Scenario {
	s := staleCosts()
	s.Hubs, s.Ducts, s.Limits.BackupKm = []string{"s4", "s0"}, solver.AvoidDucts, new(120.5)
	return s
}

func TestRulesSurviveOtherPrograms(t *testing.T) {
	const office = "soffice -env:UserInstallation=file://{folder}/profile --headless --convert-to "
	for _, c := range []struct{ ours, command, theirs string }{
		{"a.geojson", "ogr2ogr -t_srs EPSG:25832 b.geojson a.geojson", "b.geojson"},
		{"a.gpkg", "ogr2ogr b.gpkg a.gpkg", "b.gpkg"},
		{"a.kml", "ogr2ogr b.kml a.kml", "b.kml"},
		{"a.xlsx", office + "ods a.xlsx", "a.ods"},
	} {
		t.Run(c.theirs, func(t *testing.T) {
			folder := t.TempDir()
			exportTo(t, folder, c.ours, ruled(), nil, format.Output{})
			words := strings.Fields(c.command)
			words[1] = strings.Replace(words[1], "{folder}", folder, 1)
			run(t, folder, words[0], words[1:]...)
			s := importFrom(t, folder, format.Options{}, c.theirs)
			if !slices.Equal(s.Hubs, ruled().Hubs) || s.Ducts != solver.AvoidDucts || *s.Limits.BackupKm != 120.5 {
				t.Errorf("hubs %q, ducts %q, limits %+v", s.Hubs, s.Ducts, s.Limits)
			}
		})
	}
}

func TestHubsAndDuctsCanBeEditedInAGIS(t *testing.T) {
	folder := t.TempDir()
	exportTo(t, folder, "a.gpkg", ruled(), nil, format.Output{})
	for _, statement := range []string{
		"DELETE FROM sites WHERE id = 's4'",
		"DELETE FROM unused WHERE target = 's4'",
		"UPDATE sites SET id = 'core' WHERE id = 's0'",
		"UPDATE unused SET source = 'core', risks = 'bridge' WHERE source = 's0'",
		"UPDATE sites SET twinpath_hub = 1 WHERE id = 's2'",
	} {
		execute(t, folder, statement)
	}
	s := importFrom(t, folder, format.Options{}, "a.gpkg")
	if !slices.Equal(s.Hubs, []string{"core", "s2"}) || !slices.Equal(s.Links[0].Risks, []string{"bridge"}) {
		t.Errorf("hubs %q, ducts %q", s.Hubs, s.Links[0].Risks)
	}
}
