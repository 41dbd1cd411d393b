package text

import "unicode/utf8"

// Decoder returns a function that reads single values of a file that is not all UTF-8. lines holds those
// that are not ASCII. The encoding is the first that is known of the one that the file is stated to have,
// the user's choice, and the one that the file hints at, or else the likeliest. A stated one has no reading.
func Decoder(lines []byte, stated, chosen, hinted string) (func([]byte) string, *Reading, error) {
	page := pageNamed(chosen)
	if page == nil && chosen != "" && !IsUnicode(chosen) {
		return nil, nil, unknownEncoding(chosen)
	}
	if page == nil {
		page = pageNamed(hinted)
	}
	var reading *Reading
	if known := pageNamed(stated); known != nil {
		page = known
	} else {
		page, reading = settlePage(lines, page)
	}
	keepsUTF8 := isPartlyUTF8(lines)
	return func(value []byte) string {
		if isASCII := utf8.RuneCount(value) == len(value); utf8.Valid(value) && (isASCII || keepsUTF8) {
			return string(value)
		}
		return string(page.decode(value))
	}, reading, nil
}
