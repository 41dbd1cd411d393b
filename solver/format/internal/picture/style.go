package picture

import (
	"fmt"

	"github.com/twinpath/twinpath/solver"
)

const (
	ink    = "#1b2430"
	muted  = "#5b6675"
	paper  = "#ffffff"
	design = "#1d5fd1"
)

// A stroke is how a kind of link is drawn. Kinds differ by more than colour.
type stroke struct {
	name, colour string
	width        float64
	dash         string
}

var (
	candidateStroke = stroke{"Candidate", "#b4bcc8", 1, "none"}
	excludedStroke  = stroke{"Excluded", "#c2483b", 1.2, "1 5"}
	builtStroke     = stroke{"Already built", ink, 3.5, "9 7"}
	spurStroke      = stroke{"Spur", design, 2, "none"}
	ringStroke      = stroke{"Ring", design, 4.5, "none"}

	bottomToTop = []*stroke{&candidateStroke, &excludedStroke, &builtStroke, &spurStroke, &ringStroke}
)

func (s *stroke) attributes(scale float64) string {
	return fmt.Sprintf(`fill="none" stroke="%s" stroke-width="%.2f" stroke-dasharray="%s" stroke-linecap="round" stroke-linejoin="round"`,
		s.colour, s.width*scale, s.dash)
}

var levelNames = [...]string{solver.Optional: "Optional", solver.Connected: "Connected", solver.Protected: "Protected"}

// marker draws a site. Levels differ by shape.
func marker(level solver.Level, p point, scale float64) string {
	switch level {
	case solver.Protected:
		r := 8.5 * scale
		return fmt.Sprintf(`<path d="M%.1f %.1fl%.1[3]f %.1[3]f -%.1[3]f %.1[3]f -%.1[3]f -%.1[3]fz" fill="%s" stroke="%s" stroke-width="%.1f"/>`,
			p.x, p.y-r, r, ink, paper, 1.5*scale)
	case solver.Connected:
		return fmt.Sprintf(`<circle cx="%.1f" cy="%.1f" r="%.1f" fill="%s" stroke="%s" stroke-width="%.1f"/>`,
			p.x, p.y, 5.5*scale, ink, paper, 1.5*scale)
	}
	return fmt.Sprintf(`<circle cx="%.1f" cy="%.1f" r="%.1f" fill="%s" stroke="%s" stroke-width="%.1f"/>`,
		p.x, p.y, 3.5*scale, paper, muted, 1.5*scale)
}
