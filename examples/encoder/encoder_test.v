// An absolute encoder: the disc, twelve sensors side by side, and the decoder. Then a sensor sticks at 0.
module encoder_test;

  localparam MARKS = 360;
  localparam SENSORS = 12;

  reg disc [0:MARKS-1];  // from read_disc.py
  reg clk = 1'b0;
  reg rst = 1'b1;
  reg start = 1'b0;
  reg [SENSORS-1:0] sensors;
  wire done, error;
  wire [8:0] position;

  always #1 clk = !clk;

  angle u_angle (
    .clk_i(clk), .rst_i(rst), .start_i(start), .sensors_i(sensors),
    .done_o(done), .position_o(position), .error_o(error)
  );

  integer p, j, right, flagged;

  task turn_once(input [SENSORS-1:0] working);
    begin
      right = 0;
      flagged = 0;
      for (p = 0; p < MARKS; p = p + 1) begin
        for (j = 0; j < SENSORS; j = j + 1) sensors[j] = disc[(p + j) % MARKS] & working[j];
        start = 1'b1;
        @(negedge clk) start = 1'b0;
        while (!done) @(negedge clk);
        if (error) flagged = flagged + 1;
        else if (position == p) right = right + 1;
      end
      $display("sensors %b: %0d right, %0d flagged, %0d wrong", working, right, flagged, MARKS - right - flagged);
    end
  endtask

  initial begin
    $readmemb("disc.mem", disc);
    @(negedge clk) rst = 1'b0;
    turn_once(12'b111111111111);
    turn_once(12'b111111011111);
    $finish(0);
  end

endmodule
