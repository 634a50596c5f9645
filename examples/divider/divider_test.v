// A divider that loads its seed at each tick. The seeds come from set_period.c, on standard input.
module divider_test;

  localparam STDIN = 32'h8000_0000;

  reg clk = 1'b0;
  reg rst = 1'b1;
  reg restart = 1'b0;
  reg [23:0] seed;
  wire tick;

  always #1 clk = !clk;

  divider u_divider (
    .clk_i(clk), .rst_i(rst), .en_i(1'b1), .load_i(tick || restart), .seed_i(seed),
    .state_o(), .data_o(), .tick_o(tick)
  );

  integer clocks;

  initial begin
    @(negedge clk) rst = 1'b0;
    while ($fscanf(STDIN, "%h", seed) == 1) begin
      restart = 1'b1;
      @(negedge clk) restart = 1'b0;
      while (!tick) @(negedge clk);
      @(negedge clk);
      for (clocks = 1; !tick; clocks = clocks + 1) @(negedge clk);
      $display("seed %h: a tick every %0d clocks", seed, clocks);
    end
    $finish(0);
  end

endmodule
