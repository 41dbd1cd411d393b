package main

import (
	"slices"
	"strings"

	"github.com/alecthomas/kong"
)

// withToday keeps the bare --built of routes and failures, which is --today. It adds a layer only before the name
// of a file that is not the network's.
func withToday(app *kong.Application, args []string) []string {
	at := slices.IndexFunc(app.Children, func(command *kong.Node) bool { return command.Name == args[0] })
	if at < 0 || args[0] != "routes" && args[0] != "failures" {
		return args
	}
	args = slices.Clone(args)
	var beforeFiles, plain []int
	for i := 1; i < len(args); i++ {
		arg := args[i]
		value, hasValue := strings.CutPrefix(arg, "--built=")
		isTruth := slices.Contains([]string{"true", "false", "yes", "no", "1", "0"}, strings.ToLower(value))
		takesValue := func(flag *kong.Flag) bool { return "--"+flag.Name == arg && !flag.IsBool() }
		switch {
		case arg == "--built" && i+1 < len(args) && isRegular(args[i+1]):
			beforeFiles = append(beforeFiles, i)
			i++
		case arg == "--built" || hasValue && isTruth:
			args[i] = "--today" + strings.TrimPrefix(arg, "--built")
		case slices.ContainsFunc(app.Children[at].Flags, takesValue):
			i++
		case arg == "-" || !strings.HasPrefix(arg, "-"):
			plain = append(plain, i)
		}
	}
	if beforeFiles == nil {
		return args
	}
	// A later word that names no file is a site.
	hasNetwork := plain != nil && (plain[0] < beforeFiles[0] || args[plain[0]] == "-" || isRegular(args[plain[0]]))
	if !hasNetwork {
		args[beforeFiles[0]] = "--today"
	}
	return args
}
