package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var licenceFile = regexp.MustCompile(`(?i)^([a-z0-9]+-)?(licen[cs]e|copying|notice|patents)([-.][a-z0-9]+)*$`)

// licenceNotices collects the licences of all that the programs and their assets hold.
func licenceNotices(platform string) (string, error) {
	folders, err := bundled(platform)
	if err != nil {
		return "", err
	}
	var notices strings.Builder
	notices.WriteString("Twinpath bundles the software below. " +
		"Its outline map is made from Natural Earth, which is in the public domain.\n")
	for _, name := range slices.Sorted(maps.Keys(folders)) {
		entries, err := os.ReadDir(folders[name])
		entries = slices.DeleteFunc(entries, func(e os.DirEntry) bool {
			return e.IsDir() || !licenceFile.MatchString(e.Name()) || filepath.Ext(e.Name()) == ".go"
		})
		if err != nil || len(entries) == 0 {
			return "", cmp.Or(err, fmt.Errorf("%s has no licence file", name))
		}
		for _, entry := range entries {
			text, err := os.ReadFile(filepath.Join(folders[name], entry.Name()))
			if err != nil {
				return "", err
			}
			fmt.Fprintf(&notices, "\n==== %s: %s ====\n\n%s", name, entry.Name(), text)
		}
	}
	return notices.String(), nil
}

// bundled returns the folder of each Go module, npm package and set of data, by name.
func bundled(platform string) (map[string]string, error) {
	list := []string{"list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}"}
	native, errNative := goTool(platform, append(list, programs...)...)
	wasm, errWasm := goTool("js/wasm", append(list, "./wasm/...")...)
	root, errRoot := goTool(platform, "env", "GOROOT")
	lockFile, errLock := os.ReadFile("web/package-lock.json")
	var lock struct{ Packages map[string]struct{ Dev bool } }
	if err := cmp.Or(errNative, errWasm, errRoot, errLock, json.Unmarshal(lockFile, &lock)); err != nil {
		return nil, err
	}
	folders := map[string]string{
		"Go": root, "Coordinate systems": "solver/format/internal/crs", "Outline map": "solver/format/internal/outline",
	}
	for line := range strings.Lines(native + "\n" + wasm) {
		if name, folder, found := strings.Cut(strings.TrimSpace(line), " "); found {
			folders[name] = folder
		}
	}
	for path, entry := range lock.Packages {
		if name, found := strings.CutPrefix(path, "node_modules/"); found && !entry.Dev {
			folders[name] = filepath.Join("web", path)
		}
	}
	return folders, nil
}
