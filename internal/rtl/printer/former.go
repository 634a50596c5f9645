package printer

// The entries that callers are moving from.
var (
	Verilog        = Verilog2005.Print
	VHDL           = VHDL93.Print
	VerilogLiteral = Verilog2005.Literal
	VHDLLiteral    = VHDL93.Literal
)
