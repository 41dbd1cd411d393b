package graph

// A Loss is a failure that cuts off level-2 nodes although all edges are there: from the hub or,
// without one, from the largest group of such nodes.
type Loss struct {
	Failure
	Count int
	Nodes []int32 // some or all of them
}

// Losses returns those of an instance whose level-2 nodes are all joined: first the edges and nodes,
// each before those that lie beyond it, and then the ducts. Each lists at most so many nodes,
// and apart from those lists the time is nearly linear.
func Losses(in *Instance, most int) []Loss {
	if _, protected := in.Demand(); protected == 0 {
		return nil
	}
	l := &lossFinder{most: most}
	all := in.AllEdges()
	l.search(in, all)
	l.countProtected()
	for _, v := range l.forest.Order {
		if l.forest.BelowBridge(v) {
			l.add(EdgeFailure(l.forest.Nodes[v].Edge), l.runs[v:v+1], len(l.inOrder))
		}
		if in.CanFail(v) {
			l.add(NodeFailure(v), l.runsBeyond(v), len(l.inOrder)-int(in.Level[v]/2))
		}
	}
	l.ducts.group(in, all)
	l.ducts.cutEach(in, all, func(duct, cohesion int32) bool {
		if cohesion < l.ducts.protected-1 {
			l.addDuct(duct)
		}
		return true
	})
	return l.losses
}

type lossFinder struct {
	Inspector
	most    int
	inOrder []int32 // the level-2 nodes, as the search met them
	runs    []run   // per node, those of its subtree
	losses  []Loss
}

// A run is a range of lossFinder.inOrder.
type run struct{ first, count int }

func (l *lossFinder) countProtected() {
	l.runs = make([]run, len(l.in.Level))
	for _, v := range l.forest.Order {
		l.runs[v].first = len(l.inOrder)
		if l.in.Level[v] == 2 {
			l.inOrder = append(l.inOrder, v)
			l.runs[v].count = 1
		}
	}
	for i := len(l.forest.Order) - 1; i > 0; i-- {
		v := l.forest.Order[i]
		l.runs[l.forest.Nodes[v].Parent].count += l.runs[v].count
	}
}

func (l *lossFinder) runsBeyond(v int32) (runs []run) {
	for _, arc := range l.adjacency.At(v) {
		if l.forest.Nodes[arc.To].Edge == arc.Edge && l.forest.StartsBlock(arc.To) {
			runs = append(runs, l.runs[arc.To])
		}
	}
	return runs
}

// add takes a failure that parts some runs from each other and from the rest of the survivors.
func (l *lossFinder) add(f Failure, parted []run, survivors int) {
	loss := Loss{Failure: f}
	var largest run
	for _, r := range parted {
		loss.Count += r.count
		if r.count > largest.count {
			largest = r
		}
	}
	if !l.in.HasHub && largest.count > survivors-loss.Count {
		end := largest.first + largest.count
		parted = []run{{0, largest.first}, {end, len(l.inOrder) - end}}
		loss.Count = survivors - largest.count
	}
	for _, r := range parted {
		for at := r.first; at < r.first+r.count && len(loss.Nodes) < l.most; at++ {
			if v := l.inOrder[at]; v != f.Node {
				loss.Nodes = append(loss.Nodes, v)
			}
		}
	}
	if loss.Count > 0 {
		l.losses = append(l.losses, loss)
	}
}

func (l *lossFinder) addDuct(duct int32) {
	sets := l.ducts.sets
	kept, others := l.ducts.partsAround(duct, l.inOrder[0])
	loss := Loss{Failure: DuctFailure(duct), Count: len(l.inOrder) - int(sets[kept].protected)}
	for _, part := range others {
		loss.Nodes = l.ducts.appendProtected(loss.Nodes, part, l.most)
	}
	l.losses = append(l.losses, loss)
}
