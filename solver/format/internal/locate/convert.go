package locate

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver/format/internal/crs"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// toPlane brings all layers to the scale of the first that has one.
func toPlane(layers []*layer, o Options) (Frame, error) {
	first := layers[slices.IndexFunc(layers, (*layer).isOnPlane)]
	frame := Frame{OnPlane: true, KmPerUnit: o.KmPerUnit, Name: Plane}
	for _, l := range layers {
		isSmallPlane := l.assumed && (!l.looksLikeDegrees() || !first.isLarge() || l.Exact)
		if l.isOnGlobe() && !isSmallPlane {
			fault := first.ask("its positions, such as %s, state no coordinate system, "+
				"and cannot be joined to the map in %s", first.example(), l.Name)
			fault.Answers = []text.Answer{}
			return Frame{}, first.Blame(fault)
		}
		scale := cmp.Or(l.system.KmPerUnit(), l.unit().Km)
		frame.KmPerUnit = cmp.Or(frame.KmPerUnit, scale)
		if o.KmPerUnit == 0 && scale != 0 && scale != frame.KmPerUnit && (l.system.KmPerUnit() > 0 || l.form == asXY) {
			l.rescale(scale / frame.KmPerUnit)
		}
	}
	scale := words.Number(cmp.Or(frame.KmPerUnit, 1))
	switch {
	case first.Exact && first.System != "" || first.Exact && first.form == asXY:
	case first.isLarge() && frame.KmPerUnit > 0:
		first.Notice("The coordinates are projected, and their system is not known: "+
			"they are read as positions on a plane, at %s km a unit.", scale)
	default:
		first.Notice("x and y are read as positions on a plane, at %s km a unit, and not as degrees.", scale)
	}
	return frame, nil
}

func (l *layer) rescale(factor float64) {
	for i := range l.Rows {
		for p := range positionsOf(l.Rows[i].Shape) {
			p[0], p[1] = p[0]*factor, p[1]*factor
		}
	}
}

func toGlobe(ctx context.Context, layers []*layer) (frame Frame, err error) {
	frame.Units = map[*table.Table]string{}
	for _, l := range layers {
		if err := l.toDegrees(ctx); err != nil {
			return frame, l.Blame(err)
		}
		frame.Units[l.Table] = "degrees"
		if l.isProjected() {
			frame.Units[l.Table] = l.system.Code()
		}
		if frame.Code != "" {
			continue
		}
		frame.Name = l.system.Name()
		if !isPlain(l.system) {
			frame.Code = l.system.Code()
		}
	}
	return frame, nil
}

// rounded keeps a tenth of a millimetre.
func rounded(degrees float64) float64 { return math.Round(degrees*1e9) / 1e9 }

func (l *layer) toDegrees(ctx context.Context) error {
	if l.Exact && isPlain(l.system) && l.Kind == table.Links && l.System == "" && l.ByHand {
		return nil // our own routes may lie on a plane beside sites on the globe
	}
	c := converter{layer: l, isPlain: isPlain(l.system), wraps: l.isWrapped(), systems: map[string]*crs.System{}}
	kept := l.Rows[:0]
	for _, row := range l.Rows {
		halt.Check(ctx)
		switch err := c.convert(&row); {
		case err == nil:
			kept = append(kept, row)
		case l.ByHand || l.form != drawn:
			return err
		default: // one odd feature does not spoil a map
			c.skipped = append(c.skipped, row.Where())
			c.firstFault = cmp.Or(c.firstFault, err)
		}
	}
	if len(c.skipped) > len(kept) {
		return c.firstFault
	}
	l.Rows = kept
	c.report()
	return nil
}

// A converter takes the shapes of a layer to degrees.
type converter struct {
	*layer
	isPlain, wraps   bool
	systems          map[string]*crs.System // those that single shapes state
	skipped, origins []string
	firstFault       error
}

func (c *converter) convert(row *table.Row) error {
	if row.Shape == nil {
		return nil
	}
	system, err := c.systemOf(row)
	if err != nil {
		return text.Faultf(row.Line, "%v", err).Asking("crs")
	}
	for i, p := range row.Shape.Points {
		if p != nil && isOrigin(p) && !c.Exact {
			row.Shape.Points[i] = nil
			c.origins = append(c.origins, row.Where())
		}
	}
	for p := range positionsOf(row.Shape) {
		if c.wraps {
			p[0] = rounded(math.Remainder(p[0], 360))
		}
		if system.InDegrees() && (math.Abs(p[0]) > 360 || math.Abs(p[1]) > 90) {
			return c.offGlobe(row, p)
		}
		if c.isPlain && system == c.system {
			continue
		}
		lon, lat, ok := system.ToDegrees(p[0], p[1])
		if !ok {
			return text.Faultf(row.Line, "%s cannot be a position in %s", cite(p), system.Name()).Asking("crs")
		}
		p[0], p[1] = rounded(lon), rounded(lat)
	}
	return nil
}

// offGlobe asks for the columns, or for the system of shapes, which have none to swap.
func (c *converter) offGlobe(row *table.Row, p []float64) error {
	fault := c.ask("longitude %v and latitude %v is no place on the globe; the two may be swapped",
		words.Number(p[0]), words.Number(p[1]))
	if c.form != drawn {
		return text.Faultf(row.Line, "%s", fault.Cause).Asking("columns")
	}
	fault.Line = row.Line
	return fault
}

// systemOf lets a shape's own system stand where it differs from that of the first, which is the layer's.
func (c *converter) systemOf(row *table.Row) (system *crs.System, err error) {
	stated := row.Shape.System
	switch {
	case stated == "":
		return c.system, nil
	case len(c.systems) == 0:
		c.systems[stated] = c.system
	case c.systems[stated] == nil:
		c.systems[stated], err = crs.Parse(stated)
	}
	return c.systems[stated], err
}

func (c *converter) report() {
	if !c.system.InDegrees() {
		c.Notice("The coordinates are projected, in %s. They were converted to degrees, and lengths are on the ground.",
			c.system.Name())
	}
	if c.wraps {
		c.Notice("Longitudes beyond 360° were wrapped round the globe.")
	}
	if c.origins != nil {
		c.Notice("The position 0, 0 is taken to mean unknown: %s.", words.List(c.origins))
	}
	if c.skipped != nil {
		c.Notice("Skipped %s whose position is off the map: %s.", words.Count(len(c.skipped), "feature"),
			words.List(c.skipped))
	}
}
