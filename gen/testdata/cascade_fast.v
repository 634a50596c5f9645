// The module has no delays, so it fits beside files with any timescale.
// verilator lint_save
// verilator lint_off TIMESCALEMOD
module cascade_fast #(
  // The state after reset.
  parameter [63:0] INIT = 64'h77303c2e094863d0
) (
  input  wire          clk_i,   // rising-edge clock
  input  wire          rst_i,   // synchronous reset
  input  wire          en_i,    // advance one step
  output wire [63:0]   state_o, // the current state, x_i at bit i
  output wire [0:0]    data_o   // the next output bit
);

  // Each register holds a function of the state. These are their values for INIT.
  localparam [22:0] init_driver_c = INIT[22:0] ^ INIT[25:3] ^ INIT[63:41];
  localparam [0:0] init_sum_c = (~INIT[2] & ~INIT[13] & ~INIT[16] & ~INIT[19] & ~INIT[21] &
      ~INIT[22] & ~INIT[25] & ~INIT[26] & ~INIT[33] & ~INIT[35] & ~INIT[39] & ~INIT[40]) ^
      (INIT[2] & INIT[13] & INIT[16] & INIT[19] & INIT[21] & INIT[22] & INIT[25] & INIT[26] &
      INIT[33] & INIT[35] & INIT[39] & INIT[40] & ~INIT[41]);
  localparam [1:0] init_driver_terms_c =
      {1'b1 ^ (init_driver_c[6] & init_driver_c[7]) ^
      (~init_driver_c[5] & ((init_driver_c[4] & ~init_driver_c[6]) ^
      (~init_driver_c[4] & ~init_driver_c[7]))), (init_driver_c[5] & init_driver_c[6]) ^
      (~init_driver_c[4] & ((init_driver_c[3] & ~init_driver_c[5]) ^
      (~init_driver_c[3] & ~init_driver_c[6]))) ^ ~init_driver_c[0] ^ init_driver_c[1]};
  localparam [6:0] init_driver_zeros_c =
      {~init_driver_c[7] & ~init_driver_c[8] & ~init_driver_c[9], init_driver_c[11:6] == 6'h0,
      init_driver_c[13:5] == 9'h0, init_driver_c[15:4] == 12'h0, init_driver_c[17:3] == 15'h0,
      init_driver_c[19:2] == 18'h0, init_driver_c[21:1] == 21'h0};
  localparam [0:0] init_terms_c = ~INIT[1] & (INIT[12:3] == 10'h0) & ~INIT[14] & ~INIT[15] &
      ~INIT[17] & ~INIT[18] & ~INIT[20] & ~INIT[23] & ~INIT[24] & (INIT[32:27] == 6'h0) &
      ~INIT[34] & ~INIT[36] & ~INIT[37] & ~INIT[38] & init_sum_c;
  localparam [3:0] init_match_c =
      {INIT[6] & INIT[17] & INIT[20], INIT[5] & INIT[16] & INIT[19] & INIT[22] & INIT[24] &
      INIT[25], INIT[4] & INIT[15] & INIT[18] & INIT[21] & INIT[23] & INIT[24] & INIT[27] &
      INIT[28] & INIT[35], INIT[3] & INIT[14] & INIT[17] & INIT[20] & INIT[22] & INIT[23] &
      INIT[26] & INIT[27] & INIT[34] & INIT[36] & INIT[40] & INIT[41]};
  localparam [12:0] init_zeros_c =
      {~INIT[10] & ~INIT[12] & ~INIT[13] & ~INIT[14], ~INIT[9] & (INIT[16:11] == 6'h0), ~INIT[8] &
      (INIT[18:10] == 9'h0), ~INIT[7] & (INIT[18:9] == 10'h0) & ~INIT[20] & ~INIT[21], ~INIT[6] &
      (INIT[17:8] == 10'h0) & ~INIT[19] & ~INIT[20] & ~INIT[22] & ~INIT[23] & ~INIT[25], ~INIT[5] &
      (INIT[16:7] == 10'h0) & ~INIT[18] & ~INIT[19] & ~INIT[21] & ~INIT[22] & ~INIT[24] &
      ~INIT[27] & ~INIT[28] & ~INIT[31], ~INIT[4] & (INIT[15:6] == 10'h0) & ~INIT[17] & ~INIT[18] &
      ~INIT[20] & ~INIT[21] & ~INIT[23] & ~INIT[26] & ~INIT[27] & ~INIT[30] & ~INIT[31] &
      ~INIT[32] & ~INIT[33], ~INIT[3] & (INIT[14:5] == 10'h0) & ~INIT[16] & ~INIT[17] & ~INIT[19] &
      ~INIT[20] & ~INIT[22] & ~INIT[25] & ~INIT[26] & (INIT[34:29] == 6'h0) & ~INIT[36], ~INIT[2] &
      (INIT[13:4] == 10'h0) & ~INIT[15] & ~INIT[16] & ~INIT[18] & ~INIT[19] & ~INIT[21] &
      ~INIT[24] & ~INIT[25] & (INIT[33:28] == 6'h0) & ~INIT[35] & ~INIT[37] & ~INIT[38] & ~INIT[39],
      ~INIT[6] & ~INIT[17] & ~INIT[20], ~INIT[5] & ~INIT[16] & ~INIT[19] & ~INIT[22] & ~INIT[24] &
      ~INIT[25], ~INIT[4] & ~INIT[15] & ~INIT[18] & ~INIT[21] & ~INIT[23] & ~INIT[24] & ~INIT[27] &
      ~INIT[28] & ~INIT[35], ~INIT[3] & ~INIT[14] & ~INIT[17] & ~INIT[20] & ~INIT[22] & ~INIT[23] &
      ~INIT[26] & ~INIT[27] & ~INIT[34] & ~INIT[36] & ~INIT[40] & ~INIT[41]};

  // The next 43 outputs, x0 to x42.
  reg [42:0] lfsr_q;

  // The nonlinear register u that feeds the LFSR: u(i) is x(i) + x(i+3) + x(i+41).
  reg [22:0] driver_q;

  // Bit 0 is 1 + u5*u6 + (u4+1)*(u3*(u5+1) + (u3+1)*(u6+1)) + u0 + u1.
  // Bit 1 is 1 + u6*u7 + (u5+1)*(u4*(u6+1) + (u4+1)*(u7+1)).
  reg [1:0] driver_terms_q;

  // For i = 0 to 6, bit i says that u(1+i) to u(21-2i) are all zero.
  reg [6:0] driver_zeros_q;

  // terms_q is a part of the feedback that reads from x1 to x41.
  reg terms_q;

  // Bits 0 to 3 are a chain that tests scattered bits. Bit 0 says that the bits tested from x3 to
  // x41 match.
  reg [3:0] match_q;

  // Bits 0 to 3 are a chain that tests scattered bits. Bit 0 says that the bits tested from x3 to
  // x41 match.
  // Bits 4 to 12 are a chain that tests scattered bits. Bit 4 says that the bits tested from x2 to
  // x39 match.
  reg [12:0] zeros_q;

  // The driver's feedback.
  wire feedback_w = driver_terms_q[0] ^ (~driver_q[22] & driver_zeros_q[0] & terms_q);

  // The output that follows those held.
  wire output_w = lfsr_q[2] ^ lfsr_q[5] ^ driver_q[2];

  // The rest of the state, for state_o only.
  wire [20:0] shown_w = lfsr_q[22:2] ^ lfsr_q[25:5] ^ driver_q[22:2];

  always @(posedge clk_i) begin
    if (rst_i) begin
      lfsr_q <= INIT[42:0];
      driver_q <= init_driver_c;
      driver_terms_q <= init_driver_terms_c;
      driver_zeros_q <= init_driver_zeros_c;
      terms_q <= init_terms_c;
      match_q <= init_match_c;
      zeros_q <= init_zeros_c;
    end else if (en_i) begin
      lfsr_q <= {output_w, lfsr_q[42:1]};
      driver_q <= {feedback_w, driver_q[22:1]};
      driver_terms_q[0] <= driver_terms_q[1] ^ driver_q[1] ^ driver_q[2];
      driver_terms_q[1] <= 1'b1 ^ (driver_q[7] & driver_q[8]) ^
          (~driver_q[6] & ((driver_q[5] & ~driver_q[7]) ^ (~driver_q[5] & ~driver_q[8])));
      driver_zeros_q[0] <= ~driver_q[22] & driver_zeros_q[1] & ~driver_q[20] & ~driver_q[21];
      driver_zeros_q[1] <= driver_zeros_q[2] & ~driver_q[18] & ~driver_q[19] & ~driver_q[20];
      driver_zeros_q[2] <= driver_zeros_q[3] & ~driver_q[16] & ~driver_q[17] & ~driver_q[18];
      driver_zeros_q[3] <= driver_zeros_q[4] & ~driver_q[14] & ~driver_q[15] & ~driver_q[16];
      driver_zeros_q[4] <= driver_zeros_q[5] & ~driver_q[12] & ~driver_q[13] & ~driver_q[14];
      driver_zeros_q[5] <= driver_zeros_q[6] & ~driver_q[10] & ~driver_q[11] & ~driver_q[12];
      driver_zeros_q[6] <= ~driver_q[8] & ~driver_q[9] & ~driver_q[10];
      terms_q <= ((~lfsr_q[42] & match_q[0]) ^ zeros_q[0]) & zeros_q[4];
      match_q[0] <= lfsr_q[42] & match_q[1] & lfsr_q[37] & lfsr_q[41];
      match_q[1] <= match_q[2] & lfsr_q[28] & lfsr_q[29] & lfsr_q[36];
      match_q[2] <= match_q[3] & lfsr_q[23] & lfsr_q[25] & lfsr_q[26];
      match_q[3] <= lfsr_q[7] & lfsr_q[18] & lfsr_q[21];
      zeros_q[0] <= ~lfsr_q[42] & zeros_q[1] & ~lfsr_q[37] & ~lfsr_q[41];
      zeros_q[1] <= zeros_q[2] & ~lfsr_q[28] & ~lfsr_q[29] & ~lfsr_q[36];
      zeros_q[2] <= zeros_q[3] & ~lfsr_q[23] & ~lfsr_q[25] & ~lfsr_q[26];
      zeros_q[3] <= ~lfsr_q[7] & ~lfsr_q[18] & ~lfsr_q[21];
      zeros_q[4] <= zeros_q[5] & ~lfsr_q[38] & ~lfsr_q[39] & ~lfsr_q[40];
      zeros_q[5] <= zeros_q[6] & ~lfsr_q[34] & ~lfsr_q[35] & ~lfsr_q[37];
      zeros_q[6] <= zeros_q[7] & ~lfsr_q[32] & ~lfsr_q[33] & ~lfsr_q[34];
      zeros_q[7] <= zeros_q[8] & ~lfsr_q[28] & ~lfsr_q[29] & ~lfsr_q[32];
      zeros_q[8] <= zeros_q[9] & ~lfsr_q[23] & ~lfsr_q[24] & ~lfsr_q[26];
      zeros_q[9] <= zeros_q[10] & ~lfsr_q[19] & ~lfsr_q[21] & ~lfsr_q[22];
      zeros_q[10] <= zeros_q[11] & ~lfsr_q[17] & ~lfsr_q[18] & ~lfsr_q[19];
      zeros_q[11] <= zeros_q[12] & ~lfsr_q[15] & ~lfsr_q[16] & ~lfsr_q[17];
      zeros_q[12] <= ~lfsr_q[11] & ~lfsr_q[13] & ~lfsr_q[14] & ~lfsr_q[15];
    end
  end

  assign state_o = {shown_w, lfsr_q};
  assign data_o = lfsr_q[0];

  // Bits that nothing reads, named for lint tools. Synthesis removes them.
  wire unused_bits = &{1'b0, driver_q[0]};

endmodule
// verilator lint_restore
