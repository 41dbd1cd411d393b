package text

import (
	"unicode"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

// The standards of East Asia each keep their everyday characters in one range of codes.
var (
	japaneseScript = script(japanese.ShiftJIS, func(_ rune, lead, _ byte) bool {
		return lead >= 0x81 && lead <= 0x98
	})
	simplifiedScript = script(simplifiedchinese.GBK, func(_ rune, lead, trail byte) bool {
		return lead >= 0xb0 && lead <= 0xd7 && trail >= 0xa1
	})
	traditionalScript = script(traditionalchinese.Big5, func(_ rune, lead, _ byte) bool {
		return lead >= 0xa4 && lead <= 0xc6
	})
	koreanScript = script(korean.EUCKR, func(r rune, lead, trail byte) bool {
		return lead >= 0xb0 && lead <= 0xc8 && trail >= 0xa1 && isPlainSyllable(r)
	})
)

// script describes a language of characters that take two bytes.
func script(e encoding.Encoding, isEveryday func(r rune, lead, trail byte) bool) []language {
	return []language{{cost: func(word string) (cost float64) {
		encoder := e.NewEncoder()
		for _, r := range word {
			if r <= unicode.MaxASCII || !isLetter(r) {
				continue
			}
			switch code, _ := encoder.String(string(r)); {
			case len(code) != 2 || !isEveryday(r, code[0], code[1]):
				cost += foreignCost
			case unicode.Is(unicode.Hangul, r): // there are far fewer of them than of Chinese characters
				cost += 2 * commonCost
			default:
				cost += 3 * commonCost
			}
		}
		return cost
	}}}
}

// isPlainSyllable reports whether Hangul has the sounds that names are made of.
func isPlainSyllable(r rune) bool {
	const first, vowels, finals = 0xAC00, 21, 28
	const tenseStarts = 1<<1 | 1<<4 | 1<<8 | 1<<10 | 1<<13 | 1<<15
	const rareVowels = 1<<3 | 1<<10 | 1<<15
	const usualFinals = 1<<0 | 1<<1 | 1<<4 | 1<<8 | 1<<16 | 1<<17 | 1<<21
	n := r - first
	return n >= 0 && tenseStarts>>(n/(vowels*finals))&1 == 0 && rareVowels>>(n/finals%vowels)&1 == 0 &&
		usualFinals>>(n%finals)&1 == 1
}
