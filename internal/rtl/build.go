package rtl

import (
	"strconv"
	"strings"
)

// Fresh returns an identifier that differs, in any case, from the module's name and from those that
// it returned before. A stem is in lower case, and does not end in "_" and digits, which is how
// repeats of a stem are told apart.
func (m *Module) Fresh(stem, suffix string) string {
	if m.named == nil {
		m.named = map[string]int{}
	}
	for {
		name := stem + suffix
		m.named[name]++
		if count := m.named[name]; count > 1 {
			name = stem + "_" + strconv.Itoa(count) + suffix
		}
		if !strings.EqualFold(name, m.Name) {
			return name
		}
	}
}

// Stem returns the stem of a name that Fresh gave with this suffix.
func Stem(name, suffix string) string {
	name = strings.TrimSuffix(name, suffix)
	if i := strings.LastIndexByte(name, '_'); i >= 0 && strings.Trim(name[i+1:], "0123456789") == "" {
		return name[:i]
	}
	return name
}

// Parameter adds a vector parameter with a constant default, and returns it.
func (m *Module) Parameter(name, comment string, value *Expr) *Expr {
	n := &Net{&Signal{Name: name, Width: value.Width, Vector: true}, value, comment}
	m.Parameters = append(m.Parameters, n)
	return n.Ref()
}

// Port returns the port of that name, which m must have.
func (m *Module) Port(name string) *Expr {
	for i := range m.Ports {
		if m.Ports[i].Name == name {
			return m.Ports[i].Ref()
		}
	}
	panic("rtl: " + m.Name + " has no port " + name)
}

// Drive gives an output port its value.
func (m *Module) Drive(port string, value *Expr) {
	m.Outputs = append(m.Outputs, &Net{Signal: m.Port(port).Signal, Value: value})
}

// Register adds a register named <stem>_q. The caller says what it takes.
func (m *Module) Register(stem string, width int, comments ...string) *Register {
	r := &Register{Signal: &Signal{Name: m.Fresh(stem, "_q"), Width: width}, Comments: comments}
	m.Registers = append(m.Registers, r)
	return r
}

// Wire adds a wire named <stem>_w, and returns it.
func (m *Module) Wire(stem, comment string, value *Expr) *Expr {
	return m.WireScope("").Net(stem, comment, value)
}

// Instantiate adds an instance named u_<stem>. It takes a value for each input port, and for each
// parameter that is overridden, by name. It returns the outputs by name.
func (m *Module) Instantiate(stem, comment string, of *Module, inputs map[string]*Expr) map[string]*Expr {
	in := &Instance{Name: m.Fresh("u_"+stem, ""), Of: of, Comment: comment}
	for _, p := range of.Parameters {
		if value := inputs[p.Name]; value != nil {
			in.Parameters = append(in.Parameters, &Net{Signal: p.Signal, Value: value})
		}
	}
	outputs := map[string]*Expr{}
	for _, p := range of.Ports {
		actual, name := inputs[p.Name], stem+"_"+strings.ToLower(p.Name)
		switch {
		case p.Output:
			actual = (&Signal{Name: m.Fresh(name, "_w"), Width: p.Width}).Ref()
			outputs[p.Name] = actual
		case actual == nil || actual.Width != p.Width:
			panic("rtl: the input " + p.Name + " of " + of.Name + " needs a value of its width")
		case !actual.IsRef(): // VHDL-93 connects names only.
			actual = m.Wire(name, "", actual)
		}
		in.Actuals = append(in.Actuals, actual)
	}
	m.Instances = append(m.Instances, in)
	return outputs
}

// The suffixes of the names of nets.
const (
	wireSuffix     = "_w"
	constantSuffix = "_c"
)

// Scope collects a module's nets of one kind: wires, or constants. The same code can so describe
// logic on signals and on parameters.
type Scope struct {
	module         *Module
	prefix, suffix string
	nets           *[]*Net
}

// WireScope returns a scope of wires named <prefix><stem>_w.
func (m *Module) WireScope(prefix string) Scope { return Scope{m, prefix, wireSuffix, &m.Wires} }

// ConstantScope returns a scope of constants named <prefix><stem>_c.
func (m *Module) ConstantScope(prefix string) Scope {
	return Scope{m, prefix, constantSuffix, &m.Constants}
}

// Net names an expression and returns a reference to it. A scope with a prefix holds a copy of logic
// that is explained elsewhere, so it drops the comment.
func (s Scope) Net(stem, comment string, value *Expr) *Expr {
	n := &Net{Signal: &Signal{Name: s.module.Fresh(s.prefix+stem, s.suffix), Width: value.Width}, Value: value}
	if s.prefix == "" {
		n.Comment = comment
	}
	*s.nets = append(*s.nets, n)
	return n.Ref()
}

// Named is Net for a value that is not a reference already.
func (s Scope) Named(stem, comment string, value *Expr) *Expr {
	if value.IsRef() {
		return value
	}
	return s.Net(stem, comment, value)
}
