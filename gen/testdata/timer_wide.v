// The module has no delays, so it fits beside files with any timescale.
// verilator lint_save
// verilator lint_off TIMESCALEMOD
module timer_wide #(
  // The state after reset. It must not be zero.
  parameter [9:0] INIT = 10'h38
) (
  input  wire          clk_i,   // rising-edge clock
  input  wire          rst_i,   // synchronous reset
  input  wire          en_i,    // advance 4 steps
  output wire [9:0]    state_o, // the current state, x_i at bit i
  output wire [3:0]    data_o   // the next 4 output bits, earliest at bit 0
);

  reg [9:0] state_q;

  // The base polynomial's feedback at each step.
  wire [3:0] taps_w = state_q[3:0] ^ state_q[6:3];

  // The sequence as it would go on without a flip.
  wire [12:0] linear_w = {taps_w[2:0], state_q};

  // Steps 0 to 3.
  wire [3:0] match0_w = linear_w[3:0] & ~linear_w[4:1] & ~linear_w[5:2] & ~linear_w[6:3] &
      linear_w[7:4] & linear_w[8:5] & linear_w[9:6] & ~linear_w[10:7] & ~linear_w[11:8] &
      ~linear_w[12:9];

  // The steps at which the register leaves its linear course.
  wire [3:0] flip_w = match0_w;
  wire [3:0] feedback_w = taps_w ^ flip_w;

  always @(posedge clk_i) begin
    if (rst_i) begin
      state_q <= INIT;
    end else if (en_i) begin
      state_q <= {feedback_w, state_q[9:4]};
    end
  end

  assign state_o = state_q;
  assign data_o = state_q[3:0];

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
