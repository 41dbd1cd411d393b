package formula

import (
	"regexp"
	"strconv"
	"strings"
)

// The size of a sheet.
const (
	MostRows    = 1 << 20
	MostColumns = 1 << 14
	SheetSize   = "the 16,384 columns and 1,048,576 rows that a sheet can have"
)

// A Place is that of a cell. Rows and columns count from 1.
type Place struct{ Row, Column int }

// A Range is a rectangle of cells.
type Range struct{ First, Last Place }

// A corner is a place as a formula writes it. It lacks its row in A:C, and its column in 1:3.
type corner struct {
	Place
	rowIsFixed, columnIsFixed bool
}

func parseCorner(s string) (c corner, ok bool) {
	s, c.columnIsFixed = strings.CutPrefix(s, "$")
	for s != "" && 'a' <= s[0]|' ' && s[0]|' ' <= 'z' && c.Column <= MostColumns {
		c.Column = c.Column*26 + int(s[0]|' '-'a') + 1
		s = s[1:]
	}
	s, c.rowIsFixed = strings.CutPrefix(s, "$")
	if c.Column == 0 {
		c.rowIsFixed, c.columnIsFixed = c.columnIsFixed, false
	}
	if s == "" {
		return c, c.Column > 0 && c.Column <= MostColumns
	}
	row, err := strconv.ParseUint(s, 10, 31)
	c.Row = int(row)
	return c, err == nil && c.Row > 0 && c.Row <= MostRows && c.Column <= MostColumns
}

func (c corner) String() string {
	var s string
	for n := c.Column; n > 0; n = (n - 1) / 26 {
		s = string(rune('A'+(n-1)%26)) + s
	}
	if c.columnIsFixed {
		s = "$" + s
	}
	if c.rowIsFixed {
		s += "$"
	}
	if c.Row > 0 {
		s += strconv.Itoa(c.Row)
	}
	return s
}

// ParsePlace reads a place such as B7.
func ParsePlace(s string) (Place, bool) {
	c, ok := parseCorner(s)
	return c.Place, ok && c.Row > 0 && c.Column > 0
}

func (p Place) String() string { return corner{Place: p}.String() }

// ParseRange reads B7, B7:C9, B:C or 7:9.
func ParseRange(s string) (Range, bool) {
	from, to, hasTwo := strings.Cut(s, ":")
	if !hasTwo {
		p, ok := ParsePlace(s)
		return Range{p, p}, ok
	}
	a, aIsGood := parseCorner(from)
	b, bIsGood := parseCorner(to)
	ok := aIsGood && bIsGood && (a.Row == 0) == (b.Row == 0) && (a.Column == 0) == (b.Column == 0)
	if a.Row == 0 {
		a.Row, b.Row = 1, MostRows
	}
	if a.Column == 0 {
		a.Column, b.Column = 1, MostColumns
	}
	first := Place{min(a.Row, b.Row), min(a.Column, b.Column)}
	return Range{first, Place{max(a.Row, b.Row), max(a.Column, b.Column)}}, ok
}

func (r Range) String() string {
	if r.First == r.Last {
		return r.First.String()
	}
	return r.First.String() + ":" + r.Last.String()
}

// Height counts the rows.
func (r Range) Height() int { return r.Last.Row - r.First.Row + 1 }

// Width counts the columns.
func (r Range) Width() int { return r.Last.Column - r.First.Column + 1 }

// A token is text, a sheet's name with its "!", a function's with its "(", a word or a sign.
var token = regexp.MustCompile(`"(?:[^"]|"")*"|'(?:[^']|'')*'!|\[[^]]*]|[\d.]+[eE][-+]\d+|` +
	`[\pL\pN_.$:\\]+[(!]?|<[=>]|>=|\S`)

// Moved returns a formula as it reads when it is copied some rows down and some columns to the right.
func Moved(formula string, rows, columns int) string {
	return token.ReplaceAllStringFunc(formula, func(word string) string {
		if _, ok := ParseRange(word); !ok {
			return word
		}
		corners := strings.Split(word, ":")
		for i := range corners {
			c, _ := parseCorner(corners[i])
			if c.Row > 0 && !c.rowIsFixed {
				c.Row = wrapped(c.Row+rows, MostRows)
			}
			if c.Column > 0 && !c.columnIsFixed {
				c.Column = wrapped(c.Column+columns, MostColumns)
			}
			corners[i] = c.String()
		}
		return strings.Join(corners, ":")
	})
}

// wrapped lets a reference that leaves the sheet enter it on the other side.
func wrapped(n, most int) int { return (n-1+most)%most + 1 }
