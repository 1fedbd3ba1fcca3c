// The VGA build's character memory, in place of the core's, for which the chip lacks the blocks.
// Only a tall font has anything in the upper half, and nothing writes there: it becomes logic.

module dotclock_display_pipeline_rom_rom (
  input wire clock,
  input wire [13:0] address,
  input wire write,
  input wire [7:0] write_data,
  output wire [7:0] read_data
);
  reg [7:0] lower [0:8191];
  (* rom_style = "logic" *) reg [7:0] upper [0:8191];
  initial $readmemh("first_scans.hex", lower);
  initial $readmemh("second_scans.hex", upper);

  reg [7:0] from_lower, from_upper;
  reg is_upper;
  always @(posedge clock)
    if (write) lower[address[12:0]] <= write_data;
    else from_lower <= lower[address[12:0]];
  always @(posedge clock) begin
    from_upper <= upper[address[12:0]];
    is_upper <= address[13];
  end
  assign read_data = is_upper ? from_upper : from_lower;
endmodule
