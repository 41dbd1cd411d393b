// Package service is the worker's protocol. It keeps a copy of the page's scenario,
// so that a request only has to carry what changed.
package service

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"github.com/twinpath/twinpath/solver"
)

// yieldInterval is the longest that a cancellation waits to be heard.
const yieldInterval = 30 * time.Millisecond

// A Kind is a kind of message to the page. Any number of Progress come before one of the others.
type Kind string

// The kinds. All bodies are JSON, but that of File.
const (
	Progress Kind = "progress"
	Done     Kind = "done"
	File     Kind = "file"
	Failed   Kind = "failed"
	Broken   Kind = "broken" // the service cannot be trusted any more
)

// A Host carries messages.
type Host interface {
	Post(kind Kind, body []byte)
	Yield()
}

// A Method answers one kind of request. Bytes are sent as a file, and anything else as JSON.
type Method func(c *Call, params json.RawMessage) (any, error)

// Methods are named.
type Methods map[string]Method

// With makes a method of a function with typed parameters.
func With[P any](f func(*Call, P) (any, error)) Method {
	return func(c *Call, raw json.RawMessage) (any, error) {
		var params P
		if err := json.Unmarshal(raw, &params); err != nil {
			return nil, err
		}
		return f(c, params)
	}
}

// A Service answers requests, one at a time.
type Service struct {
	methods  Methods
	host     Host
	scenario solver.Scenario
}

// New returns a service with an empty scenario.
func New(methods Methods, host Host) *Service { return &Service{methods: methods, host: host} }

// A Call is one request. Its method must leave the scenario as it found it.
type Call struct {
	Context  context.Context
	Scenario *solver.Scenario
	Files    [][]byte

	host    Host
	yielded time.Time
}

// Report sends a partial answer.
func (c *Call) Report(value any) {
	if body, err := json.Marshal(value); err == nil {
		c.host.Post(Progress, body)
	}
	c.Breathe()
}

// Breathe lets a cancellation in, if it is time for that.
func (c *Call) Breathe() {
	if time.Since(c.yielded) >= yieldInterval {
		c.host.Yield()
		c.yielded = time.Now()
	}
}

type failure struct {
	Message string `json:"message"`
	Links   []int  `json:"links,omitempty"` // that lack a cost
}

// Answer handles a request, and always posts an end to it.
func (s *Service) Answer(ctx context.Context, request []byte, files [][]byte) {
	defer func() {
		if cause := recover(); cause != nil {
			s.fail(Broken, fmt.Errorf("internal error: %v", cause))
		}
	}()
	var r struct {
		Method string          `json:"method"`
		Patch  *patch          `json:"patch"`
		Params json.RawMessage `json:"params"`
	}
	err := json.Unmarshal(request, &r)
	if err == nil && r.Patch != nil {
		s.scenario = r.Patch.apply(&s.scenario)
	}
	if err != nil || s.methods[r.Method] == nil {
		s.fail(Broken, errors.Join(fmt.Errorf("cannot read the request %q", r.Method), err))
		return
	}
	reply, err := s.methods[r.Method](&Call{ctx, &s.scenario, files, s.host, time.Now()}, r.Params)
	body, isFile := reply.([]byte)
	if err == nil && !isFile {
		body, err = json.Marshal(reply)
	}
	switch {
	case err != nil:
		s.fail(Failed, err)
	case isFile:
		s.host.Post(File, body)
	default:
		s.host.Post(Done, body)
	}
}

func (s *Service) fail(kind Kind, err error) {
	f := failure{Message: err.Error()}
	if fault, ok := errors.AsType[*solver.InputError](err); ok && fault.Links != nil {
		f = failure{fault.Cause, fault.Links}
	}
	body, _ := json.Marshal(f) // text and numbers always can be
	s.host.Post(kind, body)
}
