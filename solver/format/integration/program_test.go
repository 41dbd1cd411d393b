//go:build !js

package integration

import (
	"bytes"
	"os"
	"os/exec"
	"testing"
)

// program returns the path of a program. It skips the test if there is none.
func program(t *testing.T, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		lack(t, name)
	}
	return path
}

// lack ends a test that needs what is not installed.
func lack(t *testing.T, name string) {
	t.Helper()
	if os.Getenv("TWINPATH_TEST_PROGRAMS") != "" {
		t.Fatalf("TWINPATH_TEST_PROGRAMS is set, but %s is not installed", name)
	}
	t.Skipf("%s is not installed", name)
}

// run runs a program in a folder, and returns its standard output.
func run(t *testing.T, folder, name string, arguments ...string) string {
	t.Helper()
	command := exec.CommandContext(t.Context(), program(t, name), arguments...)
	var complaints bytes.Buffer
	command.Dir, command.Stderr = folder, &complaints
	output, err := command.Output()
	if err != nil {
		t.Fatalf("%s %q: %v\n%s", name, arguments, err, &complaints)
	}
	return string(output)
}
