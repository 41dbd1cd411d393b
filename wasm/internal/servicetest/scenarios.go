package servicetest

// Kite is a triangle with sides of 4, 3 and 5 km, of which A and B are protected, and a tail of 2 km to D.
// Its optimum is all four links, at 140.
const Kite = `{"pricing":{"perKm":10},"nodes":[
	{"id":"A","require":2,"x":0,"y":0},{"id":"B","require":2,"x":4,"y":0},
	{"id":"C","require":1,"x":4,"y":3},{"id":"D","require":1,"x":4,"y":5}],"links":[
	{"source":"A","target":"B","cost":40},{"source":"B","target":"C","cost":30,"status":"required"},
	{"source":"C","target":"A","cost":50},{"source":"C","target":"D","cost":20}]}`

// Rated has a link for each way of pricing, and stores a cost of 1 with each. They are 5 km long, or estimated so.
const Rated = `{"pricing":{"perKm":10,"dropCost":7,
	"rates":[{"field":"highway","value":"primary","perKm":20},{"field":"name","value":"Mill Lane","perKm":30}]},
	"nodes":[{"id":"A","x":0,"y":0},{"id":"B","x":3,"y":4},{"id":"C"}],"links":[
	{"source":"A","target":"B","cost":1,"costFrom":"length","data":{"highway":"primary"}},
	{"source":"A","target":"B","cost":1,"costFrom":"length","data":{"highway":"primary"},"label":"Mill Lane"},
	{"source":"A","target":"B","cost":1,"costFrom":"length","kind":"drop"},
	{"source":"A","target":"C","cost":1,"costFrom":"estimate","data":{"highway":"primary"}},
	{"source":"A","target":"B","cost":1,"costFrom":"length"}]}`

// Block is a ring of streets, 400 m by 200 m, at 1 for each metre. A and B have their drops, of 20 m. C has none.
const Block = `{"kmPerUnit":0.001,"pricing":{"perKm":1000},"drops":{"count":1,"maxMetres":50},"nodes":[
	{"id":"A","require":1,"x":100,"y":-20},{"id":"B","require":1,"x":300,"y":220},
	{"id":"C","require":0,"x":200,"y":-30},
	{"id":"drop point 1","kind":"junction","require":0,"x":100,"y":0},
	{"id":"drop point 2","kind":"junction","require":0,"x":300,"y":200},
	{"id":"W","kind":"junction","require":0,"x":0,"y":0},
	{"id":"E","kind":"junction","require":0,"x":400,"y":0}],"links":[
	{"source":"A","target":"drop point 1","kind":"drop","cost":20,"costFrom":"length"},
	{"source":"B","target":"drop point 2","kind":"drop","cost":20,"costFrom":"length"},
	{"source":"W","target":"drop point 1","kind":"street","cost":100,"costFrom":"length","route":[[0,0],[100,0]]},
	{"source":"drop point 1","target":"E","kind":"street","cost":300,"costFrom":"length","route":[[100,0],[400,0]]},
	{"source":"E","target":"drop point 2","kind":"street","cost":300,"costFrom":"length",
		"route":[[400,0],[400,200],[300,200]]},
	{"source":"drop point 2","target":"W","kind":"street","cost":500,"costFrom":"length",
		"route":[[300,200],[0,200],[0,0]]}]}`

// Pair is two sites and the link between them.
const Pair = `{"nodes":[{"id":"A","require":1},{"id":"B","require":1}],
	"links":[{"source":"A","target":"B","cost":5}]}`
