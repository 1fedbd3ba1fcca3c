// The core with a USB host, as the least of boards. Its clocks come from nowhere.
`timescale 1ps / 1ps

module board (
  input wire oscillator, rxd, flash_miso,
  output wire txd, flash_cs_n, flash_sck, flash_mosi,
  inout wire keyboard_dp, keyboard_dm
);
  reg reset = 1, usb_clock = 0, usb_sample_clock = 0;
  initial #10_000_000 reset = 0;
  always #41667 usb_clock = !usb_clock;
  always #10417 usb_sample_clock = !usb_sample_clock;

  wire dot_clock = oscillator, usb_drive, usb_dp_out, usb_dm_out;
  assign keyboard_dp = usb_drive ? usb_dp_out : 1'bz;
  assign keyboard_dm = usb_drive ? usb_dm_out : 1'bz;
  dotclock core (
    .dot_clock, .reset, .rxd, .txd, .cts_n(1'b0), .ps2_clock_in(1'b1), .ps2_data_in(1'b1),
    .flash_cs_n, .flash_sck, .flash_mosi, .flash_miso,
    .usb_clock, .usb_sample_clock, .usb_dp_in(keyboard_dp), .usb_dm_in(keyboard_dm),
    .usb_drive, .usb_dp_out, .usb_dm_out
  );
endmodule
