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

  // Each helper register is a function of the state. These are their values for INIT.
  localparam [0:0] init_early_c = ~INIT[1] | ~INIT[2];
  localparam [0:0] init_early_2_c = INIT[30:3] == 28'h0;
  localparam [0:0] init_early_3_c = INIT[28:4] == 25'h0;
  localparam [0:0] init_early_4_c = INIT[26:5] == 22'h0;
  localparam [0:0] init_early_5_c = INIT[24:6] == 19'h0;
  localparam [0:0] init_early_6_c = INIT[22:7] == 16'h0;
  localparam [0:0] init_early_7_c = INIT[20:8] == 13'h0;
  localparam [0:0] init_early_8_c = INIT[18:9] == 10'h0;
  localparam [0:0] init_early_9_c = INIT[16:10] == 7'h0;
  localparam [0:0] init_early_10_c = ~INIT[11] & ~INIT[12] & ~INIT[13] & ~INIT[14];
  localparam [0:0] init_early_11_c = INIT[0] ^ INIT[2] ^ INIT[3] ^ INIT[7];

  reg [31:0] state_q;

  // Parts of the feedback, each computed a cycle early from the bits one place up.
  reg early_q;
  reg early_2_q;
  reg early_3_q;
  reg early_4_q;
  reg early_5_q;
  reg early_6_q;
  reg early_7_q;
  reg early_8_q;
  reg early_9_q;
  reg early_10_q;
  reg early_11_q;

  wire feedback_w = (early_q & ~state_q[31] & early_2_q) ^ early_11_q;

  always @(posedge clk_i) begin
    if (rst_i) begin
      state_q <= INIT;
      early_q <= init_early_c;
      early_2_q <= init_early_2_c;
      early_3_q <= init_early_3_c;
      early_4_q <= init_early_4_c;
      early_5_q <= init_early_5_c;
      early_6_q <= init_early_6_c;
      early_7_q <= init_early_7_c;
      early_8_q <= init_early_8_c;
      early_9_q <= init_early_9_c;
      early_10_q <= init_early_10_c;
      early_11_q <= init_early_11_c;
    end else if (en_i) begin
      state_q <= {feedback_w, state_q[31:1]};
      early_q <= ~state_q[2] | ~state_q[3];
      early_2_q <= ~state_q[31] & early_3_q & ~state_q[29] & ~state_q[30];
      early_3_q <= early_4_q & ~state_q[27] & ~state_q[28] & ~state_q[29];
      early_4_q <= early_5_q & ~state_q[25] & ~state_q[26] & ~state_q[27];
      early_5_q <= early_6_q & ~state_q[23] & ~state_q[24] & ~state_q[25];
      early_6_q <= early_7_q & ~state_q[21] & ~state_q[22] & ~state_q[23];
      early_7_q <= early_8_q & ~state_q[19] & ~state_q[20] & ~state_q[21];
      early_8_q <= early_9_q & ~state_q[17] & ~state_q[18] & ~state_q[19];
      early_9_q <= early_10_q & ~state_q[15] & ~state_q[16] & ~state_q[17];
      early_10_q <= ~state_q[12] & ~state_q[13] & ~state_q[14] & ~state_q[15];
      early_11_q <= state_q[1] ^ state_q[3] ^ state_q[4] ^ state_q[8];
    end
  end

  assign state_o = state_q;
  assign data_o = state_q[0];

endmodule
// verilator lint_restore
