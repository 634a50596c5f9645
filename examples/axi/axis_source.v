// An AXI4-Stream source. The core steps only on a transfer, so tdata holds while tready is 0.
module axis_source (
  input  wire        aclk,
  input  wire        aresetn,
  output reg         tvalid,
  input  wire        tready,
  output wire [31:0] tdata
);

  always @(posedge aclk) tvalid <= aresetn;

  words u_words (.clk_i(aclk), .rst_ni(aresetn), .en_i(tvalid && tready), .state_o(), .data_o(tdata));

endmodule
