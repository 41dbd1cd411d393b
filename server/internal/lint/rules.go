//go:build ruleguard

// Package gorules holds the project's own rules for the linter, which .golangci.yml loads.
// It is not in a dot folder, because go mod tidy would miss its import there.
package gorules

import "github.com/quasilyte/go-ruleguard/dsl"

// plainHeader lets the header of an if or a switch declare variables, and do nothing else.
// It covers what gocritic's initClause lets through: assignments, and type switches.
func plainHeader(m dsl.Matcher) {
	m.Match(
		`$*_ = $*_`,
		`$_ += $_`, `$_ -= $_`, `$_ *= $_`, `$_ /= $_`, `$_ %= $_`,
		`$_ &= $_`, `$_ |= $_`, `$_ ^= $_`, `$_ &^= $_`, `$_ <<= $_`, `$_ >>= $_`,
	).
		Where(m["$$"].Node.Parent().Is("IfStmt") || m["$$"].Node.Parent().Is("SwitchStmt")).
		Report(`move this assignment out of the header`)

	m.Match(`switch $init; $_.(type) { $*_ }`, `switch $init; $_ := $_.(type) { $*_ }`).
		Where(!m["init"].Text.Matches(`^[\w\s,]+:=`)).
		Report(`move $init out of the header`)
}
