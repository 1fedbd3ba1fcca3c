// The ECP5 primitives that Yosys has no model of. The test writes lists.vh.
`timescale 1ps / 1ps
`include "lists.vh"

module EHXPLLL #(
  parameter PLLRST_ENA = "", FEEDBK_PATH = "", CLKI_DIV = 1, CLKFB_DIV = 1,
  parameter CLKOP_ENABLE = "", CLKOS_ENABLE = "", CLKOS2_ENABLE = "", CLKOS3_ENABLE = "",
  parameter CLKOP_DIV = 8, CLKOS_DIV = 8, CLKOS2_DIV = 8, CLKOS3_DIV = 8,
  parameter CLKOP_CPHASE = 0, CLKOS_CPHASE = 0, CLKOS2_CPHASE = 0, CLKOS3_CPHASE = 0
) (
  input wire CLKI, CLKFB, RST, STDBY, PLLWAKESYNC, ENCLKOP,
  input wire PHASESEL0, PHASESEL1, PHASEDIR, PHASESTEP, PHASELOADREG,
  output wire CLKOP, CLKOS, CLKOS2, CLKOS3, LOCK
);
  ideal_pll #(
    CLKFB_DIV * CLKOP_DIV,
    CLKOS_ENABLE == "ENABLED" ? CLKI_DIV * CLKOS_DIV : 0,
    CLKOS2_ENABLE == "ENABLED" ? CLKI_DIV * CLKOS2_DIV : 0,
    CLKOS3_ENABLE == "ENABLED" ? CLKI_DIV * CLKOS3_DIV : 0
  ) pll (CLKI, !RST && !STDBY && FEEDBK_PATH == "CLKOP", {CLKOS3, CLKOS2, CLKOS}, LOCK);
endmodule

module DCCA (input wire CLKI, CE, output wire CLKO);
  assign CLKO = CLKI && CE;
endmodule

module USRMCLK (input wire USRMCLKI, USRMCLKTS);
  assign bench.flash_sck = USRMCLKI && !USRMCLKTS;
endmodule

module ODDRX1F (input wire SCLK, RST, D0, D1, output wire Q);
  ideal_ddr both_edges (SCLK, D0 && !RST, D1 && !RST, Q);
endmodule

module DP16KD #(
  parameter DATA_WIDTH_A = 18, DATA_WIDTH_B = 18, REGMODE_A = "", REGMODE_B = "", RESETMODE = "",
  parameter ASYNC_RESET_RELEASE = "", CSDECODE_A = "", CSDECODE_B = "", CLKAMUX = "", CLKBMUX = "",
  parameter WRITEMODE_A = "", WRITEMODE_B = "", GSR = "",
  parameter [319:0] `INITVAL_PARAMETERS
) (
  input wire CLKA, CEA, OCEA, WEA, RSTA, CSA0, CSA1, CSA2, `ADA, `DIA,
  input wire CLKB, CEB, OCEB, WEB, RSTB, CSB0, CSB1, CSB2, `ADB, `DIB,
  output wire `DOA, `DOB
);
  // The parameters give twenty bits to each word of eighteen.
  function [18431:0] squeezed(input [20479:0] padded);
    for (integer at = 0; at < 1024; at = at + 1) squeezed[18 * at +: 18] = padded[20 * at +: 18];
  endfunction

  // At 36 bits, one port writes through both inputs and the other reads through both outputs.
  wire [35:0] out_a, out_b;
  assign {`DOB, `DOA} = DATA_WIDTH_B == 36 ? out_b : {out_b[17:0], out_a[17:0]};
  ideal_ram #(DATA_WIDTH_A, DATA_WIDTH_B) ram (
    squeezed({`INITVAL}), CLKA, CEA, WEA, CLKB, CEB, WEB,
    {`ADA}, {`ADB}, {`DIB, `DIA}, {18'd0, `DIB}, out_a, out_b
  );
endmodule
