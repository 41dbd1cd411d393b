package branchcut

import (
	"fmt"
	"os"
	"strconv"
	"strings"
)

var tuned = func() map[string]int {
	m := map[string]int{}
	for _, f := range strings.Fields(os.Getenv("TUNE")) {
		k, v, _ := strings.Cut(f, "=")
		m[k], _ = strconv.Atoi(v)
	}
	return m
}()

func tune(name string, def int) int {
	if v, ok := tuned[name]; ok {
		return v
	}
	return def
}

func debugf(f string, a ...any) {
	if tuned["debug"] > 0 {
		fmt.Fprintf(os.Stderr, f+"\n", a...)
	}
}
