package dlog

import (
	"context"
	"fmt"
	"math/big"
	"runtime"
	"slices"
	"sync/atomic"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/mersenne"
	"github.com/nlfsrgen/nlfsrgen/internal/util/parallel"
	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// indexCalculus is Coppersmith's method, for the subgroup of a standard field whose order is a product
// of large primes. Its logarithms extend to the whole field: that of a is the logarithm of
// a^cofactor to the base generator = x^cofactor, over cofactor.
//
// A linear system gives the logarithms of the primes in the factor base. Those of larger primes
// follow from it when they are first needed, and are kept.
//
// See Coppersmith, "Fast evaluation of logarithms in fields of characteristic two" (1984).
type indexCalculus struct {
	field     *gf2.Field
	order     *modulus
	cofactor  *big.Int
	relations relations
	logX      residue
	quarter   residue
	stride    gf2.Vec // a dense power of x
	logStride residue

	baseDegree  int // of the primes in the linear system, at most
	splitDegree int // of the primes that an element is split into, at most

	building gate
	ready    atomic.Bool
	logs     []atomic.Pointer[residue] // by slot; nil until sought, and unreachable if not found
}

var unreachable = new(residue)

func (c *indexCalculus) slot(prime uint64) *atomic.Pointer[residue] { return &c.logs[(prime-1)/2] }

func newIndexCalculus(f *gf2.Field, order *big.Int) *indexCalculus {
	n, m := f.Degree(), newModulus(order)
	c := &indexCalculus{
		field: f, order: m, cofactor: new(big.Int).Quo(mersenne.Number(n), order),
		relations:  relations{h: n / 4, r: n % 4, tail: f.Modulus().Vec().Flip(n)[0]},
		baseDegree: (n + 154) / 21, splitDegree: min(20, 6+n/7), building: newGate(),
	}
	c.logX, _ = m.invert(m.fromInt(c.cofactor))
	c.quarter, _ = m.invert(m.fromInt(big.NewInt(4)))
	length := new(big.Int).SetUint64(0x9e3779b97f4a7c15)
	c.stride, c.logStride = f.Exp(f.X(), length), m.mul(m.fromInt(length), c.logX)
	return c
}

func (c *indexCalculus) reserve(ctx context.Context, _ int) error {
	if c.ready.Load() {
		return nil
	}
	if err := c.building.enter(ctx); err != nil {
		return err
	}
	defer c.building.leave()
	if c.ready.Load() {
		return nil
	}
	system, primes, err := c.collect(ctx)
	if err != nil {
		return err
	}
	logs, err := lanczos(ctx, c.order, system, len(primes), c.logX)
	if err != nil {
		return err
	}
	c.logs = make([]atomic.Pointer[residue], 1<<c.splitDegree)
	c.slot(primeX).Store(&c.logX)
	f, wrong := c.field, 0
	base := f.Exp(f.Exp(f.X(), c.cofactor), c.cofactor)
	for i, p := range primes {
		if f.Exp(base, c.order.toInt(logs[i])) == f.Exp(gf2.Vec{p}, c.cofactor) {
			c.slot(p).Store(&logs[i])
		} else {
			wrong++
		}
	}
	if wrong > len(primes)/2 {
		return fmt.Errorf("internal error: %d of the %d logarithms in the factor base of GF(2^%d) fail their check", wrong, len(primes), f.Degree())
	}
	c.ready.Store(true)
	return nil
}

// collect returns a few more equations than they have unknowns, and the prime whose logarithm each
// unknown is. The result does not depend on the number of cores.
func (c *indexCalculus) collect(ctx context.Context) (system []equation, primes []uint64, err error) {
	const surplus, blockSize, maxBlocks = 16, 1 << 11, 1 << 12
	task := progress.Start(ctx, "relations", int64(2<<c.baseDegree/(c.baseDegree-1)))
	defer task.Done()
	basis := c.relations.basis(1)
	unknowns := map[uint64]int32{}
	blocks := make([][][2][]uint64, 4*runtime.GOMAXPROCS(0)) // the primes of each C and D
	for next := uint64(0); next < maxBlocks; next += uint64(len(blocks)) {
		err := parallel.For(ctx, len(blocks), func(i int) error {
			first := (next + uint64(i)) * blockSize
			blocks[i] = nil
			for p := range smoothCandidates(basis, 1, c.baseDegree, first, min(first+blockSize, 1<<len(basis))) {
				blocks[i] = append(blocks[i], [2][]uint64{appendPrimes(nil, p.c), appendPrimes(nil, p.d)})
			}
			return nil
		})
		if err != nil {
			return nil, nil, err
		}
		for _, sides := range slices.Concat(blocks...) {
			e := equation{constant: -int64(c.relations.r)}
			for side, coefficient := range [2]int32{4, -1} {
				for _, p := range sides[side] {
					if _, seen := unknowns[p]; !seen && p != primeX {
						unknowns[p], primes = int32(len(primes)), append(primes, p)
					}
					if p == primeX {
						e.constant -= int64(coefficient)
					} else {
						e.add(unknowns[p], coefficient)
					}
				}
			}
			task.Add(1)
			if system = append(system, e); len(system) >= len(primes)+surplus {
				return system, primes, nil
			}
		}
	}
	return nil, nil, fmt.Errorf("internal error: too few relations in GF(2^%d)", c.field.Degree())
}
