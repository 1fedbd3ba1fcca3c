// The GW2A's primitives, under the names that a board's top module uses.

// Its VCO runs at reference * MULTIPLY / DIVIDE, and each clock is the VCO over its divisor.
// MULTIPLY is a multiple of DIVIDE_0, and DIVIDE_1 is three times or an even multiple of that.
module board_pll #(
  parameter INPUT_HZ = 27_000_000, INPUT_MHZ = "27",
  parameter DIVIDE = 1, MULTIPLY = 32, DIVIDE_0 = 8, DIVIDE_1 = 2 * DIVIDE_0
) (
  input wire reference, enable,
  output wire clock_0, clock_1, locked
);
  localparam FURTHER = DIVIDE_1 / DIVIDE_0;
  wire by_even, by_three;
  assign clock_1 = FURTHER == 3 ? by_three : by_even;

  // The feedback is internal. Tying CLKFB off would only send nextpnr on a long search from it.
  rPLL #(
    .DEVICE("GW2AR-18C"), .FCLKIN(INPUT_MHZ), .IDIV_SEL(DIVIDE - 1),
    .FBDIV_SEL(MULTIPLY / DIVIDE_0 - 1), .ODIV_SEL(DIVIDE_0), .DYN_SDIV_SEL(FURTHER & ~1)
  ) pll (
    .CLKIN(reference), .RESET(!enable), .RESET_P(1'b0),
    .CLKOUT(clock_0), .CLKOUTD(by_even), .CLKOUTD3(by_three), .LOCK(locked),
    .FBDSEL(6'd0), .IDSEL(6'd0), .ODSEL(6'd0), .PSDA(4'd0), .DUTYDA(4'd0), .FDLY(4'd0)
  );
endmodule

// Puts a signal on a global clock network.
module board_clock_buffer (input wire reference, output wire clock);
  BUFG buffer (.I(reference), .O(clock));
endmodule

// Divides a clock by five.
module board_fifth (input wire reference, enable, output wire clock);
  CLKDIV #(.DIV_MODE("5")) divider (
    .HCLKIN(reference), .RESETN(enable), .CALIB(1'b0), .CLKOUT(clock)
  );
endmodule

// Sends bits[0] and then bits[1].
module board_tmds_pin (input wire clock, input wire [1:0] bits, output wire positive, negative);
  wire serial;
  ODDR both_edges (.CLK(clock), .D0(bits[0]), .D1(bits[1]), .TX(1'b0), .Q0(serial));
  TLVDS_OBUF pair (.I(serial), .O(positive), .OB(negative));
endmodule
