// Twinpath finds the cheapest network that survives a failure, and answers the questions that follow.
package main

import (
	"context"
	"errors"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/alecthomas/kong"

	"github.com/twinpath/twinpath/internal/usage"
	"github.com/twinpath/twinpath/solver/internal/generate"
)

// version is set by the Makefile.
var version string

// The exit statuses, beside 0.
const exitBadInput, exitInfeasible, exitUnknown = 1, 3, 4

// errUnmet ends a command that has already said which requirement is missed.
var errUnmet = errors.New("a requirement is missed")

// errUndecided ends a command that has already said that no design was found in time.
var errUndecided = errors.New("no design was found in time")

type commandLine struct {
	Version kong.VersionFlag `help:"Print the version."`

	Solve    solveCommand    `cmd:"" help:"Find the cheapest design, or the best for a goal."`
	Check    checkCommand    `cmd:"" help:"Audit the built links, or a design."`
	Convert  convertCommand  `cmd:"" help:"Write a network in another format."`
	Generate generateCommand `cmd:"" help:"Print a seeded random scenario."`

	Routes   routesCommand   `cmd:"" group:"Analysis" help:"Show both routes of protected sites."`
	Failures failuresCommand `cmd:"" group:"Analysis" help:"${failuresHelp}"`
	Fixes    fixesCommand    `cmd:"" group:"Analysis" help:"Offer ways out of an infeasible scenario."`
	Prices   pricesCommand   `cmd:"" group:"Analysis" help:"${pricesHelp}"`
	Tradeoff tradeoffCommand `cmd:"" group:"Analysis" help:"Show what shorter backups cost."`
	Curve    curveCommand    `cmd:"" group:"Analysis" help:"Show what each budget buys, and what each share costs."`
	Compare  compareCommand  `cmd:"" group:"Analysis" help:"Hold the design of one scenario against a baseline's."`
	Explain  explainCommand  `cmd:"" group:"Analysis" help:"Show the algorithm's steps, or the decomposition."`
}

// longHelp holds the help that does not fit in its tag, since a tag cannot be broken over lines.
var longHelp = kong.Vars{
	"failuresHelp": "Rank single points of failure, or fail some links and sites.",
	"pricesHelp":   "Price the protection of each site, or the decision on a link.",

	"designHelp":        "A result in JSON, or a build list. Without one, the built links are audited.",
	"solveOutputHelp":   "Also write the design: .json .csv .xlsx .gpkg .geojson .kml .graphml .dot .stp .svg .html.",
	"tableHelp":         "What a .csv holds: build (the default), sections, quantities, links or sites.",
	"convertOutputHelp": "The file to write, by its extension; - prints the scenario.",
	"mapCRSHelp":        "The coordinate system of a written .gpkg or .geojson; by default the one it came in.",
	"connectivityHelp":  "Survive site failures too (node), or only link cuts (edge).",
	"requireHelp":       "Give every site but junctions this level; max protects all that can be.",
	"suggestHelp":       "Add candidate links. Sites alone get neighbours.",
	"decimalHelp":       "The decimal mark of tables, in and out.",
	"columnHelp":        "Say what a column holds, as in cost=Preis, sites.value=population or sites.cost=equipment.",
	"valueHelp":         "Say what a word under level, status or hub means, as in status:Bestand=built.",
	"lengthUnitHelp":    "The unit of lengths that state none: km, m, mi, ft, yd or nmi. measure sets them aside.",
	"mirroredHelp":      "Whether a link that is listed twice, as in both directions, is one or two.",
	"crsHelp":           "The coordinate system of files that state none, as in EPSG:25832.",
	"methodHelp":        "auto, series-parallel or branch-and-cut.",
}

func main() {
	stayWithin(freeAddressSpace())
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second signal ends the program at once
	os.Exit(run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

func run(ctx context.Context, args []string, in io.Reader, out, messages io.Writer) (status int) {
	if info, ok := debug.ReadBuildInfo(); ok && version == "" {
		version = info.Main.Version
	}
	if len(args) == 0 {
		args = []string{"--help"}
	}
	c := &console{ctx: ctx, in: in, out: out, messages: messages}
	helped := false
	parser := kong.Must(grammarFor(args[0]),
		kong.Name("twinpath"),
		kong.Description("Finds the cheapest network that survives a failure."),
		kong.Vars{"version": "twinpath " + version, "families": strings.Join(generate.Families(), ",")},
		longHelp,
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}),
		kong.Writers(out, messages),
		kong.Exit(func(int) { helped = true }),
	)
	command, err := parser.Parse(withToday(parser.Model, args))
	if helped {
		return 0
	}
	if err == nil {
		c.notice(overridden(command)...)
		err = command.Run(c)
	}
	switch {
	case err == nil:
		return 0
	case errors.Is(err, errUnmet):
		return exitInfeasible
	case errors.Is(err, errUndecided):
		return exitUnknown
	}
	lines := explanation(c.placed(usage.Reword(err)))
	lines[0] = "twinpath: " + lines[0]
	c.notice(lines...)
	return exitBadInput
}
