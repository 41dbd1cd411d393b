package text

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A code page is guessed by how surprising its words would be in the best of its languages.
// The costs are roughly the logarithms of how rare things are.
const (
	commonCost    = 1
	usualSignCost = 1.5
	rareCost      = 2.5
	foreignCost   = 7   // a letter that the language lacks, or a sign within a word
	oddCost       = 4   // letters in an order that the language avoids
	switchCost    = 1.5 // a word in another language than most
	nonsenseCost  = 15
)

const mostWords, longestWord = 400, 40

// sampleOf returns the first different words that are not ASCII, from the lines that are not UTF-8.
func sampleOf(data []byte) (sample [][]byte) {
	seen := map[string]bool{}
	for line := range bytes.Lines(data) {
		if utf8.Valid(line) {
			continue
		}
		start, isASCII := 0, true
		for i := 0; i <= len(line) && len(sample) < mostWords; i++ {
			if i < len(line) && isInWord(line, i) {
				isASCII = isASCII && line[i] < utf8.RuneSelf
				continue
			}
			word := line[start:min(i, start+longestWord)]
			if !isASCII && !seen[string(word)] {
				seen[string(word)] = true
				sample = append(sample, word)
			}
			start, isASCII = i+1, true
		}
		if len(sample) == mostWords {
			break
		}
	}
	return sample
}

// isInWord also counts the signs that can be the second byte of an East Asian character.
func isInWord(line []byte, i int) bool {
	b := line[i]
	return b >= utf8.RuneSelf || unicode.IsLetter(rune(b)) || b >= '@' && i > 0 && line[i-1] >= utf8.RuneSelf
}

// rankPages returns the code pages that can be guessed, the likeliest first.
func rankPages(sample [][]byte) (ranked []*codePage) {
	costs := map[*codePage]float64{}
	for _, page := range codePages {
		if page.languages != nil {
			ranked = append(ranked, page)
			costs[page] = page.cost(sample)
		}
	}
	slices.SortStableFunc(ranked, func(a, b *codePage) int { return cmp.Compare(costs[a], costs[b]) })
	return ranked
}

func (p *codePage) cost(sample [][]byte) float64 {
	totals, costs := make([]float64, len(p.languages)), make([]float64, len(p.languages))
	for i := range p.languages {
		totals[i] = p.rarity + p.languages[i].rarity
	}
	for _, written := range sample {
		word := string(p.decode(written))
		shape, borrowed := shapeCost(word), 1e9
		for i := range p.languages {
			costs[i] = p.languages[i].cost(word)
			borrowed = min(borrowed, costs[i]+p.languages[i].rarity+switchCost)
		}
		for i := range totals {
			totals[i] += shape + min(costs[i], borrowed)
		}
	}
	return slices.Min(totals)
}

// Signs that are at home in a table, by where they may stand.
const (
	signsAnywhere = "\u00a0’\u3000、。・（）"
	dashes        = "–—"
	signsBefore   = "“‘„«»¿¡€°•"
	signsAfter    = "”“«»°²³€…®™´"
	signsAlone    = signsBefore + signsAfter + "ºª£¥§©×·±½¼¾µ№‰"
)

// shapeCost judges what is the same in all languages: signs, capitals, and scripts that are mixed.
func shapeCost(word string) (cost float64) {
	letters := []rune(word)
	for i, r := range letters {
		previous := ' '
		if i > 0 {
			previous = letters[i-1]
		}
		switch isPlain := r <= unicode.MaxASCII && previous <= unicode.MaxASCII; {
		case isPlain:
		case r == utf8.RuneError || unicode.IsControl(r) || unicode.Is(unicode.Co, r):
			cost += nonsenseCost
		case r > unicode.MaxASCII && !isLetter(r):
			cost += signCost(letters[:i], r, letters[i+1:])
		case !isLetter(r) || !isLetter(previous):
		case unicode.Is(unicode.Latin, r) != unicode.Is(unicode.Latin, previous):
			cost += foreignCost
		case unicode.IsUpper(r) && unicode.IsLower(previous) && previous != 'ß':
			cost += foreignCost
		case unicode.IsLower(r) && r != 'ß' && i > 1 && unicode.IsUpper(previous) && unicode.IsUpper(letters[i-2]):
			cost += oddCost
		}
	}
	if unicode.IsLower(letters[0]) && letters[0] > unicode.MaxASCII { // most words in these files are names
		cost += commonCost
	}
	return cost
}

func isLetter(r rune) bool {
	return (unicode.IsLetter(r) || unicode.IsMark(r)) && !strings.ContainsRune("ºªµˆˇƒ", r)
}

func signCost(before []rune, sign rune, after []rune) float64 {
	followsLetter, precedesLetter := slices.ContainsFunc(before, isLetter), slices.ContainsFunc(after, isLetter)
	usual := signsAlone
	switch {
	case len(before) > 1 && !followsLetter: // a row of signs
		usual = ""
	case followsLetter && precedesLetter:
		usual = "´·"
	case followsLetter && len(before) <= 2:
		usual = signsAfter + "ºª"
	case followsLetter:
		usual = signsAfter
	case precedesLetter:
		usual = signsBefore + "µ"
	}
	cutsWord := followsLetter && len(after) > 0 && unicode.IsLower(after[0])
	if !cutsWord {
		usual += dashes
	}
	if strings.ContainsRune(signsAnywhere+usual, sign) {
		return usualSignCost
	}
	return foreignCost + commonCost
}
