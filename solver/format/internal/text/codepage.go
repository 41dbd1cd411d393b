package text

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

// A codePage is an encoding that is not Unicode.
type codePage struct {
	name      string
	aliases   string // in the form that plainName gives them
	encoding  encoding.Encoding
	rarity    float64    // what it costs to guess it
	languages []language // those that are written in it; with none it is never guessed
}

// Windows extends ISO 8859-1 and -9, and files that claim those often use its letters.
var codePages = []*codePage{
	{"windows-1252", "1252 ansi latin1 88591 28591 ascii usascii", charmap.Windows1252, 0, western},
	{"windows-1250", "1250", charmap.Windows1250, 2, central},
	{"windows-1251", "1251", charmap.Windows1251, 2, []language{slavic}},
	{"windows-1253", "1253", charmap.Windows1253, 3, []language{greek}},
	{"windows-1254", "1254 latin5 88599", charmap.Windows1254, 2.5, []language{turkish}},
	{"windows-1255", "1255", charmap.Windows1255, 3.5, []language{hebrew}},
	{"windows-1256", "1256", charmap.Windows1256, 3.5, []language{arabic}},
	{"windows-1257", "1257", charmap.Windows1257, 3, baltic},
	{"macintosh", "mac macroman xmacroman", charmap.Macintosh, 5, western},
	{"cp850", "850", charmap.CodePage850, 5, western},
	{"shift_jis", "932 sjis ms932 31j", japanese.ShiftJIS, 4, japaneseScript},
	{"gbk", "936 gb2312 gb18030", simplifiedchinese.GB18030, 4, simplifiedScript},
	{"big5", "950", traditionalchinese.Big5, 5, traditionalScript},
	{"euc-kr", "949 uhc ksc56011987", korean.EUCKR, 5, koreanScript},
	{"iso-8859-2", "latin2", charmap.ISO8859_2, 5, central},
	{"windows-874", "874 tis620 885911", charmap.Windows874, 5, []language{thai}},
	{name: "windows-1258", aliases: "1258", encoding: charmap.Windows1258},
	{name: "cp437", aliases: "437", encoding: charmap.CodePage437},
	{name: "cp852", aliases: "852", encoding: charmap.CodePage852},
	{name: "cp866", aliases: "866", encoding: charmap.CodePage866},
	{name: "koi8-r", encoding: charmap.KOI8R},
	{name: "koi8-u", encoding: charmap.KOI8U},
	{name: "iso-8859-4", aliases: "latin4", encoding: charmap.ISO8859_4},
	{name: "iso-8859-5", encoding: charmap.ISO8859_5},
	{name: "iso-8859-6", encoding: charmap.ISO8859_6},
	{name: "iso-8859-7", encoding: charmap.ISO8859_7},
	{name: "iso-8859-8", encoding: charmap.ISO8859_8},
	{name: "iso-8859-13", aliases: "latin7", encoding: charmap.ISO8859_13},
	{name: "iso-8859-15", aliases: "latin9", encoding: charmap.ISO8859_15},
	{name: "euc-jp", encoding: japanese.EUCJP},
}

// plainName makes one name of "Windows-1250", "CP1250" and "1250".
func plainName(name string) string {
	name = strings.NewReplacer("-", "", "_", "", " ", "").Replace(strings.ToLower(name))
	for _, prefix := range []string{"windows", "win", "cp", "ibm", "iso"} {
		name = strings.TrimPrefix(name, prefix)
	}
	return name
}

// IsUnicode reports whether an encoding is UTF-8 or UTF-16.
func IsUnicode(name string) bool {
	return slices.Contains([]string{"utf8", "65001", "utf8sig", "utf16", "utf16le", "utf16be"}, plainName(name))
}

// pageNamed returns nil for a name that is not known.
func pageNamed(name string) *codePage {
	if name == "" {
		return nil
	}
	name = plainName(name)
	for _, page := range codePages {
		if name == plainName(page.name) || slices.Contains(strings.Fields(page.aliases), name) {
			return page
		}
	}
	return nil
}

func unknownEncoding(name string) error {
	var names []string
	for _, page := range codePages {
		names = append(names, page.name)
	}
	return Faultf(0, "the encoding %s is not one of %s", Quote(name), strings.Join(names, ", ")).Asking("encoding")
}

// title is the page's name in a sentence.
func (p *codePage) title() string {
	if strings.HasPrefix(p.name, "windows") || p.encoding == charmap.Macintosh {
		return strings.ToUpper(p.name[:1]) + p.name[1:]
	}
	return strings.ToUpper(p.name)
}

// decode gives U+FFFD for bytes that mean nothing.
func (p *codePage) decode(data []byte) []byte {
	decoded, _ := p.encoding.NewDecoder().Bytes(data)
	return decoded
}

// decodeLines keeps the lines that are UTF-8 already, as files get pasted together.
func (p *codePage) decodeLines(data []byte) []byte {
	if !isPartlyUTF8(data) {
		return p.decode(data)
	}
	decoded := make([]byte, 0, len(data))
	for line := range bytes.Lines(data) {
		if !utf8.Valid(line) {
			line = p.decode(line)
		}
		decoded = append(decoded, line...)
	}
	return decoded
}

// isPartlyUTF8 tells pasted lines from the few that are valid by chance, as short ones in Chinese can be.
func isPartlyUTF8(data []byte) bool {
	isWestern := func(r rune) bool { return r > unicode.MaxASCII && (r < 0x180 || r >= 0x2000 && r < 0x2200) }
	valid, invalid, western := 0, 0, 0
	for line := range bytes.Lines(data) {
		switch {
		case !utf8.Valid(line):
			invalid++
		case utf8.RuneCount(line) < len(line):
			valid++
			if bytes.ContainsFunc(line, isWestern) {
				western++
			}
		}
	}
	return 2*western > valid || 4*valid > invalid
}

// example returns a word of the sample that shows the page's letters.
func (p *codePage) example(sample [][]byte) string {
	best, most := "", -1
	for _, word := range sample {
		decoded := string(p.decode(word))
		letters := 0
		for _, r := range decoded {
			if r > unicode.MaxASCII && unicode.IsLetter(r) {
				letters++
			}
		}
		if min(letters, 3) > most {
			best, most = decoded, min(letters, 3)
		}
	}
	return best
}
