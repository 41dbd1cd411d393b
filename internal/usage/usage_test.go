package usage_test

import (
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/alecthomas/kong"

	"github.com/twinpath/twinpath/internal/usage"
)

func TestReword(t *testing.T) {
	var cli struct {
		Budget int           `placeholder:"N"`
		Output string        `placeholder:"OUT"  short:"o"`
		Hubs   []string      `placeholder:"SITE"`
		Limit  time.Duration `default:"60s"`
		JSON   bool
	}
	for args, want := range map[string]string{
		"--budget":        "--budget needs a value, as in --budget=N",
		"--budget --json": "--budget needs a value, as in --budget=N",
		"--budget -5":     "--budget needs a value; one that starts with a dash is written --budget=-5",
		"-o":              "--output needs a value, as in --output=OUT",
		"--hubs":          "--hubs needs a value, as in --hubs=SITE,...",
		"--hubs -o x":     "--hubs needs a value, as in --hubs=SITE,...",
		"--limit":         "--limit needs a value, as in --limit=60s",
		"--limit 5":       "--limit: “5” is no duration; write a number with its unit, such as 30s, 5m or 1h",
		"--nothing":       "unknown flag --nothing",
	} {
		_, original := kong.Must(&cli).Parse(strings.Fields(args))
		err := usage.Reword(original)
		if err == nil || err.Error() != want {
			t.Errorf("%s: got %q, want %q", args, err, want)
		}
		var before, after kong.ExitCoder
		if !errors.As(original, &before) || !errors.As(err, &after) || before.ExitCode() != after.ExitCode() {
			t.Errorf("%s: the exit status has changed", args)
		}
	}
}
