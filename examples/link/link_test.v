// A byte-wide link that inverts three bits and later loses 37 bytes, with a checker at its end.
module link_test;

  reg clk = 1'b0;
  reg rst = 1'b1;
  integer sent = 0;

  always #1 clk = !clk;

  wire [7:0] data;

  pattern u_tx (.clk_i(clk), .rst_i(rst), .en_i(1'b1), .state_o(), .data_o(data));

  wire valid = !rst && (sent < 5000 || sent >= 5037);
  wire [7:0] received = data ^ (sent == 1000 ? 8'h01 : sent == 2000 ? 8'h90 : 8'h00);
  wire locked;
  wire [31:0] errors;

  pattern_check u_rx (
    .clk_i(clk), .rst_i(rst), .en_i(valid), .data_i(received), .clear_i(1'b0),
    .locked_o(locked), .error_o(), .errors_o(errors)
  );

  reg was_locked = 1'b0;
  reg [31:0] window = 32'h0;  // the last four bytes, earliest at bit 0
  integer count = 0;

  always @(posedge clk) begin
    rst <= 1'b0;
    if (!rst) begin
      sent <= sent + 1;
      was_locked <= locked;
      if (locked && !was_locked) $display("byte %0d: locked", sent);
      if (!locked && was_locked) $display("byte %0d: lock lost", sent);
      if (sent == 4000) $display("byte %0d: %0d wrong bits", sent, errors);
    end
    if (valid) begin
      window <= {received, window[31:8]};
      count <= count + 1;
      // PRBS31 is sent inverted, so the complement of 31 bits in a row is a state.
      if (count == 10004) begin
        $display("state after 80000 received bits: 0x%h", ~window[30:0]);
        $finish(0);
      end
    end
  end

endmodule
