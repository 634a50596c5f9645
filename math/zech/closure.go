package zech

import (
	"cmp"
	"context"
	"fmt"
	"math/big"

	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
)

// MaxClosureDegree is the largest n for [Engine.Closure].
const MaxClosureDegree = 26

// Closure returns all that follows from the given pairs without field arithmetic: by Flip, Double,
// Inv and the paper's Lemma 1: where τ(i), τ(j) and τ(i-j) are known,
//
//	τ(τ(i) - τ(j)) = τ(i-j) + j - τ(j).
//
// The result is often the full table, but not always. It takes 2^(n+2) bytes, for n up to
// [MaxClosureDegree].
func (e *Engine) Closure(ctx context.Context, pairs ...Pair) (*Table, error) {
	if err := e.checkContext(ctx); err != nil {
		return nil, err
	}
	n := e.field.Degree()
	if n > MaxClosureDegree {
		return nil, fmt.Errorf("a closure needs an order up to %d, and %v has order %d", MaxClosureDegree, e.Polynomial(), n)
	}
	c := closure{n: n, period: 1<<n - 1, tau: make([]uint32, 1<<n)}
	for _, p := range pairs {
		if err := cmp.Or(e.check(p.K, p.Tau), ctx.Err()); err != nil {
			return nil, err
		}
		if !e.Holds(p) {
			return nil, fmt.Errorf("τ(%v) is not %v for %v", p.K, p.Tau, e.Polynomial())
		}
		p = e.scale(p, big.NewInt(1))
		c.learn(uint32(p.K.Uint64()), uint32(p.Tau.Uint64()))
	}
	full := int(c.period - 1)
	task := progress.Start(ctx, "closure", int64(full))
	defer task.Done()
	// Doubling i and j together, or swapping them, gives nothing that the maps do not.
	for a := 0; a < len(c.cosets) && c.known < full; a++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		i, before := c.cosets[a], c.known
		for _, j := range c.cosets[:a+1] {
			for tau, turn := c.tau[j], 0; turn < n; j, tau, turn = c.double(j), c.double(tau), turn+1 {
				if k := c.minus(c.tau[i], tau); c.tau[k] == 0 {
					if difference := c.tau[c.minus(i, j)]; difference != 0 {
						c.learn(k, c.minus(difference, c.minus(tau, j)))
					}
				}
			}
		}
		task.Add(int64(c.known - before))
	}
	return &Table{n, c.known, func(k uint32) uint32 { return c.tau[k] }}, nil
}

// closure is a growing set of pairs that is closed under Flip, Double and Inv. It works in words, as
// it holds millions.
type closure struct {
	n, known int
	period   uint32
	tau      []uint32 // 0 where unknown
	cosets   []uint32 // a member of each, in the order found
}

func (c *closure) double(k uint32) uint32 { return (k<<1 | k>>(c.n-1)) & c.period }

func (c *closure) minus(a, b uint32) uint32 { return min(a-b, a-b+c.period) }

func (c *closure) learn(k, tau uint32) {
	if c.tau[k] != 0 {
		return
	}
	c.cosets = append(c.cosets, k)
	for ; c.tau[k] == 0; k, tau = c.double(k), c.double(tau) {
		c.tau[k] = tau
		c.known++
	}
	c.learn(tau, k)
	c.learn(c.minus(0, k), c.minus(tau, k))
}
