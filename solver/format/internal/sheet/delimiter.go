package sheet

import (
	"bytes"
	"context"
	"regexp"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/shape"
	"github.com/twinpath/twinpath/solver/format/internal/table"
)

// chooseDelimiter takes tabs where most rows have them. Otherwise it prefers the
// delimiter that shows a known header, and then the one that splits most rows.
func chooseDelimiter(ctx context.Context, sample []byte, choices table.Choices) rune {
	tabbed, lines := countTabbed(sample)
	if 2*tabbed > lines || isShapesAlone(sample) {
		return '\t'
	}
	best := splitting{delimiter: ','}
	for _, delimiter := range "\t;,|" {
		if s := trySplit(ctx, sample, delimiter, choices); s.beats(best) && (delimiter != '\t' || tabbed > 0) {
			best = s
		}
	}
	// Names hold spaces more often than other signs, so spaces must do much better.
	spaced := trySplit(ctx, sample, ' ', choices)
	showsHeader := spaced.roles > 0 && !strings.ContainsRune(spaced.header, best.delimiter)
	partsMore := spaced.parted > 0 && 3*best.parted <= 2*spaced.parted
	if best.roles == 0 && (showsHeader || partsMore) {
		return ' '
	}
	return best.delimiter
}

// A splitting is what one delimiter makes of the first rows.
type splitting struct {
	delimiter rune
	header    string // the row that names most roles
	roles     int
	parted    int // rows with several cells
}

func (s splitting) beats(other splitting) bool {
	return s.roles > other.roles || s.roles == other.roles && s.parted > other.parted
}

func trySplit(ctx context.Context, sample []byte, delimiter rune, choices table.Choices) splitting {
	s := splitting{delimiter: delimiter}
	rows, _ := split(ctx, sample, delimiter, true)
	rows = tidy(rows)
	for _, row := range rows[:min(len(rows), sampleRows)] {
		if t := asHeader(row, choices); t != nil && len(t.Roles) > max(s.roles, 1) {
			s.header, s.roles = strings.Join(t.Header, " "), len(t.Roles)
		}
		if filled(row) > 1 {
			s.parted++
		}
	}
	return s
}

var paddingTabs = regexp.MustCompile(`[ \t]*[,;|][ \t]*`)

// countTabbed counts the lines in which tabs stand between cells, and do not only pad another delimiter.
func countTabbed(sample []byte) (with, all int) {
	for line := range bytes.Lines(sample) {
		line = bytes.TrimSpace(line)
		if len(line) > 0 && line[0] != '#' {
			all++
			if bytes.ContainsRune(paddingTabs.ReplaceAll(line, nil), '\t') {
				with++
			}
		}
	}
	return with, all
}

// isShapesAlone finds a single column of WKT without quotes, whose commas and spaces divide no cells.
func isShapesAlone(sample []byte) bool {
	first, rest, _ := bytes.Cut(bytes.TrimSpace(sample), []byte("\n"))
	second, _, _ := bytes.Cut(rest, []byte("\n"))
	isShape := func(line []byte) bool { return shape.Looks(string(line)) && bytes.HasSuffix(line, []byte(")")) }
	return isShape(first) || isShape(second) && !bytes.ContainsAny(first, ",;|")
}
