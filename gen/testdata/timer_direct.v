// The module has no delays, so it fits beside files with any timescale.
// verilator lint_save
// verilator lint_off TIMESCALEMOD
module timer_direct #(
  // The state after reset. It must not be zero.
  parameter [9:0] INIT = 10'h38
) (
  input  wire          clk_i,   // rising-edge clock
  input  wire          rst_i,   // synchronous reset
  input  wire          en_i,    // advance one step
  output wire [9:0]    state_o, // the current state, x_i at bit i
  output wire [0:0]    data_o,  // the next output bit
  output wire          tick_o   // set in the last state of each period
);

  reg [9:0] state_q;

  // The base polynomial's feedback.
  wire linear_w = state_q[0] ^ state_q[3];

  // Set at the one state where the feedback is inverted, which closes the cycle.
  wire cut_w = state_q == 10'h71;
  wire feedback_w = linear_w ^ cut_w;

  always @(posedge clk_i) begin
    if (rst_i) begin
      state_q <= INIT;
    end else if (en_i) begin
      state_q <= {feedback_w, state_q[9:1]};
    end
  end

  assign state_o = state_q;
  assign data_o = state_q[0];
  assign tick_o = cut_w;

  // The zero state would never be left. The module below does not exist, so elaboration stops with
  // its name as the message. One simulator looks for it even when it is not used.
  generate
    if (INIT == 10'h0) begin : gen_init_must_not_be_zero
`ifdef VERILATOR
      initial begin $display("%m: INIT must not be zero"); $stop; end
`else
      ERROR__INIT_must_not_be_zero u_stop ();
`endif
    end
  endgenerate

endmodule
// verilator lint_restore
