package ods

import (
	"cmp"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/tree"
	"github.com/twinpath/twinpath/solver/format/xlsx/internal/numfmt"
)

// styles are those of a file, by their names.
type styles struct {
	hidden  map[string]bool // of sheets
	cells   map[string]cellStyle
	numbers map[string]numberStyle
	formats map[styledLook]*numfmt.Format
	spend   func(int) error
}

type cellStyle struct{ parent, numberStyle string }

// A numberStyle is one section of a number format, and names those for other values.
type numberStyle struct {
	code   string
	others []conditionalStyle
}

type conditionalStyle struct{ condition, name string }

// A look is what a cell itself says of how it is shown.
type look struct {
	kind, currency string
	isShown        bool // its text has all that its style adds
}

type styledLook struct {
	style string
	look
}

func newStyles(spend func(int) error) *styles {
	return &styles{
		hidden: map[string]bool{}, cells: map[string]cellStyle{}, numbers: map[string]numberStyle{},
		formats: map[styledLook]*numfmt.Format{}, spend: spend,
	}
}

func (st *styles) read(s *tree.Scanner) {
	for element, a := range s.Children() {
		name := a.Get("name")
		switch {
		case element == "style" && a.Get("family") == "table":
			for a := range s.Each("table-properties") {
				st.hidden[name] = a.Get("display") == "false"
			}
		case element == "style" && a.Get("family") == "table-cell":
			st.cells[name] = cellStyle{parent: a.Get("parent-style-name"), numberStyle: a.Get("data-style-name")}
		case element == "time-style" && a.Get("truncate-on-overflow") == "false":
			st.numbers[name] = numberStyle{code: elapsedTime}
		case element == "time-style":
			st.numbers[name] = numberStyle{code: "h:mm:ss"}
		case element == "date-style":
			st.numbers[name] = numberStyle{code: "yyyy-mm-dd"}
		case slices.Contains([]string{"number-style", "currency-style", "percentage-style", "text-style"}, element):
			st.numbers[name] = readNumberStyle(s)
		}
		s.Fail(st.spend(itemBytes))
	}
}

const elapsedTime = "[h]:mm:ss"

// formatOf falls back on the cell's own look if it has no number style, as in files that programs write.
func (st *styles) formatOf(style string, l look) (_ *numfmt.Format, err error) {
	key := styledLook{style, l}
	if st.formats[key] == nil {
		code := st.codeOf(style)
		switch {
		case l.isShown:
			code = ""
		case strings.Trim(code, "0#.") != "" && code != general:
		case l.kind == "currency":
			code = general + quoted(" "+l.currency)
		case l.kind == "percentage":
			code = "0%"
		case l.kind == "time":
			code = elapsedTime
		}
		st.formats[key] = numfmt.Parse(code)
		err = st.spend((1 + min(len(code), numfmt.MostLength)) * itemBytes)
	}
	return st.formats[key], err
}

// codeOf returns the number format of a cell's style as Excel writes it, or "".
func (st *styles) codeOf(name string) string {
	const mostAncestors = 20 // a damaged file may have a circle
	style := st.cells[name]
	for range mostAncestors {
		if style.numberStyle == "" && style.parent != "" {
			style = st.cells[style.parent]
		}
	}
	number := st.numbers[style.numberStyle]
	var sections []string
	for _, other := range number.others {
		sections = append(sections, "["+other.condition+"]"+cmp.Or(st.numbers[other.name].code, general))
	}
	return strings.Join(append(sections, number.code), ";")
}
