package sqlite

import (
	"strings"
	"unicode/utf8"
)

// A token is a word, a number, a sign, or what stood in quotes.
type token struct {
	text     string
	isQuoted bool
}

// is reports whether the token is a sign or a keyword, which is given in lower case.
func (t token) is(word string) bool { return !t.isQuoted && strings.EqualFold(t.text, word) }

var closingQuotes = map[byte]byte{'"': '"', '\'': '\'', '`': '`', '[': ']'}

// tokensOf splits SQL, and drops its comments.
func tokensOf(sql string) (tokens []token) {
	for sql != "" {
		var next token
		switch closing, isQuote := closingQuotes[sql[0]]; {
		case sql[0] <= ' ':
			sql = sql[1:]
			continue
		case strings.HasPrefix(sql, "--"):
			_, sql, _ = strings.Cut(sql, "\n")
			continue
		case strings.HasPrefix(sql, "/*"):
			_, sql, _ = strings.Cut(sql[2:], "*/")
			continue
		case isQuote:
			next, sql = cutQuoted(sql[1:], string(closing))
		default:
			length := wordLength(sql)
			next, sql = token{text: sql[:length]}, sql[length:]
		}
		tokens = append(tokens, next)
	}
	return tokens
}

// cutQuoted reads up to the closing quote. Within the text, that is doubled.
func cutQuoted(sql, closing string) (quoted token, rest string) {
	var text strings.Builder
	for {
		part, after, _ := strings.Cut(sql, closing)
		text.WriteString(part)
		if closing == "]" || !strings.HasPrefix(after, closing) {
			return token{text: text.String(), isQuoted: true}, after
		}
		text.WriteString(closing)
		sql = after[1:]
	}
}

// wordLength measures the word or the number that SQL starts with. It is 1 for a sign.
func wordLength(sql string) int {
	isDigit := func(b byte) bool { return '0' <= b && b <= '9' }
	isNumber := isDigit(sql[0]) || sql[0] == '.'
	for i := range len(sql) {
		b := sql[i]
		isInWord := isDigit(b) || 'a' <= b|0x20 && b|0x20 <= 'z' || b == '_' || b == '$' || b >= utf8.RuneSelf
		isInNumber := isNumber && (b == '.' || (b == '-' || b == '+') && sql[i-1]|0x20 == 'e')
		if !isInWord && !isInNumber {
			return max(i, 1)
		}
	}
	return len(sql)
}

// cutList splits what follows an opening bracket at its own commas, up to its closing bracket.
func cutList(tokens []token) (items [][]token, rest []token) {
	depth, start := 0, 0
	for i, t := range tokens {
		switch {
		case t.is("("):
			depth++
		case t.is(")") && depth > 0:
			depth--
		case t.is(")"):
			return append(items, tokens[start:i]), tokens[i+1:]
		case t.is(",") && depth == 0:
			items, start = append(items, tokens[start:i]), i+1
		}
	}
	return nil, nil
}

// find returns where some keywords follow each other outside all brackets, or -1.
func find(tokens []token, keywords ...string) int {
	depth := 0
	for i, t := range tokens {
		switch {
		case depth == 0 && startsWith(tokens[i:], keywords...):
			return i
		case t.is("("):
			depth++
		case t.is(")"):
			depth--
		}
	}
	return -1
}

func startsWith(tokens []token, keywords ...string) bool {
	for i, keyword := range keywords {
		if i >= len(tokens) || !tokens[i].is(keyword) {
			return false
		}
	}
	return true
}
