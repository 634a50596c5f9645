// The module has no delays, so it fits beside files with any timescale.
// verilator lint_save
// verilator lint_off TIMESCALEMOD
module timer_fast #(
  // The state after reset. It must not be zero.
  parameter [29:0] INIT = 30'h31619a64
) (
  input  wire          clk_i,   // rising-edge clock
  input  wire          rst_i,   // synchronous reset
  input  wire          en_i,    // advance one step
  output wire [29:0]   state_o, // the current state, x_i at bit i
  output wire [0:0]    data_o,  // the next output bit
  output wire          tick_o   // set in the last state of each period
);

  // Each register holds a function of the state. These are their values for INIT.
  localparam [0:0] init_cut_c = INIT == 30'h22c334c9;
  localparam [8:0] init_match_c =
      {INIT[8] & INIT[9] & ~INIT[10], INIT[12:7] == 6'h13, INIT[14:6] == 9'h193,
      INIT[16:5] == 12'h993, INIT[18:4] == 15'h6993, INIT[20:3] == 18'h26993,
      INIT[22:2] == 21'h66993, INIT[24:1] == 24'h866993, INIT[26:0] == 27'h5866993};
  localparam [0:0] init_taps_c = INIT[0] ^ INIT[1] ^ INIT[4];

  reg [29:0] state_q;

  // Set at the one state where the feedback is inverted, which closes the cycle.
  reg cut_q;

  // For i = 0 to 8, bit i says that the bits tested from x(i) to x(26-2i) match.
  reg [8:0] match_q;

  // taps_q is x0 + x1 + x4.
  reg taps_q;

  wire feedback_w = taps_q ^ state_q[6] ^ cut_q;

  always @(posedge clk_i) begin
    if (rst_i) begin
      state_q <= INIT;
      cut_q <= init_cut_c;
      match_q <= init_match_c;
      taps_q <= init_taps_c;
    end else if (en_i) begin
      state_q <= {feedback_w, state_q[29:1]};
      cut_q <= ~state_q[29] & match_q[0] & ~state_q[27] & ~state_q[28];
      match_q[0] <= match_q[1] & state_q[25] & ~state_q[26] & state_q[27];
      match_q[1] <= match_q[2] & ~state_q[23] & ~state_q[24] & state_q[25];
      match_q[2] <= match_q[3] & state_q[21] & ~state_q[22] & ~state_q[23];
      match_q[3] <= match_q[4] & ~state_q[19] & ~state_q[20] & state_q[21];
      match_q[4] <= match_q[5] & ~state_q[17] & state_q[18] & state_q[19];
      match_q[5] <= match_q[6] & ~state_q[15] & ~state_q[16] & state_q[17];
      match_q[6] <= match_q[7] & ~state_q[13] & state_q[14] & state_q[15];
      match_q[7] <= match_q[8] & ~state_q[11] & state_q[12] & ~state_q[13];
      match_q[8] <= state_q[9] & state_q[10] & ~state_q[11];
      taps_q <= state_q[1] ^ state_q[2] ^ state_q[5];
    end
  end

  assign state_o = state_q;
  assign data_o = state_q[0];
  assign tick_o = cut_q;

  // The zero state would never be left. The module below does not exist, so elaboration stops with
  // its name as the message. One simulator looks for it even when it is not used.
  generate
    if (INIT == 30'h0) begin : gen_init_must_not_be_zero
`ifdef VERILATOR
      initial begin $display("%m: INIT must not be zero"); $stop; end
`else
      ERROR__INIT_must_not_be_zero u_stop ();
`endif
    end
  endgenerate

endmodule
// verilator lint_restore
