// Sixteen channels round the same small level to whole steps, each with its own triangular dither.
module dither_test;

  localparam integer LANES = 16;
  localparam integer CLOCKS = 2000;
  localparam integer LEVEL = 77;  // in 256ths of a step

  reg clk = 1'b0;
  reg rst = 1'b1;

  always #1 clk = !clk;

  wire [15:0] noise [0:LANES-1];

  lane_0  u_0  (.clk_i(clk), .rst_i(rst), .en_i(1'b1), .state_o(), .data_o(noise[0]));
  lane_1  u_1  (.clk_i(clk), .rst_i(rst), .en_i(1'b1), .state_o(), .data_o(noise[1]));
  lane_2  u_2  (.clk_i(clk), .rst_i(rst), .en_i(1'b1), .state_o(), .data_o(noise[2]));
  lane_3  u_3  (.clk_i(clk), .rst_i(rst), .en_i(1'b1), .state_o(), .data_o(noise[3]));
  lane_4  u_4  (.clk_i(clk), .rst_i(rst), .en_i(1'b1), .state_o(), .data_o(noise[4]));
  lane_5  u_5  (.clk_i(clk), .rst_i(rst), .en_i(1'b1), .state_o(), .data_o(noise[5]));
  lane_6  u_6  (.clk_i(clk), .rst_i(rst), .en_i(1'b1), .state_o(), .data_o(noise[6]));
  lane_7  u_7  (.clk_i(clk), .rst_i(rst), .en_i(1'b1), .state_o(), .data_o(noise[7]));
  lane_8  u_8  (.clk_i(clk), .rst_i(rst), .en_i(1'b1), .state_o(), .data_o(noise[8]));
  lane_9  u_9  (.clk_i(clk), .rst_i(rst), .en_i(1'b1), .state_o(), .data_o(noise[9]));
  lane_10 u_10 (.clk_i(clk), .rst_i(rst), .en_i(1'b1), .state_o(), .data_o(noise[10]));
  lane_11 u_11 (.clk_i(clk), .rst_i(rst), .en_i(1'b1), .state_o(), .data_o(noise[11]));
  lane_12 u_12 (.clk_i(clk), .rst_i(rst), .en_i(1'b1), .state_o(), .data_o(noise[12]));
  lane_13 u_13 (.clk_i(clk), .rst_i(rst), .en_i(1'b1), .state_o(), .data_o(noise[13]));
  lane_14 u_14 (.clk_i(clk), .rst_i(rst), .en_i(1'b1), .state_o(), .data_o(noise[14]));
  lane_15 u_15 (.clk_i(clk), .rst_i(rst), .en_i(1'b1), .state_o(), .data_o(noise[15]));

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
