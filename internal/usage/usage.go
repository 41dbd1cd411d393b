// Package usage rewords the flag library's errors, for both of Twinpath's programs.
package usage

import (
	"errors"
	"fmt"
	"regexp"

	"github.com/alecthomas/kong"
)

// Kong's errors of these kinds have no exported type, so they are known by their words.
var (
	lacksValue = regexp.MustCompile(`^--([\w-]+): (?:missing value|expected .* value but got "(.*)" \(.*\))`)
	noDuration = regexp.MustCompile(`^(--[\w-]+): expected duration but got "(.*?)": time: `)
	// A value such as -5 or -3.7,40.4 is taken for a flag.
	negative = regexp.MustCompile(`^-[\d.]`)
)

// Reword puts an error of [kong.Kong.Parse] about a flag's value into plain words. It returns any other as it is.
func Reword(err error) error {
	parsing, ok := errors.AsType[*kong.ParseError](err)
	if !ok {
		return err
	}
	if match := noDuration.FindStringSubmatch(err.Error()); match != nil {
		return rewordedError{parsing, fmt.Sprintf(
			"%s: “%s” is no duration; write a number with its unit, such as 30s, 5m or 1h", match[1], match[2])}
	}
	if match := lacksValue.FindStringSubmatch(err.Error()); match != nil {
		return rewordedError{parsing, askForValue(parsing.Context, match[1], match[2])}
	}
	return err
}

func askForValue(command *kong.Context, name, next string) string {
	if negative.MatchString(next) {
		return fmt.Sprintf("--%s needs a value; one that starts with a dash is written --%[1]s=%s", name, next)
	}
	flags := command.Flags()
	if implied := command.Model.DefaultCmd; implied != nil {
		flags = append(flags, implied.Flags...)
	}
	for _, flag := range flags {
		if flag.Name == name {
			return fmt.Sprintf("--%s needs a value, as in --%[1]s=%s", name, flag.FormatPlaceHolder())
		}
	}
	return "--" + name + " needs a value"
}

// A rewordedError keeps the exit status of the error that it stands for.
type rewordedError struct {
	*kong.ParseError

	words string
}

func (e rewordedError) Error() string { return e.words }
