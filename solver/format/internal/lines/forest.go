package lines

// A forest holds the parent of each vertex, in one tree for each connected part.
type forest []int32

func (f *forest) grow(vertices int) {
	for len(*f) < vertices {
		*f = append(*f, int32(len(*f)))
	}
}

func (f *forest) part(v int32) int32 {
	parent := *f
	for parent[v] != v {
		parent[v] = parent[parent[v]]
		v = parent[v]
	}
	return v
}

func (f *forest) join(u, v int32) { (*f)[f.part(u)] = f.part(v) }
