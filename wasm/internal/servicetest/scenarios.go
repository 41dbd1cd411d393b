package servicetest

// Kite is a triangle with sides of 4, 3 and 5 km, of which A and B are protected, and a tail of 2 km to D.
// Its optimum is all four links, at 140.
const Kite = `{"pricing":{"perKm":10},"nodes":[
	{"id":"A","require":2,"x":0,"y":0},{"id":"B","require":2,"x":4,"y":0},
	{"id":"C","require":1,"x":4,"y":3},{"id":"D","require":1,"x":4,"y":5}],"links":[
	{"source":"A","target":"B","cost":40},{"source":"B","target":"C","cost":30,"status":"required"},
	{"source":"C","target":"A","cost":50},{"source":"C","target":"D","cost":20}]}`

// Rated has a link for each way of pricing, and stores a cost of 1 with each.
const Rated = `{"pricing":{"perKm":10,"dropCost":7,
	"rates":[{"field":"highway","value":"primary","perKm":20},{"field":"name","value":"Mill Lane","perKm":30}]},
	"nodes":[{"id":"A","x":0,"y":0},{"id":"B","x":3,"y":4},{"id":"C"}],"links":[
	{"source":"A","target":"B","cost":1,"costFrom":"length","data":{"highway":"primary"}},
	{"source":"A","target":"B","cost":1,"costFrom":"length","data":{"highway":"primary"},"label":"Mill Lane"},
	{"source":"A","target":"B","cost":1,"costFrom":"length","kind":"drop"},
	{"source":"A","target":"C","cost":1,"costFrom":"estimate","data":{"highway":"primary"}},
	{"source":"A","target":"B","cost":1,"costFrom":"length"}]}`
