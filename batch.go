package nlfsrgen

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/nlfsrgen/nlfsrgen/internal/design/search"
	"github.com/nlfsrgen/nlfsrgen/internal/proof"
	"github.com/nlfsrgen/nlfsrgen/internal/util/parallel"
	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
)

// builder makes the variants of one configuration.
type builder interface {
	// build returns a variant with its cubes as they came, and neither degree nor period.
	build(ctx context.Context, v search.Variant) (*plan, error)
	// explain returns what the user should hear when a design fails its proof.
	explain(err error) error
}

// New returns the core that cfg asks for, with its period proved. Faults in cfg are [KeyError]
// values. For a Count above 1, use [NewBatch].
func New(ctx context.Context, cfg Config) (*Core, error) {
	if cfg.Count > 1 {
		return nil, keyErrorf("count", "New makes one core; use NewBatch for %d", cfg.Count)
	}
	cores, err := NewBatch(ctx, cfg)
	if err != nil {
		return nil, err
	}
	return cores[0], nil
}

// NewBatch returns cfg.Count cores with pairwise different feedback, each with its period proved.
// They are the variants from cfg.Variant up, less those that repeat an earlier one.
func NewBatch(ctx context.Context, cfg Config) ([]*Core, error) {
	if err := cfg.Validate(); err != nil {
		return nil, err
	}
	cfg = withDesignDefaults(cfg)
	b, err := newBuilder(ctx, cfg)
	if err != nil {
		return nil, err
	}
	designs, err := distinct(ctx, b, cfg)
	if err != nil {
		return nil, err
	}
	task := progress.Start(ctx, "proving", int64(len(designs)))
	defer task.Done()
	cores := make([]*Core, len(designs))
	err = parallel.For(ctx, len(designs), func(i int) (err error) {
		defer task.Add(1)
		d := designs[i]
		d.finish()
		hardware := hardwareOf(cfg, d.linear.Degree())
		if cfg.Count > 1 {
			hardware.Name += fmt.Sprintf("_%d", i)
		}
		if cores[i], err = d.withHardware(hardware); err != nil {
			return err
		}
		if err := d.verify(ctx); err != nil {
			return b.explain(err)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return cores, nil
}

func newBuilder(ctx context.Context, cfg Config) (builder, error) {
	if cfg.Method == Custom {
		return newOwnFeedback(ctx, cfg)
	}
	return newConstruction(cfg)
}

// finish minimises the cubes and states what is to be proved.
func (d *plan) finish() {
	d.cubes = d.cubes.Minimize()
	d.degree = d.feedback().Degree()
	d.variant = new(big.Int).Set(d.variant)
	if d.certificate.Kind != proof.KindNone {
		d.period = periodOf(d.linear.Degree(), d.cubes)
	}
}

func (*construction) explain(err error) error {
	if errors.Is(err, ErrRefuted) {
		return fmt.Errorf("a fault in nlfsrgen, please report it with this configuration: %w", err)
	}
	return err
}
