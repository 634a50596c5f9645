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

  // Each helper register is a function of the state. These are their values for INIT.
  localparam [63:0] init_rest_c = {4'h0, INIT[62:3]};
  localparam [0:0] init_digit_c = init_rest_c[63:32] == 32'h0;
  localparam [31:0] init_rest_2_c = init_digit_c ? init_rest_c[31:0] : init_rest_c[63:32];
  localparam [0:0] init_digit_2_c = init_rest_2_c[31:16] == 16'h0;
  localparam [15:0] init_rest_3_c = init_digit_2_c ? init_rest_2_c[15:0] : init_rest_2_c[31:16];
  localparam [0:0] init_digit_3_c = init_rest_3_c[15:8] == 8'h0;
  localparam [7:0] init_rest_4_c = init_digit_3_c ? init_rest_3_c[7:0] : init_rest_3_c[15:8];
  localparam [0:0] init_digit_4_c = init_rest_4_c[7:4] == 4'h0;
  localparam [3:0] init_rest_5_c = init_digit_4_c ? init_rest_4_c[3:0] : init_rest_4_c[7:4];
  localparam [0:0] init_digit_5_c = init_rest_5_c[3:2] == 2'h0;
  localparam [1:0] init_rest_6_c = init_digit_5_c ? init_rest_5_c[1:0] : init_rest_5_c[3:2];
  localparam [0:0] init_digit_6_c = ~init_rest_6_c[1];
  localparam [0:0] init_rest_7_c = init_digit_6_c ? init_rest_6_c[0] : init_rest_6_c[1];
  localparam [6:0] init_run_c = {~init_rest_7_c,
      {init_digit_c, init_digit_2_c, init_digit_3_c, init_digit_4_c, init_digit_5_c,
      init_digit_6_c} & {6{init_rest_7_c}}};

  reg [63:0] state_q;

  // 4 plus the number of zeros in a row from x62 down. It stops at 64, where its top bit says that
  // x3 to x62 are all zeros.
  reg [6:0] run_q;

  // The base polynomial's feedback.
  wire linear_w = state_q[0] ^ state_q[5] ^ state_q[7] ^ state_q[9];
  wire [6:0] run_next_w = state_q[63] ? 7'h4 : (run_q + {6'h0, ~run_q[6]});

  // Set at the states where the register leaves its linear course.
  wire flip_w = run_q[6] & ~state_q[63] & (~state_q[1] | ~state_q[2]);
  wire feedback_w = linear_w ^ flip_w;

  always @(posedge clk_i) begin
    if (rst_i) begin
      state_q <= INIT;
      run_q <= init_run_c;
    end else if (en_i) begin
      state_q <= {feedback_w, state_q[63:1]};
      run_q <= run_next_w;
    end
  end

  assign state_o = state_q;
  assign data_o = state_q[0];

endmodule
// verilator lint_restore
