package shapefile

import (
	"context"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// languages gives the code page that the language byte of a .dbf file stands for. The
// usual 0x57 is missing: it stands for the page of whichever computer wrote the file.
var languages = func() map[byte]string {
	pages := map[byte]string{}
	for page, codes := range map[string]string{
		"437": "\x01\x09\x0b\x0d\x0f\x11\x15\x18\x19\x1b", "850": "\x02\x0a\x0e\x10\x12\x14\x16\x1a\x1d\x25\x37",
		"852": "\x1f\x22\x23\x40\x64\x87", "866": "\x26\x65", "874": "\x50\x7c", "932": "\x13\x7b", "936": "\x4d\x7a",
		"949": "\x4e\x79", "950": "\x4f\x78", "1250": "\xc8", "1251": "\xc9", "1252": "\x03\x58\x59", "1253": "\xcb",
		"1254": "\xca", "1255": "\x7d", "1256": "\x7e", "1257": "\xcc", "macintosh": "\x04",
	} {
		for _, code := range []byte(codes) {
			pages[code] = page
		}
	}
	return pages
}()

// settleEncoding goes by the text itself if that is UTF-8, then by the .cpg file, the user, the language byte, a guess.
func (t *Table) settleEncoding(ctx context.Context, stated, chosen, language string) error {
	stated = strings.TrimSpace(strings.TrimPrefix(stated, "\uFEFF"))
	if words := strings.Fields(stated); len(words) == 2 && (words[0] == "ANSI" || words[0] == "OEM") {
		stated = words[1]
	}
	var lines []byte // the values that are not ASCII
	isUTF8, showsUTF8 := true, text.IsUnicode(stated)
	note := func(value []byte, width int) {
		if slices.ContainsFunc(value, func(b byte) bool { return b >= utf8.RuneSelf }) {
			whole := value
			if len(value) >= width {
				whole = withoutCutLetter(value)
			}
			isUTF8 = isUTF8 && utf8.Valid(whole)
			showsUTF8 = showsUTF8 || utf8.RuneCount(whole) < len(whole)
			lines = append(append(lines, value...), '\n')
		}
	}
	for _, f := range t.fields {
		note(f.name, nameBytes-1)
		for i := 0; i < t.Count && f.kind == 'C' && f.end > f.start; i++ {
			halt.Check(ctx)
			if !t.IsDeleted(i) {
				note(unpadded(t.row(i)[f.start:f.end]), f.end-f.start)
			}
		}
	}
	if lines == nil || isUTF8 && showsUTF8 {
		t.decode = func(value []byte) string { return strings.ToValidUTF8(string(withoutCutLetter(value)), "\uFFFD") }
		return nil
	}
	var err error
	t.decode, t.Reading, err = text.Decoder(lines, stated, chosen, language)
	return err
}

// withoutCutLetter drops the start of a letter of UTF-8 whose rest did not fit in its column.
func withoutCutLetter(value []byte) []byte {
	for at := len(value) - 1; at >= max(len(value)-utf8.UTFMax, 0); at-- {
		if utf8.RuneStart(value[at]) {
			if !utf8.FullRune(value[at:]) {
				return value[:at]
			}
			break
		}
	}
	return value
}
