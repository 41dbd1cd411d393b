package main

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/scenariotest"
)

func TestOnlyADesignGivesABuildList(t *testing.T) {
	const chain = "from,to,cost\nA,B,1\nB,C,2"
	path := filepath.Join(t.TempDir(), "list.csv")
	status, _, messages := twinpath(t.Context(), "solve - --require 2 -o "+path, chain)
	_, err := os.Stat(path)
	if status != 3 || !errors.Is(err, os.ErrNotExist) || !strings.Contains(messages, "Nothing was written") {
		t.Errorf("solve: status %d, %v\n%s", status, err, messages)
	}
	status, _, messages = twinpath(t.Context(), "convert - --require 2 -o "+path, chain)
	if file, _ := os.ReadFile(path); status != 0 || !strings.Contains(string(file), "B;C;2") {
		t.Errorf("convert: status %d\n%s%s", status, file, messages)
	}
}

func TestCtrlCInTheSearchStillWritesTheDesign(t *testing.T) {
	s := scenariotest.Parse("11 AB:7")
	result, err := solver.Solve(t.Context(), s, solver.Options{})
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	c := &console{ctx: ctx, out: io.Discard, messages: io.Discard}
	for _, name := range []string{"a.html", "a.csv"} {
		out := destination{name: filepath.Join(t.TempDir(), name)}
		err := out.write(c, s, result)
		before, _ := os.ReadFile(out.name)
		if err != nil || !strings.Contains(string(before), "Total") {
			t.Errorf("%s: %v\n%s", name, err, before)
		}
		// Without a search, it is the writing that Ctrl-C ends.
		err = out.write(c, s, nil)
		after, _ := os.ReadFile(out.name)
		if err == nil || !strings.Contains(err.Error(), "nothing was written") || string(after) != string(before) {
			t.Errorf("%s: %v\n%s", name, err, after)
		}
	}
}

func TestCtrlCDoesNotWaitForAWriter(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	_, err := unlessCancelled(ctx, func() ([]byte, error) {
		cancel()
		<-t.Context().Done()
		return nil, nil
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
