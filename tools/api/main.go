// Command api lists the exported Go API of the module in the current folder, one name to a line. scripts/api
// compares that with the list of the last release.
package main

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
)

func main() {
	lines, err := list()
	if err != nil {
		fmt.Fprintln(os.Stderr, "api:", err)
		os.Exit(2)
	}
	slices.Sort(lines)
	fmt.Println(strings.Join(lines, "\n"))
}

var notPromised = regexp.MustCompile(`/(internal|cmd|tools|bench|configs|docs|examples)(/|$)`)

func list() (lines []string, err error) {
	command := exec.Command("go", "list", "-export", "-deps", "-f", "{{.ImportPath}}\t{{.Export}}\t{{with .Module}}{{if .Main}}{{.Path}}{{end}}{{end}}", "./...")
	command.Stderr = os.Stderr
	listing, err := command.Output()
	if err != nil {
		return nil, err
	}
	exports := map[string]string{}
	from := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(exports[path]) })
	for line := range strings.Lines(string(listing)) { // Each package follows those that it imports.
		fields := strings.Split(strings.TrimSuffix(line, "\n"), "\t")
		path, module := fields[0], fields[2]
		if exports[path] = fields[1]; module == "" || fields[1] == "" || notPromised.MatchString(path) {
			continue
		}
		p, err := from.Import(path)
		if err != nil {
			return nil, err
		}
		for _, name := range p.Scope().Names() {
			if object := p.Scope().Lookup(name); object.Exported() {
				for _, text := range describe(object) {
					lines = append(lines, "."+strings.TrimPrefix(path, module)+": "+text)
				}
			}
		}
	}
	return lines, nil
}

// spell writes a type without the names of parameters, which are not promised.
func spell(t types.Type) string {
	if f, isFunction := t.(*types.Signature); isFunction {
		unnamed := func(tuple *types.Tuple) *types.Tuple {
			var variables []*types.Var
			for v := range tuple.Variables() {
				variables = append(variables, types.NewParam(token.NoPos, nil, "", v.Type()))
			}
			return types.NewTuple(variables...)
		}
		t = types.NewSignatureType(nil, nil, nil, unnamed(f.Params()), unnamed(f.Results()), f.Variadic())
	}
	return types.TypeString(t, (*types.Package).Name)
}

func describe(object types.Object) []string {
	name, t := object.Name(), object.Type()
	switch o := object.(type) {
	case *types.Const:
		return []string{fmt.Sprintf("const %s %s = %s", name, spell(t), o.Val().ExactString())}
	case *types.Var:
		return []string{fmt.Sprintf("var %s %s", name, spell(t))}
	case *types.Func:
		return []string{"func " + name + strings.TrimPrefix(spell(t), "func")}
	}
	lines := []string{fmt.Sprintf("type %s %s", name, spell(t.Underlying()))}
	if s, isStruct := t.Underlying().(*types.Struct); isStruct {
		lines[0] = fmt.Sprintf("type %s struct", name)
		for field := range s.Fields() {
			if field.Exported() {
				lines = append(lines, fmt.Sprintf("type %s has the field %s %s", name, field.Name(), spell(field.Type())))
			}
		}
	}
	if types.Comparable(t) {
		lines = append(lines, fmt.Sprintf("type %s is comparable", name))
	}
	values := types.NewMethodSet(t)
	for method := range types.NewMethodSet(types.NewPointer(t)).Methods() {
		receiver := "*" + name
		if values.Lookup(object.Pkg(), method.Obj().Name()) != nil {
			receiver = name
		}
		if method.Obj().Exported() {
			lines = append(lines, fmt.Sprintf("func (%s) %s%s", receiver, method.Obj().Name(), strings.TrimPrefix(spell(method.Type()), "func")))
		}
	}
	return lines
}
