package picture

import (
	"fmt"
	"strings"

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
	candidateStroke = stroke{name: "Candidate", colour: "#b4bcc8", width: 1, dash: "none"}
	excludedStroke  = stroke{name: "Excluded", colour: "#c2483b", width: 1.2, dash: "1 5"}
	builtStroke     = stroke{name: "Already built", colour: ink, width: 3.5, dash: "9 7"}
	spurStroke      = stroke{name: "Spur", colour: design, width: 2, dash: "none"}
	ringStroke      = stroke{name: "Ring", colour: design, width: 4.5, dash: "none"}

	bottomToTop = []*stroke{&candidateStroke, &excludedStroke, &builtStroke, &spurStroke, &ringStroke}
)

func (s *stroke) attributes(scale float64) string {
	const rounded = `stroke-linecap="round" stroke-linejoin="round"`
	return fmt.Sprintf(`fill="none" stroke="%s" stroke-width="%.2f" stroke-dasharray="%s" %s`,
		s.colour, s.width*scale, s.dash, rounded)
}

func legendName(level solver.Level) string {
	name := level.String()
	return strings.ToUpper(name[:1]) + name[1:]
}

// marker draws a site. Levels differ by shape.
func marker(level solver.Level, p point, scale float64) string {
	paint := func(fill, outline string) string {
		return fmt.Sprintf(`fill="%s" stroke="%s" stroke-width="%.1f"`, fill, outline, 1.5*scale)
	}
	const (
		diamond = `<path d="M%.1f %.1fl%.1[3]f %.1[3]f -%.1[3]f %.1[3]f -%.1[3]f -%.1[3]fz" %s/>`
		circle  = `<circle cx="%.1f" cy="%.1f" r="%.1f" %s/>`
	)
	switch level {
	case solver.Protected:
		r := 8.5 * scale
		return fmt.Sprintf(diamond, p.x, p.y-r, r, paint(ink, paper))
	case solver.Connected:
		return fmt.Sprintf(circle, p.x, p.y, 5.5*scale, paint(ink, paper))
	}
	return fmt.Sprintf(circle, p.x, p.y, 3.5*scale, paint(paper, muted))
}
