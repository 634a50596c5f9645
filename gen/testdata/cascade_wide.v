// The module has no delays, so it fits beside files with any timescale.
// verilator lint_save
// verilator lint_off TIMESCALEMOD
module cascade_wide #(
  // The state after reset.
  parameter [15:0] INIT = 16'h63d0
) (
  input  wire          clk_i,   // rising-edge clock
  input  wire          rst_i,   // synchronous reset
  input  wire          en_i,    // advance 4 steps
  output wire [15:0]   state_o, // the current state, x_i at bit i
  output wire [3:0]    data_o   // the next 4 output bits, earliest at bit 0
);

  // Each register holds a function of the state. These are their values for INIT.
  localparam [8:0] init_driver_c = INIT[8:0] ^ INIT[9:1] ^ INIT[15:7];

  // The next 7 outputs, x0 to x6.
  reg [6:0] lfsr_q;

  // The nonlinear register u that feeds the LFSR: u(i) is x(i) + x(i+1) + x(i+7).
  reg [8:0] driver_q;

  wire [2:0] products_w = (driver_q[3:1] & driver_q[6:4]) ^
      (driver_q[4:2] & (~driver_q[5:3] | ~driver_q[6:4]));

  // The driver as it would go on without a flip.
  wire [2:0] unjoined_w = driver_q[2:0] ^ products_w;
  wire [11:0] unjoined_driver_w = {unjoined_w, driver_q};

  // The outputs that would then follow.
  wire [2:0] unjoined_outputs_w = lfsr_q[2:0] ^ lfsr_q[3:1] ^ unjoined_driver_w[2:0];
  wire [9:0] unjoined_lfsr_w = {unjoined_outputs_w, lfsr_q};

  // Where 4 zeros in a row begin.
  wire [7:1] zeros4_w = ~unjoined_driver_w[7:1] & ~unjoined_driver_w[8:2] &
      ~unjoined_driver_w[9:3] & ~unjoined_driver_w[10:4];
  wire sum_w = (~unjoined_lfsr_w[2] & ~unjoined_lfsr_w[3] & ~unjoined_lfsr_w[4] &
      ~unjoined_lfsr_w[6]) ^ (unjoined_lfsr_w[2] & unjoined_lfsr_w[3] & unjoined_lfsr_w[4] &
      unjoined_lfsr_w[6] & (~unjoined_lfsr_w[0] ^ unjoined_driver_w[0]));

  // Step 0.
  wire match0_w = ~unjoined_lfsr_w[1] & ~unjoined_lfsr_w[5] & zeros4_w[1] & zeros4_w[5] & sum_w;
  wire [2:0] sum_2_w = (~unjoined_lfsr_w[5:3] & ~unjoined_lfsr_w[6:4] & ~unjoined_lfsr_w[7:5] &
      ~unjoined_lfsr_w[9:7] & (~unjoined_driver_w[11:9] ^
      (~unjoined_lfsr_w[3:1] & ~unjoined_driver_w[3:1]))) ^
      (unjoined_lfsr_w[5:3] & unjoined_lfsr_w[6:4] & unjoined_lfsr_w[7:5] & unjoined_lfsr_w[9:7] &
      ~unjoined_driver_w[11:9] & (~unjoined_lfsr_w[3:1] ^ unjoined_driver_w[3:1]));

  // Steps 1 to 3.
  wire [2:0] match1_w = ~unjoined_lfsr_w[4:2] & ~unjoined_lfsr_w[8:6] & zeros4_w[4:2] &
      zeros4_w[7:5] & sum_2_w;

  // Set at the steps that pass from one cycle of the cascade to another.
  wire [3:0] flip_w = {match1_w, match0_w};
  wire [3:0] products_2_w = (driver_q[4:1] & driver_q[7:4]) ^
      (driver_q[5:2] & (~driver_q[6:3] | ~driver_q[7:4]));

  // The driver's feedback.
  wire [3:0] feedback_w = driver_q[3:0] ^ products_2_w ^ flip_w;

  // The outputs that follow: the base polynomial's taps, plus the driver.
  wire [5:0] outputs_w = lfsr_q[5:0] ^ lfsr_q[6:1] ^ driver_q[5:0];
  wire [2:0] outputs_2_w = {outputs_w[1:0], lfsr_q[6]} ^ outputs_w[2:0] ^ driver_q[8:6];

  always @(posedge clk_i) begin
    if (rst_i) begin
      lfsr_q <= INIT[6:0];
      driver_q <= init_driver_c;
    end else if (en_i) begin
      lfsr_q <= {outputs_w[3:0], lfsr_q[6:4]};
      driver_q <= {feedback_w, driver_q[8:4]};
    end
  end

  assign state_o = {outputs_2_w, outputs_w, lfsr_q};
  assign data_o = lfsr_q[3:0];

endmodule
// verilator lint_restore
