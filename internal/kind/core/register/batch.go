package register

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/design/custom"
	"github.com/nlfsrgen/nlfsrgen/internal/proof"
	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
	"github.com/nlfsrgen/nlfsrgen/internal/util/parallel"
	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

var errNilContext = errors.New("nlfsrgen: nil context")

// New returns the core that cfg asks for, with its period proved. Faults in cfg are [keys.Error]
// values. For a Count above 1, use [NewBatch].
func New(ctx context.Context, cfg Config) (*Core, error) {
	if cfg.Count > 1 {
		return nil, keys.Errorf("count", "New makes one core; use NewBatch for %d", cfg.Count)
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
	if ctx == nil {
		return nil, errNilContext
	}
	if err := cfg.Validate(); err != nil {
		return nil, err
	}
	cores, err := newBatch(ctx, cfg)
	if tooFew := new(design.TooFewError); errors.As(err, tooFew) {
		err = keys.Errorf("count", "%d is too many: %w; use count = %d or less, or %s", cfg.Count, err, tooFew.Found, moreDesigns(cfg))
	}
	return cores, bareKeyError(err)
}

func newBatch(ctx context.Context, given Config) ([]*Core, error) {
	cfg := given.resolved().withDefaults()
	b, err := newBuilder(ctx, cfg)
	if err != nil {
		return nil, err
	}
	designs, err := design.Distinct(ctx, b, cfg.Variant, cfg.Count)
	if err != nil {
		return nil, err
	}
	err = parallel.For(ctx, len(designs), func(i int) error {
		err := designs[i].Finish(ctx)
		designs[i].Orbit = orbitOf(designs[i])
		if cfg.Method == Custom {
			return keys.Blame("feedback", err)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	starts, taken := make([]gf2.Vec, len(designs)), map[gf2.Vec]bool{}
	for i, d := range designs {
		if starts[i], err = startOf(ctx, d, cfg, taken); err != nil {
			return nil, keys.Blame("init", err)
		}
		taken[starts[i]] = true
	}

	task := progress.Start(ctx, "proving", int64(len(designs)))
	defer task.Done()
	cores, names := make([]*Core, len(designs)), make([]string, len(designs))
	settings, notes := cfg.adjustable(designs[0].Order()), slices.Concat(notesOn(cfg, designs[0]), standardNotes(given))
	err = parallel.For(ctx, len(designs), func(i int) (err error) {
		defer task.Add(1)
		own := settings
		if cfg.Count > 1 {
			own.Name += fmt.Sprintf("_%d", i)
		}
		designs[i].Notes = append(notes[:len(notes):len(notes)], designs[i].Notes...)
		if cores[i], err = newCore(ctx, origin{cfg.Method, cfg.Standard}, designs[i], starts[i], own); err != nil {
			return err
		}
		if cfg.Polynomial.Degree() > 0 && cfg.Init != nil {
			cores[i] = cores[i].withNotes(cutNotes(cores[i].design))
		}
		designs[i], names[i] = cores[i].design, own.Name
		return explain(b, designs[i].Check(ctx))
	})
	if err != nil {
		return nil, err
	}
	if len(cores) > 1 {
		for i, note := range design.TwinNotes(names, designs) {
			cores[i] = cores[i].withTwinNote(note)
		}
	}
	return cores, nil
}

// explain returns what the user should hear of the checker's verdict on a new design.
func explain(b design.Builder, verdict error) error {
	if !errors.Is(verdict, proof.ErrRefuted) {
		if errors.Is(verdict, proof.ErrUnproved) {
			return nil
		}
		return verdict
	}
	if own, ok := b.(*custom.Builder); ok {
		return cmp.Or(own.Fault(), keys.Blame("feedback", verdict))
	}
	return fmt.Errorf("a fault in nlfsrgen, please report it with this configuration: %w", verdict)
}

// moreDesigns says what would give a configuration more designs.
func moreDesigns(cfg Config) string {
	switch r := cfg.resolved(); {
	case r.Standard != "":
		return "give each lane a table of its own, with another init"
	case r.Method == Custom && r.Period.number() != nil:
		return "give each lane a table of its own, with another init"
	case r.Method == Custom:
		return "raise cross_joins"
	case r.Polynomial.Degree() > 0:
		return "give order in place of polynomial"
	}
	return "raise order"
}
