// The module has no delays, so it fits beside files with any timescale.
// verilator lint_save
// verilator lint_off TIMESCALEMOD
module fast_wide #(
  // The state after reset.
  parameter [31:0] INIT = 32'h1
) (
  input  wire          clk_i,   // rising-edge clock
  input  wire          rst_i,   // synchronous reset
  input  wire          en_i,    // advance 4 steps
  output wire [31:0]   state_o, // the current state, x_i at bit i
  output wire [3:0]    data_o   // the next 4 output bits, earliest at bit 0
);

  // Each register holds a function of the state. These are their values for INIT.
  localparam [11:0] init_taps_c = INIT[11:0] ^ INIT[13:2] ^ INIT[14:3] ^ INIT[18:7];
  localparam [42:1] init_linear_c = {init_taps_c[10:0], INIT[31:1]};
  localparam [0:0] init_quiet_part_c = init_linear_c[29:14] == 16'h0;
  localparam [0:0] init_quiet_part_2_c = init_linear_c[31:30] == 2'h0;
  localparam [0:0] init_quiet_c = init_quiet_part_c & init_quiet_part_2_c;
  localparam [19:3] init_zeros4_c = ~init_linear_c[19:3] & ~init_linear_c[20:4] &
      ~init_linear_c[21:5] & ~init_linear_c[22:6];
  localparam [37:23] init_zeros4_2_c = ~init_linear_c[37:23] & ~init_linear_c[38:24] &
      ~init_linear_c[39:25] & ~init_linear_c[40:26];
  localparam [0:0] init_match0_c = init_quiet_c & init_zeros4_c[3] & init_zeros4_c[7] &
      init_zeros4_c[10] & (~init_linear_c[1] | ~init_linear_c[2]);
  localparam [0:0] init_match1_c = init_quiet_c & init_zeros4_c[4] & init_zeros4_c[8] &
      init_zeros4_c[10] & ((~init_linear_c[2] & init_linear_c[3] & ~init_linear_c[32]) ^
      (~init_linear_c[3] & (init_linear_c[32] ^ (init_linear_c[1] & init_linear_c[2]))));
  localparam [9:0] init_sum_c = (~init_linear_c[12:3] & init_linear_c[13:4] &
      ~init_linear_c[41:32] & ~init_linear_c[42:33]) ^
      (~init_linear_c[13:4] & ((~init_linear_c[11:2] & ~init_linear_c[12:3] &
      init_linear_c[42:33]) ^ (~init_linear_c[41:32] &
      (init_linear_c[42:33] ^ (init_linear_c[11:2] & init_linear_c[12:3])))));
  localparam [9:0] init_match2_c = {10{init_quiet_c}} & init_zeros4_c[14:5] & init_zeros4_c[18:9] &
      init_zeros4_c[19:10] & init_zeros4_2_c[32:23] & init_zeros4_2_c[36:27] &
      init_zeros4_2_c[37:28] & init_sum_c;
  localparam [11:0] init_flip_c = {init_match2_c, init_match1_c, init_match0_c};
  localparam [11:0] init_feedback_c = init_taps_c ^ init_flip_c;
  localparam [43:0] init_known_c = {init_feedback_c, INIT};
  localparam [14:0] init_taps_2_c = init_known_c[22:8] ^ init_known_c[24:10] ^ init_known_c[25:11] ^
      init_known_c[29:15];
  localparam [34:0] init_linear_2_c = {init_taps_2_c, init_known_c[39:20]};
  localparam [14:0] init_taps_3_c = init_known_c[18:4] ^ init_known_c[20:6] ^ init_known_c[21:7] ^
      init_known_c[25:11];
  localparam [34:0] init_linear_3_c = {init_taps_3_c, init_known_c[35:16]};
  localparam [0:0] init_quiet_part_5_c = init_linear_3_c[21:6] == 16'h0;
  localparam [0:0] init_quiet_part_6_c = init_linear_3_c[29:22] == 8'h0;
  localparam [3:0] init_sum_3_c =
      (~init_linear_3_c[4:1] & init_linear_3_c[5:2] & ~init_linear_3_c[33:30] &
      ~init_linear_3_c[34:31]) ^ (~init_linear_3_c[5:2] &
      ((~init_linear_3_c[3:0] & ~init_linear_3_c[4:1] & init_linear_3_c[34:31]) ^
      (~init_linear_3_c[33:30] & (init_linear_3_c[34:31] ^
      (init_linear_3_c[3:0] & init_linear_3_c[4:1])))));
  localparam [14:0] init_taps_4_c = init_known_c[14:0] ^ init_known_c[16:2] ^ init_known_c[17:3] ^
      init_known_c[21:7];
  localparam [34:0] init_linear_4_c = {init_taps_4_c, init_known_c[31:12]};
  localparam [0:0] init_quiet_part_7_c = init_linear_4_c[21:6] == 16'h0;
  localparam [0:0] init_quiet_part_8_c = init_linear_4_c[29:22] == 8'h0;
  localparam [0:0] init_quiet_4_c = init_quiet_part_7_c & init_quiet_part_8_c;
  localparam [3:0] init_sum_4_c =
      (~init_linear_4_c[4:1] & init_linear_4_c[5:2] & ~init_linear_4_c[33:30] &
      ~init_linear_4_c[34:31]) ^ (~init_linear_4_c[5:2] &
      ((~init_linear_4_c[3:0] & ~init_linear_4_c[4:1] & init_linear_4_c[34:31]) ^
      (~init_linear_4_c[33:30] & (init_linear_4_c[34:31] ^
      (init_linear_4_c[3:0] & init_linear_4_c[4:1])))));
  localparam [3:0] init_match0_4_c = ~init_linear_4_c[6:3] & ~init_linear_4_c[7:4] &
      ~init_linear_4_c[8:5] & ~init_linear_4_c[30:27] & ~init_linear_4_c[31:28] &
      ~init_linear_4_c[32:29] & init_sum_4_c;

  reg [31:0] state_q;

  // The 12 bits of the sequence that follow the state.
  reg [11:0] ahead_q;

  // The pipeline that finds the flips. <net>_age<d>_q is <net>_w as computed from the newest state
  // of d cycles ago.
  reg [34:0] linear_age1_q;
  reg quiet_part_age2_q;
  reg quiet_part_2_age2_q;
  reg [8:3] linear_age2_q;
  reg [32:27] linear_age2_2_q;
  reg [3:0] sum_age2_q;
  reg [3:0] match0_age3_q;
  reg quiet_age3_q;

  wire [43:0] known_w = {ahead_q, state_q};

  // The base polynomial's feedback at each step.
  wire [14:0] taps_w = known_w[26:12] ^ known_w[28:14] ^ known_w[29:15] ^ known_w[33:19];

  // The sequence as it would go on without a flip.
  wire [34:0] linear_w = {taps_w, known_w[43:24]};
  wire quiet_part_w = linear_age1_q[21:6] == 16'h0;
  wire quiet_part_2_w = linear_age1_q[29:22] == 8'h0;

  // These bits are zero wherever in the word a flip falls.
  wire quiet_w = quiet_part_age2_q & quiet_part_2_age2_q;
  wire [3:0] sum_w = (~linear_age1_q[4:1] & linear_age1_q[5:2] & ~linear_age1_q[33:30] &
      ~linear_age1_q[34:31]) ^ (~linear_age1_q[5:2] &
      ((~linear_age1_q[3:0] & ~linear_age1_q[4:1] & linear_age1_q[34:31]) ^
      (~linear_age1_q[33:30] & (linear_age1_q[34:31] ^
      (linear_age1_q[3:0] & linear_age1_q[4:1])))));

  // Steps 0 to 3.
  wire [3:0] match0_w = ~linear_age2_q[6:3] & ~linear_age2_q[7:4] & ~linear_age2_q[8:5] &
      ~linear_age2_2_q[30:27] & ~linear_age2_2_q[31:28] & ~linear_age2_2_q[32:29] & sum_age2_q;

  // The steps at which the register leaves its linear course.
  wire [3:0] flip_w = match0_age3_q & {4{quiet_age3_q}};

  // The base polynomial's feedback at each step.
  wire [3:0] taps_2_w = known_w[15:12] ^ known_w[17:14] ^ known_w[18:15] ^ known_w[22:19];
  wire [3:0] feedback_w = taps_2_w ^ flip_w;

  always @(posedge clk_i) begin
    if (rst_i) begin
      state_q <= INIT;
      ahead_q <= init_known_c[43:32];
      linear_age1_q <= init_linear_2_c;
      quiet_part_age2_q <= init_quiet_part_5_c;
      quiet_part_2_age2_q <= init_quiet_part_6_c;
      linear_age2_q <= init_linear_3_c[8:3];
      linear_age2_2_q <= init_linear_3_c[32:27];
      sum_age2_q <= init_sum_3_c;
      match0_age3_q <= init_match0_4_c;
      quiet_age3_q <= init_quiet_4_c;
    end else if (en_i) begin
      state_q <= known_w[35:4];
      ahead_q <= {feedback_w, known_w[43:36]};
      linear_age1_q <= linear_w;
      quiet_part_age2_q <= quiet_part_w;
      quiet_part_2_age2_q <= quiet_part_2_w;
      linear_age2_q <= linear_age1_q[8:3];
      linear_age2_2_q <= linear_age1_q[32:27];
      sum_age2_q <= sum_w;
      match0_age3_q <= match0_w;
      quiet_age3_q <= quiet_w;
    end
  end

  assign state_o = known_w[31:0];
  assign data_o = known_w[3:0];

endmodule
// verilator lint_restore
