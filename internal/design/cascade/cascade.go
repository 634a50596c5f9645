// Package cascade builds registers that are nonlinear at every step and have a proved period. A short
// nonlinear register g of order m, the driver, feeds its output u to a primitive LFSR f of degree k:
// f(E)·s = u, where E is the shift. That is one shift register of order n = m + k.
//
// If g has period 2^m-1 and m is coprime to k, the register has four cycles: zero, the LFSR's own, a
// short one of length 2^m-1, and a long one with all the other states. Three flipped conjugate pairs
// join them. This is the product of arXiv:1705.03150, §6, with one factor made nonlinear; Zhou, Tian,
// Qi and Wang (Finite Fields and Their Applications 60, 2019) treat a de Bruijn driver.
//
// Every choice here is a promise: a configuration keeps its sequence. The golden test pins them.
package cascade

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/mersenne"
	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/design/search"
	"github.com/nlfsrgen/nlfsrgen/internal/proof"
	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// MinOrder is the least order of a cascade.
const MinOrder = 8

// minDegree is the LFSR's least: at degree 1 the short and the long cycle are alike.
const minDegree = 2

// Request holds the configuration's keys of the same names. A zero value leaves the choice open.
type Request struct {
	Order       int
	Polynomial  gf2.Poly
	Driver      string
	DriverOrder int
	Period      design.Period
}

type builder struct {
	Request
	drivers []*design.Feedback // that a variant may take, by falling order
	cheap   []parts            // what the first variants take
}

// NewBuilder checks the request, and walks a user's driver.
func NewBuilder(ctx context.Context, r Request) (design.Builder, error) {
	b := &builder{Request: r}
	if err := b.checkPolynomial(); err != nil {
		return nil, keys.Blame("polynomial", err)
	}
	var own *design.Feedback
	if r.Driver != "" {
		var err error
		if own, err = b.readDriver(ctx); err != nil {
			return nil, err
		}
	}
	orders, err := b.driverOrders()
	if err != nil {
		return nil, err
	}
	if own != nil {
		if _, err := checked(ctx, own); err != nil {
			return nil, keys.Blame("driver", withAdvice(ctx, err, own.Order()))
		}
		b.drivers = []*design.Feedback{own}
	} else {
		for _, m := range orders {
			b.drivers = append(b.drivers, builtIn(m)...)
		}
	}
	b.cheap, err = b.cheapParts(ctx)
	return b, err
}

// degree returns that of the given polynomial, or 0 if there is none.
func (r Request) degree() int { return max(0, r.Polynomial.Degree()) }

func (r Request) checkPolynomial() error {
	switch k := r.Polynomial.Degree(); {
	case k < 0:
		return nil
	case k < minDegree:
		return fmt.Errorf("a cascade's LFSR needs a degree of at least %d", minDegree)
	}
	return r.Polynomial.CheckPrimitive()
}

// driverOrders settles the order, and returns those that the driver may have, largest first.
func (b *builder) driverOrders() ([]int, error) {
	k, m := b.degree(), b.DriverOrder
	key := "driver_order"
	switch {
	case b.Order == 0 && k == 0:
		return nil, keys.Blame("order", fmt.Errorf("a cascade needs an order, from %d to %d, or a polynomial", MinOrder, gf2.MaxDegree))
	case b.Order == 0 && m == 0:
		if m = driverOrderFor(k); m == 0 {
			return nil, keys.Blame("polynomial", fmt.Errorf("degree %d leaves no room for a built-in driver of a coprime "+
				"order, since a cascade's order is at most %d; use a lower degree", k, gf2.MaxDegree))
		}
	case m == 0 && k != 0:
		m, key = b.Order-k, "polynomial"
	}
	n := cmp.Or(b.Order, k+m)
	switch {
	case n < MinOrder || n > gf2.MaxDegree:
		return nil, keys.Blame("order", fmt.Errorf("a cascade's order is from %d to %d, not %d", MinOrder, gf2.MaxDegree, n))
	case k != 0 && k+m != n:
		return nil, keys.Blame("polynomial", fmt.Errorf("has degree %d, but order %d less the driver's %d leaves %d", k, n, m, n-m))
	}
	if b.Order = n; m == 0 && k == 0 {
		return defaultOrders(n), nil
	}
	if b.Driver != "" {
		key = "driver"
	}
	return []int{m}, keys.Blame(key, b.checkDriverOrder(m, key == "polynomial"))
}

// checkDriverOrder says why m does not suit the order, and what would.
func (b *builder) checkDriverOrder(m int, byDegree bool) error {
	n, own := b.Order, b.Driver != ""
	var fault string
	switch {
	case !own && (m < minBuiltIn || m > maxBuiltIn):
		fault = fmt.Sprintf("there is no built-in driver of order %d", m)
	case n-m < minDegree:
		fault = fmt.Sprintf("a driver of order %d leaves the LFSR fewer than %d of the %d bits", m, minDegree, n)
	case gcd(m, n) > 1:
		fault = fmt.Sprintf("the driver's order %d shares the factor %d with the order %d, so no cycle would be long enough", m, gcd(m, n), n)
	default:
		return nil
	}
	usable := builtInOrders(n, minBuiltIn, maxBuiltIn)
	if byDegree {
		for i := range usable {
			usable[i] = n - usable[i]
		}
		return fmt.Errorf("has degree %d, and %s; order %d takes a polynomial of degree %s", n-m, fault, n, list(usable))
	}
	slices.Reverse(usable)
	if fault += fmt.Sprintf("; order %d takes a built-in driver of order %s", n, list(usable)); own {
		fault += ", and this driver takes an order such as " + list(nearOrders(n, m))
	}
	return errors.New(fault)
}

// nearOrders returns the orders next below and above n that suit a driver of order m.
func nearOrders(n, m int) (near []int) {
	for _, step := range []int{-1, 1} {
		for order := n + step; order >= MinOrder && order <= gf2.MaxDegree; order += step {
			if order-m >= minDegree && gcd(order, m) == 1 {
				near = append(near, order)
				break
			}
		}
	}
	return near
}

func list(numbers []int) string {
	words := strings.Fields(strings.Trim(fmt.Sprint(numbers), "[]"))
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " or " + words[last]
	}
	return words[0]
}

func gcd(a, b int) int {
	return int(new(big.Int).GCD(nil, nil, big.NewInt(int64(a)), big.NewInt(int64(b))).Int64())
}

// Build returns a variant.
func (b *builder) Build(ctx context.Context, v search.Variant) (*design.Design, error) {
	p := b.choose(v)
	d := &design.Design{
		Feedback:    &design.Feedback{Linear: p.lfsr, Driver: p.driver},
		Certificate: proof.Certificate{Kind: proof.KindCascade},
		Notes:       notes(b.Order, p.driver),
	}
	if b.Period == design.Unjoined {
		d.Period = longPeriod(d.Feedback)
		return d, ctx.Err()
	}
	c, err := cyclesOf(ctx, d.Feedback)
	if err != nil {
		return nil, err
	}
	d.Feedback = d.Flip(c.joins(b.Period == design.AllStates)...)
	d.Period = design.FullPeriod(d.Feedback)
	return d, nil
}

// longPeriod returns (2^m-1)(2^k-1).
func longPeriod(f *design.Feedback) *big.Int {
	return new(big.Int).Mul(mersenne.Number(f.Driver.Order()), mersenne.Number(f.Linear.Degree()))
}

func notes(n int, driver *design.Feedback) []string {
	nonlinear := slices.ContainsFunc(driver.Cubes, isProduct)
	switch m := driver.Order(); {
	case !nonlinear:
		return []string{"The driver is linear, so but for its joins the cascade is an LFSR. Leave driver out for a nonlinear one."}
	case m < soundDriver && n >= 2*soundDriver+2:
		return []string{fmt.Sprintf("A driver of order %d repeats after %d bits, so a linear-complexity test of twice as many "+
			"sees through the cascade. The default driver has order %d or more.", m, 1<<m-1, soundDriver)}
	}
	return nil
}
