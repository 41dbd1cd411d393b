package solver_test

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
)

func inVersion(version any) []byte {
	return []byte(strings.Replace(everyField, `"version":1`, fmt.Sprintf(`"version":%v`, version), 1))
}

func TestEveryVersionIsReadAndTheLowestIsWritten(t *testing.T) {
	for version := 1; version <= solver.Version; version++ {
		t.Run(fmt.Sprint(version), func(t *testing.T) {
			s, _, err := solver.ParseScenario(inVersion(version))
			if err != nil {
				t.Fatal(err)
			}
			if written, err := s.MarshalJSON(); err != nil || string(written) != everyField {
				t.Errorf("wrote %s (%v), want version 1", written, err)
			}
			if got := s.FormatVersion(); got != 1 {
				t.Errorf("FormatVersion is %d, want 1", got)
			}
		})
	}
}

func TestOtherVersionsAreRefused(t *testing.T) {
	for version, want := range map[float64]string{
		-1:                   "there is no format version -1; the first is 1",
		0:                    "there is no format version 0; the first is 1",
		solver.Version - 0.5: "there is no format version",
		solver.Version + 1:   fmt.Sprintf("reads up to %d: upgrade Twinpath", solver.Version),
	} {
		if _, _, err := solver.ParseScenario(inVersion(version)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("version %v: error %v, want %q", version, err, want)
		}
	}
}

// This builds the package with Version raised by one, and runs the two tests above in it.
func TestRaisingTheVersionKeepsOldFiles(t *testing.T) {
	if testing.Short() || runtime.GOARCH == "wasm" {
		t.Skip("it runs the compiler")
	}
	const file, next = "scenario.go", solver.Version + 1
	source, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	declaration := func(version int) string { return fmt.Sprintf("const Version = %d\n", version) }
	raised := strings.Replace(string(source), declaration(solver.Version), declaration(next), 1)
	overlay, err := json.Marshal(map[string]map[string]string{"Replace": {file: tempFile(t, []byte(raised))}})
	if err != nil {
		t.Fatal(err)
	}
	output, err := exec.CommandContext(t.Context(), "go", "test", "-trimpath", "-vet=off", "-v",
		"-overlay", tempFile(t, overlay), "-run", "TestEveryVersionIsRead|TestOtherVersionsAreRefused").CombinedOutput()
	want := fmt.Sprintf("--- PASS: TestEveryVersionIsReadAndTheLowestIsWritten/%d", next)
	if err != nil || !strings.Contains(string(output), want) {
		t.Errorf("with Version = %d: %v, want %q in\n%s", next, err, want, output)
	}
}

func tempFile(t *testing.T, contents []byte) string {
	t.Helper()
	name := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(name, contents, 0o600); err != nil {
		t.Fatal(err)
	}
	return name
}
