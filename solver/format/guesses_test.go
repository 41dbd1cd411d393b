package format_test

import (
	"testing"

	"github.com/twinpath/twinpath/solver/format"
)

const (
	elm, oak, ash = `"name":"Elm" @ [5,50]`, `"name":"Oak" @ [5,50.1]`, `"name":"Ash" @ [5,50.2]`
	elmOak        = ` @ [[5,50],[5,50.1]]`
	oakAsh        = ` @ [[5,50.1],[5,50.2]]`
	threeTowns    = "Elm/1@5,50 Oak/1@5,50.1 Ash/1@5,50.2 | Elm-Oak:11.12 Oak-Ash:11.12"
	threeEnds     = "junction 1/1@5,50 junction 2/1@5,50.1 junction 3/1@5,50.2 | " +
		"junction 1-junction 2:11.12 junction 2-junction 3:11.12"
)

func TestAGuessThatTheDataContradictsIsDropped(t *testing.T) {
	expect(t, []expectation{
		{
			name:  "a style's weight",
			texts: files(mapIn("", elm, oak, ash, `"weight":40,"opacity":1`+elmOak, `"weight":2`+oakAsh)),
			want:  threeTowns, notice: "width of a line",
		},
		{
			name:  "a weight that is a cost",
			texts: files(mapIn("", elm, oak, `"weight":1250.75`+elmOak)),
			want:  "Elm/1@5,50 Oak/1@5,50.1 | Elm-Oak:1250.75",
		},
		{
			name:  "years on lines",
			texts: files(mapIn("", `"start":1998,"end":2003`+elmOak, `"start":2003,"end":2010`+oakAsh)),
			want:  threeEnds, notice: "years or dates",
		},
		{
			name:  "years beside the ends",
			texts: files("from,to,bus0,bus1,cost\n2027,2029,Elm,Oak,4"),
			want:  "Elm/1 Oak/1 | Elm-Oak:4",
		},
		{
			name:  "years in a table of sites",
			texts: files("name,start,end,lat,lon\nElm,2027,2040,50,5\nOak,2028-03-01,2040-01-01,50.1,5"),
			want:  "Elm/1@5,50 Oak/1@5,50.1 | Elm-Oak:11.12",
		},
		{name: "ids like years", texts: files("from,to,cost\n2001,2002,4"), want: "2001/1 2002/1 | 2001-2002:4"},
		{name: "only years", texts: files("name,start,end,cost\nNorth,2027,2029,4"), fault: "say which do"},
		{
			name:  "house numbers",
			texts: files(mapIn("", `"from":1,"to":39`+elmOak, `"from":41,"to":77`+oakAsh)),
			want:  threeEnds, notice: "do not meet where these names say",
		},
		{
			name: "who surveyed a line",
			texts: files(mapIn("",
				`"source":"GPS","destination":"Ash"`+elmOak, `"source":"GPS","destination":"Ash"`+oakAsh)),
			want: threeEnds,
		},
		{
			name: "a source beside sites",
			texts: files(mapIn("",
				elm, oak, ash, `"source":"GPS","to":"Ash"`+elmOak, `"source":"GPS","to":"Ash"`+oakAsh)),
			want: threeTowns,
		},
		{
			name:  "floors",
			texts: files("name,level,lat,lon\nElm,-1,50,5\nOak,2,50.1,5"),
			want:  "Elm/1@5,50 Oak/1@5,50.1 | Elm-Oak:11.12", notice: "“level” is kept as data",
		},
		{
			name:  "floors in OpenStreetMap",
			texts: files(mapIn("", `"amenity":"cafe","level":"2",`+elm, `"level":"2",`+oak)),
			want:  "Elm/1@5,50 Oak/1@5,50.1 | Elm-Oak:11.12", notice: "a floor",
		},
		{
			name:  "levels on some points",
			texts: files(mapIn("", `"level":1,`+elm, `"level":1,`+oak, ash, elmOak)),
			want:  "Elm/1@5,50 Oak/1@5,50.1 Ash/0@5,50.2 | Elm-Oak:11.12",
		},
		{name: "a slip in a level", texts: files("id,level\nElm,1\nOak,3"), fault: "line 3: “3” under “level”"},
		{
			name:   "a state",
			texts:  files("from,to,cost,State\nElm,Oak,4,Ohio"),
			want:   "Elm/1 Oak/1 | Elm-Oak:4",
			notice: "“Ohio”",
		},
		{
			name:  "a state that is one",
			texts: files("from,to,cost,State\nElm,Oak,4,built"),
			want:  "Elm/1 Oak/1 | Elm-Oak:4/built",
		},
		{
			name:  "a route's name",
			texts: files("from,to,cost,Route\nElm,Oak,4,M7 north"),
			want:  "Elm/1 Oak/1 | Elm-Oak:4",
		},
		{
			name:  "a year of building",
			texts: files("from,to,cost,built\nElm,Oak,4,1998"),
			want:  "Elm/1 Oak/1 | Elm-Oak:4",
		},
		{
			name:  "one id for all",
			texts: files(mapIn("", `"Id":0,`+elm, `"Id":0,`+oak)),
			want:  "Elm/1@5,50 Oak/1@5,50.1 | Elm-Oak:11.12", notice: "its values repeat",
		},
		{
			name:  "a rate with a unit for its name",
			texts: files("from,to,cost_km,length\nElm,Oak,900,2"),
			want:  "Elm/1 Oak/1 | Elm-Oak:2", notice: "it is a rate",
		},
		{
			name:  "a cost centre",
			texts: files("from,to,Cost centre,km\nElm,Oak,4711,2"),
			want:  "Elm/1 Oak/1 | Elm-Oak:2",
		},
	})
}

func TestHeadersAreKnownInLongerForms(t *testing.T) {
	const link = "Elm/1 Oak/1 | Elm-Oak:700"
	expect(t, []expectation{
		{name: "tabs", texts: files("From\tTo\tQuoted price\tkm\nElm\tOak\t700\t3.5"), want: link},
		{
			name:  "tabs, and spaces in every cell",
			texts: files("Site name\tGPS lat\tGPS long\nNew Elm\t50\t5\nOld Oak\t50.1\t5"),
			want:  "New Elm/1@5,50 Old Oak/1@5,50.1 | New Elm-Old Oak:11.12",
		},
		{
			name:  "tabs without a header",
			texts: files("New Elm\tOld Oak\t7"),
			want:  "New Elm/1 Old Oak/1 | New Elm-Old Oak:7",
		},
		{name: "tabs, and one known header", texts: files("Site name\tPeople\nNew Elm\t500"), want: "New Elm/1 |"},
		{name: "tabs after commas", texts: files("from,\tto,\tcost\nElm,\tOak,\t700"), want: link},
		{name: "tabs that line up", texts: files("from\t\tto\tcost\nElm\tOak\t700"), want: link},
		{
			name:  "spaces after commas",
			texts: files("From site, To site, Estimated cost, km\nElm, Oak, 700, 3"),
			want:  link,
		},
		{name: "a pair of headers", texts: files("Knoten A;Knoten B;Tiefbaukosten;Nr\nElm;Oak;700;1"), want: link},
		{name: "humps", texts: files("startJunction,endJunction,totalPrice,n\nElm,Oak,700,1"), want: link},
		{
			name:   "two costs",
			texts:  files("from,to,Build cost,Civils cost\nElm,Oak,700,5"),
			want:   link,
			notice: "“Civils cost”",
		},
		{
			name:  "ends that only name the sites",
			texts: files("id,level\nElm,1\nOak,1", "nr,här,där,price\n1,Elm,Oak,700"),
			want:  link, notice: "since they name the sites",
		},
		{
			name:  "links that go by another column",
			texts: files("name,ref,level\nElm,e1,1\nOak,o1,1", "from,to,cost\ne1,o1,700"),
			want:  "Elm/1 Oak/1 | e1-o1:700", notice: "“ref” is read as the sites' ids",
		},
		{
			name:   "a name that looks like another",
			texts:  files("from,to,cost\nSt Gallen,Zürich,1\nSt. Gallen,Zurich,2"),
			want:   "St Gallen/1 Zürich/1 St. Gallen/1 Zurich/1 | St Gallen-Zürich:1 St. Gallen-Zurich:2",
			notice: "“Zurich” beside “Zürich”",
		},
		{
			name:  "leading zeros that a spreadsheet lost",
			texts: files("id,level\n041,1\n042,1", "from,to,cost\n41,42,7"),
			want:  "041/1 042/1 | 041-042:7",
		},
	})
}

func TestYesAndNoFollowTheirHeader(t *testing.T) {
	const links = "from,to,cost\nElm,Oak,1\nOak,Ash,1"
	expect(t, []expectation{
		{
			name:  "protection",
			texts: files("name,Redundant?\nElm,Y\nOak,no\nAsh,", links),
			want:  "Elm/2 Oak/1 Ash/1 | Elm-Oak:1 Oak-Ash:1", notice: "“Y” as protected",
		},
		{
			name:  "in figures",
			texts: files("name,protected\nElm,1\nOak,0\nAsh,1", links),
			want:  "Elm/2 Oak/1 Ash/2 | Elm-Oak:1 Oak-Ash:1",
		},
		{
			name:  "levels",
			texts: files("name,protection\nElm,1\nOak,0\nAsh,2", links),
			want:  "Elm/1 Oak/0 Ash/2 | Elm-Oak:1 Oak-Ash:1",
		},
		{
			name:  "required",
			texts: files("name,required\nElm,yes\nOak,no\nAsh,yes", links),
			want:  "Elm/1 Oak/0 Ash/1 | Elm-Oak:1 Oak-Ash:1",
		},
		{
			name:  "existing",
			texts: files("from,to,cost,Existing\nElm,Oak,1,x\nOak,Ash,2,\nAsh,Elm,3,FALSE"),
			want:  "Elm/1 Oak/1 Ash/1 | Elm-Oak:1/built Oak-Ash:2/candidate Ash-Elm:3/candidate",
		},
		{
			name:  "in service says nothing of cost",
			texts: files("from,to,cost,in_service\nElm,Oak,1,true"),
			want:  "Elm/1 Oak/1 | Elm-Oak:1",
		},
		{name: "under status", texts: files("from,to,cost,status\nElm,Oak,1,yes"), fault: "say what it means"},
		{
			name:  "other programs' words",
			texts: files("from,to,cost,status\nA,B,1,Connected\nB,C,1,underConstruction\nC,D,1,Decommissioning"),
			want:  "A/1 B/1 C/1 D/1 | A-B:1/built B-C:1/required C-D:1/excluded",
		},
		{
			name:  "any language",
			texts: files("from,to,cost,status\nA,B,1,Istniejący\nB,C,1,nowy"),
			options: format.Options{Values: map[string]map[string]string{
				"status": {"istniejący": "built", "nowy": "candidate"},
			}},
			want: "A/1 B/1 C/1 | A-B:1/built B-C:1/candidate",
		},
	})
}

func TestSeveralTablesOfSitesAreJoined(t *testing.T) {
	const links = "from,to,cost\nElm,Oak,1\nOak,Ash,2"
	expect(t, []expectation{
		{
			name:  "one site in both",
			texts: files("id,level\nElm,1\nOak,1", "id,level,lat,lon\nOak,2,50,5\nAsh,0,,", links),
			want:  "Elm/1 Oak/2@5,50 Ash/0 | Elm-Oak:1 Oak-Ash:2", notice: "taken once",
		},
		{
			name:  "a list without levels",
			texts: files("id,level\nElm,2\nOak,0", "name\nAsh", links),
			want:  "Elm/2 Oak/0 Ash/1 | Elm-Oak:1 Oak-Ash:2", notice: "file2 gives no levels",
		},
		{
			name:  "each list numbered from 1",
			texts: files("id,lat,lon\n1,50,5", "id,lat,lon\n1,50.1,5"),
			want:  "1/1@5,50 1 (2)/1@5,50.1 | 1-1 (2):11.12", notice: "kept apart",
		},
		{
			name:  "a link to such a number",
			texts: files("id,lat,lon\n1,50,5\n2,51,5", "id,lat,lon\n1,50.1,5", "from,to\n1,2"),
			fault: "file3, line 2: two tables give the id “1”",
		},
	})
}

func TestOtherLayoutsOfATable(t *testing.T) {
	const triangle = "P/1 Q/1 R/1 | P-Q:2 P-R:6 Q-R:3"
	expect(t, []expectation{
		{name: "a matrix", texts: files("from/to;P;Q;R\nP;0;2;6\nQ;2;0;3\nR;6;3;0"), want: triangle, notice: "matrix"},
		{name: "half a matrix", texts: files("Costs, 2027\n,P,Q,R\nP,-,2,6\nQ,,-,3\nR,,,-"), want: triangle},
		{name: "no corner", texts: files("  P Q R\nP 0 2 6\nQ 2 0 3\nR 6 3 0"), want: triangle},
		{name: "in metres", texts: files("Distance (m),P,Q,R\nP,,2000,6000\nQ,,,3000\nR"), want: triangle},
		{
			name:  "zeros",
			texts: files(",P,Q,R\nP,0,2,0\nQ,5,0,0\nR,0,0,0"),
			want:  "R/1 P/1 Q/1 | Q-P:5", notice: "read as no link",
		},
		{name: "only figures", texts: files("0 2 6\n2 0 3\n6 3 0"), want: "1/1 2/1 3/1 | 1-2:2 1-3:6 2-3:3"},
		{name: "a sum of levels", texts: files("id,level\nP,1\nQ,1\nTotal,2"), want: "P/1 Q/1 |", notice: "total row"},
		{name: "three links", texts: files("0 1 2\n1 2 3\n2 0 4"), want: "0/1 1/1 2/1 | 0-1:2 1-2:3 2-0:4"},
		{
			name:   "totals and notes",
			texts:  files(",P,Q,R,Total,Note\nP,,2,6,8,old\nQ,,,3,3\nR\nTotal,0,2,9"),
			want:   triangle,
			notice: "“Note”",
		},
		{
			name:  "a triangle without its diagonal",
			texts: files(",P,Q,R\nQ,2\nR,6,3\nS,,,1"),
			want:  "Q/1 P/1 R/1 S/1 | Q-P:2 R-P:6 R-Q:3 S-R:1",
		},
		{
			name:  "a name in two spellings",
			texts: files(",P,Q,R\nP,0,2,6\nQu,2,0,3\nR,6,3,0"),
			fault: "line 3: the matrix has a row “Qu”",
		},
		{name: "a slip in a matrix", texts: files(",P,Q,R\nP,0,2,6\nQ,2,0,3x\nR,6,3,0"), fault: "line 3: “3x”"},
		{
			name: "NetworkX",
			texts: files("# made by a script\nP Q {'note': 'a, b: c', 'weight': 2}\n" +
				"P R {'weight': np.float64(6.0), 'pos': (1, 2)}\nQ R {'weight': 3}"),
			want: triangle,
		},
		{
			name:  "NetworkX's grid",
			texts: files("(0, 0) (0, 1) {'weight': 2}"),
			want:  "(0, 0)/1 (0, 1)/1 | (0, 0)-(0, 1):2",
		},
		{name: "NetworkX without attributes", texts: files("P Q {}"), want: "P/1 Q/1 | P-Q:1?"},
		{
			name: "points and lines as WKT",
			texts: files("geom,name\nPOINT (5 50),Elm\nPOINT Z (5 50.1 12),Oak\n,old\n" +
				"\"LINESTRING (5 50,5 50.1)\",main"),
			want: "Elm/1@5,50 Oak/1@5,50.1 | Elm-Oak:11.12", notice: "neither a line nor two ends: line 4",
		},
		{name: "WKT alone", texts: files("LINESTRING (5 50, 5 50.1)\nLINESTRING (5 50.1, 5 50.2)"), want: threeEnds},
		{
			name: "GeoSPARQL",
			texts: files("geom,from,to\n\"<http://www.opengis.net/def/crs/OGC/1.3/CRS84> " +
				"LINESTRING(5 50,5 50.1)\",Elm,Oak"),
			want: elmAndOak,
		},
		{
			name:  "GeoSPARQL in another system",
			texts: files("name,geom\nElm,<http://www.opengis.net/def/crs/EPSG/0/4326> POINT(50 5)"),
			fault: "GeoSPARQL",
		},
		{
			name:  "both ends' coordinates",
			texts: files("A site,A lat,A lon,Z site,Z lat,Z lon\nElm,50,5,Oak,50.1,5\nOak,,,Ash,50.2,5"),
			want:  threeTowns,
		},
		{name: "only coordinates", texts: files("lon1,lat1,lon2,lat2\n5,50,5,50.1\n5,50.1,5,50.2"), want: threeEnds},
		{
			name:  "lines drawn against their names",
			texts: files(mapIn("", `"from":"Elm","to":"Oak" @ [[5,50.1],[5,50]]`, `"from":"Oak","to":"Ash"`+oakAsh)),
			want:  threeTowns,
		},
		{
			name:  "a line that repeats a named one",
			texts: files(mapIn("", elm, oak, `"from":"Elm","to":"Oak"`+elmOak, elmOak)),
			want:  elmAndOak,
		},
		{
			name:  "a named line in parts that do not meet",
			texts: files(mapIn("", elm, ash, `"from":"Elm","to":"Ash" @ [[[5,50],[5,50.1]],[[5,50.15],[5,50.2]]]`)),
			want:  "Elm/1@5,50 Ash/1@5,50.2 | Elm-Ash:22.24", notice: "do not form one line",
		},
	})
}
