// The module has no delays, so it fits beside files with any timescale.
// verilator lint_save
// verilator lint_off TIMESCALEMOD
module direct_chained #(
  // The state after reset. It must not be zero.
  parameter [8:0] INIT = 9'h1
) (
  input  wire          clk_i,   // rising-edge clock
  input  wire          rst_ni,  // synchronous reset, active low
  input  wire          en_i,    // advance 8 steps
  output wire [8:0]    state_o, // the current state, x_i at bit i
  output wire [7:0]    data_o   // the next 8 output bits, earliest at bit 0
);

  reg [8:0] state_q;

  wire [2:0] feedback_w = state_q[2:0] ^ state_q[3:1] ^ state_q[8:6] ^
      (state_q[6:4] & state_q[8:6]);
  wire [8:0] step_w = {feedback_w, state_q[8:3]};
  wire [2:0] feedback_2_w = step_w[2:0] ^ step_w[3:1] ^ step_w[8:6] ^ (step_w[6:4] & step_w[8:6]);
  wire [2:0] step_2_w = state_q[8:6];
  wire [7:4] step_3_w = {feedback_2_w[1:0], feedback_w[2:1]};
  wire [1:0] feedback_3_w = step_2_w[1:0] ^ step_2_w[2:1] ^ step_3_w[7:6] ^
      (step_3_w[5:4] & step_3_w[7:6]);

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      state_q <= INIT;
    end else if (en_i) begin
      state_q <= {feedback_3_w, feedback_2_w, feedback_w, state_q[8]};
    end
  end

  assign state_o = state_q;
  assign data_o = state_q[7:0];

  // The zero state would never be left. The module below does not exist, so elaboration stops with
  // its name as the message. One simulator looks for it even when it is not used.
  generate
    if (INIT == 9'h0) begin : gen_init_must_not_be_zero
`ifdef VERILATOR
      initial begin $display("%m: INIT must not be zero"); $stop; end
`else
      ERROR__INIT_must_not_be_zero u_stop ();
`endif
    end
  endgenerate

endmodule
// verilator lint_restore
