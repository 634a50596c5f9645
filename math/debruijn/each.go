package debruijn

import (
	"cmp"
	"context"
	"errors"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// Each calls visit once for every de Bruijn sequence of the order, until it returns an error. The
// slice is valid during the call. It starts from an m-sequence with a zero added, and goes on to
// those one cross-join away, then two, and so on. The distance is the number of pairs at which the
// feedback differs from the m-sequence's: the k of [Fryers]. No sequence is stored.
func Each(ctx context.Context, order int, visit func(sequence []byte, distance int) error) error {
	if ctx == nil {
		return errors.New("debruijn: a nil Context")
	}
	if err := cmp.Or(checkOrder(order, MaxOrder), ctx.Err()); err != nil {
		return err
	}
	if visit == nil {
		return errors.New("debruijn: Each with a nil visit function")
	}
	r, sequence := newRegister(gf2.FindPrimitive(order)), make([]byte, 1<<order)
	// The states of the first pair follow one another, as do those of the last, so neither can cross.
	pairs := make([]uint32, 1<<(order-1)-2)
	for i := range pairs {
		pairs[i] = uint32(i + 1)
	}
	for crossJoins := 0; 2*crossJoins <= len(pairs); crossJoins++ {
		err := r.crossJoin(ctx, crossJoins, pairs, func() error {
			r.write(sequence)
			return visit(sequence, 2*crossJoins+1)
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// crossJoin calls visit for every way to flip 2·count of the pairs and keep one cycle.
//
// Any such set can be taken apart into cross-joins in one fixed way: its least pair a goes first,
// with the least pair b of the set that crosses it, and the rest are such a set of the new sequence.
// So what follows (a, b) may use no pair below a, and none below b that crosses a. That reaches every
// set once, with no sieve.
func (r *register) crossJoin(ctx context.Context, count int, pairs []uint32, visit func() error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	if count == 0 {
		return visit()
	}
	position := make([]uint32, 1<<r.order)
	for i, state := uint32(1), r.step(0); state != 0; i, state = i+1, r.step(state) {
		position[state] = i
	}
	passed := make([]uint32, 0, len(pairs)) // the pairs between a and b that do not cross a
	for i, a := range pairs {
		if err := ctx.Err(); err != nil {
			return err
		}
		from, to := min(position[2*a], position[2*a+1]), max(position[2*a], position[2*a+1])
		passed = passed[:0]
		for j := i + 1; j < len(pairs) && len(passed)+len(pairs)-j >= 2*count-1; j++ {
			b := pairs[j]
			if (position[2*b]-from < to-from) == (position[2*b+1]-from < to-from) {
				passed = append(passed, b)
				continue
			}
			r.flip(a)
			r.flip(b)
			if err := r.crossJoin(ctx, count-1, append(passed, pairs[j+1:]...), visit); err != nil {
				return err
			}
			r.flip(a)
			r.flip(b)
		}
	}
	return nil
}
