package format

import (
	"cmp"
	"path"
	"slices"
	"strings"
)

// The extensions of the files beside a .shp file: those that are read with it, and the indexes and styles that are not.
var (
	shapefileParts    = strings.Fields(".shx .dbf .prj .cpg")
	shapefileSidecars = strings.Fields(`.qix .sbn .sbx .fbn .fbx .ain .aih .atx .ixs .mxs .idm .ind .fix .cst .qpj
		.qmd .qml .sld .lyr .lyrx .dbt .fpt .shp.xml .dbf.xml .xml`)
)

// splitName returns a file's name and its extension apart, in lower case.
func splitName(name string) (stem, extension string) {
	name = strings.ToLower(name)
	extension = path.Ext(name)
	if strings.HasSuffix(name, ".shp.xml") || strings.HasSuffix(name, ".dbf.xml") {
		extension = name[len(name)-len(".shp.xml"):]
	}
	return strings.TrimSuffix(name, extension), extension
}

func (f *File) hasExtension(wanted string) bool {
	_, extension := splitName(f.Name)
	return extension == wanted
}

// isOfShapefile reports whether a file of an extension may belong to a Shapefile of its name.
func isOfShapefile(extension string) bool {
	return extension == ".shp" || slices.Contains(shapefileParts, extension) ||
		slices.Contains(shapefileSidecars, extension)
}

// withParts gives each .shp file the files that belong to it, and marks those. A .dbf file without one gets its .cpg.
func withParts(files []File) []File {
	files = slices.Clone(files)
	heads := map[string][]*File{}
	for _, wanted := range []string{".shp", ".dbf"} {
		for i := range files {
			stem, extension := splitName(files[i].Name)
			if extension == wanted && (wanted == ".shp" || heads[stem] == nil) {
				files[i].parts = map[string]File{}
				heads[stem] = append(heads[stem], &files[i])
			}
		}
	}
	for i, file := range files {
		stem, extension := splitName(file.Name)
		if file.parts != nil || !isOfShapefile(extension) || extension == ".xml" && seemsNetwork(file.Data) {
			continue
		}
		for _, head := range heads[stem] {
			if head.hasExtension(".shp") || extension != ".prj" && extension != ".shx" {
				files[i].isPart = true
				head.addPart(file, extension)
			}
		}
	}
	return files
}

// openShapefiles returns a file for each member of an archive. Only those of Shapefiles have their contents and parts.
func openShapefiles(members []member) (files []File, err error) {
	stems := map[string]bool{}
	for _, m := range members {
		stem, extension := splitName(m.name)
		stems[stem] = stems[stem] || extension == ".shp" || extension == ".dbf"
	}
	files = make([]File, len(members))
	for i, m := range members {
		files[i].Name = m.name
		stem, extension := splitName(m.name)
		if stems[stem] && (extension == ".shp" || extension == ".xml" || slices.Contains(shapefileParts, extension)) {
			files[i].Data, err = m.open()
		}
		if err != nil {
			return nil, errorIn(m.name, err)
		}
	}
	return withParts(files), nil
}

func (f *File) addPart(part File, extension string) {
	if extension != ".prj" { // that may have come with a table of the same name
		f.Sites, f.Layer = f.Sites || part.Sites, cmp.Or(f.Layer, part.Layer)
	}
	if earlier, found := f.parts[extension]; found && slices.Contains(shapefileParts, extension) {
		f.hasRivalParts = f.hasRivalParts || !slices.Equal(earlier.Data, part.Data)
	}
	f.parts[extension] = part
}
