// Twinpath-server serves Twinpath's editor and the scenarios that people share.
package main

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"os"
	"os/signal"
	"path"
	"runtime/debug"
	"syscall"
	"time"

	"github.com/alecthomas/kong"

	"github.com/twinpath/twinpath/internal/usage"
	"github.com/twinpath/twinpath/server/internal/store"
)

// version is set by the Makefile.
var version string

type commandLine struct {
	DB      database         `help:"SQLite file, or a postgres:// URL." default:"twinpath.db" placeholder:"twinpath.db"`
	Version kong.VersionFlag `help:"Print the version." env:"-"`

	Serve  serveCommand  `cmd:"" default:"withargs" help:"Serve the editor (the default)."`
	Backup backupCommand `cmd:"" help:"Copy the SQLite database to a new file, even while a server is using it."`
	Delete deleteCommand `cmd:"" help:"Take down a short link without its delete token."`
}

type database string

func main() {
	var cli commandLine
	parser := kong.Must(&cli, kong.Name("twinpath-server"), kong.DefaultEnvars("TWINPATH"),
		kong.Description("Serves Twinpath's editor and the scenarios that people share."),
		kong.Vars{"version": "twinpath-server " + versionName()}, limitDefaults)
	command, err := parser.Parse(os.Args[1:])
	parser.FatalIfErrorf(usage.Reword(err))

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second signal ends the program at once
	command.BindTo(ctx, (*context.Context)(nil))
	command.FatalIfErrorf(command.Run(cli.DB))
}

func versionName() string {
	if info, ok := debug.ReadBuildInfo(); ok && version == "" {
		return info.Main.Version
	}
	return version
}

type backupCommand struct {
	File string `arg:"" help:"Where to write the copy."`
}

func (b *backupCommand) Run(ctx context.Context, db database) error {
	if err := store.Backup(ctx, string(db), b.File); err != nil {
		return fmt.Errorf("no backup was made: %w", err)
	}
	return nil
}

type deleteCommand struct {
	Link string `arg:"" help:"The link, or its id."`
}

func (d *deleteCommand) Run(ctx context.Context, db database) (err error) {
	link, err := url.Parse(d.Link)
	if err != nil {
		return err
	}
	scenarios, err := store.OpenExisting(ctx, string(db))
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, scenarios.Close()) }()
	deleteErr := scenarios.Delete(ctx, path.Base(link.Path))

	// Even if the link is gone already: the command may have been stopped here before.
	explain := time.AfterFunc(time.Second, func() {
		fmt.Fprintln(os.Stderr, "Waiting for another reader of the database, such as a backup, to finish.")
	})
	defer explain.Stop()
	if err := scenarios.Erase(ctx); err != nil && deleteErr == nil {
		return fmt.Errorf("the link is down, but its bytes are not yet erased; run this again: %w", err)
	}
	return deleteErr
}
