package reader

import (
	"cmp"
	"path"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/format/internal/tree"
	"github.com/twinpath/twinpath/solver/format/xlsx/internal/formula"
	"github.com/twinpath/twinpath/solver/format/xlsx/internal/numfmt"
)

// A book is what the sheets of a workbook share.
type book struct {
	*parts
	sheets  []*sheet
	strings []string
	formats []*numfmt.Format // by style
	names   map[formula.Name]string
	// valuesOf reads a sheet once more, for the formulas that use it.
	valuesOf func(*sheet) (formula.Sheet, error)

	from1904 bool
	// recalculates says that a spreadsheet would not trust the stored values. Their writer may have put 0 for each.
	recalculates bool
}

func readExcelBook(p *parts) (*book, error) {
	related, err := p.relationsOf("/")
	if err != nil {
		return nil, err
	}
	main := related.partOf("officeDocument", "/xl/workbook.xml")
	if path.Ext(main) == ".bin" {
		return nil, text.Faultf(0, "this is a binary workbook (xlsb); save it as xlsx, or as CSV")
	}
	related, err = p.relationsOf(main)
	if err != nil {
		return nil, err
	}
	b := &book{parts: p, names: map[formula.Name]string{}}
	b.valuesOf = b.readValues
	err = b.scan(main, "its list of sheets", func(s *tree.Scanner) { b.readContents(s, related) })
	if part := related.partOf("styles", "/xl/styles.xml"); err == nil && b.files[part] != nil {
		err = b.scan(part, "its list of styles", b.readStyles)
	}
	if part := related.partOf("sharedStrings", "/xl/sharedstrings.xml"); err == nil && b.files[part] != nil {
		err = b.scan(part, "its list of texts", b.readStrings)
	}
	for i := 0; i < len(b.sheets) && err == nil; i++ {
		err = b.readSheet(b.sheets[i])
	}
	return b, err
}

func (b *book) readContents(s *tree.Scanner, related relations) {
	var sheetNames []string // also of the sheets without cells
	for name, a := range s.Children() {
		switch name {
		case "workbookPr":
			b.from1904 = isTrue(a.Get("date1904"))
		case "calcPr":
			b.recalculates = isTrue(a.Get("fullCalcOnLoad"))
		case "sheets":
			sheetNames = b.readSheetList(s, related)
		case "definedNames":
			for a := range s.Each("definedName") {
				defined, meaning := formula.Name{Name: strings.ToLower(a.Get("name"))}, s.Text()
				if scope := a.Whole("localSheetId"); scope >= 0 && scope < len(sheetNames) {
					defined.Sheet = sheetNames[scope]
				}
				b.names[defined] = meaning
				s.Fail(b.spend(itemBytes + len(defined.Name) + len(meaning)))
			}
		}
	}
}

func (b *book) readSheetList(s *tree.Scanner, related relations) (names []string) {
	isTaken := map[string]bool{}
	for a := range s.Each("sheet") {
		name, id := unescaped(a.Raw("name")), a.Get("id")
		names = append(names, strings.ToLower(name))
		s.Fail(b.spend(itemBytes + 2*len(name)))
		to, isRelated := related[id]
		if id == "" || isRelated && to.kind != "worksheet" {
			continue // a chart, a dialog or macros
		}
		if isTaken[to.part] {
			to.part = "" // it has none of its own
		}
		isTaken[to.part] = true
		found := &sheet{part: to.part}
		found.Name, found.Hidden = name, a.Get("state") == "hidden" || a.Get("state") == "veryHidden"
		b.sheets = append(b.sheets, found)
		s.Fail(b.spend(4 * itemBytes))
	}
	return names
}

func (b *book) readStyles(s *tree.Scanner) {
	codes := map[int]string{}
	byID := map[int]*numfmt.Format{}
	for name := range s.Children() {
		switch name {
		case "numFmts":
			for a := range s.Each("numFmt") {
				codes[a.Whole("numFmtId")] = a.Raw("formatCode")
				s.Fail(b.spend((1 + len(a.Raw("formatCode"))) * itemBytes))
			}
		case "cellXfs":
			for a := range s.Each("xf") {
				id := a.Whole("numFmtId")
				if byID[id] == nil {
					byID[id] = numfmt.Parse(cmp.Or(codes[id], numfmt.BuiltIn(id)))
				}
				b.formats = append(b.formats, byID[id])
				s.Fail(b.spend(2 * itemBytes))
			}
		}
	}
}

var general = &numfmt.Format{}

func (b *book) formatOf(style int) *numfmt.Format {
	style = max(style, 0)
	if style < len(b.formats) {
		return b.formats[style]
	}
	return general
}

func (b *book) readStrings(s *tree.Scanner) {
	for range s.Each("si") {
		shared := richText(s)
		b.strings = append(b.strings, shared)
		s.Fail(b.spend(cellBytes + len(shared)))
	}
}

// richText joins the runs of a text, but not those that only say how it is spoken.
func richText(s *tree.Scanner) string {
	joined := make([]byte, 0, 64)
	for name := range s.Children() {
		switch name {
		case "t":
			joined = s.AppendText(joined)
		case "r":
			for range s.Each("t") {
				joined = s.AppendText(joined)
			}
		}
	}
	return unescaped(string(joined))
}

var escapes = regexp.MustCompile(`(_x[0-9A-Fa-f]{4}_)+`)

// unescaped restores the characters that are written as _x000D_, since XML cannot hold them.
func unescaped(s string) string {
	if !strings.Contains(s, "_x") {
		return s
	}
	return escapes.ReplaceAllStringFunc(s, func(run string) string {
		var units []uint16
		for ; run != ""; run = run[len("_x000D_"):] {
			unit, _ := strconv.ParseUint(run[2:6], 16, 16) // the pattern has checked it
			units = append(units, uint16(unit))
		}
		return string(utf16.Decode(units))
	})
}
