package main

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format"
)

// An answeringFlag sets the option that an error asks for.
type answeringFlag struct {
	name  string
	usage string
	open  bool // it takes more than the answers that a question lists
}

var answeringFlags = map[string]answeringFlag{
	"decimal":    {"--decimal", "--decimal point, or --decimal comma", false},
	"columns":    {"--column", "--column ROLE=HEADER, as in --column source=Start; " + leavesOut, true},
	"values":     {"--value", valueUsage("ROLE", "WORD"), true},
	"tables":     {"--holds", "--holds TABLE=sites|links|streets|built|none, by the name of a file or a sheet", false},
	"crs":        {"--crs", "--crs takes a code such as EPSG:25832, a .prj file, or plane", true},
	"lengthUnit": {"--length-unit", "--length-unit km, m, mi, ft, yd or nmi; or measure, to measure the map", true},
	"mirrored":   {"--mirrored", "--mirrored merge, or --mirrored keep", false},
	"encoding":   {"--encoding", "--encoding NAME, as in --encoding windows-1250", true},
	"highways":   {"--highways", "--highways lists the kinds to take, as in --highways residential,path", true},
	"costPerKm":  {"--cost-per-km", "--cost-per-km N prices such links by length", true},

	"snapMetres":          {"--snap", "--snap METRES", true},
	"kmPerUnit":           {"--km-per-unit", "--km-per-unit N", true},
	"maxDropMetres":       {"--max-drop", "--max-drop METRES", true},
	"dropCost":            {"--drop-cost", "--drop-cost N", true},
	"dropCostPerKm":       {"--drop-cost-per-km", "--drop-cost-per-km N", true},
	"minSeparationMetres": {"--min-separation", "--min-separation METRES", true},
	"rates":               {"--rate", "--rate FIELD=VALUE:PER_KM", true},
}

const leavesOut = "--column status= leaves one out"

func valueUsage(role, word string) string {
	return fmt.Sprintf("--value %s says what it means; --column %s= leaves the column out",
		shellWord(role+":"+word+"=MEANING"), role)
}

// An unknownWordError is an error about a word under "level" or "status".
type unknownWordError struct {
	error
	role, word string
}

func (e *unknownWordError) Unwrap() error { return e.error }

// withUnknownWord adds to an error the role and the word that it asks about, if the tables list them.
func withUnknownWord(err error, found *format.Import) error {
	fault, isPlaced := errors.AsType[*format.Error](err)
	if !isPlaced || fault.Ask != "values" || found == nil {
		return err
	}
	for _, table := range found.Tables {
		for _, role := range table.Roles {
			for _, word := range table.Words[role].Values {
				isCited := strings.Contains(fault.Cause, quoted(word.Text)) &&
					strings.Contains(fault.Cause, quoted(table.Columns[role]))
				if word.Means == "" && isCited {
					return &unknownWordError{error: err, role: role, word: word.Text}
				}
			}
		}
	}
	return err
}

func lacksCosts(err error) bool {
	fault, ok := errors.AsType[*solver.InputError](err)
	return ok && fault.Links != nil
}

// placed names a link without a cost by its file and line, where the solver knows only its index.
func (c *console) placed(err error) error {
	if c.missingCost != nil && lacksCosts(err) {
		return c.missingCost
	}
	return err
}

// explained is an error on one line, with the flags that would settle it.
func explained(err error) string {
	lines := explanation(err)
	for i := range lines {
		lines[i] = strings.TrimSpace(lines[i])
	}
	return strings.Join(lines, " ")
}

// explanation is an error with the flag that would settle it, or a question with a line for each answer.
func explanation(err error) []string {
	if errors.Is(err, context.Canceled) {
		return []string{"stopped before there was an answer"}
	}
	var flag answeringFlag
	if lacksCosts(err) {
		flag = answeringFlags["costPerKm"]
	}
	fault, isPlaced := errors.AsType[*format.Error](err)
	if isPlaced && fault.Ask != "" {
		flag = answeringFlags[fault.Ask]
	}
	if unknown, isWord := errors.AsType[*unknownWordError](err); isWord {
		flag.usage = valueUsage(unknown.role, unknown.word)
	}
	switch {
	case flag.name == "":
		return []string{err.Error()}
	case !isPlaced || fault.Question == nil:
		return []string{err.Error() + " (" + flag.usage + ")"}
	}
	lines := []string{err.Error()}
	if fault.Question.Text != fault.Cause {
		lines = append(lines, fault.Question.Text)
	}
	return append(lines, flag.answers(fault.Question.Answers)...)
}

func (f answeringFlag) answers(answers []format.Answer) (lines []string) {
	width := 0
	for _, answer := range answers {
		width = max(width, utf8.RuneCountInString(shellWord(answer.Value)))
	}
	for _, answer := range answers {
		lines = append(lines, fmt.Sprintf("  %s %-*s  %s", f.name, width, shellWord(answer.Value), answer.Label))
	}
	if f.open || len(answers) == 0 {
		lines = append(lines, "("+f.usage+")")
	}
	return lines
}

var plainWord = regexp.MustCompile(`^[\pL\pN_.,:=+/@-]+$`)

// shellWord quotes a value, so that a flag can be pasted as it is printed.
func shellWord(value string) string {
	if plainWord.MatchString(value) {
		return value
	}
	return "'" + strings.ReplaceAll(value, "'", `'\''`) + "'"
}
