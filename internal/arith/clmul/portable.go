//go:build !amd64 || purego

package clmul

import "math/big"

func word(a, b uint64) (lo, hi uint64) { return wordGo(a, b) }

func smooth(f uint64, bound int) bool { return smoothGo(f, bound) }

func addProduct(z, a, b []uint64, from int) { addProductGo(z, a, b, from) }

func square(z, a []uint64) { squareGo(z, a) }

func (r *Ring) mulScaled(z, a, b *Element) { r.mulWords(z, a, b) }

func (r *Ring) squareScaled(z, a *Element, times int) { r.squareWords(z, a, times) }

// Mul sets the words in use of z to a·b mod m.
func (r *Ring) Mul(z, a, b *Element) { r.mulWide(z, a, b) }

// Exp sets the words in use of z to a^e mod m.
func (r *Ring) Exp(z, a *Element, e *big.Int) { r.expWide(z, a, e) }
