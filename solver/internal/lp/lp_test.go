package lp

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver/internal/proptest"
)

func oneOf[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

func randomProgram(random *rand.Rand, columns int) *Program {
	costs := make([]int64, columns)
	dearest := oneOf[int64](random, 2, 100, 1e9)
	for j := range costs {
		costs[j] = random.Int64N(dearest)
	}
	p := new(Program)
	p.Reset(costs)
	return p
}

func addRandomRow(random *rand.Rand, p *Program) {
	var terms []Term
	var reach int32
	for _, j := range random.Perm(len(p.costs))[:1+random.IntN(min(len(p.costs), 12))] {
		coefficient := oneOf[int32](random, 1, 1, 1, 2, 3, -1)
		terms = append(terms, Term{Column: int32(j), Coefficient: coefficient})
		reach += coefficient
	}
	p.AddRow(terms, min(reach, 1+random.Int32N(3)))
}

func meetsRows(p *Program, value func(int32) float64) bool {
	for j := range int32(len(p.costs)) {
		if lower, upper := p.Bounds(j); value(j) < float64(lower)-1e-6 || value(j) > float64(upper)+1e-6 {
			return false
		}
	}
	for i, terms := range p.rows {
		sum := p.logical(i).upper
		for _, term := range terms {
			sum += float64(term.Coefficient) * value(term.Column)
		}
		if sum < -1e-6 {
			return false
		}
	}
	return true
}

func costOf(p *Program, value func(int32) float64) (total float64) {
	for j, cost := range p.costs {
		total += float64(cost) * value(int32(j))
	}
	return total
}

// A point that meets the rows and a proof of the same value certify each other.
func requireSolved(t *rapid.T, p *Program) {
	switch status := p.Solve(100_000, math.Inf(1)); status {
	case Optimal:
		proof := p.Prove(0)
		cost := costOf(p, p.Value)
		bound := math.Ldexp(float64(proof.Value), -proof.Shift)
		if !meetsRows(p, p.Value) || math.Abs(cost-bound) > 0.1 {
			t.Fatalf("cost %v, bound %v, rows met: %v", cost, bound, meetsRows(p, p.Value))
		}
	case Infeasible:
		if !p.ProveInfeasible() {
			t.Fatal("the ray proves nothing")
		}
	default:
		t.Fatalf("status %d", status)
	}
}

func change(random *rand.Rand, p *Program) {
	switch column := random.Int32N(int32(len(p.costs))); random.IntN(6) {
	case 0:
		p.KeepRows(func(int) bool { return random.IntN(5) > 0 })
	case 1:
		lower := int8(random.IntN(2))
		p.SetBounds(column, lower, max(lower, int8(random.IntN(2))))
	case 2:
		p.SetBasis([]int32{column, random.Int32N(int32(len(p.costs)))}, func(int) bool { return random.IntN(2) == 0 })
	default:
		for range 1 + random.IntN(len(p.costs)) {
			addRandomRow(random, p)
		}
	}
}

func TestWarmStartsStayOptimal(t *testing.T) {
	proptest.Check(t, 300, func(t *rapid.T) {
		random := proptest.Random(t)
		p := randomProgram(random, 1+random.IntN(1<<random.IntN(9)))
		for range 10 {
			change(random, p)
			requireSolved(t, p)
		}
	})
}

func TestAProofHoldsAfterAnyNumberOfPivots(t *testing.T) {
	proptest.Check(t, 1000, func(t *rapid.T) {
		random := proptest.Random(t)
		p := randomProgram(random, 1+random.IntN(8))
		for range 4 {
			change(random, p)
		}
		refuted := p.Solve(random.IntN(8), math.Inf(1)) == Infeasible && p.ProveInfeasible()
		duals := p.duals()
		for i := range duals {
			duals[i] *= oneOf(random, 1, 1, 1.001, -1, 1e30, math.NaN())
		}
		proof := p.prove(duals, p.costs, 0)
		for corner := range 1 << len(p.costs) {
			value := func(j int32) float64 { return float64(corner >> j & 1) }
			if meetsRows(p, value) && (refuted || float64(proof.Ceiling(proof.Value)) > costOf(p, value)) {
				t.Fatalf("corner %b costs %v; refuted %v, proof %+v", corner, costOf(p, value), refuted, proof)
			}
		}
	})
}

func TestRestoreUndoesATrial(t *testing.T) {
	proptest.Check(t, 200, func(t *rapid.T) {
		random := proptest.Random(t)
		p := randomProgram(random, 30)
		for range 30 {
			addRandomRow(random, p)
		}
		requireSolved(t, p)
		before := slices.Clone(p.variables)
		p.Save()
		p.SetBounds(random.Int32N(30), 1, 1)
		p.SetAtLeast(random.IntN(30), -1)
		requireSolved(t, p)
		p.Restore()
		if !slices.Equal(before, p.variables) || p.Solve(0, math.Inf(1)) != Optimal {
			t.Fatal("the restored program is not the solved one")
		}
	})
}

func TestOddCycleCover(t *testing.T) {
	var p Program
	p.Reset([]int64{10, 10, 10})
	for j := range int32(3) {
		p.AddRow([]Term{{Column: j, Coefficient: 1}, {Column: (j + 1) % 3, Coefficient: 1}}, 1)
	}
	if status := p.Solve(100, 9); status != CutOff {
		t.Errorf("status %d below the cutoff, want CutOff", status)
	}
	p.Solve(100, math.Inf(1))
	if proof := p.Prove(0); proof.Ceiling(proof.Value) != 15 || math.Abs(p.Value(0)-0.5) > 1e-9 {
		t.Errorf("bound %d at %v, want 15 at 0.5", proof.Ceiling(proof.Value), p.Value(0))
	}
}

func TestPivotsAreNeverTakenBack(t *testing.T) {
	var p Program
	want := func(when string, pivots int64) {
		t.Helper()
		if got := p.Pivots(); got != pivots {
			t.Errorf("%d pivots %s, want %d", got, when, pivots)
		}
	}
	// Each row asks for a column of its own, which takes one pivot.
	p.Reset([]int64{1, 2, 3})
	for j := range int32(3) {
		p.AddRow([]Term{{Column: j, Coefficient: 1}}, 1)
	}
	p.Solve(1, math.Inf(1))
	want("with one allowed", 1)
	p.Save()
	p.Solve(100, math.Inf(1))
	want("once solved", 3)
	p.Restore()
	want("after Restore", 3)
	p.Reset([]int64{1})
	want("after Reset", 3)
}

// A fractional knapsack has a known optimum: the best ratios first.
func TestARowOfLargeAmountsIsProvedClosely(t *testing.T) {
	p := new(Program)
	p.Reset([]int64{900, 500, 70})
	p.AddRow([]Term{{0, 9_000_000}, {1, 2_000_000}, {2, 1_400_000}}, 5_900_000)
	if status := p.Solve(10, math.Inf(1)); status != Optimal || p.scales[0] == 1 {
		t.Fatalf("status %d, scale %v", status, p.scales[0])
	}
	if proof := p.Prove(0); math.Abs(math.Ldexp(float64(proof.Value), -proof.Shift)-520) > 0.01 {
		t.Errorf("proved %d >> %d, want 70 and half of 900", proof.Value, proof.Shift)
	}
}

// The equation's dual is negative, and the second column has to rise beyond 1.
func TestAnEquationWithAWideColumnIsProved(t *testing.T) {
	var p Program
	p.Reset([]int64{0, 7, 0, 0})
	p.Widen(1, 3)
	p.AddRow([]Term{{0, 1}, {1, -1}, {2, 1}, {3, 1}}, 1)
	p.MakeEquation(0)
	p.AddRow([]Term{{0, 1}, {2, 1}, {3, 1}}, 3)
	status := p.Solve(10, math.Inf(1))
	if proof := p.Prove(0); status != Optimal || proof.Ceiling(proof.Value) != 14 {
		t.Errorf("status %d and bound %d, want 14", status, proof.Ceiling(proof.Value))
	}
}

// spendingOf poses a seeded program, tries a few bounds on it, and lists the work that it reports.
func spendingOf(p *Program, seed uint64) (spent []int) {
	random := rand.New(rand.NewPCG(seed, 0))
	p.Spend = func(work int) { spent = append(spent, work) }
	p.Reset(randomProgram(random, 30).costs)
	for range 1 + random.IntN(4) {
		for range 10 {
			addRandomRow(random, p)
		}
		p.Solve(100, math.Inf(1))
		p.Save()
		p.SetBounds(random.Int32N(30), 1, 1)
		p.Solve(100, math.Inf(1))
		p.Restore()
	}
	p.Solve(100, math.Inf(1))
	return spent
}

// The work decides where a search pauses, and so its course.
func TestAProgramSpendsAlikeWhateverItSolvedBefore(t *testing.T) {
	used := new(Program)
	for seed := range uint64(100) {
		if got, want := spendingOf(used, seed), spendingOf(new(Program), seed); !slices.Equal(got, want) {
			t.Fatalf("seed %d: a used program spends %v, and a new one %v", seed, got, want)
		}
	}
}
