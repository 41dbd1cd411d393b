package seriesparallel

import (
	"slices"
	"strings"
)

// The three pieces of a step, in the order that a Line lists its operands.
var pieceNames = [3]string{"ik", "ij", "jk"}

// flags is a set of the conditions that can rule a line out, by their position in flagNames.
type flags uint16

// a[xy]: the piece has a level-2 node other than x; edge mode calls it b[xy].
// m[xy]: the piece has a required node. w[x]: x has level 2.
var flagNames = [...]string{
	"a[ik]", "a[ki]", "a[ij]", "a[ji]", "a[jk]", "a[kj]",
	"m[ik]", "m[ij]", "m[jk]",
	"w[i]", "w[k]",
}

// A Line is one case of a recurrence: a way to make a state of the merged piece.
type Line struct {
	Makes    State
	Case     string   // the paper's case number
	Operands [3]State // of the old pieces [ik], [ij] and [jk]
	unless   flags
}

// exchangeIK leaves alone the case numbers that end in i, which a space follows.
var exchangeIK = strings.NewReplacer("i ", "i ", "i", "k", "k", "i")

// parseWithMirrors reads a table of recurrences and adds the mirror image of each state that has one.
func parseWithMirrors(table string) []Line {
	isItsOwnMirror := func(line Line) bool { return mirrored[line.Makes] == line.Makes }
	return append(parseLines(table), slices.DeleteFunc(parseLines(exchangeIK.Replace(table)), isItsOwnMirror)...)
}

// parseLines reads a table of recurrences. The tables are part of the program, so a fault panics.
func parseLines(table string) (lines []Line) {
	var target string
	for row := range strings.Lines(table) {
		words := strings.Fields(row)
		if words[1] == "=" {
			target = words[0]
			continue
		}
		terms, guards, _ := strings.Cut(strings.Join(words[1:], " "), " unless ")
		lines = append(lines, parseLine(target, words[0], terms, guards))
	}
	return lines
}

func parseLine(target, label, terms, guards string) Line {
	line := Line{Case: label, Operands: [3]State{Unused, Unused, Unused}}
	_, line.Makes = parseTerm(target)
	for term := range strings.SplitSeq(terms, " + ") {
		piece, state := parseTerm(term)
		line.Operands[piece] = state
	}
	for guard := range strings.FieldsSeq(strings.ReplaceAll(guards, "b[", "a[")) {
		if guard[0] == 'm' {
			guard = "m[" + pieceNames[parsePiece(guard[2:4])] + "]"
		}
		line.unless |= 1 << slices.Index(flagNames[:], guard)
	}
	return line
}

func parsePiece(ends string) int {
	return slices.IndexFunc(pieceNames[:], func(name string) bool {
		return name == ends || name == string([]byte{ends[1], ends[0]})
	})
}

// parseTerm reads a term such as T^j[ji] as a state of one of the step's pieces.
func parseTerm(term string) (piece int, state State) {
	head, ends, _ := strings.Cut(strings.TrimSuffix(term, "]"), "[")
	letter, raised, _ := strings.Cut(head, "^")
	piece = parsePiece(ends)
	first := pieceNames[piece][:1]
	second := pieceNames[piece][1:]

	name := letter
	if raised != "" {
		name += "^"
	}
	if strings.Contains(raised, first) {
		name += "i"
	}
	if strings.Contains(raised, second) {
		name += "k"
	}
	if letter == "T" && ends[:1] == second { // the order of the ends matters only to T
		name += "[ki]"
	} else {
		name += "[ik]"
	}
	index := slices.Index(notation[:], name)
	if index < 0 {
		panic("seriesparallel: no state " + term)
	}
	return piece, State(index)
}

// impossible stands in a startTable for an infinite state.
const impossible = 3

// A startTable gives, by the levels of a starting piece's terminals, how many
// of its cheapest edges each state takes.
type startTable [3][3][edgeStates]uint8

// parseStart reads rows such as "S[ik] = c1+c2 if d(i)=2 and d(k)=2 else c1".
func parseStart(table string) *startTable {
	taken := map[string]uint8{"0": 0, "c1": 1, "c1+c2": 2, "inf": impossible}
	var start startTable
	for row := range strings.Lines(table) {
		words := strings.Fields(row)
		_, state := parseTerm(words[0])
		for i := range 3 {
			for k := range 3 {
				value := words[2]
				if len(words) > 3 && !holds(words[4:len(words)-2], i, k) {
					value = words[len(words)-1]
				}
				start[i][k][state] = taken[value]
				start[k][i][mirrored[state]] = taken[value]
			}
		}
	}
	return &start
}

// holds evaluates one comparison, or two joined by "and" or "or".
func holds(condition []string, i, k int) bool {
	truth := map[string]bool{"d(i)=2": i == 2, "d(k)=2": k == 2, "d(i)>0": i > 0, "d(k)>0": k > 0}
	left, right := truth[condition[0]], truth[condition[len(condition)-1]]
	if slices.Contains(condition, "or") {
		return left || right
	}
	return left && right
}
