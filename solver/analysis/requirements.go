package analysis

import (
	"cmp"
	"strings"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// Survives names the failures that the scenario's protected sites stay joined after.
func Survives(s *solver.Scenario) string {
	sitesFail, ductsFail := s.Connectivity != solver.EdgeDisjoint, s.Ducts == solver.AvoidDucts
	text := "any one link cut"
	switch {
	case sitesFail && ductsFail:
		text = "any one link, duct or site failure"
	case sitesFail:
		text = "any one link or site failure"
	case ductsFail:
		text = "any one link or duct cut"
	}
	if sitesFail && len(s.Hubs) == 1 {
		text += " but the hub’s"
	}
	if s.Unavoidable == solver.AcceptRisks {
		text += ", as far as the links allow"
	}
	return text
}

// Aim names the scenario's goal: "the least cost", "the most people for at most 50,000 EUR" or the like.
func Aim(s *solver.Scenario) string {
	switch s.Goal.Kind {
	case solver.Budget:
		return "the most " + cmp.Or(s.ValueUnit, "value") + " for at most " + Money(s, s.Goal.Amount)
	case solver.Coverage:
		return "the least cost that serves " + ValueText(s, s.ValueSought())
	case solver.Profit:
		return "the most profit, which is value less cost"
	}
	return "the least cost"
}

// Requirements says in a few sentences what a valid design of the scenario must do, and any goal but the cheapest.
func (d *Design) Requirements() string {
	s := d.scenario
	if len(s.Hubs) == 0 {
		return "Every connected or protected site must be joined, and protected sites must stay joined after " +
			Survives(s) + "."
	}
	hubs := "the hub, " + d.siteName(d.hub)
	if len(d.hubs) > 1 {
		hubs = "one of the hubs, " + d.listSites(d.hubs)
	}
	sentences := []string{
		"Every connected or protected site must reach " + hubs + ".",
		"Protected sites must still do so after " + Survives(s) + ".",
	}
	amounts := map[bool][]string{}
	for _, l := range limitsOf(s) {
		amounts[l.AfterFailure] = append(amounts[l.AfterFailure], lengthIn(l, l.Most))
	}
	if plain := amounts[false]; plain != nil {
		sentences = append(sentences, "A route may have at most "+words.List(plain)+".")
	}
	if backup := amounts[true]; backup != nil {
		sentences = append(sentences, "A backup route may have at most "+words.List(backup)+".")
	}
	if s.Goal.ChoosesSites() {
		sentences = append(sentences, "The goal is "+Aim(s)+".")
	}
	return strings.Join(sentences, " ")
}
