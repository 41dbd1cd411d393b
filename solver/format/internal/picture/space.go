package picture

import (
	"math"
	"strings"
	"unicode"
)

const cellSize = 3

// An obstacle is what lies in a cell of the map. Its value is the price of covering that with a name.
type obstacle int32

const (
	designLine obstacle = 1
	minorSite  obstacle = 200
	blocked    obstacle = 200_000 // by a name, an important site, or the edge of the map
)

// A space knows what each cell of the map holds, so that names keep clear of it.
type space struct {
	frame box
	cells []obstacle
}

const columns = pageWidth/cellSize + 1

func newSpace(frame box) *space {
	return &space{frame: frame, cells: make([]obstacle, columns*(int(frame.high.y)/cellSize+1))}
}

// A patch is a rectangle that may be turned.
type patch struct {
	middle, size point
	along        point // the direction of its width, of length 1
}

func upright(middle, size point) patch { return patch{middle: middle, size: size, along: point{1, 0}} }

// points yields points of a patch, its edges included, that lie close enough to meet each of its cells.
func (p patch) points(yield func(point) bool) {
	const step = cellSize / math.Sqrt2
	across := point{-p.along.y, p.along.x}
	wide, high := math.Ceil(p.size.x/step), math.Ceil(p.size.y/step)
	for i := 0.0; i <= wide; i++ {
		column := p.middle.plus(p.along.times(p.size.x * (i/wide - 0.5)))
		for j := 0.0; j <= high; j++ {
			if !yield(column.plus(across.times(p.size.y * (j/high - 0.5)))) {
				return
			}
		}
	}
}

// cell returns nil outside the map.
func (s *space) cell(p point) *obstacle {
	if !s.frame.holds(p) {
		return nil
	}
	return &s.cells[int(p.y/cellSize)*columns+int(p.x/cellSize)]
}

func (s *space) put(o obstacle, p point) {
	if cell := s.cell(p); cell != nil {
		*cell = max(*cell, o)
	}
}

func (s *space) fill(o obstacle, area patch) {
	for p := range area.points {
		s.put(o, p)
	}
}

// price adds up what a patch would cover. It stops at the limit.
func (s *space) price(area patch, limit obstacle) (sum obstacle) {
	for p := range area.points {
		cell := s.cell(p)
		if cell == nil || sum+*cell >= limit {
			return limit
		}
		sum += *cell
	}
	return sum
}

// cheapest returns the first patch that covers least, or -1 if each costs the limit or more.
func (s *space) cheapest(choices []patch, limit obstacle) int {
	best := -1
	for i, area := range choices {
		if price := s.price(area, limit); price < limit {
			best, limit = i, price
		}
	}
	return best
}

// textWidth estimates the width of text in the wider of the usual fonts, as none is at hand.
func textWidth(s string, size float64) (width float64) {
	const firstWide = 0x2E80 // Chinese, Japanese and Korean
	for _, r := range s {
		switch {
		case r >= firstWide || strings.ContainsRune("MWmw@%…—ЖМШЩЮжмшщю", r):
			width += size
		case strings.ContainsRune("Iijlíìî.,:;'’ ", r):
			width += 0.3 * size
		case strings.ContainsRune("frt-()/", r):
			width += 0.4 * size
		case unicode.IsUpper(r):
			width += 0.74 * size
		default:
			width += 0.62 * size
		}
	}
	return width
}
