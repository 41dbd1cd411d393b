//go:build unix

package growth

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format"
)

const segmentsPerCustomer = 10

// BenchmarkStreets holds the preparation of 100,000 street segments and 10,000 customers against its target.
func BenchmarkStreets(b *testing.B) {
	const mostMilliseconds = 5000
	for name, t := range map[string]task{"alone": streetsAlone, "with-built": streetsWithBuilt} {
		b.Run(name, func(b *testing.B) {
			took := bestMilliseconds(b, t(b, largeSites))
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(took, "cpu-ms")
			if name == "alone" && took > mostMilliseconds {
				b.Errorf("took %.0f ms", took)
			}
		})
	}
}

func streetsAlone(b *testing.B, segments int) func() error { return preparing(b, segments, false) }

func streetsWithBuilt(b *testing.B, segments int) func() error { return preparing(b, segments, true) }

// preparing reads a crooked grid of streets, each with a bend, and customers among them. Every twentieth street
// may have a built line on it, and another beside it.
func preparing(b *testing.B, segments int, withBuilt bool) func() error {
	const block, beside = 0.001, 0.00003 // in degrees
	random := rand.New(rand.NewPCG(1, 2))
	width := int(math.Ceil(math.Sqrt(float64(segments)/2))) + 1
	corners := make([][2]float64, width*width)
	for v := range corners {
		east, north := float64(v%width)+random.Float64()/4, float64(v/width)+random.Float64()/4
		corners[v] = [2]float64{7 + block*east, 46 + block*north}
	}
	line := func(p, q [2]float64, shift float64) string {
		return fmt.Sprintf(`{"type":"Feature","properties":{"name":"Street %d","highway":"residential"},"geometry":`+
			`{"type":"LineString","coordinates":[[%.7f,%.7f],[%.7f,%.7f],[%.7f,%.7f]]}}`, random.IntN(1000),
			p[0]+shift, p[1]+shift, (p[0]+q[0])/2+block/20+shift, (p[1]+q[1])/2+block/20+shift, q[0]+shift, q[1]+shift)
	}
	var streets, built []string
	for v, corner := range corners {
		if v%width > 0 {
			streets = append(streets, line(corners[v-1], corner, 0))
		}
		if v >= width {
			streets = append(streets, line(corners[v-width], corner, 0))
		}
		if v >= width && v%10 == 0 {
			built = append(built, line(corners[v-width], corner, beside*float64(v/10%2)))
		}
	}
	customers := []byte("id,lon,lat\n")
	for i := range segments / segmentsPerCustomer {
		span := block * float64(width-1)
		customers = fmt.Appendf(customers, "c%d,%.7f,%.7f\n", i, 7+span*random.Float64(), 46+span*random.Float64())
	}
	layer := func(kind string, features []string) format.File {
		data := `{"type":"FeatureCollection","features":[` + strings.Join(features, ",\n") + "]}"
		return format.File{Name: kind, Data: []byte(data), Layer: kind}
	}
	files := []format.File{{Name: "customers", Data: customers}, layer("streets", streets)}
	if withBuilt {
		files = append(files, layer("built", built))
	}
	return func() error {
		imported, err := format.ReadContext(b.Context(), files, format.Options{CostPerKm: new(1000.0)})
		if err != nil {
			return err
		}
		count := map[solver.LinkKind]int{}
		for _, link := range imported.Scenario.Links {
			count[link.Kind]++
		}
		if count[solver.Street] < segments || count[solver.Drop] < segments/segmentsPerCustomer*98/100 {
			return fmt.Errorf("prepared %v", count)
		}
		return nil
	}
}
