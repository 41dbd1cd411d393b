//go:build !js

package main

// A point is in metres east and north.
type point struct{ x, y float64 }

// A street bends smoothly through its points, and meets another where they share one.
type street struct {
	name, highway string
	points        []point
}

// The values of highway. Only residential streets have homes.
const primary, residential, track = "primary", "residential", "track"

// The river runs between North Quay and Tanners Walk.
var bridges = []street{
	{"Old Bridge", residential, []point{{560, 460}, {565, 350}}},
	{"New Bridge", primary, []point{{1120, 430}, {1105, 310}}},
}

var ringRoadNorth = street{"Ring Road", primary, []point{
	{180, 480}, {150, 640}, {260, 820}, {480, 930}, {720, 950}, {950, 880}, {1110, 720}, {1150, 560}, {1120, 430},
}}

// The duct lies in the Ring Road, from this one of its points to New Bridge.
const ductStart = 4

var streets = []street{
	ringRoadNorth,
	{"Ring Road", primary, []point{{1105, 310}, {1040, 170}, {860, 60}, {640, 40}, {450, 100}, {350, 220}, {330, 345}}},
	{"North Quay", track, []point{{180, 480}, {380, 455}, {560, 460}, {720, 440}, {880, 415}, {1120, 430}}},
	{"Tanners Walk", track, []point{{330, 345}, {450, 350}, {565, 350}, {720, 330}, {880, 300}}},
	{"High Street", residential, []point{{560, 460}, {575, 560}, {620, 660}, {670, 790}, {720, 950}}},
	{"Market Street", residential, []point{
		{150, 640}, {300, 620}, {440, 650}, {620, 660}, {790, 640}, {950, 670}, {1110, 720},
	}},
	{"Church Lane", residential, []point{{380, 455}, {400, 560}, {440, 650}, {450, 780}, {480, 930}}},
	{"Mill Lane", residential, []point{{880, 415}, {850, 520}, {790, 640}}},
	{"School Road", residential, []point{{790, 640}, {830, 760}, {950, 880}}},
	{"Orchard Close", residential, []point{{450, 780}, {360, 770}, {280, 715}}},
	{"Weavers Yard", residential, []point{{575, 560}, {660, 540}, {750, 550}}},
	{"Kiln Close", residential, []point{{950, 670}, {975, 580}, {1040, 510}}},
	{"Bridge Street", residential, []point{{565, 350}, {590, 230}, {640, 40}}},
	{"Meadow Way", residential, []point{{350, 220}, {470, 235}, {590, 230}, {760, 190}, {900, 205}, {1040, 170}}},
	{"Station Road", residential, []point{{1110, 720}, {1220, 780}, {1350, 790}}},
	{"Farm Track", track, []point{{260, 820}, {170, 890}, {60, 905}}},
}

type site struct {
	name string
	at   point
}

// The first protected site is the hub.
var protected = []site{
	{"Exchange", point{662, 690}}, {"Clinic", point{690, 235}}, {"School", point{880, 775}},
	{"Fire station", point{1040, 250}},
}

var farm = site{"Hill Farm", point{70, 930}}
