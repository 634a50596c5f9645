// The module has no delays, so it fits beside files with any timescale.
// verilator lint_save
// verilator lint_off TIMESCALEMOD
module direct #(
  // The state after reset.
  parameter [15:0] INIT = 16'h1
) (
  input  wire          clk_i,   // rising-edge clock
  input  wire          rst_i,   // synchronous reset
  input  wire          en_i,    // advance one step
  output wire [15:0]   state_o, // the current state, x_i at bit i
  output wire [0:0]    data_o   // the next output bit
);

  reg [15:0] state_q;

  // The base polynomial's feedback.
  wire linear_w = state_q[0] ^ state_q[1] ^ state_q[3] ^ state_q[5];

  // Set at the states where the register leaves its linear course.
  wire flip_w = (state_q[15:3] == 13'h0) & (~state_q[1] | ~state_q[2]);
  wire feedback_w = linear_w ^ flip_w;

  always @(posedge clk_i) begin
    if (rst_i) begin
      state_q <= INIT;
    end else if (en_i) begin
      state_q <= {feedback_w, state_q[15:1]};
    end
  end

  assign state_o = state_q;
  assign data_o = state_q[0];

endmodule
// verilator lint_restore
