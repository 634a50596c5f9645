// The module has no delays, so it fits beside files with any timescale.
// verilator lint_save
// verilator lint_off TIMESCALEMOD
module fast #(
  // The state after reset.
  parameter [31:0] INIT = 32'h1
) (
  input  wire          clk_i,   // rising-edge clock
  input  wire          rst_i,   // synchronous reset
  input  wire          en_i,    // advance one step
  output wire [31:0]   state_o, // the current state, x_i at bit i
  output wire [0:0]    data_o   // the next output bit
);

  // Each register holds a function of the state. These are their values for INIT.
  localparam [0:0] init_terms_c = ~INIT[1] | ~INIT[2];
  localparam [8:0] init_zeros_c =
      {~INIT[11] & ~INIT[12] & ~INIT[13] & ~INIT[14], INIT[16:10] == 7'h0, INIT[18:9] == 10'h0,
      INIT[20:8] == 13'h0, INIT[22:7] == 16'h0, INIT[24:6] == 19'h0, INIT[26:5] == 22'h0,
      INIT[28:4] == 25'h0, INIT[30:3] == 28'h0};
  localparam [0:0] init_taps_c = INIT[0] ^ INIT[2] ^ INIT[3] ^ INIT[7];

  reg [31:0] state_q;

  // terms_q is 1 + x1*x2.
  reg terms_q;

  // For i = 0 to 8, bit i says that x(3+i) to x(30-2i) are all zero.
  reg [8:0] zeros_q;

  // taps_q is x0 + x2 + x3 + x7.
  reg taps_q;

  wire feedback_w = (terms_q & ~state_q[31] & zeros_q[0]) ^ taps_q;

  always @(posedge clk_i) begin
    if (rst_i) begin
      state_q <= INIT;
      terms_q <= init_terms_c;
      zeros_q <= init_zeros_c;
      taps_q <= init_taps_c;
    end else if (en_i) begin
      state_q <= {feedback_w, state_q[31:1]};
      terms_q <= ~state_q[2] | ~state_q[3];
      zeros_q[0] <= ~state_q[31] & zeros_q[1] & ~state_q[29] & ~state_q[30];
      zeros_q[1] <= zeros_q[2] & ~state_q[27] & ~state_q[28] & ~state_q[29];
      zeros_q[2] <= zeros_q[3] & ~state_q[25] & ~state_q[26] & ~state_q[27];
      zeros_q[3] <= zeros_q[4] & ~state_q[23] & ~state_q[24] & ~state_q[25];
      zeros_q[4] <= zeros_q[5] & ~state_q[21] & ~state_q[22] & ~state_q[23];
      zeros_q[5] <= zeros_q[6] & ~state_q[19] & ~state_q[20] & ~state_q[21];
      zeros_q[6] <= zeros_q[7] & ~state_q[17] & ~state_q[18] & ~state_q[19];
      zeros_q[7] <= zeros_q[8] & ~state_q[15] & ~state_q[16] & ~state_q[17];
      zeros_q[8] <= ~state_q[12] & ~state_q[13] & ~state_q[14] & ~state_q[15];
      taps_q <= state_q[1] ^ state_q[3] ^ state_q[4] ^ state_q[8];
    end
  end

  assign state_o = state_q;
  assign data_o = state_q[0];

endmodule
// verilator lint_restore
