// Prints the counter's state at three events, as firmware would read it from a register.
module stamp_test;

  reg clk = 1'b0;
  reg rst = 1'b1;
  wire [47:0] state;

  always #1 clk = !clk;

  stamp u_stamp (.clk_i(clk), .rst_i(rst), .en_i(1'b1), .state_o(state), .data_o());

  initial begin
    @(negedge clk) rst = 1'b0;
    repeat (3) begin
      repeat (12345) @(negedge clk);
      $display("%h", state);
    end
    $finish(0);
  end

endmodule
