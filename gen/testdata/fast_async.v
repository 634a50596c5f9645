// The module has no delays, so it fits beside files with any timescale.
// verilator lint_save
// verilator lint_off TIMESCALEMOD
module fast_async #(
  // The state after reset.
  parameter [19:0] INIT = 20'h1
) (
  input  wire          clk_i,   // rising-edge clock
  input  wire          rst_i,   // asynchronous reset
  input  wire          en_i,    // advance one step
  output wire [19:0]   state_o, // the current state, x_i at bit i
  output wire [0:0]    data_o   // the next output bit
);

  // Each register holds a function of the state. These are their values for INIT.
  localparam [0:0] init_terms_c = ~INIT[1] | ~INIT[2];
  localparam [4:0] init_zeros_c =
      {~INIT[7] & ~INIT[8] & ~INIT[9] & ~INIT[10], INIT[12:6] == 7'h0, INIT[14:5] == 10'h0,
      INIT[16:4] == 13'h0, INIT[18:3] == 16'h0};
  localparam [0:0] init_taps_c = INIT[0] ^ INIT[1] ^ INIT[2] ^ INIT[3];

  reg [19:0] state_q;

  // terms_q is 1 + x1*x2.
  reg terms_q;

  // For i = 0 to 4, bit i says that x(3+i) to x(18-2i) are all zero.
  reg [4:0] zeros_q;

  // taps_q is x0 + x1 + x2 + x3.
  reg taps_q;

  wire feedback_w = (terms_q & ~state_q[19] & zeros_q[0]) ^ taps_q;

  always @(posedge clk_i or posedge rst_i) begin
    if (rst_i) begin
      state_q <= INIT;
      terms_q <= init_terms_c;
      zeros_q <= init_zeros_c;
      taps_q <= init_taps_c;
    end else if (en_i) begin
      state_q <= {feedback_w, state_q[19:1]};
      terms_q <= ~state_q[2] | ~state_q[3];
      zeros_q[0] <= ~state_q[19] & zeros_q[1] & ~state_q[17] & ~state_q[18];
      zeros_q[1] <= zeros_q[2] & ~state_q[15] & ~state_q[16] & ~state_q[17];
      zeros_q[2] <= zeros_q[3] & ~state_q[13] & ~state_q[14] & ~state_q[15];
      zeros_q[3] <= zeros_q[4] & ~state_q[11] & ~state_q[12] & ~state_q[13];
      zeros_q[4] <= ~state_q[8] & ~state_q[9] & ~state_q[10] & ~state_q[11];
      taps_q <= state_q[1] ^ state_q[2] ^ state_q[3] ^ state_q[4];
    end
  end

  assign state_o = state_q;
  assign data_o = state_q[0];

endmodule
// verilator lint_restore
