package lines

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/table"
)

// linksOf reads "AB cost=1 / BA 1,0 0,0 ; cost=2": the ends, and then a [drawing] or only its fields.
func linksOf(written string) (links []solver.Link) {
	for w := range strings.SplitSeq(written, " / ") {
		rest := w[2:]
		if !strings.Contains(rest, ",") {
			rest = ";" + rest
		}
		parts, link := drawing(rest)
		link.Source, link.Target, link.Route = w[:1], w[1:2], parts[0]
		links = append(links, link)
	}
	return links
}

func TestTwins(t *testing.T) {
	const bent, bentBack, otherBack = "0,0 1,1 2,0", "2,0 1.00000004,1 0,0", "2,0 1,-1 0,0"
	for _, c := range []struct {
		name, links  string
		direction    table.Direction
		answer       Answer
		want, notice string
		doubts       int
	}{
		{
			name: "a one-way street changes nothing for the others", direction: table.Directed,
			links: "AB km=1 / BC km=2 / BA km=1 / CA km=3 / CB km=2.001",
			want:  "AB km=1 / CB km=2.001 / CA km=3", notice: "Some links are listed in both directions",
		},
		{
			name: "arcs of other lengths", direction: table.Directed, links: "AB km=1 / BA km=1.4",
			want: "AB km=1 / BA km=1.4", notice: "count as two paths, in 1 pair: “A”–“B”.",
		},
		{
			name: "parallel two-way streets", direction: table.Directed,
			links: "AB km=1 / AB km=2 / BA km=2 / BA km=1", want: "AB km=1 / AB km=2", notice: "Merged 4 links into 2",
		},
		{
			name: "arcs with other costs", direction: table.Directed, links: "AB cost=1 risk=d / BA cost=2 / BC",
			want: "BA cost=2 risk=d / BC", notice: "In 1 pair the two links differ",
		},
		{
			name: "arcs on other routes", direction: table.Directed, links: "AB " + bent + " / BA " + otherBack,
			want: "AB / BA",
		},
		{
			name: "a bent arc and a straight one", direction: table.Directed, links: "AB " + bent + " / BA",
			want: "AB / BA",
		},
		{
			name: "only one arc is drawn", direction: table.Directed,
			links: "AB km=3 / BA " + bentBack + " ; km=3", want: "AB km=3",
		},
		{
			name: "a bent street beside a straight one", direction: table.Directed,
			links: "AB " + bent + " ; id=x / BA id=y / AB id=z / BA " + bentBack, want: "AB id=x / BA id=y",
		},
		{
			name: "no arc is mirrored", direction: table.Directed, links: "AB / AB / CC", want: "AB / AB / CC",
			notice: "is directed",
		},
		{
			name: "an undirected file", direction: table.Undirected, links: "AB cost=3 / BA cost=4",
			want: "AB cost=3 / BA cost=4", notice: "have no direction, so both are kept",
		},
		{
			name: "an undirected file, merged", direction: table.Undirected, answer: MergeTwins,
			links: "AB cost=3 / BA cost=4", want: "BA cost=4",
		},
		{
			name: "copies in an undirected file", direction: table.Undirected,
			links: "AB " + bent + " / BA " + bentBack + " / AB " + bent + " ; built / BA " + otherBack,
			want:  "AB built / BA", notice: "Merged 1 link drawn twice",
		},
		{
			name: "straight copies in metres", links: "AB 500,0 900,0 / AB 500.004,0 900,0 / AB 500,1 900,0",
			want: "AB / AB",
		},
		{
			name: "copies, kept", answer: KeepTwins, links: "AB " + bent + " / AB " + bent, want: "AB / AB",
			notice: "Kept 1 link",
		},
		{
			name:   "a table with every link mirrored",
			links:  "AB cost=1 km=1 / BA cost=2 km=5 / BC cost=1 / CB cost=1 / CC",
			want:   "BA cost=2 km=5 / BC cost=1 / CC",
			notice: "Every link is listed in both directions, which would fake",
		},
		{name: "the same, kept", answer: KeepTwins, links: "AB / BA", want: "AB / BA", notice: "Both are kept"},
		{
			name: "a table that cannot tell", links: "CD / AB cost=1 / BA cost=1",
			want: "CD / AB cost=1 / BA cost=1", doubts: 1,
		},
		{
			name: "its answer merges every opposite pair", answer: MergeTwins, doubts: 1,
			links: "CD / AB cost=1 / BA cost=1 / BC cost=1 / CB cost=2",
			want:  "CD / AB cost=1 / CB cost=2", notice: "In 1 pair the two links differ",
		},
		{
			name: "a table whose pairs differ", links: "CD / AB built / BA / BC risk=d / CB risk=e",
			want: "CD / AB built / BA / BC risk=d / CB risk=e", notice: "in 2 pairs",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			links := linksOf(c.links)
			pairs := Twins(t.Context(), links, c.direction)
			if example, count := pairs.Doubt(); count != c.doubts || count > 0 && example != [2]int{1, 2} {
				t.Errorf("got %d doubts, such as %v", count, example)
			}
			merged, notices := pairs.Merge(links, c.answer)
			var got []string
			for _, link := range merged {
				got = append(got, link.Source+link.Target+fieldsOf(link))
			}
			if strings.Join(got, " / ") != c.want || !strings.Contains(strings.Join(notices, " "), c.notice) {
				t.Errorf("got %q with %q\nwant %q with %q", got, notices, c.want, c.notice)
			}
			if len(merged) < len(links) && !pairs.Found() {
				t.Error("merged pairs that were not found")
			}
		})
	}
}

func TestManyTwinsBetweenTwoSites(t *testing.T) {
	var written []string
	for i := range 100 {
		written = append(written, fmt.Sprintf("AB km=%d", 1+i%50*(i%50)), fmt.Sprintf("CD 0,0 1,%d 2,0", i%50))
	}
	for i := range 100 {
		written = append(written, fmt.Sprintf("BA km=%d", 1+i%50*(i%50)))
	}
	links := linksOf(strings.Join(written, " / "))
	if merged, _ := Twins(t.Context(), links, table.Directed).Merge(links, Unanswered); len(merged) != 150 {
		t.Errorf("got %d links, want 150", len(merged))
	}
}

func TestRoute(t *testing.T) {
	for written, want := range map[string]string{
		"0,0 1,0":                                   "0,0 1,0",
		"1,0 2,0 | 3,0 2,0 | 1,0 0.5,1 0,0":         "0,0 0.5,1 1,0 2,0 3,0",
		"179,5 180,5 | -179,5 -180,5":               "179,5 180,5 -179,5",
		"7,46 7.1,46 | 7.10000004,46,300 7.2,46,9":  "7,46 7.1,46 7.2,46,9",
		"500,0 900,0 | 900.005,0 990,0":             "500,0 900,0 990,0",
		"0,0 1,0 1,1 | 0,0 0,1 1,1":                 "0,0 1,0 1,1 0,1 0,0",
		"0,0 1,0 | 1,0 0,0 | 1,0 1,0 | 1,0 2,0":     "0,0 1,0 2,0",
		"0,0 1,0 | 1,0 2,0 | 1,0 1,1":               "",
		"0,0 1,0 | 1.001,0 2,0":                     "",
		"0,0 1,0 | 5,5 6,5 6,6 | 6,6 5,6 5,5 | 9,9": "",
		"": "",
	} {
		parts, _ := drawing(written)
		route, whole := Route(parts)
		if !reflect.DeepEqual(route, positions(want)) || whole != (want != "") {
			t.Errorf("%s: got %v, %v; want %s", written, route, whole, want)
		}
		if again, _ := drawing(written); !reflect.DeepEqual(parts, again) {
			t.Errorf("%s: the parts were changed to %v", written, parts)
		}
	}
}
