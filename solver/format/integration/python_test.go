//go:build !js

package integration

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// pythonWithNetworkX also tries the system's Python, for which Debian installs NetworkX.
func pythonWithNetworkX(t *testing.T) string {
	t.Helper()
	for _, python := range []string{"python3", "/usr/bin/python3"} {
		if exec.CommandContext(t.Context(), python, "-c", "import networkx").Run() == nil {
			return python
		}
	}
	lack(t, "NetworkX")
	return ""
}

func TestThePythonPageIsTrue(t *testing.T) {
	python := pythonWithNetworkX(t)
	bin := t.TempDir()
	run(t, ".", "go", "build", "-trimpath", "-buildvcs=false", "-o", bin, "../../cmd/twinpath")
	t.Setenv("PATH", bin+string(filepath.ListSeparator)+os.Getenv("PATH"))

	// Go runs a test anew only if the test itself has read a file that changed.
	page, err := os.ReadFile("../../../docs/python.md")
	if err != nil {
		t.Fatal(err)
	}
	script, err := os.ReadFile("testdata/python_page.py")
	if err != nil {
		t.Fatal(err)
	}
	report := run(t, ".", python, "-c", string(script), string(page))
	if want := "failed 0 of "; !strings.HasPrefix(report, want) || report == want+"0\n" {
		t.Error(report)
	}
}
