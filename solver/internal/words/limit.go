package words

// Limit writes a limit on routes in full, as rounding might make it one that cannot be met.
func Limit(amount float64, inHops bool) string {
	if inHops {
		return Count(int(amount), "hop")
	}
	return Number(amount) + " km"
}
