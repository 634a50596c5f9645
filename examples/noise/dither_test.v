// Sixteen channels round the same small level to whole steps, each with its own triangular dither.
module dither_test;

  localparam integer LANES = 16;
  localparam integer CLOCKS = 2000;
  localparam integer LEVEL = 77;  // in 256ths of a step

  reg clk = 1'b0;
  reg rst = 1'b1;

  always #1 clk = !clk;

  wire [15:0] noise [0:LANES-1];

  // One module serves all lanes. Its index is each lane's seed.
  genvar i;
  generate
    for (i = 0; i < LANES; i = i + 1) begin : lanes
      lane #(.SEED(i)) u_lane (.clk_i(clk), .rst_i(rst), .en_i(1'b1), .data_o(noise[i]));
    end
  endgenerate

  // The difference of two uniform bytes is triangular, from just above -1 step to just below 1.
  function integer dithered(input [15:0] word);
    integer high, low;
    begin
      high = word[15:8];
      low = word[7:0];
      dithered = (LEVEL + high - low + 128) >>> 8;
    end
  endfunction

  integer lane, sum;
  real total = 0.0, power_of_one = 0.0, power_of_mean = 0.0;

  initial begin
    @(negedge clk) rst = 1'b0;
    repeat (CLOCKS) begin
      sum = 0;
      for (lane = 0; lane < LANES; lane = lane + 1) begin
        sum = sum + dithered(noise[lane]);
        power_of_one = power_of_one + (dithered(noise[lane]) - LEVEL / 256.0) ** 2 / LANES;
      end
      total = total + sum;
      power_of_mean = power_of_mean + (1.0 * sum / LANES - LEVEL / 256.0) ** 2;
      @(negedge clk);
    end
    $display("level %.2f, rounded %0d, dithered %.2f", LEVEL / 256.0, (LEVEL + 128) >>> 8, total / LANES / CLOCKS);
    $display("noise power of one lane %.2f", power_of_one / CLOCKS);
    $display("the mean of the lanes has %.0f times less", power_of_one / power_of_mean);
    $finish(0);
  end

endmodule
