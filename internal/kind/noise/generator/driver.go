package generator

// The driver is a nonlinear shift register that keeps zero fixed and runs through all other states.
const (
	DriverBits   = 23
	DriverPeriod = 1<<DriverBits - 1
)

// DriverTerms returns the driver's feedback as a sum of products. Each product lists its bits. It is
// one of the drivers that tools/drivers finds.
func DriverTerms() [][]int {
	return [][]int{{0}, {1}, {4}, {6}, {3, 5}, {3, 6}, {4, 6}, {5, 6}, {3, 4, 5}, {3, 4, 6}}
}

// feedback returns the sum of DriverTerms in bit 0. Bit j is the feedback j clocks later, for j up to
// 16, because no tap is above bit 6.
func feedback(d uint64) uint64 {
	x3, x4, x5, x6 := d>>3, d>>4, d>>5, d>>6
	return d ^ d>>1 ^ x5&x6 ^ (x4 | x3&x5 | ^x3&x6)
}

// runDriver returns the driver's next n outputs, the earliest at bit 0, and its state after them. n is at most 64.
func runDriver(d uint64, n int) (outputs, next uint64) {
	for done := 0; done < n; done += 16 {
		steps := min(16, n-done)
		mask := uint64(1)<<steps - 1
		outputs |= d & mask << done
		d = (d | feedback(d)&mask<<DriverBits) >> steps
	}
	return outputs, d
}
