package lines

import (
	"slices"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
)

var snap10 = Options{SnapMetres: new(10.0)}

func TestLooseEndsAreMended(t *testing.T) {
	checkJoins(t, []joinCase{
		{
			name: "to a site", sites: "A=0,0 B=1000,0", lines: []string{"0,0 990,0 ; cost=99 km=1.98"},
			want: []string{"A-B 1000 cost=100 km=2 gap=10"}, gaps: "+10",
			notice: "Mended 1 gap within 49.5 m, and added 10 m",
		},
		{
			name: "to a line", sites: "A=0,0 B=400,0 C=100,300", options: snap10,
			lines: []string{"0,0 400,0 ; cost=8", "100,300 100,4"},
			want:  []string{"(100,0)-A 100 cost=2", "(100,0)-B 300 cost=6", "(100,0)-C 300 gap=4"}, gaps: "+4",
		},
		{
			name: "on a line, with no snap", sites: "A=0,0 B=400,0 C=100,300", options: Options{SnapMetres: new(0.0)},
			lines: []string{"0,0 400,0", "100,300 100,0"},
			want:  []string{"(100,0)-A 100", "(100,0)-B 300", "(100,0)-C 300"}, gaps: "+0",
			notice: "line 2 ends on line 1",
		},
		{
			name: "an overshoot is no crossing", sites: "A=0,0 B=400,0 C=100,300", options: snap10,
			lines: []string{"0,0 400,0", "100,300 100,-2"},
			want:  []string{"(100,0)-A 100", "(100,0)-B 300", "(100,0)-C 304 gap=2"}, gaps: "+2",
		},
		{
			name: "a bridge just before a site is one", sites: "A=0,0 B=400,0 C=100,300 D=100,-12", options: snap10,
			lines: []string{"0,0 400,0", "100,300 100,-9"},
			want:  []string{"A-B 400", "C-D 312 gap=3"}, gaps: "+3", crossings: 1,
		},
		{
			name: "a corner where both overshoot", sites: "A=0,0 B=100,100", options: snap10,
			lines: []string{"0,0 104,0", "100,100 100,-1"},
			want:  []string{"(100,0)-A 100", "(100,0)-B 102 gap=1", "(100,0)-(104,0) 4"}, gaps: "+1",
		},
		{
			name: "two ends that choose each other", sites: "A=0,0 B=200,0", options: snap10,
			lines: []string{"0,0 97,0", "100,0 200,0"},
			want:  []string{"(100,0)-A 100 gap=3", "(100,0)-B 100"}, gaps: "+3",
		},
		{
			name: "three ends at a corner", sites: "A=0,0 B=200,0 C=100,100", options: snap10,
			lines: []string{"0,0 97,0", "100,0 200,0", "100,100 100,4"},
			want:  []string{"(100,0)-A 100 gap=3", "(100,0)-B 100", "(100,0)-C 100 gap=4"}, gaps: "+3 +4",
		},
		{
			name: "two pairs of ends at a corner", sites: "A=0,0 B=100,-100 C=200,4 D=103,100", options: snap10,
			lines: []string{"0,0 98,0", "100,-100 100,0", "200,4 103,4", "103,100 103,6"},
			want: []string{
				"(100,0)-A 100 gap=2", "(100,0)-B 100", "(100,0)-(103,4) 5 gap=5",
				"(103,4)-C 97", "(103,4)-(103,6) 2 gap=2", "(103,6)-D 94",
			},
			gaps: "+2 +2 +5",
		},
		{
			name: "parallel lines cut at the edge of a sheet", sites: "A=0,0 B=200,0 C=0,8 D=200,8", options: snap10,
			lines: []string{"0,0 99.9,0", "100,0 200,0", "0,8 99.9,8", "100,8 200,8"},
			want:  []string{"(100,0)-A 100 gap=0.1", "(100,0)-B 100", "(100,8)-C 100 gap=0.1", "(100,8)-D 100"},
			gaps:  "+0.1 +0.1 ?8",
		},
		{
			name: "two ends prefer their site to each other", sites: "A=0,0 B=300,0", options: snap10,
			lines: []string{"0,0 0,100 296,100 296,3", "0,0 0,-100 296,-100 296,0"},
			want:  []string{"A-B 498 gap=5", "A-B 500 gap=4"}, gaps: "+4 +5",
		},
		{
			name: "a ring is closed", sites: "A=0,0 B=100,100", options: snap10,
			lines: []string{"0,0 100,0 100,100 0,100 0,6"},
			want:  []string{"A-B 200", "A-B 200 gap=6"}, gaps: "+6",
		},
		{
			name: "a ring is closed once sites have joined it", sites: "A=103,50 B=50,103", options: snap10,
			lines: []string{"0,0 100,0 100,100 0,100 0,1"},
			want: []string{
				"(100,50)-(50,100) 300 gap=1", "(100,50)-(50,100) 100",
				"(100,50)-A 3 gap=3", "(50,100)-B 3 gap=3",
			},
			gaps: "+3 +3 +1",
		},
		{
			name: "a built line's gap is a candidate", sites: "A=0,0 B=100,0 C=100,50", options: snap10,
			lines: []string{"0,0 95,0 ; built cost=1", "100,0 100,50 ; cost=100"},
			want:  []string{"(95,0)-A 95 built cost=1", "(95,0)-B 5 cost=10 gap=5", "B-C 50 cost=100"}, gaps: "+5",
		},
		{
			name: "so is that of a line that costs nothing", sites: "A=0,0 B=100,0", options: snap10,
			lines: []string{"0,0 95,0 ; cost=0"},
			want:  []string{"(95,0)-A 95 cost=0", "(95,0)-B 5 gap=5"}, gaps: "+5",
		},
		{
			name: "a small gap is not rounded away", sites: "A=0,0 B=1000.02,0", lines: []string{"0,0 1000,0 ; cost=5"},
			want: []string{"A-B 1000 cost=5.0001 gap=0.02"}, gaps: "+0",
		},
		{
			name: "across the date line", globe: true, sites: "A=179.99,0 B=-179.99,0",
			lines: []string{"179.99,0 179.9999,0", "-179.9999,0 -179.99,0"},
			want:  []string{"(179.9999,0)-A 1100.8", "(179.9999,0)-B 1123.1 gap=22.24"}, gaps: "+22.2",
		},
	})
}

func TestSnappingMakesNoFalseRing(t *testing.T) {
	snap50 := Options{SnapMetres: new(50.0)}
	checkJoins(t, []joinCase{
		{
			name: "a short lead-in stays a bridge", sites: "A=0,0 B=630,0", options: snap50,
			lines: []string{"0,0 30,0", "30,0 330,400 630,0", "30,0 330,-400 630,0"},
			want:  []string{"(30,0)-A 30", "(30,0)-B 1000", "(30,0)-B 1000"},
		},
		{
			name: "a spur near its street and the next site", sites: "A=0,0 B=120,0", options: snap50,
			lines: []string{"0,0 100,0 120,0", "100,0 116,12"},
			want:  []string{"(100,0)-A 100", "(100,0)-B 20", "(100,0)-(116,12) 20"},
		},
		{
			name: "a spur at a shallow angle is only reported", sites: "A=0,0 B=200,0", options: snap50,
			lines: []string{"0,0 100,0 200,0", "100,0 140,5"},
			want:  []string{"(100,0)-A 100", "(100,0)-B 100", "(100,0)-(140,5) 40.3"}, gaps: "?5",
		},
		{
			name: "a spur does not reach over its street", sites: "A=0,0 B=200,0 C=0,-3 D=200,-3", options: snap10,
			lines: []string{"0,0 100,0 200,0", "100,0 100,4", "0,-3 200,-3"},
			want:  []string{"(100,0)-A 100", "(100,0)-B 100", "(100,0)-(100,4) 4", "C-D 200"},
		},
		{
			name: "no loop at the start", sites: "A=0,0", options: snap10,
			lines: []string{"0,0 100,0 100,100 0,100 0,5"}, want: []string{"(0,5)-A 395"},
		},
		{
			name: "no loop on the way", sites: "A=0,0", options: snap10,
			lines: []string{"0,0 200,0 200,100 100,100 100,5"}, want: []string{"(100,5)-A 495"},
		},
		{
			name: "no loop by both ends", sites: "A=0,0", options: snap10,
			lines: []string{"2,0 100,0 100,100 0,100 0,5"}, want: []string{"(0,5)-A 395 gap=2"}, gaps: "+2",
		},
	})
}

func TestStraySitesJoinLines(t *testing.T) {
	checkJoins(t, []joinCase{
		{
			name: "by a link of their own", sites: "A=0,0 B=300,0 C=100,6", options: snap10,
			lines: []string{"0,0 300,0 ; required cost=30"},
			want: []string{
				"(100,0)-A 100 required cost=10", "(100,0)-B 200 required cost=20", "(100,0)-C 6 cost=0.6 gap=6",
			},
			gaps: "+6", notice: "“C” lies 6 m from line 1",
		},
		{
			name: "for nothing on a segment, or on two", sites: "A=0,0 B=300,0 C=100,0 D=100,-50 E=100,50",
			lines: []string{"0,0 300,0", "100,-50 100,50"},
			want:  []string{"A-C 100", "B-C 200", "C-D 50", "C-E 50"}, gaps: "+0 +0",
		},
		{
			name: "on a long line that is straight in degrees", globe: true, sites: "A=7,60 B=9,60 C=8,60",
			lines: []string{"7,60 9,60"}, want: []string{"A-C 55597", "B-C 55597"}, gaps: "+0",
		},
		{
			name: "on a great circle", globe: true, sites: "A=7,60 B=9,60 C=8,60.0037788",
			lines: []string{"7,60 9,60"}, want: []string{"A-C 55595.4", "B-C 55595.4"}, gaps: "+0",
		},
		{
			name: "on a segment over the date line", globe: true, sites: "A=179.99,0 B=-179.99,0 C=180,0.0001",
			lines: []string{"179.99,0 -179.99,0"},
			want:  []string{"(180,0)-A 1112", "(180,0)-B 1112", "(180,0)-C 11.1 gap=11.12"}, gaps: "+11.1",
		},
		{
			name: "a line that runs past is not bent back", sites: "A=0,0 B=100,1", options: snap10,
			lines: []string{"0,0 108,0"},
			want:  []string{"(100,0)-A 100", "(100,0)-(108,0) 8", "(100,0)-B 1 gap=1"}, gaps: "+1",
		},
		{
			name: "between a branch and its main", sites: "A=0,0 B=200,0 C=100,2 D=100,100", options: snap10,
			lines: []string{"0,0 200,0", "100,100 100,5"},
			want:  []string{"(100,0)-A 100", "(100,0)-B 100", "(100,0)-C 2 gap=2", "C-D 98 gap=3"}, gaps: "+2 +3",
		},
		{
			name: "a site with a line is not stray", sites: "A=0,0 B=200,0 C=100,0 D=100,100",
			lines: []string{"0,0 200,0", "100,100 100,0"},
			want:  []string{"A-B 200", "C-D 100"}, gaps: "?0", crossings: 1, notice: "“C” lies on line 1",
		},
	})
}

func TestSitesOfNamedLinksAreNotStray(t *testing.T) {
	s := sitesOf("A=0,0 B=200,0 C=100,3 D=100,100 E=0,100", 0.001)
	s.Links = []solver.Link{{Source: "C", Target: "D"}}
	report := Join(t.Context(), s, linesOf("0,0 200,0", "0,100 96,100"), Options{KmPerUnit: 0.001})
	want := []string{"A-B 200", "C-D 97", "D-E 100 gap=4"}
	if got := outline(s); !slices.Equal(got, want) || gapsOf(report) != "+4" {
		t.Errorf("got %q with gaps %q", got, gapsOf(report))
	}
}

func TestNearMissesAreJoinedByID(t *testing.T) {
	c := joinCase{
		sites: "A=0,0 B=1000,0 C=200,80 D=700,900", options: snap10,
		lines: []string{"0,0 470,0", "500,0 1000,0", "700,900 700,60"},
	}
	_, listed := c.join(t)
	var texts, ids []string
	for _, gap := range listed.Gaps {
		texts, ids = append(texts, gap.Text), append(ids, gap.ID)
	}
	want := []string{
		"Line 1 ends 30 m from the end of line 2.", "Line 3 ends 60 m from line 2.", "“C” lies 80 m from line 1.",
	}
	if !slices.Equal(texts, want) {
		t.Fatalf("got %q", texts)
	}
	if gap := listed.Gaps[2]; gap.From != [2]float64{200, 80} || gap.To != [2]float64{200, 0} {
		t.Errorf("got %+v", gap)
	}

	c.options = Options{SnapMetres: new(1.0), JoinCrossings: true, Join: []string{ids[2], ids[1], "x"}}
	s, report := c.join(t)
	links := []string{
		"(200,0)-(470,0) 270", "(200,0)-A 200", "(200,0)-C 80 gap=80",
		"(500,0)-(700,0) 200", "(700,0)-B 300", "(700,0)-D 900 gap=60",
	}
	if got := outline(s); !slices.Equal(got, links) || gapsOf(report) != "+60 +80 ?30" {
		t.Fatalf("got %q with gaps %q", got, gapsOf(report))
	}
	if got := []string{report.Gaps[2].ID, report.Gaps[0].ID, report.Gaps[1].ID}; !slices.Equal(got, ids) {
		t.Errorf("the ids %q became %q", ids, got)
	}
	if !strings.Contains(strings.Join(report.Notices, " "), "no gap to join with the id “x”.") {
		t.Errorf("got %q", report.Notices)
	}
}
