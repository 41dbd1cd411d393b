package lines

import (
	"slices"
	"testing"
)

func TestLinesJoinAtSharedVertices(t *testing.T) {
	checkJoins(t, []joinCase{
		{
			name: "short lines keep their ends", sites: "A=0,0 B=60,0",
			lines:   []string{"0,0 20,0", "20,0 40,0", "60,0 40,0"},
			options: Options{SnapMetres: new(50.0)},
			want:    []string{"(20,0)-A 20", "(20,0)-(40,0) 20", "(40,0)-B 20"}, notice: "Added 2 junctions",
		},
		{
			name: "a branch and a site on the way", sites: "A=0,0 B=300,0 C=900,0 D=600,200",
			lines: []string{"0,0 300,0 600,0 900,0 ; cost=100 km=1 id=main", "600,0 600,200 ; id=spur"},
			want: []string{
				"A-B 300 cost=33.33 km=0.333 id=main (1)", "(600,0)-B 300 cost=33.34 km=0.334 id=main (2)",
				"(600,0)-C 300 cost=33.33 km=0.333 id=main (3)", "(600,0)-D 200 id=spur",
			},
		},
		{
			name: "rounding and heights", sites: "A=0,0 B=200,0",
			lines: []string{"0.004,0.007,12 100,0,15", "100.01,0,99 200,0"},
			want:  []string{"(100,0)-A 100", "(100,0)-B 100"},
		},
		{
			name: "parts that continue each other", sites: "A=0,0 B=300,0",
			lines: []string{"300,0 200,0 | 0,0 100,0 | 100,0 200,0 ; cost=7.123456789"},
			want:  []string{"A-B 300 cost=7.123456789"},
		},
		{
			name:  "parts that branch",
			lines: []string{"0,0 100,0 | 100,0 200,0 | 100,0 100,200 ; cost=0.04"},
			want: []string{
				"(0,0)-(100,0) 100 cost=0.01", "(100,0)-(200,0) 100 cost=0.01", "(100,0)-(100,200) 200 cost=0.02",
			},
		},
		{
			name: "a ring through sites", sites: "A=0,0 B=100,100",
			lines: []string{"0,0 100,0 100,100 0,100 0,0"},
			want:  []string{"A-B 200", "A-B 200"},
		},
		{
			name: "a line that returns to itself", sites: "A=0,0",
			lines: []string{"0,0 100,0 200,0 200,100 100,100 100,0"},
			want:  []string{"(100,0)-A 100", "(100,0)-(200,100) 200", "(100,0)-(200,100) 200"},
		},
		{
			name:  "a ring of parts",
			lines: []string{"0,0 100,0 100,100 | 0,0 0,100 100,100"},
			want:  []string{"(0,0)-(100,100) 200", "(0,0)-(100,100) 200"},
		},
		{
			name: "a ring runs through all sites in one place", sites: "A=0,0 B=100,100 C=100,100",
			lines:  []string{"0,0 100,0 100,100 0,100 0,0"},
			want:   []string{"A-B 200", "A-C 200", "B-C 0"},
			notice: "share a position are joined by links of no length: “B” and “C”",
		},
		{
			name: "halves cut at the date line", globe: true, sites: "A=179.99,0 B=180.01,0",
			lines: []string{"179.99,0 180,0 | -180,0 -179.99,0"},
			want:  []string{"A-B 2223.9"},
		},
		{
			name: "a line of no length", sites: "A=0,0 B=100,0",
			lines: []string{"0,0 100,0", "5,5 5,5.001"},
			want:  []string{"A-B 100"}, notice: "Left out 1 line of no length: line 2.",
		},
		{
			name: "a site far from any line", sites: "A=0,0 B=100,0 C=0,900",
			lines: []string{"0,0 100,0"},
			want:  []string{"A-B 100"}, notice: "No line reaches 1 site: “C”.",
		},
	})
}

func TestCopiesMerge(t *testing.T) {
	const sites = "A=0,0 B=200,0"
	checkJoins(t, []joinCase{
		{
			name: "in either direction", sites: sites,
			lines: []string{"0,0 100,0 200,0 ; id=x risk=d", "200,0 100,0 0,0 ; id=y risk=e", "0,0 100,0 200,0 ; id=z"},
			want:  []string{"A-B 200 id=x risk=d risk=e"}, copies: 2, notice: "Merged 2 lines drawn twice",
		},
		{
			name: "unless kept", sites: sites, options: Options{KeepCopies: true},
			lines: []string{"0,0 100,0 200,0", "200,0 0,0", "0,0 200,0"},
			want:  []string{"A-B 200", "A-B 200", "A-B 200"}, copies: 1, notice: "counts as a second path",
		},
		{
			name: "with other vertices", sites: sites, lines: []string{"0,0 70,0 200,0", "200,0 150,0 120,0 0,0"},
			want: []string{"A-B 200"}, copies: 1,
		},
		{
			name: "the dearer is kept", sites: sites,
			lines: []string{"0,0 200,0 ; cost=1", "0,0 200,0 ; cost=2", "0,0 200,0"},
			want:  []string{"A-B 200 cost=2"}, copies: 2,
			notice: "the dearer is kept: line 2 over line 1 and line 2 over line 3",
		},
		{
			name: "a duct along a part of a street", sites: sites,
			lines: []string{"0,0 50,0 150,0 200,0 ; cost=20", "50,0 150,0 150,80 ; built"},
			want: []string{
				"(50,0)-A 50 cost=5", "(150,0)-(50,0) 100 built", "(150,0)-(150,80) 80 built", "(150,0)-B 50 cost=5",
			},
			copies: 1, notice: "line 2 over line 1",
		},
		{
			name: "an excluded copy", sites: sites, lines: []string{"0,0 200,0 ; cost=9", "0,0 200,0 ; excluded"},
			want: []string{"A-B 200 excluded"}, copies: 1,
		},
		{
			name: "there and back", sites: sites, lines: []string{"0,0 100,0 200,0 100,0 0,0"},
			want: []string{"A-B 200"}, copies: 1,
		},
		{
			name: "two routes stay two", sites: sites, lines: []string{"0,0 200,0", "200,0 100,1 0,0"},
			want: []string{"A-B 200", "A-B 200"},
		},
	})
}

func TestALineThatRepeatsANamedLinkIsLeftOut(t *testing.T) {
	for keep, want := range map[bool][]string{
		false: {"A-B 1000 id=named", "B-C 300 cost=3"},
		true:  {"A-B 1000 cost=10", "A-B 1000 id=named", "B-C 300 cost=3"},
	} {
		s := sitesOf("A=0,0 B=600,0 C=900,0", 0.001)
		s.Links = linksOf("AB 0,0 300,400 600,0 ; id=named")
		lines := linesOf("900,0 600,0 300,400 0,0 ; cost=13")
		report := Join(t.Context(), s, lines, Options{KmPerUnit: 0.001, KeepCopies: keep})
		if got := outline(s); !slices.Equal(got, want) || report.Copies != 1 {
			t.Errorf("got %q with %d copies, want %q", got, report.Copies, want)
		}
	}
}

func TestCrossings(t *testing.T) {
	const sites = "A=0,0 B=200,0 C=100,-100 D=100,100 E=40,-80 F=160,80"
	star := []string{"0,0 200,0", "100,-100 100,100", "40,-80 160,80"}
	bent := []string{"0,0 200,0", "100,-100 100,0 100,100", "40,-80 160,80"}
	apart := []string{"A-B 200", "C-D 200", "E-F 200"}
	joined := []string{
		"(100,0)-A 100", "(100,0)-B 100", "(100,0)-C 100", "(100,0)-D 100", "(100,0)-E 100", "(100,0)-F 100",
	}
	join := Options{JoinCrossings: true}
	checkJoins(t, []joinCase{
		{
			name: "stay apart", sites: sites, lines: star, want: apart, crossings: 1,
			notice: "as at a bridge, at 1 crossing",
		},
		{name: "also at one line's vertex", sites: sites, lines: bent, want: apart, crossings: 1},
		{name: "unless joined", sites: sites, lines: star, options: join, want: joined, crossings: 1},
		{name: "joined at one line's vertex", sites: sites, lines: bent, options: join, want: joined, crossings: 1},
		{
			name: "at the date line", globe: true, options: join,
			sites: "A=179.99,0 B=-179.99,0 C=180,-0.01 D=180,0.01",
			lines: []string{"179.99,0 -179.99,0", "180,-0.01 180,0.01"}, crossings: 1,
			want: []string{"(180,0)-A 1112", "(180,0)-B 1112", "(180,0)-C 1112", "(180,0)-D 1112"},
		},
	})
}
