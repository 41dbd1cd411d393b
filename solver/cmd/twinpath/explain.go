package main

import (
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/words"
)

type explainCommand struct {
	File  string `arg:"" help:"A network in any format."`
	Steps int    `default:"200" help:"How many steps to show at most."`
	Cases bool   `help:"Show the cases that lose too."`
	Work  int    `default:"3000" help:"How long to record the search of a mesh, in units of about a millisecond."`
	JSON  bool   `name:"json" help:"Print JSON."`

	inputFlags `embed:""`
}

func (cmd *explainCommand) Run(c *console) error {
	s, _, err := cmd.load(c, cmd.File, false)
	if err != nil {
		return err
	}
	e, err := solver.Explain(c.ctx, s, cmd.Steps)
	if err == nil && !e.SeriesParallel {
		return cmd.explainMesh(c, s, e)
	}
	if err != nil || cmd.JSON {
		return c.jsonUnless(err, e)
	}
	names, err := s.Names()
	if err != nil {
		return err
	}
	for _, note := range e.Notes {
		c.say("%s", note)
	}
	return lesson{console: c, Explanation: e, explainedNames: explainedNames{names}, everyCase: cmd.Cases}.print()
}

// explainedNames know the backbone too.
type explainedNames struct{ *solver.Names }

func (n explainedNames) site(v int) string {
	if v == solver.Backbone {
		return "the backbone"
	}
	return n.Site(v)
}

func (n explainedNames) ends(p solver.Piece) string {
	if slices.Contains(p.Ends[:], solver.Backbone) {
		return n.site(p.Ends[0]) + " – " + n.site(p.Ends[1])
	}
	return n.Pair(p.Ends[0], p.Ends[1])
}

func printBlocks(c *console, e *solver.Explanation, ends func(solver.Piece) string) {
	c.say("The network is not series-parallel. A design passes %s and %s.",
		words.Count(len(e.Blocks), "block"), words.Count(len(e.Bridges), "bridge"))
	for n, block := range e.Blocks {
		size := words.Count(len(block.Links), "link")
		if !block.Meshed {
			c.say("Block %d has %s and is series-parallel.", n+1, size)
			continue
		}
		c.say("Block %d has %s. Its core keeps %s of them%s.", n+1, size, words.Number(float64(len(block.Core))),
			standIns(block.Shrunk))
		for _, piece := range block.Shrunk {
			before := words.Count(len(piece.Links), "link")
			c.say("  The piece %s shrinks from %s to %d.", ends(piece.Piece), before, piece.To)
		}
	}
}

func standIns(pieces []solver.ShrunkPiece) string {
	links := 0
	for _, piece := range pieces {
		links += piece.To
	}
	if links == 0 {
		return ""
	}
	return ", and has " + words.Count(links, "link") + " in place of the others"
}

func printPresolve(c *console, p *solver.Presolve) error {
	if p == nil {
		return nil
	}
	c.say("Presolve drops, buys or merges links, and leaves %s of %s.",
		words.Number(float64(p.Left)), words.Count(p.Links, "link"))
	var rows [][]string
	for _, removal := range p.Removed {
		rows = append(rows, []string{"  " + removal.Test, words.Count(removal.Links, "link")})
	}
	if err := c.table(rows); err != nil {
		return err
	}
	if !p.Proved {
		c.say("The search may remove more as it goes on.")
	}
	return nil
}
