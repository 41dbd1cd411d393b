package main

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// A lesson prints the steps of a series-parallel network.
type lesson struct {
	*console
	*solver.Explanation
	explainedNames
	everyCase bool
}

var (
	// oldPieces names the pieces that a step merges, in the order of a case's states.
	oldPieces  = [3]string{"ik", "ij", "jk"}
	levelNames = [3]string{"optional", "connected", "protected"}
	endInWords = regexp.MustCompile(`\b[ik]\b`)
)

func (l lesson) print() error {
	l.say("The network is series-parallel, and takes %s.", words.Count(l.StepCount, "step"))
	for _, state := range l.States {
		l.say("  %-9s %s", state.Name, state.Meaning)
	}
	if !l.everyCase && len(l.Steps) > 0 {
		l.say("Each state shows the case that won. --cases shows the others too.")
	}
	for n, step := range l.Steps {
		if err := l.printStep(n, step); err != nil {
			return err
		}
	}
	if l.StepCount > len(l.Steps) {
		l.paragraph("The other steps and the traceback are left out. --steps %d shows them.", l.StepCount)
	}
	for _, ending := range l.Endings {
		if err := l.printEnding(ending); err != nil {
			return err
		}
	}
	l.printTraceback()
	return l.printAccount()
}

func (l lesson) paragraph(format string, args ...any) {
	l.say("")
	l.say(format, args...)
}

func costOrInfinite(cost *float64) string {
	if cost == nil {
		return "infinite"
	}
	return words.Number(*cost)
}

// stateOf writes a state of an old piece, such as T[ji].
func (l lesson) stateOf(piece, state int) string {
	return strings.NewReplacer("i", oldPieces[piece][:1], "k", oldPieces[piece][1:]).Replace(l.States[state].Name)
}

func (l lesson) printStep(n int, step solver.Step) error {
	i, k := step.Merged.Ends[0], step.Merged.Ends[1]
	l.paragraph("Step %d eliminates j = %s (%s), and makes the piece between i = %s (%s) and k = %s (%s).", n+1,
		l.site(step.Site), levelNames[step.Levels[1]],
		l.site(i), levelNames[step.Levels[0]], l.site(k), levelNames[step.Levels[2]])
	for at, piece := range step.Pieces {
		l.say("  [%s] is %s: %s", oldPieces[at], l.ends(piece), l.origin(piece))
	}
	var rows [][]string
	for state, value := range step.Merged.Values {
		if has := step.Merged.States; has != nil && !slices.Contains(has, state) {
			continue
		}
		head, cases := []string{"  " + l.States[state].Name, costOrInfinite(value)}, l.casesOf(step, state)
		if cases == nil {
			rows = append(rows, head)
		}
		for _, c := range cases {
			rows, head = append(rows, append(head, c...)), []string{"", ""}
		}
	}
	return l.table(rows)
}

func (l lesson) origin(piece solver.Piece) string {
	switch {
	case piece.Step != nil:
		return fmt.Sprintf("from step %d", *piece.Step+1)
	case len(piece.Links) > 0:
		return l.links(piece.Links)
	case piece.Ends[0] == solver.Backbone || piece.Ends[1] == solver.Backbone:
		return "no link to buy"
	}
	return "no link"
}

func (l lesson) casesOf(step solver.Step, state int) (rows [][]string) {
	for at, line := range l.Recurrences[step.Recurrence] {
		wins := step.Cases[state] != nil && *step.Cases[state] == line.Case
		if line.Makes != state || !wins && !l.everyCase {
			continue
		}
		var terms, figures []string
		for n, operand := range line.States {
			if operand >= 0 {
				terms = append(terms, l.stateOf(n, operand))
				figures = append(figures, costOrInfinite(step.Pieces[n].Values[operand]))
			}
		}
		trial := step.Trials[at]
		outcome := strings.Join(figures, " + ") + " = " + costOrInfinite(trial.Sum)
		switch {
		case trial.Obstacle != nil:
			outcome = "ruled out: " + step.Obstacles[*trial.Obstacle]
		case wins && l.everyCase:
			outcome += ", which wins"
		}
		rows = append(rows, []string{"case " + line.Number + ":", strings.Join(terms, " + "), outcome})
	}
	return rows
}

// meaning gives that of a state with the names of a piece's ends.
func (l lesson) meaning(piece solver.Piece, state int) string {
	return endInWords.ReplaceAllStringFunc(l.States[state].Meaning, func(end string) string {
		return l.site(piece.Ends[strings.Index("ik", end)])
	})
}

func (l lesson) printEnding(ending solver.Ending) error {
	l.paragraph("The last piece lies between i = %s and k = %s.", l.site(ending.Ends[0]), l.site(ending.Ends[1]))
	var rows [][]string
	for _, verdict := range ending.Verdicts {
		name := "  " + l.States[verdict.State].Name
		rows = append(rows, []string{name, costOrInfinite(ending.Values[verdict.State]), verdict.Reason})
	}
	if err := l.table(rows); err != nil {
		return err
	}
	if best := ending.Best; best != nil {
		l.say("The design takes %s, which %s.", l.States[*best].Name, l.meaning(ending.Piece, *best))
	}
	return nil
}

func (l lesson) printTraceback() {
	for n, choice := range l.Traceback {
		if n == 0 {
			l.say("")
		}
		state := fmt.Sprintf("Traceback: %s is in the state %s", l.ends(choice.Piece), l.States[choice.State].Name)
		if step := choice.Step; step != nil {
			l.say("%s, by case %s of step %d.", state, l.Steps[*step].Cases[choice.State].Number, *step+1)
		} else {
			l.say("%s, which takes %s. The total is %s.", state, l.links(choice.Bought), words.Number(choice.Total))
		}
	}
}

func (l lesson) printAccount() error {
	if l.Account == nil {
		return nil
	}
	l.paragraph("The design costs %s.", words.Number(l.Account[len(l.Account)-1].Total))
	var rows [][]string
	for _, entry := range l.Account {
		text := entry.Note
		if entry.Links != nil {
			text += " Adds " + l.links(entry.Links) + "."
		}
		if entry.Dropped != nil {
			text += " Drops " + l.links(entry.Dropped) + "."
		}
		if entry.Sites != nil {
			text += " Pays for " + listOf(entry.Sites, l.site) + "."
		}
		rows = append(rows, []string{"  " + entry.Name, words.Number(entry.Cost), text})
	}
	return l.table(rows)
}

func (l lesson) links(links []int) string {
	if len(links) == 0 {
		return "no link"
	}
	return listOf(links, l.Link)
}

func listOf(items []int, name func(int) string) string {
	var names []string
	for _, item := range items[:min(len(items), words.Listed)] {
		names = append(names, name(item))
	}
	return words.Sample(names, len(items))
}
