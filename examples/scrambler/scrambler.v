// An additive scrambler, which is also its own descrambler. start_i comes between two frames.
module scrambler (
  input  wire       clk_i,
  input  wire       start_i,
  input  wire       valid_i,
  input  wire [7:0] data_i,
  output wire [7:0] data_o
);

  wire [7:0] key;

  keystream u_key (.clk_i(clk_i), .rst_i(start_i), .en_i(valid_i), .state_o(), .data_o(key));

  assign data_o = data_i ^ key;

endmodule
