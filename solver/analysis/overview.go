package analysis

import (
	"context"
	"errors"
)

// An Overview is what a planner looks at beside a design's cost.
type Overview struct {
	WorstBackup *WorstBackup `json:"worstBackup,omitempty"`
	TooMeshed   bool         `json:"tooMeshed,omitempty"` // the worst backup is missing for [ErrTooMeshed]
	Rings       []Ring       `json:"rings,omitempty"`
}

// Overview returns [Design.WorstBackup] and [Design.Rings].
func (d *Design) Overview(ctx context.Context) (Overview, error) {
	worst, err := d.WorstBackup(ctx)
	tooMeshed := errors.Is(err, ErrTooMeshed)
	if err != nil && !tooMeshed {
		return Overview{}, err
	}
	return Overview{WorstBackup: worst, TooMeshed: tooMeshed, Rings: d.Rings()}, nil
}
