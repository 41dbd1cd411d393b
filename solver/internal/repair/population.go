package repair

import "github.com/twinpath/twinpath/solver/internal/graph"

// A population is some valid designs that are improved side by side.
type population struct {
	members [][]int32 // the edges that each has bought
	holders []int32   // per edge, how many members have it
}

func (p *population) size() int { return len(p.members) }

// reset leaves no member.
func (p *population) reset(in *graph.Instance) {
	p.members = p.members[:0]
	p.holders = graph.Filled(p.holders, len(in.Edges), 0)
}

// admit makes a copy of a design a member.
func (p *population) admit(d *design) {
	p.members = append(p.members, nil)
	p.checkIn(p.size()-1, d)
}

// checkOut returns a member, which holds no edge until it is checked in.
func (p *population) checkOut(i int) []int32 {
	for _, e := range p.members[i] {
		p.holders[e]--
	}
	return p.members[i]
}

// checkIn puts a copy of a design in the place of a member that was checked out.
func (p *population) checkIn(i int, d *design) {
	p.members[i] = append(p.members[i][:0], d.bought...)
	for _, e := range d.bought {
		p.holders[e]++
	}
}

// dearest returns the member that costs most.
func (p *population) dearest(in *graph.Instance) (dearest int) {
	var most int64
	for i, member := range p.members {
		if cost := in.Cost(member); cost > most {
			dearest, most = i, cost
		}
	}
	return dearest
}

// crowding returns by how many edges some changes make a design more like the average member.
func (p *population) crowding(changes []change) float64 {
	var shared int32
	for _, c := range changes {
		shared += c.sign * p.holders[c.edge]
	}
	return float64(shared) / float64(p.size())
}
