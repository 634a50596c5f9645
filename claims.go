package nlfsrgen

import (
	"context"
	"math/big"

	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/internal/proof"
)

// Errors of [Core.Verify] and [ParseManifest].
var (
	// ErrRefuted marks a manifest whose claims do not hold.
	ErrRefuted = proof.ErrRefuted
	// ErrUnproved marks a core that was accepted with Config.Unproved.
	ErrUnproved = proof.ErrUnproved
)

// ParseManifest returns the core that a manifest describes. A claim that cannot hold on its face gives
// an error that wraps [ErrRefuted]. The others are checked by [Core.Verify], or else by the first method
// that would state them.
func ParseManifest(data []byte) (*Core, error) {
	read, err := register.ParseManifest(data)
	return (*Core)(read), err
}

// Manifest returns the JSON that describes the core completely, its proof included.
func (c *Core) Manifest() []byte { return c.inner().Manifest() }

// Verify proves the period and the degree anew, with a checker that shares only field multiplication
// with the builder. The error wraps [ErrRefuted] or [ErrUnproved], or is the context's.
func (c *Core) Verify(ctx context.Context) error { return c.inner().Verify(ctx) }

// Proved reports whether the checker has proved the core's period. [New] has run the checker. After
// [ParseManifest] the first method that needs its verdict runs it, unless [Core.Verify], which can be
// cancelled, was called before.
func (c *Core) Proved() bool { return c.inner().Proved() }

// Period returns the number of states on the core's cycle, or nil if that is not proved.
func (c *Core) Period() *big.Int { return c.inner().Period() }

// PeriodInClocks returns after how many enabled clock cycles the outputs repeat, or nil if the period is
// not proved. It is less than the period where that shares a factor with the bits a clock.
func (c *Core) PeriodInClocks() *big.Int { return c.inner().PeriodInClocks() }

// PeriodText returns the period as in "2^64", "2^64-1", "(2^23-1)(2^41-1)" or "3600", or "not proved".
func (c *Core) PeriodText() string { return c.inner().PeriodText() }

// Proof says in one sentence what the checker established, or why the period is not proved.
func (c *Core) Proof() string { return c.inner().Proof() }
