package solver

import (
	"encoding/binary"
	"encoding/hex"
	"hash/fnv"
	"math"
	"reflect"
)

// Fingerprint names the problem that [Solve] sees in a scenario. Scenarios with one fingerprint have the same
// valid designs, by index, at the same costs and values, so what is proved of one holds for the other.
// Names, the user's columns, the saved design and positions that no limit reads play no part.
//
// It may differ from one release to the next, and it is no defence against a scenario that is made to match.
func Fingerprint(s *Scenario) (string, error) {
	p, err := compile(s)
	if err != nil {
		return "", err
	}
	var goal Goal
	if s.Goal.ChoosesSites() {
		goal = s.Goal
	}
	p.scenario, p.ducts, p.notices = nil, nil, nil
	hash := fnv.New128a()
	hash.Write(appendValue(nil, reflect.ValueOf(p)))
	hash.Write(appendValue(nil, reflect.ValueOf(goal)))
	return hex.EncodeToString(hash.Sum(nil)), nil
}

// appendValue goes by reflection, so that a field which a new rule adds cannot be forgotten.
func appendValue(text []byte, v reflect.Value) []byte {
	switch kind := v.Kind(); {
	case v.CanInt():
		return binary.AppendVarint(text, v.Int())
	case v.CanUint():
		return binary.AppendUvarint(text, v.Uint())
	case v.CanFloat():
		return binary.LittleEndian.AppendUint64(text, math.Float64bits(v.Float()))
	case kind == reflect.Struct:
		for i := range v.NumField() { //nolint:modernize // Fields describes each field too, which is slower
			text = appendValue(text, v.Field(i))
		}
		return text
	case kind == reflect.Slice || kind == reflect.Array || kind == reflect.String:
		text = binary.AppendVarint(text, int64(v.Len()))
		for i := range v.Len() {
			text = appendValue(text, v.Index(i))
		}
		return text
	case v.IsZero():
		return append(text, 0)
	case kind == reflect.Bool:
		return append(text, 1)
	}
	return appendValue(append(text, 1), v.Elem())
}
