package register

import (
	"context"
	"fmt"
	"math/big"
)

// Verify proves the period and the degree anew, with a checker that shares only field multiplication
// with the builder. The error wraps [proof.ErrRefuted] or [proof.ErrUnproved], or is the context's.
func (c *Core) Verify(ctx context.Context) error {
	if err := c.usable(ctx); err != nil {
		return err
	}
	return c.Design().Check(ctx)
}

// Proved reports whether the checker has proved the core's period. [New] has run the checker. After
// [ParseManifest] the first method that needs its verdict runs it, unless [Core.Verify], which can be
// cancelled, was called before.
func (c *Core) Proved() bool {
	_, err := c.Design().Verdict(context.Background())
	return err == nil
}

// Period returns the number of states on the core's cycle, or nil if that is not proved.
func (c *Core) Period() *big.Int {
	if !c.Proved() {
		return nil
	}
	return new(big.Int).Set(c.Design().Period)
}

// PeriodInClocks returns after how many enabled clock cycles the outputs repeat, or nil if the period is
// not proved. It is less than the period where that shares a factor with the bits a clock.
func (c *Core) PeriodInClocks() *big.Int {
	period := c.Period()
	if period == nil {
		return nil
	}
	return period.Quo(period, new(big.Int).GCD(nil, nil, period, big.NewInt(int64(c.BitsPerClock()))))
}

// PeriodText returns the period as in "2^64", "2^64-1", "(2^23-1)(2^41-1)" or "3600", or "not proved".
func (c *Core) PeriodText() string {
	d, period := c.Design(), c.Period()
	if period == nil {
		return unprovedPeriod
	}
	switch full := fullPeriod(period, d.Order()); {
	case full == DeBruijn:
		return fmt.Sprintf("2^%d", d.Order())
	case full == NonZero:
		return fmt.Sprintf("2^%d-1", d.Order())
	case d.Driver != nil:
		return fmt.Sprintf("(2^%d-1)(2^%d-1)", d.Driver.Order(), d.Linear.Degree())
	}
	return period.String()
}

// Proof says in one sentence what the checker established, or why the period is not proved.
func (c *Core) Proof() string {
	switch finding, err := c.Design().Verdict(context.Background()); {
	case err == nil:
		return finding.String()
	case c.Design().Refuted() != nil:
		return fmt.Sprintf("The period is not proved: %v.", err)
	}
	return "The period is not proved: the core has no certificate, as one too large to run through its period has none."
}

// Refuted returns the checker's objection to the core's claims, if it has one, and [ErrNoCore] for a core that was never made.
func (c *Core) Refuted() error {
	if err := c.usable(context.Background()); err != nil {
		return err
	}
	return c.design.Refuted()
}
