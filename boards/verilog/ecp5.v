// The ECP5's primitives, under the names that a board's top module uses.

// Its VCO runs at reference * MULTIPLY / DIVIDE, and each clock is the VCO over its divisor.
// CLKOP is only the feedback. The attributes are the loop filter that Trellis's ecppll chooses.
module board_pll #(
  parameter INPUT_HZ = 25_000_000, INPUT_MHZ = "25",
  parameter DIVIDE = 1, MULTIPLY = 24, DIVIDE_0 = 8, DIVIDE_1 = 0, DIVIDE_2 = 0
) (
  input wire reference, enable,
  output wire clock_0, clock_1, clock_2, locked
);
  localparam SECOND = DIVIDE_1 ? DIVIDE_1 : 8, THIRD = DIVIDE_2 ? DIVIDE_2 : 8;
  wire feedback;

  (* ICP_CURRENT = "12", LPF_RESISTOR = "8", MFG_ENABLE_FILTEROPAMP = "1", MFG_GMCREF_SEL = "2" *)
  EHXPLLL #(
    .PLLRST_ENA("ENABLED"), .FEEDBK_PATH("CLKOP"),
    .CLKI_DIV(DIVIDE), .CLKFB_DIV(1),
    .CLKOP_ENABLE("ENABLED"), .CLKOP_DIV(MULTIPLY), .CLKOP_CPHASE(MULTIPLY - 1),
    .CLKOS_ENABLE("ENABLED"), .CLKOS_DIV(DIVIDE_0), .CLKOS_CPHASE(DIVIDE_0 - 1),
    .CLKOS2_ENABLE("ENABLED"), .CLKOS2_DIV(SECOND), .CLKOS2_CPHASE(SECOND - 1),
    .CLKOS3_ENABLE("ENABLED"), .CLKOS3_DIV(THIRD), .CLKOS3_CPHASE(THIRD - 1)
  ) pll (
    .CLKI(reference), .RST(!enable), .CLKFB(feedback), .CLKOP(feedback),
    .CLKOS(clock_0), .CLKOS2(clock_1), .CLKOS3(clock_2), .LOCK(locked),
    .STDBY(1'b0), .PLLWAKESYNC(1'b0), .ENCLKOP(1'b0),
    .PHASESEL0(1'b0), .PHASESEL1(1'b0), .PHASEDIR(1'b1), .PHASESTEP(1'b1), .PHASELOADREG(1'b1)
  );
endmodule

// Puts a signal on a global clock network.
module board_clock_buffer (input wire reference, output wire clock);
  DCCA buffer (.CLKI(reference), .CE(1'b1), .CLKO(clock));
endmodule

// The flash chip's clock has no ordinary pin. `released` must not be a constant: under Diamond, every
// read from the flash chip then gives 0xFF.
module board_flash_clock (input wire clock, input wire released);
  (* keep *) USRMCLK pin (.USRMCLKI(clock), .USRMCLKTS(released));
endmodule

// Sends bits[0] and then bits[1]. The pin's type makes it differential.
module board_tmds_pin (input wire clock, input wire [1:0] bits, output wire positive);
  ODDRX1F both_edges (.SCLK(clock), .RST(1'b0), .D0(bits[0]), .D1(bits[1]), .Q(positive));
endmodule
