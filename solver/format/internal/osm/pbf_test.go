package osm

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"testing"

	"github.com/twinpath/twinpath/solver/format/internal/text"
)

var (
	twoNodes = message(2, message(2, differences(1, 1, 2), differences(8, 50e7, 50e7), differences(9, 1e7, 2e7)))
	twoRefs  = differences(8, 1, 2)
)

func TestTheFormsOfPBF(t *testing.T) {
	plain := func(id int64) []byte { return message(1, signed(1, id), signed(8, 50e7), signed(9, id*1e7)) }
	scaled := slices.Concat(message(2, message(2, differences(1, 1, 2), differences(8, 10, 10), differences(9, 4, 5))),
		whole(17, 1e9), whole(19, 40e9), whole(20, -3e9))
	for name, blocks := range map[string][][]byte{
		"dense and raw":       {rawBlock(twoNodes), rawBlock(road(twoRefs))},
		"packed, ways first":  {zlibBlock(road(twoRefs)), zlibBlock(twoNodes)},
		"one block":           {zlibBlock(twoNodes, road(twoRefs))},
		"plain nodes":         {rawBlock(message(2, plain(2), plain(1))), rawBlock(road(twoRefs))},
		"a scale and offsets": {rawBlock(scaled), rawBlock(road(twoRefs))},
		"positions on ways":   {rawBlock(road(twoRefs, differences(9, 50e7, 50e7), differences(10, 1e7, 2e7)))},
		"a list in pieces":    {rawBlock(twoNodes, road(signed(8, 1), differences(8, 1)))},
		"two files in one":    {rawBlock(twoNodes), headerOf("DenseNodes"), rawBlock(road(twoRefs))},
		"a deleted way": {
			rawBlock(twoNodes, road(twoRefs), message(2, roadWay(8, twoRefs, message(4, whole(6, 0))))),
		},
	} {
		file := pbfOf(blocks...)
		before := slices.Clone(file)
		e, err := fromPBF(t, file)
		expect(t, name, &e.Links, err, plainRoad)
		if !IsPBF(file) || !bytes.Equal(file, before) {
			t.Errorf("%s: the file is not known, or was changed", name)
		}
	}
}

func TestAMissingPositionOnAWayCutsIt(t *testing.T) {
	const missing = math.MaxInt32
	e, err := fromPBF(t, pbfOf(rawBlock(road(
		differences(8, 1, 2, 3), differences(9, 50e7, 50e7, missing), differences(10, 1e7, 2e7, missing)))))
	expect(t, "cut", &e.Links, err, plainRoad, "Kept the known parts of 1 street that the map's edge cuts: way 7.")
}

func TestPBFThatIsRefused(t *testing.T) {
	wrongSum := zlibBlock(road(twoRefs))
	wrongSum[len(wrongSum)-1]++
	fewLats := message(2, message(2, differences(1, 1, 2), differences(8, 1), differences(9, 1, 2)))
	for _, c := range []struct {
		file []byte
		want string
	}{
		{headerOf("HistoricalInformation"), "the map's history"},
		{headerOf("Sorcery"), "needs the feature “Sorcery”"},
		{pbfOf(framed("OSMData", whole(2, 5), message(7, []byte("x")))), "packed with Zstandard"},
		{rawBlock(twoNodes), "header is missing"},
		{pbfOf(framed("OSMDatb", message(1))), "of an unknown kind"},
		{pbfOf(wrongSum), "checksum"},
		{pbfOf(framed("OSMData", whole(2, -1), zlibOf(nil))), "a wrong size"},
		{pbfOf(framed("OSMData", whole(2, 9), zlibOf(make([]byte, 1<<20)))), "a wrong size"},
		{pbfOf([]byte{255, 255, 255, 255}), "(the block at byte 47: it states a wrong size)"},
		{pbfOf(rawBlock(message(2, roadWay(7)))), "a text that is not there"},
		{pbfOf(rawBlock(road(twoRefs), fewLats)), "differ in length"},
		{pbfOf(rawBlock(road(twoRefs, differences(9, 1, 2, 3), differences(10, 1, 2, 3)))), "differ in length"},
		{pbfOf(rawBlock(whole(17, 0))), "no scale"},
		{pbfOf(rawBlock(bytes.Repeat([]byte{0x0b}, 100))), "a field cannot be read"},
		{pbfOf(rawBlock(road(message(8, make([]byte, mostParts))))), "more nodes and tags than"},
	} {
		_, err := fromPBF(t, c.file)
		expectFault(t, c.want, err, c.want)
	}
}

func TestAnyDamagedByteGivesAFaultOrStreetsOnTheGlobe(t *testing.T) {
	file := pbfOf(zlibBlock(twoNodes), rawBlock(twoNodes, road(twoRefs, message(4, whole(1, 3)))))
	outcomes := map[bool]int{}
	for at := range file {
		for _, value := range []byte{0, 1, 0x7f, 0x80, 0xff, file[at] + 1, file[at] - 1, file[at] ^ 8} {
			damaged := slices.Clone(file)
			damaged[at] = value
			e, err := fromPBF(t, damaged)
			outcomes[err == nil]++
			if _, isWorded := errors.AsType[*text.Error](err); err != nil && !isWorded {
				t.Fatalf("byte %d as %d: %v", at, value, err)
			}
			for _, row := range e.Links.Rows {
				if p := row.Shape.Lines[0][0]; !positionAt(p[0], p[1]).known {
					t.Fatalf("byte %d as %d gives the position %v", at, value, p)
				}
			}
		}
	}
	if outcomes[true] == 0 || outcomes[false] == 0 {
		t.Errorf("the outcomes are %v", outcomes)
	}
}

func TestASmallPBFCannotTakeMuchMemory(t *testing.T) {
	_, _, err := PBF(t.Context(), pbfOf(zlibBlock(message(30, make([]byte, 2000)))), Options{Room: 1000})
	if !errors.Is(err, ErrTooLarge) {
		t.Errorf("a block beyond the room gives %v", err)
	}
	var ways [][]byte
	for id := range int64(40) {
		ways = append(ways, roadWay(id, message(8, bytes.Repeat([]byte{2}, 100_000))))
	}
	_, _, err = PBF(t.Context(), pbfOf(zlibBlock(road(), message(2, ways...))), Options{Room: 16 << 20})
	expectFault(t, "many nodes", err, "needs more than the limit of 128 MiB")
}

// gridOf has a street, and so many buildings of four nodes.
func gridOf(buildings int64) []byte {
	const perBlock = 2000
	texts := message(1, message(1), message(1, []byte("building")), message(1, []byte("yes")))
	blocks := [][]byte{rawBlock(twoNodes, road(twoRefs))}
	for first := int64(10); first < 10+buildings; first += perBlock {
		var ids []int64
		var ways [][]byte
		for id := first; id < first+perBlock; id++ {
			ids = append(ids, 4*id, 4*id+1, 4*id+2, 4*id+3)
			ways = append(ways, roadWay(id, differences(8, 4*id, 4*id+1, 4*id+2, 4*id+3, 4*id)))
		}
		blocks = append(blocks, zlibBlock(texts, message(2, ways...)),
			zlibBlock(message(2, message(2, differences(1, ids...), differences(8, ids...), differences(9, ids...)))))
	}
	return pbfOf(blocks...)
}

func TestWhatIsNotTakenTakesNoMemory(t *testing.T) {
	const buildings = 40_000
	file := gridOf(buildings)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	e, err := fromPBF(t, file)
	runtime.ReadMemStats(&after)
	expect(t, "streets", &e.Links, err, plainRoad)
	if spent := after.TotalAlloc - before.TotalAlloc; e.Buildings.UnreadRows != buildings || spent > 4<<20 {
		t.Errorf("%d buildings took %d bytes", e.Buildings.UnreadRows, spent)
	}
}

func BenchmarkPBF(b *testing.B) {
	for _, buildings := range []int64{100_000, 1_000_000} {
		file := gridOf(buildings)
		b.Run(fmt.Sprint(buildings, " buildings left out"), func(b *testing.B) {
			for b.Loop() {
				if _, err := fromPBF(b, file); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
