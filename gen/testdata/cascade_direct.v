// The module has no delays, so it fits beside files with any timescale.
// verilator lint_save
// verilator lint_off TIMESCALEMOD
module cascade_direct #(
  // The state after reset.
  parameter [63:0] INIT = 64'h77303c2e094863d0
) (
  input  wire          clk_i,   // rising-edge clock
  input  wire          rst_i,   // synchronous reset
  input  wire          en_i,    // advance one step
  output wire [63:0]   state_o, // the current state, x_i at bit i
  output wire [0:0]    data_o,  // the next output bit
  output wire          tick_o   // set in the last state of each period
);

  // Each register holds a function of the state. These are their values for INIT.
  localparam [22:0] init_driver_c = INIT[22:0] ^ INIT[25:3] ^ INIT[63:41];

  // The next 41 outputs, x0 to x40.
  reg [40:0] lfsr_q;

  // The nonlinear register u that feeds the LFSR: u(i) is x(i) + x(i+3) + x(i+41).
  reg [22:0] driver_q;

  wire sum_w = (~lfsr_q[2] & ~lfsr_q[13] & ~lfsr_q[16] & ~lfsr_q[19] & ~lfsr_q[21] & ~lfsr_q[22] &
      ~lfsr_q[25] & ~lfsr_q[26] & ~lfsr_q[33] & ~lfsr_q[35] & ~lfsr_q[39] & ~lfsr_q[40]) ^
      (lfsr_q[2] & lfsr_q[13] & lfsr_q[16] & lfsr_q[19] & lfsr_q[21] & lfsr_q[22] & lfsr_q[25] &
      lfsr_q[26] & lfsr_q[33] & lfsr_q[35] & lfsr_q[39] & lfsr_q[40] & (~lfsr_q[0] ^ driver_q[0]));

  // Set at the steps that pass from one cycle of the cascade to another.
  wire flip_w = ~lfsr_q[1] & (lfsr_q[12:3] == 10'h0) & ~lfsr_q[14] & ~lfsr_q[15] & ~lfsr_q[17] &
      ~lfsr_q[18] & ~lfsr_q[20] & ~lfsr_q[23] & ~lfsr_q[24] & (lfsr_q[32:27] == 6'h0) &
      ~lfsr_q[34] & ~lfsr_q[36] & ~lfsr_q[37] & ~lfsr_q[38] & (driver_q[22:1] == 22'h0) & sum_w;
  wire products_w = 1'b1 ^ (driver_q[5] & driver_q[6]) ^
      (~driver_q[4] & ((driver_q[3] & ~driver_q[5]) ^ (~driver_q[3] & ~driver_q[6])));

  // The driver's feedback.
  wire feedback_w = driver_q[0] ^ driver_q[1] ^ products_w ^ flip_w;

  // The outputs that follow: the base polynomial's taps, plus the driver.
  wire [22:0] outputs_w = lfsr_q[22:0] ^ lfsr_q[25:3] ^ driver_q;

  // Set in the last state of the period.
  wire tick_w = (lfsr_q == 41'h5c1290c7a1) & (driver_q == 23'h35ef69);

  always @(posedge clk_i) begin
    if (rst_i) begin
      lfsr_q <= INIT[40:0];
      driver_q <= init_driver_c;
    end else if (en_i) begin
      lfsr_q <= {outputs_w[0], lfsr_q[40:1]};
      driver_q <= {feedback_w, driver_q[22:1]};
    end
  end

  assign state_o = {outputs_w, lfsr_q};
  assign data_o = lfsr_q[0];
  assign tick_o = tick_w;

endmodule
// verilator lint_restore
