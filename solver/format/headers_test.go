package format_test

import (
	"testing"

	"github.com/twinpath/twinpath/solver/format"
)

func TestWhatAHeaderSaysOfMoney(t *testing.T) {
	for header, cost := range map[string]string{
		"Kosten/€": "5", "Price / EUR": "5", "Cost w/o VAT": "5", "Cost per link": "5", "Cost (T&M)": "5",
		"O&M cost ($)": "5", "Cost (M)": "5", "Price (1000BASE-LX)": "5", "Quote (EUR)": "5", "EUR": "5",
		"Annual cost": "5", "Kosten/T€": "5000", "Cost (£'000)": "5000", "cost in thousands": "5000",
		"Cost (EUR m)": "5000000", "Cost ($M)": "5000000", "Kosten (Mio. €)": "5000000",
		// A rate is no cost, so the length is priced.
		"Cost (€/m)": "2", "price_eur_m": "2", "Preis je km": "2", "Unit cost": "2", "Cost per month": "2",
	} {
		texts := files("from;to;" + header + ";Length/km\nP;Q;5;2")
		expect(t, []expectation{{name: header, texts: texts, want: "P/1 Q/1 | P-Q:" + cost}})
	}
	expect(t, []expectation{
		{name: "a rate in a row of units", texts: files("from,to,cost,length\n,,€/m,m\nP,Q,5,500"), fault: "is a rate"},
		{name: "a rate in a column", texts: files("from,to,price,unit,km\nP,Q,5,EUR/m,2"), want: "P/1 Q/1 | P-Q:2"},
		{name: "forints", texts: files("from,to,cost\nP,Q,5000 Ft"), want: "P/1 Q/1 | P-Q:5000"},
		{name: "odd figures", texts: files("from,to,Estimated cost,km\nP,Q,ca. 500,2"), fault: "“ca. 500”"},
		{name: "running costs", texts: files("from,to,marginal_cost,capital_cost\nP,Q,0,5"), want: "P/1 Q/1 | P-Q:5"},
	})
}

func TestAQuestionInAHeaderMayBeLonger(t *testing.T) {
	for _, header := range []string{"Protection required", "Needs protection", "Dual homed", "Geschützt", "Protégé"} {
		texts := files("name;"+header+"\nP;yes\nQ;no", "from,to,cost\nP,Q,1")
		expect(t, []expectation{{name: header, texts: texts, want: "P/2 Q/1 | P-Q:1"}})
	}
	for _, header := range []string{"Existing fibre", "Existing Y/N", "Already exists", "Bestehend"} {
		texts := files("from;to;cost;" + header + "\nP;Q;1;Y")
		expect(t, []expectation{{name: header, texts: texts, want: "P/1 Q/1 | P-Q:1/built"}})
	}
	expect(t, []expectation{{
		name:  "levels under a noun",
		texts: files("name,Protection\nP,1\nQ,0", "from,to,cost\nP,Q,1"),
		want:  "P/1 Q/0 | P-Q:1", notice: "“1” as connected",
	}})
}

func TestAFirstRowIsAHeaderOnlyIfItIsNoLink(t *testing.T) {
	expect(t, []expectation{
		{name: "a status", texts: files("A,B,5,existing\nB,C,6,new"), fault: "say which do"},
		{name: "buses", texts: files("Bus1,Bus2,5,0.1\nBus2,Bus3,6,0.2"), fault: "say which do"},
		{
			name:  "nodes",
			texts: files("Node1,Node2\nNode2,Node3"),
			want:  "Node1/1 Node2/1 Node3/1 | Node1-Node2:1? Node2-Node3:1?",
		},
		{name: "arrows", texts: files("A -> B 4\nB -> C 5"), want: "A/1 B/1 C/1 | A-B:4 B-C:5"},
		{name: "a list", texts: files("Town,Population\nElm,5000\nOak,6000"), want: "Elm/1 Oak/1 |"},
		{name: "ids like years", texts: files("start,end,cost\n2001,2002,5"), want: "2001/1 2002/1 | 2001-2002:5"},
	})
}

func TestColumnsAsOtherProgramsArrangeThem(t *testing.T) {
	const link = "Elm/1 Oak/1 | Elm-Oak:7"
	expect(t, []expectation{
		{
			name:  "times of sites",
			texts: files("name,lat,lon,from,to\nElm,50,5,Jan-25,Q1 2026\nOak,50.1,5,1/3/24,1/6/24"),
			want:  elmAndOak,
		},
		{name: "cables in one site", texts: files("Device A,Device B,Site A,Site B,cost\nElm,Oak,DC,DC,7"), want: link},
		{name: "terminations", texts: files("ID,Label,Termination A,Termination B,cost\n1,,Elm,Oak,7"), want: link},
		{
			name:  "coordinates by their order",
			texts: files("Site A,Latitude,Longitude,Site B,Latitude,Longitude\nElm,50,5,Oak,50.1,5"),
			want:  elmAndOak,
		},
		{
			name:  "minutes and hemispheres",
			texts: files("name,Lat deg,Lat min,NS,Lon deg,Lon min,EW\nElm,33,15,S,70,30,W\nOak,33,30,S,70,30,W"),
			want:  "Elm/1@-70.5,-33.25 Oak/1@-70.5,-33.5 | Elm-Oak:27.8",
		},
		{name: "a country's code", texts: files("name,code,lat,lon\nElm,BE,50,5\nOak,BE,50.1,5"), want: elmAndOak},
		{
			name:  "side by side",
			texts: files("Name,Level,,From,To,Cost\nElm,2,,Elm,Oak,7\nOak,2,,,,"),
			want:  "Elm/2 Oak/2 | Elm-Oak:7",
		},
		{
			name: "the Open Fibre Data Standard",
			texts: files("id,nodes/0/id,nodes/0/name,nodes/0/location\nn,1,Elm,POINT (5 50)\nn,2,Oak,POINT (5 50.1)",
				"id,spans/0/id,spans/0/start,spans/0/end\nn,s,1,2"),
			want: "Elm/1@5,50 Oak/1@5,50.1 | 1-2:11.12",
		},
	})
}

func TestAMatrixHasOneLinkForEachPairAndKnowsItsUnit(t *testing.T) {
	const rows = ",P,Q\nP,0,5\nQ,5,0"
	priced := format.Options{CostPerKm: new(100.0)}
	expect(t, []expectation{
		{name: "asymmetric", texts: files("km,P,Q\nP,0,5\nQ,5.2,0"), want: "P/1 Q/1 | Q-P:5.2", notice: "larger"},
		{name: "its corner", texts: files("From / To (m)" + rows), want: "P/1 Q/1 | P-Q:0.005"},
		{name: "its title", texts: files("Distances in miles\n" + rows), want: "P/1 Q/1 | P-Q:8.05"},
		{name: "a price per km", texts: files(rows), options: priced, want: "P/1 Q/1 | P-Q:500"},
		{name: "costs", texts: files("Costs in k€\n" + rows), options: priced, want: "P/1 Q/1 | P-Q:5000"},
		{name: "no names of rows", texts: files("P,Q,R\n0,5,7\n5,0,3\n7,3,0"), want: "P/1 Q/1 R/1 | P-Q:5 P-R:7 Q-R:3"},
	})
}

func TestAUnitOfLengthAnswersOnlyForLengthsWithoutOne(t *testing.T) {
	expect(t, []expectation{{
		texts:   files("name,lat,lon\nElm,50,5\nOak,50.1,5", "from,to,length (km)\nElm,Oak,14000"),
		options: format.Options{LengthUnit: "m"},
		fault:   "would be 14,000 km",
	}})
}
