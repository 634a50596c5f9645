// The module has no delays, so it fits beside files with any timescale.
// verilator lint_save
// verilator lint_off TIMESCALEMOD
module cascade_unjoined #(
  // The state after reset. It must not stop the driver.
  parameter [63:0] INIT = 64'h77303c2e094863d0
) (
  input  wire          clk_i,   // rising-edge clock
  input  wire          rst_i,   // synchronous reset
  input  wire          en_i,    // advance 32 steps
  input  wire          load_i,  // take seed_i, whatever en_i is
  input  wire [63:0]   seed_i,  // the state to load
  output wire [63:0]   state_o, // the current state, x_i at bit i
  output wire [31:0]   data_o   // the next 32 output bits, earliest at bit 0
);

  // Each register holds a function of the state. These are their values for INIT.
  localparam [22:0] init_driver_c = INIT[22:0] ^ INIT[25:3] ^ INIT[63:41];

  // The next 41 outputs, x0 to x40.
  reg [40:0] lfsr_q;

  // The nonlinear register u that feeds the LFSR: u(i) is x(i) + x(i+3) + x(i+41).
  reg [22:0] driver_q;

  wire [16:0] products_w = {17{1'b1}} ^ (driver_q[21:5] & driver_q[22:6]) ^
      (~driver_q[20:4] & ((driver_q[19:3] & ~driver_q[21:5]) ^
      (~driver_q[19:3] & ~driver_q[22:6])));

  // The driver's feedback.
  wire [16:0] feedback_w = driver_q[16:0] ^ driver_q[17:1] ^ products_w;
  wire [20:0] step_w = {feedback_w[14:0], driver_q[22:17]};
  wire [14:0] products_2_w = {15{1'b1}} ^ (step_w[19:5] & step_w[20:6]) ^
      (~step_w[18:4] & ((step_w[17:3] & ~step_w[19:5]) ^ (~step_w[17:3] & ~step_w[20:6])));
  wire [14:0] feedback_2_w = step_w[14:0] ^ step_w[15:1] ^ products_2_w;

  // The outputs that follow: the base polynomial's taps, plus the driver.
  wire [31:0] outputs_w = lfsr_q[31:0] ^ lfsr_q[34:3] ^ {feedback_w[8:0], driver_q};
  wire [22:0] seed_driver_w = seed_i[22:0] ^ seed_i[25:3] ^ seed_i[63:41];

  // A driver of zero would never leave it, so a seed that gives one loads INIT.
  wire seed_stalls_w = seed_driver_w == 23'h0;
  wire [40:0] load_lfsr_w = seed_stalls_w ? INIT[40:0] : seed_i[40:0];
  wire [22:0] load_driver_w = seed_stalls_w ? init_driver_c : seed_driver_w;

  always @(posedge clk_i) begin
    if (rst_i) begin
      lfsr_q <= INIT[40:0];
      driver_q <= init_driver_c;
    end else if (load_i) begin
      lfsr_q <= load_lfsr_w;
      driver_q <= load_driver_w;
    end else if (en_i) begin
      lfsr_q <= {outputs_w, lfsr_q[40:32]};
      driver_q <= {feedback_2_w, feedback_w[16:9]};
    end
  end

  assign state_o = {outputs_w[22:0], lfsr_q};
  assign data_o = lfsr_q[31:0];

  // A driver of zero would never leave it. The module below does not exist, so elaboration stops
  // with its name as the message. One simulator looks for it even when it is not used.
  generate
    if (init_driver_c == 23'h0) begin : gen_init_must_not_stop_the_driver
`ifdef VERILATOR
      initial begin $display("%m: INIT must not stop the driver"); $stop; end
`else
      ERROR__INIT_must_not_stop_the_driver u_stop ();
`endif
    end
  endgenerate

endmodule
// verilator lint_restore
