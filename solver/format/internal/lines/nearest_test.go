package lines

import (
	"strings"
	"testing"
)

func TestAStraySiteJoinsTheNearestUsableLine(t *testing.T) {
	const sites = "A=0,0 B=600,0 C=300,8"
	joined := []string{"(300,0)-A 300", "(300,0)-B 300", "(300,0)-C 8 gap=8"}
	checkJoins(t, []joinCase{
		{
			name: "past an excluded line", sites: sites, options: snap10, gaps: "+8",
			lines: []string{"0,0 600,0", "0,0 50,6 550,6 600,0 ; excluded"},
			want:  append(joined[:3:3], "A-B 600.7 excluded"),
		},
		{
			name: "an excluded line is the last resort", sites: sites, options: snap10, gaps: "+8",
			lines: []string{"0,0 600,0 ; excluded"},
			want:  []string{"(300,0)-A 300 excluded", "(300,0)-B 300 excluded", "(300,0)-C 8 gap=8"},
		},
		{
			name: "before a dead end claims it", sites: sites, options: Options{SnapMetres: new(50.0)}, gaps: "+8",
			lines: []string{"0,0 285,0 600,0", "285,0 285,20"},
			want: []string{
				"(285,0)-A 285", "(285,0)-(300,0) 15", "(285,0)-(285,20) 20", "(300,0)-B 300", "(300,0)-C 8 gap=8",
			},
		},
	})
}

func TestAGapThatNoCostPricesIsNamed(t *testing.T) {
	checkJoins(t, []joinCase{{
		name: "built", sites: "A=0,0 B=100,0", options: snap10, lines: []string{"0,0 95,0 ; built cost=190"},
		want: []string{"(95,0)-A 95 built cost=190", "(95,0)-B 5 gap=5"}, gaps: "+5", notice: "the gap at line 1",
	}})
}

func TestToleranceOnTheGlobe(t *testing.T) {
	checkJoins(t, []joinCase{
		{
			name: "a rounded site is on its vertex", globe: true, sites: "A=9,0 B=9.001,0 C=9.002,0",
			lines: []string{"9,0 9.0010004,0.0000004 9.002,0"}, want: []string{"A-B 111.2", "B-C 111.2"},
		},
		{
			name: "very short lines stay", globe: true, sites: "A=9,0 B=9.000001,0 C=9.000002,0",
			lines: []string{"9,0 9.000001,0 ; cost=1", "9.000001,0 9.000002,0 ; cost=2"},
			want:  []string{"A-B 0.1 cost=1", "B-C 0.1 cost=2"},
		},
	})
}

func TestARetracedLinkWithABranchIsNamed(t *testing.T) {
	s := sitesOf("A=0,0 B=600,0 C=300,900", 0.001)
	s.Links = linksOf("AB 0,0 300,400 600,0")
	report := Join(t.Context(), s, linesOf("0,0 300,400 600,0", "300,400 300,900"), Options{KmPerUnit: 0.001})
	if len(s.Links) != 4 || !strings.Contains(strings.Join(report.Notices, " "), "line 1 along “A”–“B”.") {
		t.Errorf("got %q with %q", outline(s), report.Notices)
	}
}
