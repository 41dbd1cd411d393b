package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// siblingsOf returns the names of the files that belong to a file: its .prj file, and the other parts of a Shapefile.
func siblingsOf(name string) (siblings []string) {
	if name == "-" {
		return nil
	}
	stem := strings.TrimSuffix(name, ".gz")
	stem = strings.TrimSuffix(stem, filepath.Ext(stem))
	extensions := []string{".prj"}
	switch strings.ToLower(filepath.Ext(name)) {
	case ".shp":
		extensions = append(extensions, ".shx", ".dbf", ".cpg")
	case ".dbf":
		extensions = append(extensions, ".cpg")
	}
	for _, extension := range extensions {
		if sibling := inAnyCase(stem, extension); sibling != "" {
			siblings = append(siblings, sibling)
		}
	}
	return siblings
}

// inAnyCase finds a file as Windows would, where many maps are made. It returns "" if there is none.
func inAnyCase(stem, extension string) string {
	if isRegular(stem + extension) {
		return stem + extension
	}
	folder, wanted := filepath.Split(stem + extension)
	entries, _ := os.ReadDir(filepath.Clean(folder)) // a folder that cannot be listed shows no siblings
	at := slices.IndexFunc(entries, func(entry os.DirEntry) bool {
		return strings.EqualFold(entry.Name(), wanted) && isRegular(folder+entry.Name())
	})
	if at < 0 {
		return ""
	}
	return folder + entries[at].Name()
}
