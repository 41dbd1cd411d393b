package text

import (
	"errors"
	"slices"
	"strings"
	"testing"
)

func encode(t *testing.T, page, s string) []byte {
	t.Helper()
	data, err := pageNamed(page).encoding.NewEncoder().Bytes([]byte(s))
	if err != nil {
		t.Fatal(page, s, err)
	}
	return data
}

// Each of these must be read right if it is all that a file shows of its page.
var spellings = map[string][]string{
	"windows-1252": {
		"München", "Zürich", "Besançon", "Ålesund", "Coruña", "São Paulo", "12 €", "£12", "Tromsø", "Genève",
		"Forlì", "Cefalù", "Straße", "KÖLN", "Jyväskylä", "Ísafjörður", "Camões", "L’Aquila", "46°N", "m²", "Liège",
		"Næstved", "Évry", "Nîmes", "Mâcon", "Bodø", "A – B", "Ærø", "Niterói", "Sète", "Pärnu Võru", "à", "Nº 5",
		"München Besançon Ålesund Coruña Forlì", "Città", "Guimarães", "Hélène", "Åmål", "Cañete", "Torelló",
	},
	"windows-1250": {
		"Łódź", "Gdańsk", "Plzeň", "Győr", "Wrocław", "Poznań", "Přerov", "Częstochowa", "Braşov", "Čakovec",
		"České Budějovice", "Białystok", "Świnoujście", "Hódmezővásárhely", "Poreč Đakovo",
	},
	"windows-1251": {"Москва", "Київ", "София", "МОСКВА", "Уфа", "Санкт-Петербург", "Омск Тверь", "Београд"},
	"windows-1253": {"Αθήνα", "Θεσσαλονίκη", "Πάτρα", "Βόλος"},
	"windows-1254": {"İstanbul", "İzmir", "Eskişehir", "Muğla", "Diyarbakır", "Şanlıurfa"},
	"windows-1255": {"ירושלים", "תל אביב חיפה"},
	"windows-1256": {"القاهرة", "الرياض جدة"},
	"windows-1257": {"Šiauliai", "Klaipėda", "Rīga Liepāja", "Panevėžys"},
	"macintosh":    {"Zürich Genève", "München Köln"},
	"cp850":        {"München Köln", "Besançon Orléans"},
	"shift_jis":    {"東京 大阪", "さいたま"},
	"gbk":          {"北京 上海 广州"},
	"big5":         {"台北 高雄 台中"},
	"euc-kr":       {"서울 부산"},
	"windows-874":  {"กรุงเทพ เชียงใหม่"},
}

func TestTheCodePageIsGuessedFromTheWords(t *testing.T) {
	for page, names := range spellings {
		for _, name := range names {
			want := "from;to\n" + name + ";B\n"
			got, reading, err := Decode(encode(t, page, want), "")
			if err != nil || string(got) != want || page == "windows-1252" && reading.Encoding != page {
				t.Errorf("%s in %s: got %q, %+v, %v", name, page, got, reading, err)
			}
		}
	}
}

func TestAChosenOrDeclaredEncodingOverridesTheGuess(t *testing.T) {
	const declared = `<?xml version="1.0" encoding="ISO-8859-2"?><a>Gen`
	for _, c := range []struct{ data, chosen, encoding, shows string }{
		{"Gen\xe8ve", "", "windows-1252", "Genève"},
		{"Gen\xe8ve", "CP1250", "windows-1250", "Genčve"},
		{declared + "\xe8ve</a>", "", "iso-8859-2", "Genčve"},
		{declared + "\xe8ve</a>", "latin1", "windows-1252", "Genève"},
	} {
		got, reading, err := Decode([]byte(c.data), c.chosen)
		if err != nil || !strings.Contains(string(got), c.shows) || reading.Encoding != c.encoding ||
			!strings.Contains(reading.Notice, Quote(c.shows)) || slices.Contains(reading.Others, c.encoding) {
			t.Errorf("%q as %q: got %s, %+v, %v", c.data, c.chosen, got, reading, err)
		}
	}
}

func TestUnicodeStaysAsItIs(t *testing.T) {
	got, reading, err := Decode([]byte("Łódź\r\r\nb\rc\r\n"), "windows-1251")
	if string(got) != "Łódź\nb\nc\n" || reading != nil || err != nil {
		t.Errorf("got %q, %+v, %v", got, reading, err)
	}
	got, _, err = Decode([]byte("Zürich\nGen\xe8ve"), "")
	if string(got) != "Zürich\nGenève" || err != nil {
		t.Errorf("pasted lines: got %q, %v", got, err)
	}
}

func TestAnUnknownEncodingIsAskedAbout(t *testing.T) {
	_, _, err := Decode([]byte("a"), "morse")
	if fault, ok := errors.AsType[*Error](err); !ok || fault.Ask != "encoding" {
		t.Errorf("error %v", err)
	}
}
