// Scrambles a frame of zeros, which shows the standard's sequence, and a frame of text, with gaps.
module scrambler_test;

  reg clk = 1'b0;
  reg start = 1'b0;
  reg valid = 1'b0;
  reg [7:0] plain = 8'h0;
  wire [7:0] line, restored;

  scrambler u_tx (.clk_i(clk), .start_i(start), .valid_i(valid), .data_i(plain), .data_o(line));
  scrambler u_rx (.clk_i(clk), .start_i(start), .valid_i(valid), .data_i(line), .data_o(restored));

  task cycle(input new_start, input new_valid);
    begin
      {start, valid} = {new_start, new_valid};
      #1 if (valid) $write(" %h", line);
      if (valid && restored !== plain) $fatal(1, "%h came back as %h", plain, restored);
      clk = 1'b1;
      #1 clk = 1'b0;
    end
  endtask

  task frame(input [47:0] bytes);
    integer i;
    begin
      cycle(1'b1, 1'b0);
      $write("%h:", bytes);
      for (i = 5; i >= 0; i = i - 1) begin
        plain = bytes[8*i +: 8];
        cycle(1'b0, 1'b1);
        repeat (i % 3) cycle(1'b0, 1'b0);
      end
      $display;
    end
  endtask

  initial begin
    frame(48'h0);
    frame("NLFSR!");
  end

endmodule
