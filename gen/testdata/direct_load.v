// The module has no delays, so it fits beside files with any timescale.
// verilator lint_save
// verilator lint_off TIMESCALEMOD
module direct_load #(
  // The state after reset. It must not be zero.
  parameter [7:0] INIT = 8'h1
) (
  input  wire          clk_i,   // rising-edge clock
  input  wire          rst_ni,  // asynchronous reset, active low
  input  wire          en_i,    // advance one step
  input  wire          load_i,  // take seed_i, whatever en_i is
  input  wire [7:0]    seed_i,  // the state to load
  output wire [7:0]    state_o, // the current state, x_i at bit i
  output wire [0:0]    data_o   // the next output bit
);

  reg [7:0] state_q;

  // The base polynomial's feedback.
  wire linear_w = state_q[0] ^ state_q[1] ^ state_q[3] ^ state_q[7];

  // Set at the states where the register leaves its linear course.
  wire flip_w = state_q[1] & (state_q[7:3] == 5'h0);
  wire feedback_w = linear_w ^ flip_w;

  // The zero state would never be left, so a zero seed loads INIT.
  wire [7:0] seed_w = (seed_i == 8'h0) ? INIT : seed_i;

  always @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      state_q <= INIT;
    end else if (load_i) begin
      state_q <= seed_w;
    end else if (en_i) begin
      state_q <= {feedback_w, state_q[7:1]};
    end
  end

  assign state_o = state_q;
  assign data_o = state_q[0];

  // The zero state would never be left. The module below does not exist, so elaboration stops with
  // its name as the message. One simulator looks for it even when it is not used.
  generate
    if (INIT == 8'h0) begin : gen_init_must_not_be_zero
`ifdef VERILATOR
      initial begin $display("%m: INIT must not be zero"); $stop; end
`else
      ERROR__INIT_must_not_be_zero u_stop ();
`endif
    end
  endgenerate

endmodule
// verilator lint_restore
