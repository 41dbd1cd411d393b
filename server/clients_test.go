package server

import (
	"net/http"
	"net/netip"
	"strings"
	"testing"
)

func TestClientAddress(t *testing.T) {
	config := Config{TrustedProxies: []netip.Prefix{
		netip.MustParsePrefix("10.0.0.0/8"),
		netip.MustParsePrefix("fd00::/8"),
		netip.MustParsePrefix("::ffff:172.16.0.1/128"),
	}}
	for _, c := range []struct{ peer, forwarded, want string }{
		{"10.0.0.1:80", "203.0.113.7", "203.0.113.7"},
		{"10.0.0.1:80", "203.0.113.7:51234", "203.0.113.7"},
		{"10.0.0.1:80", "[2001:db8::7]:51234", "2001:db8::7"},
		{"10.0.0.1:80", "[2001:db8::7]", "2001:db8::7"},
		{"10.0.0.1:80", "2001:db8::7:80", "2001:db8::7:80"},
		{"10.0.0.1:80", "[::ffff:203.0.113.7]:1", "203.0.113.7"},
		{"[fd00::1]:80", "198.51.100.1, 203.0.113.7:1 , [fd00::2]:2,10.0.0.2:3", "203.0.113.7"},
		{"172.16.0.1:80", "198.51.100.1\n203.0.113.7:1\n10.0.0.2", "203.0.113.7"},
		{"10.0.0.1:80", "nonsense, 203.0.113.7:1", "203.0.113.7"},
		{"10.0.0.1:80", "203.0.113.7, unknown", "10.0.0.1"},
		{"10.0.0.1:80", "10.0.0.3:1, 10.0.0.2", "10.0.0.3"},
		{"10.0.0.1:80", "", "10.0.0.1"},
		{"198.51.100.1:80", "203.0.113.7:1", "198.51.100.1"},
	} {
		r := &http.Request{RemoteAddr: c.peer, Header: http.Header{"X-Forwarded-For": strings.Split(c.forwarded, "\n")}}
		if got := config.clientAddress(r); got != c.want {
			t.Errorf("from %s for %q: got %s, want %s", c.peer, c.forwarded, got, c.want)
		}
	}
}
