// Package peak runs carry-less multiplies as fast as the processor can issue them. It is the peer
// of the kernels' benchmark, and has a package of its own because a test cannot hold assembly.
package peak

// Multiply runs 8 independent PCLMULQDQ instructions a round, for at least one round.
func Multiply(rounds int)
