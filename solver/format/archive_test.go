package format_test

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver/format"
)

// zipOf packs names and contents, which alternate.
func zipOf(files ...string) string {
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	for pair := range slices.Chunk(files, 2) {
		file, err := w.Create(pair[0])
		fmt.Fprint(file, encoded(pair[1], err))
	}
	err := w.Close()
	return encoded(archive.String(), err)
}

func tarOf(files ...string) string {
	var archive bytes.Buffer
	w := tar.NewWriter(&archive)
	for pair := range slices.Chunk(files, 2) {
		err := w.WriteHeader(&tar.Header{Name: pair[0], Size: int64(len(pair[1]))})
		fmt.Fprint(w, encoded(pair[1], err))
	}
	err := w.Close()
	return encoded(archive.String(), err)
}

func gzipOf(contents string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, err := w.Write([]byte(contents))
	err = errors.Join(err, w.Close())
	return encoded(packed.String(), err)
}

func networkLink(address string) string {
	return "<NetworkLink><Link><href>" + address + "</href></Link></NetworkLink>"
}

const townLinks = "from,to,cost\nAire,Bray,8\n"

var archiveReadings = map[string]reading{
	"layers": {
		[]string{zipOf(
			"doc.kml", kmlOf(networkLink("l/all%20towns.kml"), networkLink("l/ducts.kmz"),
				networkLink("far.kml")),
			"l/all towns.kml", kmlOf(townMarks),
			"l/ducts.kmz", zipOf("doc.kml", kmlOf(costMark(townLine))))},
		twoTowns, "not fetched: “far.kml”.",
	},
	"files of several kinds": {
		[]string{zipOf("links.txt", townLinks, "README.txt", "a b\nc d", "about.txt", "Drawn in May.\nAsk us.",
			"towns.geojson", collectionOf(townFeatures[:2]...),
			"a.png", "x", "__MACOSX/._a.csv", "\x00", "a.dwg", "x")},
		twoTowns, "Left out 3 files of file1: “README.txt”, “about.txt” and “a.dwg”.",
	},
	"a table with its coordinate system": {
		texts: []string{zipOf("towns.csv", "name,x,y\nAire,500000,0\nBray,500000,110530.2\n", "links.csv", townLinks,
			"utm.prj", "+proj=utm +zone=31 +datum=WGS84")},
		want: "Aire/1@3,0 Bray/1@3,1 | Aire-Bray:8",
	},
	"tar": {texts: []string{gzipOf(tarOf("./towns.kml", kmlOf(townMarks), "links.csv", townLinks))}, want: twoTowns},
}

func TestArchivesOfAnyFiles(t *testing.T) {
	checkReadings(t, archiveReadings)
	workbook := written(t, rich(t), nil, format.Output{Format: format.XLSX})
	plain, err := read(format.Options{}, workbook)
	if err != nil {
		t.Fatal(err)
	}
	checkReadings(t, map[string]reading{
		"a workbook in gzip": {texts: []string{gzipOf(workbook)}, want: outline(plain.Scenario)},
		"a workbook in zip":  {texts: []string{zipOf("a.xlsx", workbook)}, want: outline(plain.Scenario)},
	})
}

func TestArchivesThatAreRefused(t *testing.T) {
	checkRefusals(t, map[string]string{
		zipOf("a.csv", townLinks, "d/b.kml", "<kml>\n<a></kml>"): "file1/d/b.kml, line 2: not valid XML",
		zipOf("a.dwg", "x", "a.prj", "x"):                        "only “a.dwg” and “a.prj”",
		zipOf("a.stp", stp, "b.csv", townLinks):                  "a whole scenario",
		zipOf("mimetype", "x", "content.xml", "<a/>"):            "OpenDocument",
		gzipOf(gzipOf(gzipOf(gzipOf(townLinks)))):                "more than 3 deep",
		gzipOf(townLinks)[:20]:                                   "damaged or cut short",
	})
}

func TestWhatUnpacksPastTheLimitIsNeverHeld(t *testing.T) {
	megabyte := gzipOf(strings.Repeat(" ", 1<<20))
	for name, packed := range map[string]string{
		"gzip":   strings.Repeat(megabyte, 20),
		"nested": zipOf("a.gz", strings.Repeat(megabyte, 20)),
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := read(format.Options{}, packed)
		runtime.ReadMemStats(&after)
		if err == nil || !strings.Contains(err.Error(), "unpacks to more than the limit of 16 MiB") {
			t.Errorf("%s: error %v", name, err)
		}
		if held := after.TotalAlloc - before.TotalAlloc; held > 4<<20 {
			t.Errorf("%s: %d bytes were allocated", name, held)
		}
	}
}
