package format

import (
	"path"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/table"
)

// A systemFile is a .prj file, which states the coordinate system of another.
type systemFile struct{ name, definition string }

func (r *reader) addSystem(name string, data []byte) {
	r.found("coordinate system")
	r.systems = append(r.systems, systemFile{name: name, definition: string(data)})
}

func stem(name string) string {
	base := strings.TrimSuffix(baseName(name), ".gz")
	return strings.TrimSuffix(base, path.Ext(base))
}

// useSystemFiles gives each system to the file of its name, or else to all files that have none.
func (r *reader) useSystemFiles() {
	var spare []systemFile
	for _, system := range r.systems {
		isNamesake := func(t *table.Table) bool { return strings.EqualFold(stem(t.File), stem(system.name)) }
		if !slices.ContainsFunc(r.tables, isNamesake) {
			spare = append(spare, system)
		}
		for _, t := range r.tables {
			if t.System == "" && isNamesake(t) {
				t.System = system.definition
			}
		}
	}
	for i, system := range spare {
		if i > 0 {
			r.notice("%s belongs to none of the files, and was not used.", system.name)
			continue
		}
		r.spareSystem = system.definition
	}
}
