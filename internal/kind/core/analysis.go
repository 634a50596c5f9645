package core

import (
	"context"
	"math/big"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/complexity"
	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
)

// Analysis holds the figures of a core's feedback and sequence. One that is out of reach is nil.
type Analysis struct {
	Name             string   `json:"name"`
	Order            int      `json:"order"`
	Period           string   `json:"period"`
	Polynomial       string   `json:"polynomial"`
	Degree           int      `json:"degree"`
	Cubes            int      `json:"cubes"`
	Terms            *string  `json:"anf_terms"`
	Nonlinearity     *string  `json:"nonlinearity"`
	LinearComplexity *int     `json:"linear_complexity"`
	Cautions         []string `json:"cautions"`
}

// Analyze works the figures out.
func Analyze(ctx context.Context, core *register.Core) (Analysis, error) {
	d, h := core.Design(), core.Feedback()
	decimal := func(z *big.Int, known bool) *string {
		if !known {
			return nil
		}
		return new(z.String())
	}
	nonlinearity, unknown := d.InRegisters().NonlinearityContext(ctx, d.Order())
	a := Analysis{
		Name: core.Name(), Order: d.Order(), Period: core.PeriodText(), Polynomial: d.Linear.String(), Degree: core.Degree(),
		Cubes: len(d.Gates().Cubes) + len(d.Gates().Products), Nonlinearity: decimal(nonlinearity, unknown == nil),
		Cautions: slices.DeleteFunc([]string{constructionOf(d).caution(d), noCipher}, func(s string) bool { return s == "" }),
	}
	if h != nil {
		a.Terms = decimal(h.Terms())
	}
	period := core.Period()
	full := period != nil && d.Order() <= complexity.MaxOrder && period.Cmp(design.FullPeriod(d.Feedback)) == 0
	if period == nil || !full && period.Cmp(big.NewInt(MaxOtherPeriod)) > 0 {
		return a, nil
	}
	sim, bits := core.Simulator(), make([]uint32, period.Int64(), period.Int64()+1)
	for i := range bits {
		bits[i] = uint32(sim.Step())
	}
	if !full {
		a.LinearComplexity = new(complexity.OfPeriod(bits))
		return a, nil
	}
	linear, err := complexity.Linear(ctx, bits)
	a.LinearComplexity = &linear
	return a, err
}

// MaxOtherPeriod is the longest period, other than a full one, whose linear complexity is computed.
const MaxOtherPeriod = 1 << 16
