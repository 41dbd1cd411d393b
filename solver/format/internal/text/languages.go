package text

import (
	"regexp"
	"strings"
	"sync"
	"unicode"
)

// A language says how surprising a word is.
type language struct {
	rarity float64
	cost   func(word string) float64
}

// alphabet describes a language by its letters beyond ASCII, and a pattern of what it avoids in lower case.
// In the pattern, V is a vowel of ASCII and C a consonant.
func alphabet(rarity float64, common, rare, avoided string) language {
	odd := sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(strings.NewReplacer("V", "[aeiou]", "C", "[b-df-hj-np-tv-xz]").Replace(avoided))
	})
	return language{rarity: rarity, cost: func(word string) (cost float64) {
		word = strings.ToLower(strings.ReplaceAll(word, "İ", "ı"))
		run := 0
		for _, r := range word {
			run++
			switch {
			case r <= unicode.MaxASCII || !isLetter(r):
				run = 0
			case strings.ContainsRune(common, r):
				cost += commonCost
			case strings.ContainsRune(rare, r):
				cost += rareCost
			default:
				cost += foreignCost
			}
			if run > 2 && unicode.Is(unicode.Latin, r) { // a row of accents more often is another script
				cost += rareCost
			}
		}
		return cost + oddCost*float64(len(odd().FindAllStringIndex(word, -1)))
	}}
}

// The languages of each region's code pages.
var (
	western = []language{
		german, french, spanish, portuguese, italian, catalan, dutch,
		swedish, danish, finnish, estonian, icelandic, gaelic, albanian,
	}
	central = []language{polish, czech, slovak, hungarian, croatian, romanian, german}
	baltic  = []language{lithuanian, latvian, estonian}
)

// Danish also stands for Norwegian, Croatian for Slovene, and Slavic for all that are written in Cyrillic.
var (
	german = alphabet(0, "äöüß", "é", `^ß|Cß|[äöü][äöüao]|[aeo][äöü]$`)
	french = alphabet(0, "éèç", "àâêëîïôûœÿùü",
		`ç([^aou]|$)|^è[^cvz]|è(V|$)|œ[^dilu]|à.|[^ljç]à|ù.|[âêîôû]$|C[ëï].|[kw]|î[^clmnt]|â[^bcglmnprt]`)
	finnish    = alphabet(1, "äö", "åšž", `[cqwxz]`)
	hungarian  = alphabet(0.5, "áéöőó", "íúüű", `[qwx]|[őű][őű]|[^glnt]y`)
	estonian   = alphabet(2, "äõü", "öšž", `[cqwxyz]|õ$`)
	spanish    = alphabet(0, "áéíóñ", "úü", `ñ([^aeiouáéíóú]|$)|Cñ|^ñ|[kw]|[áéíóú].*[áéíóú]|[^g]ü`)
	portuguese = alphabet(0, "ãçáéíó", "âêôõúà",
		`ã[^oes]|õ([^e]|$)|ç([^aouãõáóúô]|$)|^[çãõ]|à.|â[^mn]|[kwy]`)
	italian   = alphabet(0.5, "à", "èéìòù", `[àèéìòù].|[ae][àèìòù]|[jkwxy]`)
	catalan   = alphabet(1.5, "àèéíóò", "çïúü", `ç[eiéè]|çC|^ç|[kw]|[àèò]V|[ae][àèò]$|[àèéíóòú].*[àèéíóòú]`)
	swedish   = alphabet(0, "åäö", "éü", `[qwz]|[åäö][åäö]`)
	danish    = alphabet(0, "åæø", "é", `[qwxz]|[åæø][åæøaou]|[aiu][æø]|æ$|[kpt]ø[ei]|ø[ei][cmv]`)
	dutch     = alphabet(1, "ë", "éïèöü", `^[ëï]|C[ëï]|è(V|$)`)
	albanian  = alphabet(3.5, "ëç", "", `w`)
	icelandic = alphabet(3, "áðíóöúæ", "éýþø",
		`^ð|[^aeiouyáéíóúýæöørgf]ð|.þ(C|$)|[cqwz]|^ý|ý$|ý.*ý|[a-z]{4}ý`)
	gaelic = alphabet(3, "áéíóú", "àèìòù", `[jkqvwxyz]`)
	polish = alphabet(0, "łóśńąęż", "ćź", `^[ąęń]|[ńćśź]V|[qvx]|ó$|C[ńć]|[bdfghjklmnpstw]ź[^d]`)
	czech  = alphabet(0, "áíéěčřšžý", "ůúňťďó",
		`[qwx]|^[ěůý]|[^bdfmnptv]ě|[ňťď][eií]|[čřšžaeiou]ý|Vy|[cfgjlmnrs]ř|ř[lrs]`)
	slovak     = alphabet(1, "áíéčšžýľú", "ňťďóôäĺŕ", `[qwx]|^[ýĺŕ]|V[ĺŕýy]|[ĺŕ](V|$)`)
	croatian   = alphabet(0.5, "čšžć", "đ", `[qwxy]|[ćđ][b-df-hj-mp-tz]|[^aeiouplrš]ć|điV|đ$`)
	romanian   = alphabet(1, "ăşţ", "âî", `[kqwy]|^[ăâ]|[âî]$|ă[aeo]`)
	turkish    = alphabet(0, "ıüşçğö", "âîû", `^ğ|Cğ|ğ[kpstv]|[qwx]`)
	lithuanian = alphabet(0, "ėšžų", "ūčąęį", `[qwx]|č[^iėe]|[ąęų].|^[ąęų]`)
	latvian    = alphabet(0, "āēīš", "ūļņķžčģ", `[qwxy]|[āēīū][āēīūao]`)
	slavic     = alphabet(0, "абвгдеиклмнопрстуяіыйь", "жзфхцчшщъэюёїєґјљњћђџў",
		`^[ьъы]|^.ь[^еёюяво]|[аеиоуыэюяйь][ьъы]|[бвгджзклмнпрстфхцчшщ]й|[бвгджзклмнпрстфхцчшщ]{5}|[аеиоуыэюя]{3}|`+
			`^[бвгджзклмнпрстфхцчшщ]{3,}$|^й[^о]|ъ$|[жшчщ][ыяю]|[гкх]ы|[бвгджзклмнпрстфхцчшщ]э`)
	greek = alphabet(0, "αεηικλμνοπρστυςάέήίόγδ", "βζθξφχψωύώϊϋΐΰ",
		`ς.|[βγδζθκλμξπρτφχψ]$|[άέήίόύώ].*[άέήίόύώ]|[βγδζθκλμνξπρστφχψ]{4}|^[ϊϋΐΰ]|[βγδζθκλμνξπρστφχψ][ϊϋΐΰ]`)
	hebrew = alphabet(0, "אבדהוחילמנערשתםןקפ", "גזטכסצךףץ", `[ךםןףץ].|.[כמנצ]$`)
	arabic = alphabet(0, "ابتدرسعفقلمنهويةحك", "ءآأؤإئثجخذزشصضطظغىپچژگک", `[ةى].|^[ةىؤئء]|[^ل][آإ]`)
	thai   = alphabet(0, "กงคชดตทนบปพมยรลวสหอะัาิีุูเ่้", "ขจฉซญฎฏฐฑฒณถธผฝฟภศษฬฮำึืแโใไๆ็๊๋์",
		`^[ะ-ฺ็-์]|[เ-ไ]([^ก-ฮ]|$)|[^ก-ฮ][ัิ-ู]|[ก-ฮ]{6}`)
)
