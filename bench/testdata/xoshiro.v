// xoshiro128++ (Blackman and Vigna), from the state 1, 2, 3, 4. The output is a cycle late, from a
// register, so that its two adders count toward the clock rate.
module xoshiro #(parameter W = 32) (input clk_i, rst_i, en_i, output reg [W-1:0] data_o);
  reg [31:0] s0, s1, s2, s3;
  wire [31:0] sum = s0 + s3, mixed = s3 ^ s1;
  always @(posedge clk_i)
    if (rst_i) begin
      {s0, s1, s2, s3} <= {32'd1, 32'd2, 32'd3, 32'd4};
    end else if (en_i) begin
      data_o <= {sum[24:0], sum[31:25]} + s0;
      s0 <= s0 ^ mixed;
      s1 <= s1 ^ s2 ^ s0;
      s2 <= s2 ^ s0 ^ (s1 << 9);
      s3 <= {mixed[20:0], mixed[31:21]};
    end
endmodule
