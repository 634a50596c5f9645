//go:build !purego

package clmul

import (
	"math/big"

	"golang.org/x/sys/cpu"
)

var (
	useAsm    = cpu.X86.HasPCLMULQDQ
	useVector = useAsm && cpu.X86.HasAVX512F && cpu.X86.HasAVX512VPCLMULQDQ
)

func wordAsm(a, b uint64) (lo, hi uint64)

func smoothAsm(f uint64, bound int) bool

//go:noescape
func addProductAsm(z, a, b []uint64, from int)

//go:noescape
func squareAsm(z, a []uint64)

//go:noescape
func mul1(r *Ring, z, a, b *Element)

//go:noescape
func mul2(r *Ring, z, a, b *Element)

//go:noescape
func exp1(r *Ring, z, a *Element, e []big.Word, bits int)

//go:noescape
func exp2(r *Ring, z, a *Element, e []big.Word, bits int)

// mul3 and square3 are mulWords and squareWords for three words.
//
//go:noescape
func mul3(r *Ring, z, a, b *Element)

//go:noescape
func square3(r *Ring, z, a *Element, times int)

// mulVector sets z to (a·x^shift·b mod M) / x^shift.
//
//go:noescape
func mulVector(r *Ring, z, a, b *Element, shift uint64)

//go:noescape
func squareVector(r *Ring, z, a *Element, times int)

func word(a, b uint64) (lo, hi uint64) {
	if useAsm {
		return wordAsm(a, b)
	}
	return wordGo(a, b)
}

func smooth(f uint64, bound int) bool {
	if useAsm {
		return smoothAsm(f, bound)
	}
	return smoothGo(f, bound)
}

func addProduct(z, a, b []uint64, from int) {
	if useAsm {
		addProductAsm(z, a, b, from)
	} else {
		addProductGo(z, a, b, from)
	}
}

func square(z, a []uint64) {
	if useAsm {
		squareAsm(z, a)
	} else {
		squareGo(z, a)
	}
}

func (r *Ring) mulScaled(z, a, b *Element) {
	switch {
	case useVector:
		mulVector(r, z, a, b, 0)
	case useAsm && r.words == 3:
		mul3(r, z, a, b)
	default:
		r.mulWords(z, a, b)
	}
}

func (r *Ring) squareScaled(z, a *Element, times int) {
	switch {
	case useVector:
		squareVector(r, z, a, times)
	case useAsm && r.words == 3:
		square3(r, z, a, times)
	default:
		r.squareWords(z, a, times)
	}
}

// Mul sets the words in use of z to a·b mod m.
func (r *Ring) Mul(z, a, b *Element) {
	switch {
	case useVector && r.words > 2:
		mulVector(r, z, a, b, r.shift)
	case !useAsm || r.words > 2:
		r.mulWide(z, a, b)
	case r.words == 1:
		mul1(r, z, a, b)
	default:
		mul2(r, z, a, b)
	}
}

// Exp sets the words in use of z to a^e mod m.
func (r *Ring) Exp(z, a *Element, e *big.Int) {
	switch {
	case !useAsm || r.words > 2:
		r.expWide(z, a, e)
	case r.words == 1:
		exp1(r, z, a, e.Bits(), e.BitLen())
	default:
		exp2(r, z, a, e.Bits(), e.BitLen())
	}
}
