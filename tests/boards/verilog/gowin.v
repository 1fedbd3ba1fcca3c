// The GW2A primitives that Yosys has no model of, and IOBUF, whose model drives its own input.
// The test writes lists.vh.
`timescale 1ps / 1ps
`include "lists.vh"

module rPLL #(
  parameter DEVICE = "", FCLKIN = "", IDIV_SEL = 0, FBDIV_SEL = 0, ODIV_SEL = 8, DYN_SDIV_SEL = 2
) (
  input wire CLKIN, CLKFB, RESET, RESET_P,
  input wire [5:0] FBDSEL, IDSEL, ODSEL,
  input wire [3:0] PSDA, DUTYDA, FDLY,
  output wire CLKOUT, CLKOUTD, CLKOUTD3, LOCK
);
  localparam DIVIDE = IDIV_SEL + 1;
  ideal_pll #(FBDIV_SEL + 1, DIVIDE, DIVIDE * DYN_SDIV_SEL, DIVIDE * 3)
    pll (CLKIN, !RESET && !RESET_P, {CLKOUTD3, CLKOUTD, CLKOUT}, LOCK);
endmodule

module CLKDIV #(parameter DIV_MODE = "2") (input wire HCLKIN, RESETN, CALIB, output reg CLKOUT = 0);
  localparam DIVIDE = DIV_MODE - "0";
  integer count = 0;
  always @(posedge HCLKIN) begin
    count <= RESETN ? (count + 1) % DIVIDE : 0;
    CLKOUT <= count > DIVIDE / 2;
  end
endmodule

module BUFG (input wire I, output wire O);
  assign O = I;
endmodule

module ODDR (input wire CLK, D0, D1, TX, output wire Q0);
  ideal_ddr both_edges (CLK, D0, D1, Q0);
endmodule

module IOBUF (input wire I, OEN, output wire O, inout wire IO);
  assign IO = OEN ? 1'bz : I;
  assign O = IO;
endmodule

// At 1, 2 or 4 bits only. Its parameters leave out each byte's ninth bit.
module SP #(
  parameter READ_MODE = 0, WRITE_MODE = 0, BIT_WIDTH = 4, BLK_SEL = 0, RESET_MODE = "",
  parameter [255:0] `INIT_RAM_PARAMETERS
) (
  input wire CLK, CE, OCE, RESET, WRE,
  input wire [2:0] BLKSEL,
  input wire [13:0] AD,
  input wire [31:0] DI,
  output wire [31:0] DO
);
  function [18431:0] spread(input [16383:0] bytes);
    for (integer at = 0; at < 2048; at = at + 1) spread[9 * at +: 9] = {1'b0, bytes[8 * at +: 8]};
  endfunction

  wire [35:0] out;
  assign DO = out[31:0];
  ideal_ram #(BIT_WIDTH, BIT_WIDTH) ram (
    spread({`INIT_RAM}), CLK, CE, WRE, 1'b0, 1'b0, 1'b0, AD, 14'd0, {4'd0, DI}, 36'd0, out,
  );
endmodule

module SPX9 #(
  parameter READ_MODE = 0, WRITE_MODE = 0, BIT_WIDTH = 36, BLK_SEL = 0, RESET_MODE = "",
  parameter [287:0] `INIT_RAM_PARAMETERS
) (
  input wire CLK, CE, OCE, RESET, WRE,
  input wire [2:0] BLKSEL,
  input wire [13:0] AD,
  input wire [35:0] DI,
  output wire [35:0] DO
);
  ideal_ram #(BIT_WIDTH, BIT_WIDTH) ram (
    {`INIT_RAM}, CLK, CE, WRE, 1'b0, 1'b0, 1'b0, AD, 14'd0, DI, 36'd0, DO,
  );
endmodule

module DPX9B #(
  parameter READ_MODE0 = 0, READ_MODE1 = 0, WRITE_MODE0 = 0, WRITE_MODE1 = 0, RESET_MODE = "",
  parameter BIT_WIDTH_0 = 18, BIT_WIDTH_1 = 18, BLK_SEL_0 = 0, BLK_SEL_1 = 0,
  parameter [287:0] `INIT_RAM_PARAMETERS
) (
  input wire CLKA, CEA, OCEA, RESETA, WREA, CLKB, CEB, OCEB, RESETB, WREB,
  input wire [2:0] BLKSELA, BLKSELB,
  input wire [13:0] ADA, ADB,
  input wire [17:0] DIA, DIB,
  output wire [17:0] DOA, DOB
);
  wire [35:0] out_a, out_b;
  assign {DOA, DOB} = {out_a[17:0], out_b[17:0]};
  ideal_ram #(BIT_WIDTH_0, BIT_WIDTH_1) ram (
    {`INIT_RAM}, CLKA, CEA, WREA, CLKB, CEB, WREB, ADA, ADB, {18'd0, DIA}, {18'd0, DIB}, out_a, out_b
  );
endmodule
