// The iCE40 primitives that Yosys has no model of.
`timescale 1ps / 1ps

module SB_PLL40_2F_PAD #(
  parameter FEEDBACK_PATH = "", PLLOUT_SELECT_PORTA = "", PLLOUT_SELECT_PORTB = "",
  parameter DIVR = 0, DIVF = 0, DIVQ = 0, FILTER_RANGE = 0
) (input wire PACKAGEPIN, RESETB, BYPASS, output wire PLLOUTGLOBALA, PLLOUTGLOBALB, LOCK);
  localparam DIVIDE = (DIVR + 1) << DIVQ;
  wire [2:0] clocks;
  assign {PLLOUTGLOBALB, PLLOUTGLOBALA} = clocks[1:0];
  ideal_pll #(
    DIVF + 1,
    PLLOUT_SELECT_PORTA == "GENCLK_HALF" ? 2 * DIVIDE : DIVIDE,
    PLLOUT_SELECT_PORTB == "GENCLK_HALF" ? 2 * DIVIDE : DIVIDE,
    0
  ) pll (PACKAGEPIN, RESETB && !BYPASS && FEEDBACK_PATH == "SIMPLE", clocks, LOCK);
endmodule

module SB_PLL40_2_PAD #(
  parameter FEEDBACK_PATH = "", PLLOUT_SELECT_PORTB = "", DIVR = 0, DIVF = 0, DIVQ = 0, FILTER_RANGE = 0
) (input wire PACKAGEPIN, RESETB, BYPASS, output wire PLLOUTGLOBALA, PLLOUTGLOBALB, LOCK);
  wire [2:0] clocks;
  assign {PLLOUTGLOBALB, PLLOUTGLOBALA} = {clocks[0], PACKAGEPIN};
  ideal_pll #(DIVF + 1, (DIVR + 1) << DIVQ, 0, 0)
    pll (PACKAGEPIN, RESETB && !BYPASS && FEEDBACK_PATH == "SIMPLE" && PLLOUT_SELECT_PORTB == "GENCLK", clocks, LOCK);
endmodule
