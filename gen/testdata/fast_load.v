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

  // Each helper register is a function of the state. These are their values for INIT.
  localparam [0:0] init_early_c = ~INIT[1] | ~INIT[2];
  localparam [0:0] init_early_2_c = INIT[18:3] == 16'h0;
  localparam [0:0] init_early_3_c = INIT[10:4] == 7'h0;
  localparam [0:0] init_early_4_c = ~INIT[5] & ~INIT[6] & ~INIT[7] & ~INIT[8];
  localparam [0:0] init_early_5_c = ~INIT[11] & ~INIT[12] & ~INIT[13] & ~INIT[14];
  localparam [0:0] init_early_6_c = ~INIT[15] & ~INIT[16] & ~INIT[17] & ~INIT[18];
  localparam [0:0] init_early_7_c = INIT[0] ^ INIT[1] ^ INIT[2] ^ INIT[3];

  reg [19:0] state_q;

  // Parts of the feedback, each computed a cycle early from the bits one place up.
  reg early_q;
  reg early_2_q;
  reg early_3_q;
  reg early_4_q;
  reg early_5_q;
  reg early_6_q;
  reg early_7_q;

  wire feedback_w = (early_q & ~state_q[19] & early_2_q) ^ early_7_q;
  wire seed_early_w = ~seed_i[1] | ~seed_i[2];
  wire seed_early_2_w = seed_i[18:3] == 16'h0;
  wire seed_early_3_w = seed_i[10:4] == 7'h0;
  wire seed_early_4_w = ~seed_i[5] & ~seed_i[6] & ~seed_i[7] & ~seed_i[8];
  wire seed_early_5_w = ~seed_i[11] & ~seed_i[12] & ~seed_i[13] & ~seed_i[14];
  wire seed_early_6_w = ~seed_i[15] & ~seed_i[16] & ~seed_i[17] & ~seed_i[18];
  wire seed_early_7_w = seed_i[0] ^ seed_i[1] ^ seed_i[2] ^ seed_i[3];

  always @(posedge clk_i or posedge rst_i) begin
    if (rst_i) begin
      state_q <= INIT;
      early_q <= init_early_c;
      early_2_q <= init_early_2_c;
      early_3_q <= init_early_3_c;
      early_4_q <= init_early_4_c;
      early_5_q <= init_early_5_c;
      early_6_q <= init_early_6_c;
      early_7_q <= init_early_7_c;
    end else if (load_i) begin
      state_q <= seed_i;
      early_q <= seed_early_w;
      early_2_q <= seed_early_2_w;
      early_3_q <= seed_early_3_w;
      early_4_q <= seed_early_4_w;
      early_5_q <= seed_early_5_w;
      early_6_q <= seed_early_6_w;
      early_7_q <= seed_early_7_w;
    end else if (en_i) begin
      state_q <= {feedback_w, state_q[19:1]};
      early_q <= ~state_q[2] | ~state_q[3];
      early_2_q <= ~state_q[19] & early_3_q & early_5_q & early_6_q;
      early_3_q <= early_4_q & ~state_q[9] & ~state_q[10] & ~state_q[11];
      early_4_q <= ~state_q[6] & ~state_q[7] & ~state_q[8] & ~state_q[9];
      early_5_q <= ~state_q[12] & ~state_q[13] & ~state_q[14] & ~state_q[15];
      early_6_q <= ~state_q[16] & ~state_q[17] & ~state_q[18] & ~state_q[19];
      early_7_q <= state_q[1] ^ state_q[2] ^ state_q[3] ^ state_q[4];
    end
  end

  assign state_o = state_q;
  assign data_o = state_q[0];

endmodule
// verilator lint_restore
