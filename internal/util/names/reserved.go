package names

import (
	"strings"
	"sync"
)

// wordList holds words in lower case, and bars them in any case: a tool that mixes Verilog with VHDL
// folds the case of both, and a Go package is named in lower case.
type wordList struct {
	feature string // the list applies only with this language or key; "" for always
	reason  string
	words   func() []string
}

func fields(text string) func() []string {
	return sync.OnceValue(func() []string { return strings.Fields(text) })
}

var reserved = []wordList{
	{"", "the name of one of the core's ports or parameters", fields(`
		clk_i rst_i rst_ni en_i load_i seed_i state_o data_o init`)},

	{"tick", "the name of one of the core's ports", fields(`tick_o`)},

	{"", "the name of a wire in the Verilog", fields(`unused_bits`)},

	// IEEE 1364-2005.
	{"", "a reserved word of Verilog", fields(`
		always and assign automatic begin buf bufif0 bufif1 case casex casez cell cmos config deassign
		default defparam design disable edge else end endcase endconfig endfunction endgenerate endmodule
		endprimitive endspecify endtable endtask event for force forever fork function generate genvar
		highz0 highz1 if ifnone incdir include initial inout input instance integer join large liblist
		library localparam macromodule medium module nand negedge nmos nor noshowcancelled not notif0
		notif1 or output parameter pmos posedge primitive pull0 pull1 pulldown pullup pulsestyle_ondetect
		pulsestyle_onevent rcmos real realtime reg release repeat rnmos rpmos rtran rtranif0 rtranif1
		scalared showcancelled signed small specify specparam strong0 strong1 supply0 supply1 table task
		time tran tranif0 tranif1 tri tri0 tri1 triand trior trireg unsigned use uwire vectored wait wand
		weak0 weak1 while wire wor xnor xor`)},

	// What IEEE 1800-2017 adds.
	{"", "a reserved word of SystemVerilog", fields(`
		accept_on alias always_comb always_ff always_latch assert assume before bind bins binsof bit break
		byte chandle checker class clocking const constraint context continue cover covergroup coverpoint
		cross dist do endchecker endclass endclocking endgroup endinterface endpackage endprogram
		endproperty endsequence enum eventually expect export extends extern final first_match foreach
		forkjoin global iff ignore_bins illegal_bins implements implies import inside int interconnect
		interface intersect join_any join_none let local logic longint matches modport nettype new
		nexttime null package packed priority program property protected pure rand randc randcase
		randsequence ref reject_on restrict return s_always s_eventually s_nexttime s_until s_until_with
		sequence shortint shortreal soft solve static string strong struct super sync_accept_on
		sync_reject_on tagged this throughout timeprecision timeunit type typedef union unique unique0
		until until_with untyped var virtual void wait_order weak wildcard with within`)},

	// IEEE 1076, 1993 to 2019.
	{"", "a reserved word of VHDL, which ignores case", fields(`
		abs access after alias all and architecture array assert assume assume_guarantee attribute begin
		block body buffer bus case component configuration constant context cover default disconnect
		downto else elsif end entity exit fairness file for force function generate generic group guarded
		if impure in inertial inherit inout is label library linkage literal loop map mod nand new next nor
		not null of on open or others out package parameter port postponed private procedure process
		property protected pure range record register reject release rem report restrict
		restrict_guarantee return rol ror select sequence severity shared signal sla sll sra srl strong
		subtype then to transport type unaffected units until use variable view vmode vpkg vprop vunit
		wait when while with xnor xor`)},

	{"", "a reserved word in Icarus Verilog or Verilator", fields(`bool mailbox semaphore wone wreal`)},

	// An entity's name hides whatever else has that name inside the entity.
	{"", "a standard name that the VHDL needs", fields(`
		ieee std work standard textio std_logic_1164 numeric_std rtl
		std_logic std_ulogic std_logic_vector std_ulogic_vector boolean natural positive character
		true false rising_edge falling_edge to_unsigned to_integer resize note warning error failure`)},

	{"", "a device on Windows, where no file can have that name", fields(`
		con prn aux nul com0 com1 com2 com3 com4 com5 com6 com7 com8 com9
		lpt0 lpt1 lpt2 lpt3 lpt4 lpt5 lpt6 lpt7 lpt8 lpt9`)},

	{"go", "a reserved word of Go", fields(`
		break case chan const continue default defer else fallthrough for func go goto if import interface
		map package range return select struct switch type var`)},
	{"go", "not a name under which Go can import a package", fields(`documentation internal main vendor`)},

	// C23, and what C++23 adds, since the header serves both.
	{"c", "a reserved word of C", fields(`
		alignas alignof auto bool break case char const constexpr continue default do double else enum
		extern false float for goto if inline int long nullptr register restrict return short signed
		sizeof static static_assert struct switch thread_local true typedef typeof typeof_unqual union
		unsigned void volatile while`)},
	{"c", "a reserved word of C++, from which the C model is also used", fields(`
		and and_eq asm bitand bitor catch char8_t char16_t char32_t class co_await co_return co_yield compl
		concept const_cast consteval constinit decltype delete dynamic_cast explicit export friend mutable
		namespace new noexcept not not_eq operator or or_eq private protected public reinterpret_cast
		requires static_cast template this throw try typeid typename using virtual wchar_t xor xor_eq`)},
	{"c", "the name of a standard header, which the C model's would hide", fields(`
		assert complex ctype endian errno features fenv float inttypes iso646 limits locale math pthread
		sched setjmp signal stdalign stdarg stdatomic stdbit stdbool stdckdint stddef stdint stdio stdlib
		stdnoreturn string strings svdpi tgmath threads time uchar unistd verilated wchar wctype`)},
}
