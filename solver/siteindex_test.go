package solver

import (
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver/internal/proptest"
)

func TestSiteIndexAgreesWithAList(t *testing.T) {
	prefixes := rapid.SampledFrom([]string{"", "n", "0", "n0", "-", "+", "a long one", "\x00"})
	numbers := rapid.SampledFrom([]int{0, 1, 7, 98, 999_999_995, 1<<31 - 3})
	mixed := 0
	proptest.Check(t, 500, func(t *rapid.T) {
		prefix, first := prefixes.Draw(t, "prefix"), numbers.Draw(t, "first")
		var ids, listed []string
		for i := range rapid.IntRange(0, 8).Draw(t, "counted") {
			ids = append(ids, prefix+strconv.FormatInt(int64(first)+int64(i), 10))
		}
		for range 20 {
			near := int64(first) + rapid.Int64Range(-2, 12).Draw(t, "step")
			ids = append(ids, prefixes.Draw(t, "other")+strconv.FormatInt(near, 10), prefixes.Draw(t, "bare"))
		}
		var index siteIndex
		for _, id := range ids {
			want := int32(slices.Index(listed, id))
			if found, added := index.find(id), index.add(id); found != want || added != want {
				t.Fatalf("%q after %q: found %d, added %d, want %d", id, listed, found, added, want)
			}
			if want < 0 {
				listed = append(listed, id)
			}
		}
		asked := append(slices.Clone(ids[max(0, len(ids)-idsAtOnce+2):]), "absent", "a long one that is absent")
		numbers := make([]int32, len(asked))
		index.findAll(asked, numbers)
		for i, id := range asked {
			if want := slices.Index(listed, id); int(numbers[i]) != want {
				t.Fatalf("%q among %q: found at %d, want %d", id, listed, numbers[i], want)
			}
		}
		if index.counted > 1 && index.others != nil {
			mixed++
		}
	})
	if mixed < 10 {
		t.Errorf("only %d cases had ids of both kinds", mixed)
	}
}

func TestLongIDsWithOneHashAreToldApart(t *testing.T) {
	const first, second = "the first long id", "the second long id"
	table := newIDTable(4)
	table.add(second)
	table.ids[0] = first // as if it had the hash of the second
	numbers := make([]int32, 1)
	for _, want := range []int32{-1, 1} {
		table.findAll([]string{second}, numbers)
		if numbers[0] != want {
			t.Errorf("found at %d, want %d", numbers[0], want)
		}
		table.add(second)
	}
}
