// The module has no delays, so it fits beside files with any timescale.
// verilator lint_save
// verilator lint_off TIMESCALEMOD
module small64 #(
  // The state after reset.
  parameter [63:0] INIT = 64'h1
) (
  input  wire          clk_i,   // rising-edge clock
  input  wire          rst_i,   // synchronous reset
  input  wire          en_i,    // advance one step
  output wire [63:0]   state_o, // the current state, x_i at bit i
  output wire [0:0]    data_o   // the next output bit
);

  // Each register holds a function of the state. These are their values for INIT.
  localparam [60:0] init_run_ended_c = INIT[62:2] | {1'b0, INIT[62:3]};
  localparam [60:0] init_run_ended_2_c = init_run_ended_c | {2'h0, init_run_ended_c[60:2]};
  localparam [60:0] init_run_ended_3_c = init_run_ended_2_c | {4'h0, init_run_ended_2_c[60:4]};
  localparam [60:0] init_run_ended_4_c = init_run_ended_3_c | {8'h0, init_run_ended_3_c[60:8]};
  localparam [60:0] init_run_ended_5_c = init_run_ended_4_c | {16'h0, init_run_ended_4_c[60:16]};
  localparam [60:0] init_run_ended_6_c = init_run_ended_5_c | {32'h0, init_run_ended_5_c[60:32]};
  localparam [61:0] init_run_end_c =
      {init_run_ended_6_c ^ {1'b0, init_run_ended_6_c[60:1]}, ~init_run_ended_6_c[0]};
  localparam [0:0] init_terms_c = ~INIT[1] | ~INIT[2];
  localparam [5:0] init_run_count_c =
      {((init_run_end_c & 62'h1f79d6171b489950) != 62'h0),
      ((init_run_end_c & 62'hfbceb0b8da44ca8) != 62'h0),
      ((init_run_end_c & 62'h7de7585c6d22654) != 62'h0),
      ((init_run_end_c & 62'h3ef3ac2e369132a) != 62'h0),
      ((init_run_end_c & 62'h1f79d6171b48994) != 62'h0),
      ((init_run_end_c & 62'hfbceb0b8da44ca) != 62'h0)};
  localparam [1:0] init_run_near_c =
      {((init_run_end_c & 62'h10000000004) != 62'h0),
      ((init_run_end_c & 62'h802808048000a) != 62'h0)};
  localparam [0:0] init_run_full_c = INIT[62:3] == 60'h0;
  localparam [0:0] init_taps_c = INIT[0] ^ INIT[5] ^ INIT[7] ^ INIT[9];

  reg [63:0] state_q;

  // terms_q is 1 + x1*x2.
  reg terms_q;

  // The number of zeros in a row from x62 down, as that many steps of a shift register from zero.
  // Past 60 it is zero.
  reg [5:0] run_count_q;

  // The count's last value, recognised a few bits a cycle.
  reg [1:0] run_near_q;

  // Says that x3 to x62 are all zeros.
  reg run_full_q;

  // taps_q is x0 + x5 + x7 + x9.
  reg taps_q;

  wire [5:0] run_step_w = {~run_count_q[0] ^ run_count_q[1], run_count_q[5:1]};
  wire feedback_w = (terms_q & ~state_q[63] & run_full_q) ^ taps_q;

  always @(posedge clk_i) begin
    if (rst_i) begin
      state_q <= INIT;
      terms_q <= init_terms_c;
      run_count_q <= init_run_count_c;
      run_near_q <= init_run_near_c;
      run_full_q <= init_run_full_c;
      taps_q <= init_taps_c;
    end else if (en_i) begin
      state_q <= {feedback_w, state_q[63:1]};
      terms_q <= ~state_q[2] | ~state_q[3];
      run_count_q <= run_step_w & {6{~state_q[63] & ~run_full_q}};
      run_near_q[0] <= ~state_q[63] & run_count_q[1] & ~run_count_q[2] & run_count_q[3];
      run_near_q[1] <= ~state_q[63] & run_near_q[0] & ~run_count_q[3] & run_count_q[4];
      run_full_q <= ~state_q[63] & (run_full_q | (run_near_q[1] & ~run_count_q[4]));
      taps_q <= state_q[1] ^ state_q[6] ^ state_q[8] ^ state_q[10];
    end
  end

  assign state_o = state_q;
  assign data_o = state_q[0];

endmodule
// verilator lint_restore
