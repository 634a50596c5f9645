package complexity

import "github.com/nlfsrgen/nlfsrgen/math/gf2"

// Recurrence returns the characteristic polynomial of a shortest linear register that outputs the
// bits, each 0 or 1. It is the only one if its degree is at most half their number. It reports false
// if the degree is above [gf2.MaxDegree].
//
// This is the Berlekamp-Massey algorithm, as in Massey, "Shift-register synthesis and BCH decoding"
// (1969).
func Recurrence(bits []byte) (gf2.Poly, bool) {
	// A connection polynomial is 1 + x·tail, so that one of degree 512 fits a Vec.
	var tail, window gf2.Vec // bit i of window is the bit i+1 places back
	length := 0
	correction := gf2.Vec{1} // the tail to add at a discrepancy
	for k, bit := range bits {
		next := correction.Lsh(1)
		if tail.And(window).Weight()&1 != int(bit) {
			if 2*length <= k {
				length, next = k+1-length, tail.Lsh(1).Flip(0)
			}
			if length > gf2.MaxDegree {
				return gf2.Poly{}, false
			}
			tail = tail.Xor(correction)
		}
		correction, window = next, window.Lsh(1).Or(gf2.Vec{uint64(bit)})
	}
	exponents := []int{length}
	for i := range tail.Indices() {
		exponents = append(exponents, length-1-i)
	}
	return gf2.NewPoly(exponents...), true
}

// OfPeriod returns the linear complexity of any periodic sequence, in quadratic time. It is the degree
// of the denominator of S(x)/(x^N+1) in lowest terms, where S has one
// period of N bits as its coefficients.
func OfPeriod(period []uint32) int {
	var ones []int
	for i, bit := range period {
		if bit == 1 {
			ones = append(ones, i)
		}
	}
	return len(period) - gf2.NewPoly(len(period), 0).GCD(gf2.NewPoly(ones...)).Degree()
}
