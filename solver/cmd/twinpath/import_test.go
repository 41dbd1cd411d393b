package main

import (
	"slices"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver/format"
)

// expect runs a command, and looks for some parts in all that it prints.
func expect(t *testing.T, args string, status int, parts ...string) (printed string) {
	t.Helper()
	got, out, messages := twinpath(t.Context(), args, "")
	printed = out + messages
	isMissing := func(part string) bool { return !strings.Contains(printed, part) }
	if got != status || slices.ContainsFunc(parts, isMissing) || status == 1 && out != "" {
		t.Errorf("twinpath %s: want status %d and %q, got %d\n%s", args, status, parts, got, printed)
	}
	return printed
}

func TestRepeatedFlagsAreNeverDroppedInSilence(t *testing.T) {
	inFolder(t, map[string]string{
		"links.csv":      "from,to,low,high\nA,B,1,10\nB,C,2,20\nC,D,4,40",
		"north,east.csv": "id,level\nA,1\nB,0",
		"south.csv":      "id,level\nC,1\nD,0",
	})
	const solve = "solve links.csv --sites north,east.csv --sites south.csv --column cost=low"
	if printed := expect(t, solve, 0, "Cost 3,"); strings.Contains(printed, "more than once") {
		t.Error(printed)
	}
	expect(t, solve+" --hub A --hub C", 0, "--hub is given more than once. Only the last, “C”, counts.")
	expect(t, solve+" -o a.json -o b.json", 0, "Only the last, “b.json”, counts.")
	expect(t, solve+" --column source=from;cost=high", 0, "Cost 30,", "“cost=high” overrides “cost=low”")
}

func TestAMalformedMappingShowsItsForm(t *testing.T) {
	expect(t, "solve - --column cost", 1, "ROLE=HEADER")
	expect(t, "solve - --value yes=built", 1, "ROLE:WORD=MEANING")
	expect(t, "solve - --holds Sheet1", 1, "TABLE=sites")
}

func TestAQuestionHasAFlagForEachAnswer(t *testing.T) {
	question := &format.Question{Text: "What does it hold?", Answers: []format.Answer{
		{Label: "Sites", Value: "Bob's=sites"}, {Label: "Nothing", Value: "x=none"},
	}}
	got := explanation(&format.Error{File: "a.csv", Cause: "unclear", Ask: "tables", Question: question})
	want := []string{
		"a.csv: unclear",
		"What does it hold?",
		`  --holds 'Bob'\''s=sites'  Sites`,
		`  --holds x=none            Nothing`,
	}
	if !slices.Equal(got, want) {
		t.Errorf("%q", got)
	}
}
