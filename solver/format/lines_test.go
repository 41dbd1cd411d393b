package format_test

import (
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver/format"
)

// The sites lie 11.12 km apart.
const (
	fenAndGap  = "id,lon,lat\nFen,4,52\nGap,4,52.1"
	fenGapRead = "Fen/1@4,52 Gap/1@4,52.1 "
	bentWay    = "4 52,4.05 52.05,4 52.1"
)

// wktRows writes a table from rows such as "Fen,Gap @ 4 52,4 52.1". A bracket makes it a line of several parts.
func wktRows(header string, rows ...string) string {
	for i, row := range rows {
		cells, line, _ := strings.Cut(row, " @ ")
		kind := map[bool]string{false: "LINESTRING", true: "MULTILINESTRING"}[line[0] == '(']
		rows[i] = cells + `,"` + kind + " (" + line + `)"`
	}
	return header + ",WKT\n" + strings.Join(rows, "\n")
}

func namedLines(rows ...string) string { return wktRows("source,target", rows...) }

func TestANamedLinePaysTheWayToItsSites(t *testing.T) {
	const whole = fenGapRead + "| Fen-Gap:11.12"
	checkReadings(t, map[string]reading{
		"short":    {files(fenAndGap, namedLines("Fen,Gap @ 4 52,4 52.05")), whole, "added 5.6 km to be paid for"},
		"reversed": {files(fenAndGap, namedLines("Fen,Gap @ 4 52.06,4 52.04")), whole, "“Fen”–“Gap” by 8.9"},
		"in parts": {
			files(fenAndGap, namedLines("Fen,Gap @ (4 52.09,4 52.08),(4 52,4 52.01),(4 52.04,4 52.05)")),
			whole, "added to its length: line 2 has 7.78 km",
		},
		"a typed cost stands": {
			files(fenAndGap, wktRows("source,target,cost", "Fen,Gap,3 @ 4 52,4 52.05")),
			fenGapRead + "| Fen-Gap:3", "keep their stated cost",
		},
		"a loose drawing keeps its names": {
			files(namedLines("Fen,Gap @ 4 52,4 52.01", "Gap,Hay @ 4 52.017,4 52.02")),
			"Fen/1@4,52 Gap/1@4,52.01 Hay/1@4,52.02 | Fen-Gap:1.11 Gap-Hay:1.11", "",
		},
	})
}

func TestSectionsOfACableAreNoSecondPath(t *testing.T) {
	const chained = fenGapRead + "joint/0@4,52.04 | Fen-joint:4.45 joint-Gap:6.67"
	sections := namedLines("Fen,Gap @ 4 52,4 52.04", "Fen,Gap @ 4 52.04,4 52.1")
	checkReadings(t, map[string]reading{
		"with sites":    {files(fenAndGap, sections), chained, "sections of one cable"},
		"without sites": {files(sections), chained, "sections of one cable"},
		"drawn either way, with a gap and a status": {
			texts: files(fenAndGap, wktRows("source,target,status",
				"Fen,Gap,built @ 4 52,4 52.04", "Gap,Fen, @ 4 52.1,4 52.041")),
			want: fenGapRead + "joint/0@4,52.04 | Fen-joint:4.45/built Gap-joint:6.67",
		},
		"two routes that both stop short": {
			texts: files(fenAndGap, namedLines("Fen,Gap @ 4 52,4 52.099", "Fen,Gap @ 4 52,4.05 52.05,4 52.099")),
			want:  fenGapRead + "| Fen-Gap:11.12 Fen-Gap:13.07",
		},
	})
}

func TestOneNameForTwoPlacesClosesNoRing(t *testing.T) {
	checkReadings(t, map[string]reading{
		"drawn": {
			files(namedLines("Fen,Gap @ 4 52,4 52.1", "Gap,spare @ 4 52.1,4 52.2", "Fen,spare @ 4 52,4 51.9")),
			fenGapRead + "spare/1@4,52.2 spare (2)/1@4,51.9 | Fen-Gap:11.12 Gap-spare:11.12 Fen-spare (2):11.12",
			"“spare” in line 4 is 33.4 km off",
		},
		"not drawn": {
			files("from,to,cost\nFen,Gap,1\nGap,TBD,2\nFen,TBD,3"),
			"Fen/1 Gap/1 TBD/1 | Fen-Gap:1 Gap-TBD:2 Fen-TBD:3", "may stand for no site",
		},
	})
}

func TestCopiesOfARoute(t *testing.T) {
	const one = fenGapRead + "| Fen-Gap:13.05"
	checkReadings(t, map[string]reading{
		"with more vertices": {
			files(fenAndGap, namedLines("Fen,Gap @ "+bentWay,
				"Gap,Fen @ 4 52.1,4.05 52.05,4.05 52.05,4.025 52.025,4 52,4 52")),
			one, "Merged 2 links into 1",
		},
		"rounded to six decimals": {
			files(fenAndGap, wktRows("name", "a @ "+bentWay, "b @ 4 52,4.0500004 52.0500004,4 52.1")),
			one, "drawn twice",
		},
		"in unnamed pieces": {
			files(fenAndGap, namedLines("Fen,Gap @ "+bentWay,
				", @ 4 52,4.02 52.02", ", @ 4 52.1,4.05 52.05,4.02 52.02")),
			one, "Left out where they repeat",
		},
		"straight lines that differ are none": {
			texts: files(fenAndGap, wktRows("source,target,cost,ducts",
				"Fen,Gap,5,north @ 4 52,4 52.1", "Fen,Gap,6,south @ 4 52,4 52.1")),
			want: fenGapRead + "| Fen-Gap:5 Fen-Gap:6",
		},
	})
}

func TestLinksInTwoTables(t *testing.T) {
	const first, sites = "from,to,cost\nFen,Gap,5\nFen,Gap,7", "Fen/1 Gap/1 | "
	const existing = "from,to,cost,status\nFen,Gap,5,built"
	expect(t, []expectation{
		{
			name: "the same", texts: files(first, "from,to,cost\nGap,Fen,7\nGap,Fen,5"),
			want: sites + "Fen-Gap:5 Fen-Gap:7", notice: "Merged 2 links that another table lists too",
		},
		{
			name: "kept", texts: files(first, "from,to,cost\nGap,Fen,7"), options: format.Options{Mirrored: "keep"},
			want: sites + "Fen-Gap:5 Fen-Gap:7 Gap-Fen:7", notice: "count as two paths",
		},
		{
			name: "existing beside candidates", texts: files(first, existing),
			want: sites + "Fen-Gap:5 Fen-Gap:7 Fen-Gap:5/built", notice: "count as two paths, in 1 pair",
		},
		{
			name:  "on other routes",
			texts: files(namedLines("Fen,Gap @ "+bentWay), namedLines("Fen,Gap @ 4 52,3.95 52.05,4 52.1")),
			want:  fenGapRead + "| Fen-Gap:13.05 Fen-Gap:13.05",
		},
		{
			name: "a table and a map", texts: files(fenAndGap, "from,to\nFen,Gap", wktRows("name", "a @ "+bentWay)),
			want: fenGapRead + "| Fen-Gap:11.12 Fen-Gap:13.05", notice: "“Fen”–“Gap” beside “a”",
		},
	})
}

func TestOddLines(t *testing.T) {
	const straight = fenGapRead + "| Fen-Gap:11.12"
	described := func(rows string) []string {
		return files(kmlOf(townMarks, "<Placemark><description><![CDATA[<table>", rows, "</table>]]></description>",
			townLine, "</Placemark>"))
	}
	const byLength = "Aire/1@3,50 Bray/1@3,51 | Aire-Bray:111.2"
	checkReadings(t, map[string]reading{
		"unreadable": {
			files(fenAndGap, wktRows("name", "a @ 4 52,4 52.1", "b @ 4 52,nan nan")),
			straight, "Left out 1 shape that cannot be read: line 3",
		},
		"unreadable, with ends": {files(fenAndGap, namedLines("Fen,Gap @ 4 52,4")), straight, "cannot be read: line 2"},
		"through 0, 0": {
			files(fenAndGap, wktRows("name", "a @ 4 52,0 0,4 52.1")), straight, "left out of its line: line 2",
		},
		"a branch at a named line": {
			files(fenAndGap, namedLines("Fen,Gap @ 4 52,4 52.1", ", @ 4 52.05,4.1 52.05")),
			fenGapRead + "junction 1/0@4,52.05 junction 2/0@4.1,52.05 | Fen-Gap:11.12 junction 1-junction 2:6.84",
			"line 3 ends at “Fen”–“Gap”",
		},
		"a status for people": {described("<tr><td>Status<td>Overhead"), byLength, "“Status” in the descriptions"},
		"a cost for people":   {described("<tr><td>Cost<td>ask Jo"), byLength, "“Cost” in the descriptions"},
		"a rate for people":   {described("<tr><td>Cost<td>12 EUR/m"), byLength, "“Cost” in the descriptions"},
	})
}

func TestShapesThatMayBeADrawing(t *testing.T) {
	grid := wktRows("name", "a @ 0 0,30 0,30 40")
	swapped := wktRows("name", "a @ 35.6 139.7,35.7 139.8")
	for _, text := range []string{grid, swapped, mapIn("", "@ [[5,5],[200,150]]")} {
		got := asked(t, format.Options{}, text)
		if !strings.HasPrefix(got, "crs:") || !strings.Contains(got, "=plane]") {
			t.Errorf("%s: asked %q", text, got)
		}
	}
	const ends = "junction 1/1#0,0 junction 2/1#30,40 | junction 1-junction 2:"
	expect(t, []expectation{
		{name: "with a scale", texts: files(grid), options: format.Options{KmPerUnit: 0.1}, want: ends + "7"},
		{name: "answered", texts: files(grid), options: format.Options{CRS: "plane"}, want: ends + "70"},
	})
}
