package branchcut

// unaffordable is the reduced cost of a column that is ruled out. Two of them add up without overflow.
const unaffordable int64 = 1 << 61

// A certificate says that a design of usable columns costs at least value, plus
// the positive reduced costs of its columns. All are in units of 2^-shift.
type certificate struct {
	shift   int
	value   int64
	reduced []int64 // per column of the model
}

func (c *certificate) bound() int64 { return (c.value + 1<<c.shift - 1) >> c.shift }

// budget is the most that the reduced costs of a design below the given cost can add up to.
func (c *certificate) budget(cost int64) int64 { return (cost-1)<<c.shift - c.value }
