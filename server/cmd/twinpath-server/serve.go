package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"math"
	"net"
	"net/netip"
	"os"
	"strconv"
	"time"

	"github.com/alecthomas/kong"
	"github.com/dustin/go-humanize"

	"github.com/twinpath/twinpath/server"
)

type serveCommand struct {
	Listen  string `help:"Address to listen on; :8080 opens it to other machines." default:"127.0.0.1:8080"`
	BaseURL string `help:"What links start with, if not the address that each request came to." placeholder:"URL"`

	MaxBody        byteSize      `help:"Largest scenario." default:"${maxBody}"`
	MaxStorage     byteSize      `help:"Room for all scenarios, compressed." default:"${maxStorage}"`
	SavesPerHour   int           `help:"Saves for each client address." default:"${savesPerHour}"`
	RequestTimeout time.Duration `help:"Time for a client to send its request." default:"${requestTimeout}"`
	TrustedProxies []network     `help:"Addresses or ranges whose X-Forwarded headers are believed." placeholder:"CIDR"`

	Tiles        string `help:"Base map that users may switch on, as https://HOST/{z}/{x}/{y}.png." placeholder:"URL"`
	TilesCredit  string `help:"The credit that the tiles' provider asks for; needed with --tiles." placeholder:"TEXT"`
	TilesMaxZoom int    `help:"Highest zoom level that the tiles have." default:"${tilesMaxZoom}"`

	LogLevel  slog.Level `help:"debug (every request), info, warn or error." default:"info"`
	LogFormat string     `help:"text or json." enum:"text,json" default:"text"`
}

var limitDefaults = kong.Vars{
	"maxBody":        humanize.IBytes(server.DefaultMaxBody),
	"maxStorage":     humanize.IBytes(server.DefaultMaxStorage),
	"savesPerHour":   strconv.Itoa(server.DefaultSavesPerHour),
	"tilesMaxZoom":   strconv.Itoa(server.DefaultTilesMaxZoom),
	"requestTimeout": server.DefaultRequestTimeout.String(),
}

func (s *serveCommand) Run(ctx context.Context, db database) (err error) {
	if s.SavesPerHour <= 0 || s.RequestTimeout <= 0 || s.TilesMaxZoom <= 0 {
		return errors.New("--saves-per-hour, --request-timeout and --tiles-max-zoom must be above 0")
	}
	twinpath, err := server.Open(ctx, s.config(db))
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, twinpath.Close()) }()

	// An empty address would mean every interface.
	listener, err := net.Listen("tcp", cmp.Or(s.Listen, "127.0.0.1:8080"))
	if err != nil {
		return fmt.Errorf("%w (choose another address with --listen or TWINPATH_LISTEN, such as 127.0.0.1:8081)", err)
	}
	fmt.Printf("Twinpath is at %s\n", localURL(listener.Addr().(*net.TCPAddr)))
	return twinpath.Serve(ctx, listener)
}

func (s *serveCommand) config(db database) server.Config {
	options := &slog.HandlerOptions{Level: s.LogLevel}
	var handler slog.Handler = slog.NewTextHandler(os.Stderr, options)
	if s.LogFormat == "json" {
		handler = slog.NewJSONHandler(os.Stderr, options)
	}
	config := server.Config{
		Database:       string(db),
		BaseURL:        s.BaseURL,
		MaxBody:        int64(s.MaxBody),
		MaxStorage:     int64(s.MaxStorage),
		SavesPerHour:   s.SavesPerHour,
		RequestTimeout: s.RequestTimeout,
		Tiles:          server.Tiles{URL: s.Tiles, Credit: s.TilesCredit, MaxZoom: s.TilesMaxZoom},
		Log:            slog.New(handler),
	}
	for _, proxy := range s.TrustedProxies {
		config.TrustedProxies = append(config.TrustedProxies, netip.Prefix(proxy))
	}
	return config
}

func localURL(address *net.TCPAddr) string {
	if address.IP.IsUnspecified() {
		return fmt.Sprintf("http://localhost:%d", address.Port)
	}
	return "http://" + address.String()
}

// A byteSize is written as 500MB, 8MiB or a plain number.
type byteSize int64

func (b *byteSize) UnmarshalText(text []byte) error {
	size, err := humanize.ParseBytes(string(text))
	if err != nil || size == 0 || size > math.MaxInt64/2 {
		return fmt.Errorf("%q is not a size above 0, such as 500MB", text)
	}
	*b = byteSize(size)
	return nil
}

// A network is a range of addresses, or just one.
type network netip.Prefix

func (n *network) UnmarshalText(text []byte) error {
	if address, err := netip.ParseAddr(string(text)); err == nil {
		*n = network(netip.PrefixFrom(address, address.BitLen()))
		return nil
	}
	prefix, err := netip.ParsePrefix(string(text))
	if err != nil {
		return fmt.Errorf("%q is not an address or a range, such as 10.0.0.0/8", text)
	}
	*n = network(prefix)
	return nil
}
