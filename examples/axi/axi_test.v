// A sink that stalls at random. Its checker would notice a word that was lost or repeated.
module axi_test;

  reg aclk = 1'b0;
  reg aresetn = 1'b0;
  reg tready = 1'b0;
  wire tvalid, locked;
  wire [31:0] tdata, errors;

  always #1 aclk = !aclk;

  axis_source u_source (.aclk(aclk), .aresetn(aresetn), .tvalid(tvalid), .tready(tready), .tdata(tdata));

  words_check u_sink (
    .clk_i(aclk), .rst_ni(aresetn), .en_i(tvalid && tready), .data_i(tdata), .clear_i(1'b0),
    .locked_o(locked), .error_o(), .errors_o(errors)
  );

  reg stalled = 1'b0;
  reg [31:0] offered;
  integer transfers = 0;
  integer seed = 1;

  always @(posedge aclk) begin
    aresetn <= 1'b1;
    tready <= $random(seed) % 3 == 0;
    stalled <= aresetn && tvalid && !tready;
    offered <= tdata;
    if (stalled && (!tvalid || tdata !== offered)) $fatal(1, "the source withdrew a word");
    if (aresetn && tvalid && tready) transfers <= transfers + 1;
    if (transfers == 1000) begin
      $display("%0d transfers, locked %b, %0d wrong bits", transfers, locked, errors);
      $finish(0);
    end
  end

endmodule
