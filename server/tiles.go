package server

import (
	"cmp"
	"errors"
	"fmt"
	"net/netip"
	"net/url"
	"regexp"
	"strconv"
	"strings"
)

// DefaultTilesMaxZoom applies where [Tiles] sets no highest zoom.
const DefaultTilesMaxZoom = 19

const (
	highestTileZoom = 24
	tilesExample    = "https://tiles.example.org/{z}/{x}/{y}.png"
)

// Tiles names the source of a base map, which each user may switch on. The zero value is no base map.
// Browsers fetch the tiles themselves.
type Tiles struct {
	URL     string // a template with {z}, {x} and {y}, for images in Web Mercator
	Credit  string // plain text that is shown with the tiles
	MaxZoom int    // the highest {z} that the source has
}

var (
	placeholder = regexp.MustCompile(`\{[^{}]*\}|[{}]`)
	// The hosts that a content security policy can name. It has no form for an IPv6 address.
	policyHost = regexp.MustCompile(`^[a-zA-Z0-9-]+(\.[a-zA-Z0-9-]+)*(:[0-9]{1,5})?$`)
)

// complete checks the source, fills in the defaults and returns its origin, which is empty if there is no source.
func (t *Tiles) complete(baseURL string) (origin string, err error) {
	t.Credit = strings.TrimSpace(t.Credit)
	t.MaxZoom = cmp.Or(t.MaxZoom, DefaultTilesMaxZoom)
	switch {
	case t.URL == "" && t.Credit == "":
		return "", nil
	case t.URL == "":
		return "", errors.New("--tiles-credit needs --tiles, the address of the tiles")
	case t.Credit == "":
		return "", errors.New("--tiles needs --tiles-credit, the credit that the tiles' provider asks for")
	case t.MaxZoom < 1 || t.MaxZoom > highestTileZoom:
		return "", fmt.Errorf("--tiles-max-zoom must be from 1 to %d", highestTileZoom)
	}
	address, err := parseTileTemplate(t.URL)
	if err != nil {
		return "", fmt.Errorf("--tiles %w, as in %s", err, tilesExample)
	}
	isPageSecure := strings.HasPrefix(strings.ToLower(baseURL), "https:")
	if isPageSecure && address.Scheme == "http" && !isLoopback(address.Hostname()) {
		return "", errors.New("--tiles must start with https://, as --base-url does, or browsers refuse them")
	}
	return address.Scheme + "://" + address.Host, nil
}

// parseTileTemplate's errors leave the template out, since it may hold a key.
func parseTileTemplate(template string) (*url.URL, error) {
	for _, name := range placeholder.FindAllString(template, -1) {
		if name != "{z}" && name != "{x}" && name != "{y}" {
			return nil, fmt.Errorf("has %s, but only {z}, {x} and {y} are filled in", name)
		}
	}
	address, err := url.Parse(template)
	switch {
	case err != nil || (address.Scheme != "http" && address.Scheme != "https"):
		return nil, errors.New("must be an http:// or https:// address on one host")
	case address.User != nil:
		return nil, errors.New("must have no user name or password, which every visitor could read")
	case !policyHost.MatchString(address.Host) || !isPort(cmp.Or(address.Port(), "80")):
		return nil, errors.New("must name its host in ASCII or by an IPv4 address, with any port up to 65535")
	}
	sent, _, _ := strings.Cut(template, "#")
	for _, name := range []string{"{z}", "{x}", "{y}"} {
		if !strings.Contains(sent, name) {
			return nil, fmt.Errorf("needs %s in its path or query", name)
		}
	}
	return address, nil
}

func isPort(digits string) bool {
	_, err := strconv.ParseUint(digits, 10, 16)
	return err == nil
}

func isLoopback(host string) bool {
	address, err := netip.ParseAddr(host)
	return host == "localhost" || (err == nil && address.IsLoopback())
}
