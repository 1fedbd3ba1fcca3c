// The iCE40's primitives, under the names that a board's top module uses.

// Its VCO runs at reference * MULTIPLY / DIVIDE. It takes over the reference's pin.
// clock_0 is the VCO over DIVIDE_0, a power of two, and clock_1 is half of that. With
// DIVIDE_1 equal to MULTIPLY, clock_1 is the reference itself, passed through.
module board_pll #(
  parameter INPUT_HZ = 12_000_000, INPUT_MHZ = "12",
  parameter DIVIDE = 1, MULTIPLY = 64, DIVIDE_0 = 32, DIVIDE_1 = 64
) (
  input wire reference, enable,
  output wire clock_0, clock_1, locked
);
  localparam COMPARED_MHZ = INPUT_HZ / DIVIDE / 1_000_000;
  localparam [3:0] DIVR = DIVIDE - 1;
  localparam [6:0] DIVF = MULTIPLY - 1;
  localparam [2:0] DIVQ = $clog2(DIVIDE_0);
  localparam [2:0] FILTER_RANGE = COMPARED_MHZ < 17 ? 1 : COMPARED_MHZ < 26 ? 2
    : COMPARED_MHZ < 44 ? 3 : COMPARED_MHZ < 66 ? 4 : COMPARED_MHZ < 101 ? 5 : 6;

  generate if (DIVIDE_1 == MULTIPLY) begin : passing
    SB_PLL40_2_PAD #(
      .FEEDBACK_PATH("SIMPLE"), .DIVR(DIVR), .DIVF(DIVF), .DIVQ(DIVQ), .FILTER_RANGE(FILTER_RANGE),
      .PLLOUT_SELECT_PORTB("GENCLK")
    ) pll (
      .PACKAGEPIN(reference), .RESETB(enable), .BYPASS(1'b0),
      .PLLOUTGLOBALA(clock_1), .PLLOUTGLOBALB(clock_0), .LOCK(locked)
    );
  end else begin : halving
    SB_PLL40_2F_PAD #(
      .FEEDBACK_PATH("SIMPLE"), .DIVR(DIVR), .DIVF(DIVF), .DIVQ(DIVQ), .FILTER_RANGE(FILTER_RANGE),
      .PLLOUT_SELECT_PORTA("GENCLK"), .PLLOUT_SELECT_PORTB("GENCLK_HALF")
    ) pll (
      .PACKAGEPIN(reference), .RESETB(enable), .BYPASS(1'b0),
      .PLLOUTGLOBALA(clock_0), .PLLOUTGLOBALB(clock_1), .LOCK(locked)
    );
  end endgenerate
endmodule

// Puts a signal on a global clock network.
module board_clock_buffer (input wire reference, output wire clock);
  SB_GB buffer (.USER_SIGNAL_TO_GLOBAL_BUFFER(reference), .GLOBAL_BUFFER_OUTPUT(clock));
endmodule
