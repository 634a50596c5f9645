`timescale 1ns/1ps

module xnor_inverted #(
  // The state after reset. It must not be all ones.
  parameter [3:0] INIT = 4'h0
) (
  input  wire          clk_i,   // rising-edge clock
  input  wire          rst_i,   // synchronous reset
  input  wire          en_i,    // advance 3 steps
  input  wire          load_i,  // take seed_i, whatever en_i is
  input  wire [3:0]    seed_i,  // the state to load
  output wire [3:0]    state_o, // the current state, x_i at bit i
  output wire [2:0]    data_o   // the next 3 output bits, earliest at bit 2, inverted
);

  reg [3:0] state_q;

  wire [2:0] feedback_w = state_q[2:0] ^ state_q[3:1] ^ {3{1'b1}};

  // The state of all ones would never be left, so such a seed loads INIT.
  wire [3:0] seed_w = (seed_i == 4'hf) ? INIT : seed_i;

  always @(posedge clk_i) begin
    if (rst_i) begin
      state_q <= INIT;
    end else if (load_i) begin
      state_q <= seed_w;
    end else if (en_i) begin
      state_q <= {feedback_w, state_q[3]};
    end
  end

  assign state_o = state_q;
  assign data_o = ~{state_q[0], state_q[1], state_q[2]};

  // The state of all ones would never be left. The module below does not exist, so elaboration
  // stops with its name as the message. One simulator looks for it even when it is not used.
  generate
    if (INIT == 4'hf) begin : gen_init_must_not_be_all_ones
`ifdef VERILATOR
      initial begin $display("%m: INIT must not be all ones"); $stop; end
`else
      ERROR__INIT_must_not_be_all_ones u_stop ();
`endif
    end
  endgenerate

endmodule
