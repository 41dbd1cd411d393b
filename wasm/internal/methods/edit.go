package methods

import "slices"

// An edit says how a scenario differs from the last that was revised, by the names of
// JSON fields. The page knows nothing of what follows from them.
type edit struct {
	Settings []string `json:"settings"`
	Nodes    listEdit `json:"nodes"`
	Links    listEdit `json:"links"`
}

func (e edit) changesSetting(fields ...string) bool {
	return slices.ContainsFunc(fields, func(field string) bool { return slices.Contains(e.Settings, field) })
}

type listEdit struct {
	Added   []int            `json:"added"`
	Changed map[string][]int `json:"changed"`           // per field, the other items in which it differs
	Removed bool             `json:"removed,omitempty"` // whether any item has gone
}

// changedIn returns the items that differ in one of the fields.
func (e listEdit) changedIn(fields ...string) map[int]bool {
	items := map[int]bool{}
	for _, field := range fields {
		for _, item := range e.Changed[field] {
			items[item] = true
		}
	}
	return items
}

// touched returns the items that are new, or differ in one of the fields.
func (e listEdit) touched(fields ...string) map[int]bool {
	items := e.changedIn(fields...)
	for _, item := range e.Added {
		items[item] = true
	}
	return items
}
