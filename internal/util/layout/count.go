package layout

import (
	"fmt"
	"math/big"
)

// Count returns a number with its noun, as in "1 bit" and "2 bits".
func Count[Number int | int64](n Number, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// BigCount is [Count] for a number of any size.
func BigCount(n *big.Int, noun string) string {
	if n.IsInt64() {
		return Count(n.Int64(), noun)
	}
	return fmt.Sprintf("%v %ss", n, noun)
}

// Grouped writes a number with commas between its thousands.
func Grouped(n *big.Int) string {
	digits := n.String()
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}
