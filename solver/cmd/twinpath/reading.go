package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/twinpath/twinpath/solver/format"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// describeTables says of each table which column took which role, and in what unit.
func describeTables(found *format.Import) (lines []string) {
	tables := slices.Concat(found.Tables, found.LeftOut)
	slices.SortStableFunc(tables, func(a, b format.Mapping) int { return cmp.Compare(a.Order, b.Order) })
	for _, table := range tables {
		lines = append(lines, describeTable(table))
	}
	return lines
}

func describeTable(table format.Mapping) string {
	rows := words.Count(table.Rows, "row")
	if table.Kind == "none" {
		var flags []string
		for _, kind := range table.Kinds {
			if kind != "none" && kind != "built" {
				flags = append(flags, "--holds "+shellWord(table.Key+"="+kind))
			}
		}
		return fmt.Sprintf("%s: %s left out (%s).", table.Name, rows, strings.Join(flags, ", or "))
	}
	var roles, data []string
	unused := slices.Clone(table.Header)
	for _, role := range table.Roles {
		header, mapped := table.Columns[role]
		if !mapped {
			continue
		}
		if at := slices.Index(unused, header); at >= 0 {
			unused = slices.Delete(unused, at, at+1)
		}
		text := role + " = " + quoted(header)
		if unit := table.Units[role]; unit != "" {
			text += " in " + unit
		}
		roles = append(roles, text)
	}
	for _, header := range unused {
		if header != "" {
			data = append(data, quoted(header))
		}
	}
	line := fmt.Sprintf("%s: %s of %s", table.Name, rows, table.Kind)
	if table.Kind == "built" {
		line += " links"
	}
	if len(roles) > 0 {
		line += ", with " + strings.Join(roles, ", ")
	}
	if len(data) > 0 {
		line += ". Kept as data: " + strings.Join(data, ", ")
	}
	return line + "."
}

func quoted(text string) string { return "“" + words.Shorten(text, words.Quoted) + "”" }

// mostGaps is how many gaps are listed, unless all are asked for.
const mostGaps = 30

// describeGaps lists mended gaps and near misses, with their positions.
func describeGaps(gaps []format.Gap, all bool) (lines []string) {
	if !all && len(gaps) > mostGaps {
		return append(describeGaps(gaps[:mostGaps], true), countUnlisted(gaps[mostGaps:]))
	}
	for _, gap := range gaps {
		text := fmt.Sprintf("at %s, %s: %s", coordinate(gap.From[0]), coordinate(gap.From[1]), gap.Text)
		if gap.Mended {
			lines = append(lines, "Mended "+text)
		} else {
			lines = append(lines, fmt.Sprintf("Near miss %s (--join %s)", text, shellWord(gap.ID)))
		}
	}
	return lines
}

func countUnlisted(gaps []format.Gap) string {
	mended := 0
	for _, gap := range gaps {
		if gap.Mended {
			mended++
		}
	}
	return fmt.Sprintf("Not listed: %d more (mended gaps: %d, near misses: %d). --all-gaps lists them all.",
		len(gaps), mended, len(gaps)-mended)
}

func coordinate(value float64) string {
	return strconv.FormatFloat(math.Round(value*1e6)/1e6, 'f', -1, 64)
}
