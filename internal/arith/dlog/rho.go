package dlog

import (
	"context"
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"runtime"
	"sync"

	"github.com/nlfsrgen/nlfsrgen/internal/util/parallel"
	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

const rhoJumpBits = 6

// rho is Pollard's method for a group of prime order, with van Oorschot and Wiener's distinguished
// points. The jumps do not depend on the target, so the trails of one logarithm serve all later
// ones, and L logarithms cost about sqrt(L) times one.
//
// See Pollard, "Monte Carlo methods for index computation (mod p)" (1978); van Oorschot and Wiener,
// "Parallel collision search with cryptanalytic applications" (1999); and, for the batch, Kuhn and
// Struik, "Random walks revisited" (2001).
type rho struct {
	field     *gf2.Field
	generator gf2.Vec
	order     uint64
	trail     uint64 // one point in this many is distinguished; a power of two
	jumps     [1 << rhoJumpBits]gf2.Vec
	lengths   [1 << rhoJumpBits]uint64 // the jumps' logarithms

	solving gate // one logarithm at a time, on all cores; guards the rest
	random  *rand.Rand
	known   map[gf2.Vec]uint64 // logarithms of distinguished points
}

// rhoPoint stands for generator^a · h^b.
type rhoPoint struct{ a, b uint64 }

func newRho(f *gf2.Field, g gf2.Vec, order uint64) *rho {
	r := &rho{
		field: f, generator: g, order: order, trail: 1 << max(0, bits.Len64(order)/2-11),
		solving: newGate(), random: rand.New(rand.NewPCG(order, 1)), known: map[gf2.Vec]uint64{},
	}
	for i := range r.jumps {
		r.lengths[i] = r.random.Uint64N(order)
		r.jumps[i] = power(f, g, r.lengths[i])
	}
	return r
}

func (*rho) reserve(context.Context, int) error { return nil }

func (r *rho) log(ctx context.Context, h gf2.Vec) (*big.Int, error) {
	if err := r.solving.enter(ctx); err != nil {
		return nil, err
	}
	defer r.solving.leave()
	task := progress.Start(ctx, "Pollard rho", int64(2*math.Sqrt(float64(r.order)))/int64(r.trail))
	defer task.Done()

	var mu sync.Mutex
	var log *big.Int
	ends := map[gf2.Vec]rhoPoint{}
	err := parallel.For(ctx, runtime.GOMAXPROCS(0), func(int) error {
		mu.Lock()
		defer mu.Unlock()
		for log == nil && ctx.Err() == nil {
			p := rhoPoint{r.random.Uint64N(r.order), r.random.Uint64N(r.order)}
			mu.Unlock()
			end, distinguished := r.walk(h, &p)
			task.Add(1)
			mu.Lock()
			if !distinguished || log != nil {
				continue
			}
			if k, met := r.known[end]; met {
				log = r.solve(p, rhoPoint{a: k})
			} else if q, met := ends[end]; met {
				log = r.solve(p, q)
			}
			ends[end] = p
		}
		return ctx.Err()
	})
	if err != nil {
		return nil, err
	}
	for end, p := range ends {
		hi, lo := bits.Mul64(p.b, log.Uint64())
		r.known[end] = (bits.Rem64(hi, lo, r.order) + p.a) % r.order
	}
	return log, nil
}

// walk moves p on to a distinguished point and returns it. It gives up on a trail so long that it
// is probably a loop.
func (r *rho) walk(h gf2.Vec, p *rhoPoint) (end gf2.Vec, distinguished bool) {
	z := r.field.Mul(power(r.field, r.generator, p.a), power(r.field, h, p.b))
	for range 20 * r.trail {
		mark := fingerprint(&z)
		if mark>>16&(r.trail-1) == 0 {
			return z, true
		}
		jump := mark >> (64 - rhoJumpBits)
		z = r.field.Mul(z, r.jumps[jump])
		p.a += r.lengths[jump]
		p.a = min(p.a, p.a-r.order)
	}
	return z, false
}

// solve returns the logarithm of h from two names of one point, or nil if they do not fix it.
func (r *rho) solve(p, q rhoPoint) *big.Int {
	order := big.NewInt(int64(r.order))
	k := new(big.Int).ModInverse(big.NewInt(int64(p.b)-int64(q.b)), order)
	if k == nil {
		return nil
	}
	return k.Mul(k, big.NewInt(int64(q.a)-int64(p.a))).Mod(k, order)
}
