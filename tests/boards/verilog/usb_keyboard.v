// LUNA's keyboard on two lines, with a crystal of its own that is 0.2% fast.
`timescale 1ps / 1ps

module usb_keyboard (inout wire dp, dm);
  reg sample_clock = 0;
  reg [1:0] quarters = 0;
  always #10396 sample_clock = !sample_clock;
  always @(posedge sample_clock) quarters <= quarters + 1;

  wire dp_o, dp_oe, dm_o, dm_oe;
  assign dp = dp_oe ? dp_o : 1'bz;
  assign dm = dm_oe ? dm_o : 1'bz;
  luna_keyboard luna (.usb_io_clk(sample_clock), .usb_clk(quarters[1]), .dp_i(dp), .dm_i(dm), .*);
endmodule
