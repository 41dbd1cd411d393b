package server

import (
	"cmp"
	"errors"
	"fmt"
	"log/slog"
	"net/netip"
	"net/url"
	"strings"
	"time"
)

// The limits that apply where a [Config] sets none.
const (
	DefaultMaxBody        = 8 << 20
	DefaultMaxStorage     = 10 << 30
	DefaultSavesPerHour   = 1000 // ten each for a class of 100 behind one address
	DefaultRequestTimeout = time.Minute
)

// Config sets up a [Server]. Only Database is needed.
type Config struct {
	Database string // the path of an SQLite file, or a postgres:// URL
	BaseURL  string // what links start with; if empty, the address that each request came to

	MaxBody        int64         // bytes of one scenario
	MaxStorage     int64         // bytes of all scenarios, compressed
	SavesPerHour   int           // for each client address, which may use them all at once
	RequestTimeout time.Duration // for a client to send its request

	// TrustedProxies are believed when they send X-Forwarded-For and X-Forwarded-Proto.
	TrustedProxies []netip.Prefix

	Tiles Tiles // the source of a base map

	Log *slog.Logger // slog.Default() if nil
}

// complete checks the settings and fills in the defaults.
func (c *Config) complete() error {
	if c.Database == "" {
		return errors.New("no database is named")
	}
	if c.MaxBody < 0 || c.MaxStorage < 0 || c.SavesPerHour < 0 || c.RequestTimeout < 0 {
		return errors.New("a limit cannot be negative")
	}
	c.MaxBody = cmp.Or(c.MaxBody, DefaultMaxBody)
	c.MaxStorage = cmp.Or(c.MaxStorage, DefaultMaxStorage)
	c.SavesPerHour = cmp.Or(c.SavesPerHour, DefaultSavesPerHour)
	c.RequestTimeout = cmp.Or(c.RequestTimeout, DefaultRequestTimeout)
	c.Log = cmp.Or(c.Log, slog.Default())

	if c.BaseURL == "" {
		return nil
	}
	c.BaseURL = strings.TrimSuffix(c.BaseURL, "/")
	base, err := url.Parse(c.BaseURL)
	if err != nil || base.Host == "" || !strings.EqualFold(c.BaseURL, base.Scheme+"://"+base.Host) ||
		(base.Scheme != "http" && base.Scheme != "https") {
		return fmt.Errorf("the base URL %q must be a scheme and a host with no path, such as %s",
			c.BaseURL, "https://twinpath.example.org")
	}
	return nil
}
