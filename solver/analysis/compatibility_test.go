package analysis_test

import (
	"reflect"
	"testing"

	"github.com/twinpath/twinpath/solver/analysis"
)

// A list among their fields would stop a caller's == from compiling.
func TestTypesThatWereReleasedAsComparableStaySo(t *testing.T) {
	for _, value := range []any{
		analysis.Verdict{}, analysis.Routes{}, analysis.Spend{}, analysis.Span{}, analysis.Figure{},
		analysis.Tiers{}, analysis.SitePrice{}, analysis.LinkPrice{}, analysis.SinglePoint{},
	} {
		if !reflect.TypeOf(value).Comparable() {
			t.Errorf("%T is not comparable", value)
		}
	}
}
