// An absolute encoder: a disc that carries the core's output, twelve sensors side by side, and a ROM.
module encoder_test;

  localparam MARKS = 3600;

  // The decoder. track.mem comes from "nlfsrgen table"; all ones stands for a reading that is not on the disc.
  reg [11:0] rom [0:4095];
  reg [11:0] sensors;
  wire [11:0] angle = rom[sensors];

  // The core prints the disc.
  reg clk = 1'b0;
  reg rst = 1'b1;
  wire mark;
  reg disc [0:MARKS-1];

  track u_track (.clk_i(clk), .rst_i(rst), .en_i(1'b1), .state_o(), .data_o(mark));

  integer position, sensor;
  integer right = 0;

  initial begin
    $readmemh("track.mem", rom);
    for (position = 0; position < MARKS; position = position + 1) begin
      #1 clk = 1'b1;
      #1 clk = 1'b0;
      rst = 1'b0;
      disc[position] = mark;
    end
    for (position = 0; position < MARKS; position = position + 1) begin
      for (sensor = 0; sensor < 12; sensor = sensor + 1) sensors[sensor] = disc[(position + sensor) % MARKS];
      #1 if (angle === position) right = right + 1;
    end
    $display("%0d of %0d angles read right", right, MARKS);
    $finish(0);
  end

endmodule
