// A link tester in a loop. The channel swaps the pair, and inverts each bit with the probability 1/1000.
module channel_test;

  reg clk = 1'b0;
  reg rst = 1'b1;
  reg [31:0] faults = 32'h0;
  wire [31:0] sent;
  wire locked, inverted, lost;
  wire [47:0] errors, words;

  always #1 clk = !clk;

  bert_tx u_tx (
    .clk_i(clk), .rst_i(rst), .pattern_i(2'd3), .en_i(1'b1), .invert_i(1'b0), .inject_i(1'b0),
    .data_o(sent)
  );

  bert_rx u_rx (
    .clk_i(clk), .rst_i(rst), .pattern_i(2'd3), .en_i(1'b1), .data_i(~sent ^ faults), .clear_i(1'b0),
    .locked_o(locked), .inverted_o(inverted), .lost_o(lost), .error_o(), .errors_o(errors),
    .words_o(words)
  );

  integer seed = 1, made = 0, i;

  initial begin
    @(negedge clk) rst = 1'b0;
    repeat (20000) begin
      for (i = 0; i < 32; i = i + 1) begin
        faults[i] = $dist_uniform(seed, 1, 1000) == 1;
        if (locked) made = made + faults[i];
      end
      @(negedge clk);
    end
    faults = 32'h0;
    repeat (32) @(negedge clk);
    $display("locked %b, inverted %b, lost %b", locked, inverted, lost);
    $display("the channel made %0d errors, and %0d were counted", made, errors);
    $display("error rate %.5f", errors / (32.0 * words));
    $finish(0);
  end

endmodule
