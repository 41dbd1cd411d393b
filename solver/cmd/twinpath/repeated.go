package main

import (
	"fmt"
	"reflect"

	"github.com/alecthomas/kong"
)

// overridden has a notice for each flag of which only the last value counts.
func overridden(command *kong.Context) (notices []string) {
	times := map[*kong.Flag]int{}
	for _, step := range command.Path {
		flag := step.Flag
		if flag == nil || flag.IsBool() {
			continue
		}
		times[flag]++
		values, isList := reflect.TypeAssert[[]string](flag.Target)
		switch {
		case isList && times[flag] == 1:
			notices = append(notices, overriddenPairs(flag.Name, values)...)
		case !flag.IsCumulative() && times[flag] == 2:
			last := flag.Target.Interface()
			if flag.Target.Kind() == reflect.Pointer {
				last = flag.Target.Elem().Interface()
			}
			notices = append(notices,
				fmt.Sprintf("--%s is given more than once. Only the last, “%v”, counts.", flag.Name, last))
		}
	}
	return notices
}

// overriddenPairs finds a role, a word or a table that is given two meanings.
func overriddenPairs(flag string, pairs []string) (notices []string) {
	cut := pairFlags[flag]
	if cut == nil {
		return nil
	}
	earlier := map[string]string{}
	for _, pair := range pairs {
		subject, _, _ := cut(pair)
		if before, given := earlier[subject]; given && before != pair {
			notices = append(notices, fmt.Sprintf("--%s “%s” overrides “%s”.", flag, pair, before))
		}
		earlier[subject] = pair
	}
	return notices
}
