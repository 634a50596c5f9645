// These tests cover the exported API of math/... and synth/anf as a whole.
package math_test

import (
	"context"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"math"
	"math/big"
	"math/rand/v2"
	"path"
	"path/filepath"
	"reflect"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/nlfsrgen/nlfsrgen/math/cycles"
	"github.com/nlfsrgen/nlfsrgen/math/debruijn"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
	"github.com/nlfsrgen/nlfsrgen/math/zech"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

var (
	folders   = []string{"gf2", "zech", "cycles", "debruijn", "../synth/anf"}
	functions = []any{
		gf2.Ones, gf2.VecFromInt, gf2.NewPoly, gf2.PolyFromVec, gf2.ParsePoly, gf2.NewField, gf2.FindPrimitive,
		zech.New, zech.Trinomial, cycles.New, cycles.FromPrimitive, cycles.ValidT,
		debruijn.Each, debruijn.Fryers, debruijn.Join, anf.Parse, anf.ParseCube, anf.Variable,
	}
	namedMisuse = regexp.MustCompile(`^(gf2|zech|cycles|anf): `)

	primitive = gf2.NewPoly(4, 1, 0)
	wide      = gf2.Ones(gf2.MaxDegree)
	malformed = anf.Cube{Value: gf2.Vec{6}}
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// samples holds, for each type, a sound value and nil, zero and out-of-range ones.
type samples map[reflect.Type][]reflect.Value

func add[T any](s samples, values ...T) {
	for i := range values {
		s[reflect.TypeFor[T]()] = append(s[reflect.TypeFor[T]()], reflect.ValueOf(&values[i]).Elem())
	}
}

// addPointers also adds nil and a pointer to the zero value.
func addPointers[T any](s samples, values ...*T) { add(s, append(values, nil, new(T))...) }

func newSamples(ctx context.Context) samples {
	s, enough := samples{}, errors.New("enough")
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	engine, structure := must(zech.New(primitive)), must(cycles.FromPrimitive(primitive, 3))
	star, pair := must(structure.Star(ctx, 0, 0)), zech.Pair{K: big.NewInt(1), Tau: big.NewInt(4)}
	add(s, ctx, cancelled, nil)
	add(s, math.MinInt, -64, -1, 0, 1, 3, 512, 513, math.MaxInt)
	add(s, []int(nil), []int{-1}, []int{math.MinInt, 3}, []int{600})
	add(s, "", "\xff", "x^4+x+1", "x1")
	addPointers(s, big.NewInt(-1), big.NewInt(3), new(big.Int).Lsh(big.NewInt(1), 600))
	add(s, []*big.Int(nil), []*big.Int{nil}, []*big.Int{big.NewInt(-1), big.NewInt(0)})
	addPointers(s, rand.New(rand.NewPCG(1, 2)))
	add(s, gf2.Vec{}, gf2.Vec{3}, gf2.Vec{16}, wide)
	add(s, []gf2.Vec(nil), []gf2.Vec{{}, {3}}, []gf2.Vec{wide})
	add(s, gf2.Poly{}, gf2.NewPoly(0), gf2.NewPoly(1), gf2.NewPoly(1, 0), gf2.NewPoly(4), gf2.NewPoly(4, 0), primitive, gf2.NewPoly(513, 1, 0))
	addPointers(s, gf2.NewField(primitive), gf2.NewField(gf2.NewPoly(4, 0)), gf2.NewField(gf2.NewPoly(1)))
	addPointers(s, engine, must(zech.New(gf2.NewPoly(1, 0))))
	addPointers(s, must(engine.Table(ctx)), must(engine.Closure(ctx)))
	add(s, zech.Pair{}, zech.Pair{K: pair.K}, zech.Pair{K: new(big.Int), Tau: new(big.Int)}, pair)
	add(s, []zech.Pair(nil), []zech.Pair{{}}, []zech.Pair{{K: pair.K, Tau: pair.K}}, []zech.Pair{pair})
	addPointers(s, structure, must(cycles.New(primitive)), must(cycles.New(gf2.NewPoly(3, 0))))
	addPointers(s, structure.Complete(), star.Graph(), must(cycles.New(primitive)).Complete())
	addPointers(s, star)
	addPointers(s, must(structure.Cyclotomic(ctx)))
	addPointers(s, &cycles.NoStarError{Center: -1})
	add(s, nil, func([]gf2.Vec) error { return enough })
	add(s, nil, func([]byte, int) error { return enough })
	add(s, anf.Cube{}, anf.Cube{Care: wide}, malformed)
	add(s, anf.Function(nil), anf.Function{{}}, anf.Function{{Care: wide}, anf.Variable(1)}, anf.Function{malformed, {Care: gf2.Vec{6}}})
	add(s, anf.Term{}, anf.Term{Cube: malformed, Sum: []anf.Term{{}}})
	return s
}

// sweep calls f with every choice of samples after the given arguments, and so the functions and the
// iterators that it returns.
func (s samples) sweep(t *testing.T, name string, f reflect.Value, args ...reflect.Value) {
	if len(args) < f.Type().NumIn() {
		values := s[f.Type().In(len(args))]
		if values == nil {
			t.Fatalf("%s: no samples of %v", name, f.Type().In(len(args)))
		}
		for _, value := range values {
			s.sweep(t, name, f, append(slices.Clip(args), value)...)
		}
		return
	}
	defer func() {
		if raised := recover(); raised != nil && !namedMisuse.MatchString(fmt.Sprint(raised)) {
			t.Errorf("%s%.200s: %v", name, fmt.Sprint(args), raised)
		}
	}()
	call := f.Call
	if f.Type().IsVariadic() {
		call = f.CallSlice
	}
	for _, result := range call(args) {
		switch {
		case result.Kind() != reflect.Func || result.IsNil():
		case result.Type().NumOut() > 0:
			s.sweep(t, name+"'s result", result)
		default:
			stop := func([]reflect.Value) []reflect.Value { return []reflect.Value{reflect.ValueOf(false)} }
			result.Call([]reflect.Value{reflect.MakeFunc(result.Type().In(0), stop)})
		}
	}
}

func TestEveryPanicNamesItsMisuse(t *testing.T) {
	s, swept := newSamples(t.Context()), map[string]bool{}
	for _, f := range functions {
		name := path.Base(runtime.FuncForPC(reflect.ValueOf(f).Pointer()).Name())
		s.sweep(t, name, reflect.ValueOf(f))
		swept[name] = true
	}
	for receiver := range s {
		name := strings.TrimPrefix(receiver.String(), "*")
		for i := 0; i < receiver.NumMethod() && namedMisuse.MatchString(strings.Replace(name, ".", ": ", 1)); i++ {
			method := receiver.Method(i)
			s.sweep(t, name+"."+method.Name, method.Func)
			swept[name+"."+method.Name] = true
		}
	}
	for _, name := range exportedFunctions() {
		if !swept[name] {
			t.Errorf("%s is exported, and has no place in this test", name)
		}
	}
}

// exportedFunctions reads names such as "gf2.Ones" and "gf2.Vec.Bit" from the source.
func exportedFunctions() (names []string) {
	for _, folder := range folders {
		for _, file := range must(filepath.Glob(folder + "/*.go")) {
			for _, declaration := range must(parser.ParseFile(token.NewFileSet(), file, nil, 0)).Decls {
				f, ok := declaration.(*ast.FuncDecl)
				if !ok || !f.Name.IsExported() || strings.HasSuffix(file, "_test.go") {
					continue
				}
				name, exported := path.Base(folder)+".", true
				if f.Recv != nil {
					ast.Inspect(f.Recv.List[0].Type, func(n ast.Node) bool {
						if receiver, ok := n.(*ast.Ident); ok {
							name, exported = name+receiver.Name+".", exported && receiver.IsExported()
						}
						return true
					})
				}
				if exported {
					names = append(names, name+f.Name.Name)
				}
			}
		}
	}
	return names
}

func second[T any](_ T, err error) error { return err }

func TestMisusesAreErrors(t *testing.T) {
	ctx := t.Context()
	engine, s := must(zech.New(primitive)), must(cycles.FromPrimitive(primitive, 3))
	for i, c := range []struct {
		err  error
		want string
	}{
		{second(engine.Tau(ctx, nil)), "nil *big.Int"},
		{second(engine.TauMod(ctx, nil, big.NewInt(1))), "nil *big.Int"},
		{second(engine.Closure(ctx, zech.Pair{})), "nil *big.Int"},
		{second(new(zech.Engine).Table(ctx)), "zero Engine"},
		{second(s.RandomTree(ctx, nil)), "nil or zero Rand"},
		{second(must(s.Star(ctx, 0, 0)).Graph().RandomTree(ctx, nil)), "nil or zero Rand"},
		{second(s.Grow(ctx, nil, nil)), "nil or zero Rand"},
		{second(s.Grow(ctx, []gf2.Vec{{16}}, nil)), "wider than the 4 bits"},
		{second(new(cycles.Graph).Count(ctx)), "zero Graph"},
		{new(cycles.Structure).CanLocate(), "zero Structure"},
		{s.Complete().EachTree(ctx, nil), "nil visit"},
		{debruijn.Each(ctx, 4, nil), "nil visit"},
		{second(anf.Function{malformed}.DegreeContext(ctx)), "not in Care"},
		{second(anf.Function{anf.Variable(1), anf.Variable(2)}.NonlinearityContext(ctx, 1)), "needs n from 2"},
	} {
		if c.err == nil || !strings.Contains(c.err.Error(), c.want) {
			t.Errorf("case %d: got %v, want %q", i, c.err, c.want)
		}
	}
}

func TestMisusesThatWouldGiveAWrongValuePanic(t *testing.T) {
	field, ring := gf2.NewField(primitive), gf2.NewField(gf2.NewPoly(4, 0))
	s := must(cycles.FromPrimitive(primitive, 3))
	for want, misuse := range map[string]func(){
		"Order of 0":                   func() { field.Order(gf2.Vec{}) },
		"needs an irreducible modulus": func() { ring.Order(ring.X()) },
		"0x0 has no inverse":           func() { field.Exp(gf2.Vec{}, big.NewInt(-1)) },
		"0x3 has no inverse":           func() { ring.Inverse(gf2.Vec{3}) },
		"zero Field":                   func() { new(gf2.Field).Mul(gf2.Vec{1}, gf2.Vec{1}) },
		"Ones needs a count":           func() { gf2.Ones(-64) },
		"wider than the 4 bits":        func() { s.Cycle(gf2.Vec{16}) },
		"At(0, 3) is outside":          func() { must(s.Cyclotomic(t.Context())).At(0, 3) },
		"not in Care":                  func() { anf.Function{malformed}.Minimize() },
	} {
		func() {
			defer func() {
				if got := fmt.Sprint(recover()); !strings.Contains(got, want) {
					t.Errorf("got the panic %q, want %q", got, want)
				}
			}()
			misuse()
		}()
	}
}

func TestLongWorkIsCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	engine, s := must(zech.New(gf2.NewPoly(10, 3, 0))), must(cycles.FromPrimitive(gf2.NewPoly(10, 3, 0), 11))
	product, star := must(cycles.New(gf2.NewPoly(9, 0))), must(s.AnyStar(ctx, 0))
	r, f := rand.New(rand.NewPCG(1, 2)), anf.Function{{Care: gf2.Ones(20)}, {Care: gf2.Ones(20), Value: gf2.Ones(20)}}
	cancel()
	for i, err := range []error{
		second(engine.Tau(ctx, big.NewInt(1))), second(engine.Table(ctx)), second(engine.Closure(ctx, must(zech.Trinomial(engine.Polynomial()))...)),
		second(s.Locate(ctx, []gf2.Vec{{}})), second(s.Cyclotomic(ctx)), second(s.Grow(ctx, []gf2.Vec{{2}}, r)), second(s.RandomTree(ctx, r)),
		second(s.AnyStar(ctx, 0)), second(star.Graph().Count(ctx)), second(product.Complete().Adjacency(ctx)),
		s.Complete().EachTree(ctx, func([]gf2.Vec) error { return nil }), debruijn.Each(ctx, 6, func([]byte, int) error { return nil }),
		second(f.DegreeContext(ctx)), second(f.MinimizeContext(ctx)), second(f.NonlinearityContext(ctx, 20)),
	} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("case %d: %v", i, err)
		}
	}
}
