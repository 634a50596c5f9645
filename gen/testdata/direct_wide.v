// The module has no delays, so it fits beside files with any timescale.
// verilator lint_save
// verilator lint_off TIMESCALEMOD
module direct_wide #(
  // The state at power-up.
  parameter [15:0] INIT = 16'h1
) (
  input  wire          clk_i,   // rising-edge clock
  input  wire          en_i,    // advance 4 steps
  output wire [15:0]   state_o, // the current state, x_i at bit i
  output wire [3:0]    data_o   // the next 4 output bits, earliest at bit 0
);

  reg [15:0] state_q;
  initial state_q = INIT;

  // The base polynomial's feedback at each step.
  wire [3:0] taps_w = state_q[3:0] ^ state_q[4:1] ^ state_q[6:3] ^ state_q[8:5];

  // The sequence as it would go on without a flip.
  wire [18:1] linear_w = {taps_w[2:0], state_q[15:1]};

  // These bits are zero wherever in the word a flip falls.
  wire quiet_w = linear_w[15:6] == 10'h0;

  // Step 0.
  wire match0_w = quiet_w & ~linear_w[3] & ~linear_w[4] & ~linear_w[5] &
      (~linear_w[1] | ~linear_w[2]);

  // Step 1.
  wire match1_w = quiet_w & ~linear_w[4] & ~linear_w[5] &
      ((~linear_w[2] & linear_w[3] & ~linear_w[16]) ^
      (~linear_w[3] & (linear_w[16] ^ (linear_w[1] & linear_w[2]))));
  wire sum_w = (~linear_w[4] & linear_w[16] & linear_w[17]) ^
      (~linear_w[3] & linear_w[4] & ~linear_w[16] & ~linear_w[17]) ^
      (linear_w[3] & ~linear_w[4] & (linear_w[17] ^ (linear_w[2] & ~linear_w[16])));

  // Step 2.
  wire match2_w = quiet_w & ~linear_w[5] & sum_w;

  // Step 3.
  wire match3_w = quiet_w & ((~linear_w[16] & ~linear_w[17] &
      ((~linear_w[4] & linear_w[5] & ~linear_w[18]) ^
      (~linear_w[5] & (linear_w[18] ^ (linear_w[3] & linear_w[4]))))) ^
      (~linear_w[4] & ~linear_w[5] & linear_w[18] &
      (~linear_w[16] ^ (~linear_w[3] & linear_w[17]))));

  // The steps at which the register leaves its linear course.
  wire [3:0] flip_w = {match3_w, match2_w, match1_w, match0_w};
  wire [3:0] feedback_w = taps_w ^ flip_w;

  always @(posedge clk_i) begin
    if (en_i) begin
      state_q <= {feedback_w, state_q[15:4]};
    end
  end

  assign state_o = state_q;
  assign data_o = state_q[3:0];

endmodule
// verilator lint_restore
