// The module has no delays, so it fits beside files with any timescale.
// verilator lint_save
// verilator lint_off TIMESCALEMOD
module fast_load #(
  // The state after reset.
  parameter [19:0] INIT = 20'h1
) (
  input  wire          clk_i,   // rising-edge clock
  input  wire          rst_i,   // asynchronous reset
  input  wire          en_i,    // advance one step
  input  wire          load_i,  // take seed_i, whatever en_i is
  input  wire [19:0]   seed_i,  // the state to load
  output wire [19:0]   state_o, // the current state, x_i at bit i
  output wire [0:0]    data_o   // the next output bit
);

  // Each register holds a function of the state. These are their values for INIT.
  localparam [0:0] init_terms_c = ~INIT[1] | ~INIT[2];
  localparam [4:0] init_zeros_c =
      {~INIT[15] & ~INIT[16] & ~INIT[17] & ~INIT[18], ~INIT[11] & ~INIT[12] & ~INIT[13] & ~INIT[14],
      ~INIT[5] & ~INIT[6] & ~INIT[7] & ~INIT[8], INIT[10:4] == 7'h0, INIT[18:3] == 16'h0};
  localparam [0:0] init_taps_c = INIT[0] ^ INIT[1] ^ INIT[2] ^ INIT[3];

  reg [19:0] state_q;

  // terms_q is 1 + x1*x2.
  reg terms_q;

  // Bit 0 says that x3 to x18 are all zero.
  // Bit 1 says that x4 to x10 are all zero.
  // Bit 2 says that x5 to x8 are all zero.
  // Bit 3 says that x11 to x14 are all zero.
  // Bit 4 says that x15 to x18 are all zero.
  reg [4:0] zeros_q;

  // taps_q is x0 + x1 + x2 + x3.
  reg taps_q;

  wire feedback_w = (terms_q & ~state_q[19] & zeros_q[0]) ^ taps_q;
  wire seed_terms_w = ~seed_i[1] | ~seed_i[2];
  wire [4:0] seed_zeros_w = {~seed_i[15] & ~seed_i[16] & ~seed_i[17] & ~seed_i[18], ~seed_i[11] &
      ~seed_i[12] & ~seed_i[13] & ~seed_i[14], ~seed_i[5] & ~seed_i[6] & ~seed_i[7] & ~seed_i[8],
      seed_i[10:4] == 7'h0, seed_i[18:3] == 16'h0};
  wire seed_taps_w = seed_i[0] ^ seed_i[1] ^ seed_i[2] ^ seed_i[3];

  always @(posedge clk_i or posedge rst_i) begin
    if (rst_i) begin
      state_q <= INIT;
      terms_q <= init_terms_c;
      zeros_q <= init_zeros_c;
      taps_q <= init_taps_c;
    end else if (load_i) begin
      state_q <= seed_i;
      terms_q <= seed_terms_w;
      zeros_q <= seed_zeros_w;
      taps_q <= seed_taps_w;
    end else if (en_i) begin
      state_q <= {feedback_w, state_q[19:1]};
      terms_q <= ~state_q[2] | ~state_q[3];
      zeros_q[0] <= ~state_q[19] & zeros_q[1] & zeros_q[3] & zeros_q[4];
      zeros_q[1] <= zeros_q[2] & ~state_q[9] & ~state_q[10] & ~state_q[11];
      zeros_q[2] <= ~state_q[6] & ~state_q[7] & ~state_q[8] & ~state_q[9];
      zeros_q[3] <= ~state_q[12] & ~state_q[13] & ~state_q[14] & ~state_q[15];
      zeros_q[4] <= ~state_q[16] & ~state_q[17] & ~state_q[18] & ~state_q[19];
      taps_q <= state_q[1] ^ state_q[2] ^ state_q[3] ^ state_q[4];
    end
  end

  assign state_o = state_q;
  assign data_o = state_q[0];

endmodule
// verilator lint_restore
