// Turns one wide word of noise into a bit of a chosen probability and a roughly Gaussian sample.
module shapes_test;

  localparam integer CLOCKS = 100000;
  localparam [15:0] THRESHOLD = 16'd6554;  // a tenth of 2^16

  reg clk = 1'b0;
  reg rst = 1'b1;
  wire [111:0] noise;

  always #1 clk = !clk;

  wide u_noise (.clk_i(clk), .rst_i(rst), .en_i(1'b1), .data_o(noise));

  // A uniform number is below the threshold with the probability THRESHOLD / 2^16.
  wire chance = noise[111:96] < THRESHOLD;

  // The sum of twelve bytes has the mean 1530, and a standard deviation of almost exactly 256.
  reg signed [11:0] sample;
  integer k;

  always @* begin
    sample = -12'sd1530;
    for (k = 0; k < 12; k = k + 1) sample = sample + {4'h0, noise[8*k +: 8]};
  end

  real x, ones = 0.0, m1 = 0.0, m2 = 0.0, m3 = 0.0, m4 = 0.0;

  initial begin
    @(negedge clk) rst = 1'b0;
    repeat (CLOCKS) begin
      x = sample / 256.0;
      ones = ones + chance;
      m1 = m1 + x / CLOCKS;
      m2 = m2 + x * x / CLOCKS;
      m3 = m3 + x * x * x / CLOCKS;
      m4 = m4 + x * x * x * x / CLOCKS;
      @(negedge clk);
    end
    $display("probability %.3f", ones / CLOCKS);
    $display("moments %.2f %.2f %.2f %.2f", m1, m2, m3, m4);
    $finish(0);
  end

endmodule
