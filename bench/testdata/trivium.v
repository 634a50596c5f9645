// Trivium (De Cannière and Preneel), W bits a clock with the earliest at bit 0. Reset loads the zero
// key and IV, and the first 1,152 bits are the cipher's warm-up. Bit i of s is the specification's s_i.
module trivium #(parameter W = 1) (input clk_i, rst_i, en_i, output reg [W-1:0] data_o);
  reg [288:1] s, next;
  reg t1, t2, t3;
  integer i;
  always @* begin
    next = s;
    for (i = 0; i < W; i = i + 1) begin
      t1 = next[66] ^ next[93];
      t2 = next[162] ^ next[177];
      t3 = next[243] ^ next[288];
      data_o[i] = t1 ^ t2 ^ t3;
      t1 = t1 ^ (next[91] & next[92]) ^ next[171];
      t2 = t2 ^ (next[175] & next[176]) ^ next[264];
      t3 = t3 ^ (next[286] & next[287]) ^ next[69];
      next = {next[287:178], t2, next[176:94], t1, next[92:1], t3};
    end
  end
  always @(posedge clk_i) if (rst_i) s <= {3'b111, 285'b0}; else if (en_i) s <= next;
endmodule
