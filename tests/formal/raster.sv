// The sync pulses keep their period and their place, whatever the registers and the row buffer
// hold. They are compared with two plain counters, whose figures are typed in from the H-29's
// manual and the VGA standard. Each list is: where the pulse starts, where it ends, the period.
module raster_native_proof (input wire clock, running, input wire [26:0] anything);
  raster #('{640, 880, 880}, '{250, 280, 280}, '{640, 896, 896}, '{290, 330, 330}) check (.*);
endmodule

module raster_vga_proof (input wire clock, running, input wire [26:0] anything);
  raster #('{656, 752, 800}, '{490, 492, 525}, '{656, 752, 800}, '{490, 492, 525}) check (.*);
endmodule

module raster #(
  parameter int ACROSS_60[3] = '{0, 0, 0}, DOWN_60[3] = '{0, 0, 0},
  parameter int ACROSS_50[3] = '{0, 0, 0}, DOWN_50[3] = '{0, 0, 0}
) (
  input wire clock, running,
  input wire [26:0] anything
);
  dotclock_display_pipeline pipeline (
    .clock, .running, .video_register(anything[10:0]), .buffer_data(anything[26:11])
  );

  reg was_reset = 0, fifty = 0;
  reg [9:0] x = 0, y = 0;
  function automatic [9:0] across(int at); return fifty ? ACROSS_50[at] : ACROSS_60[at]; endfunction
  function automatic [9:0] down(int at); return fifty ? DOWN_50[at] : DOWN_60[at]; endfunction

  always @(posedge clock) begin
    x <= x + 1;
    if (x == across(2) - 1) begin
      x <= 0;
      y <= y + 1;
      if (y == down(2) - 1) {y, fifty} <= {10'd0, pipeline.crtc.fifty_hz};
    end
    if (pipeline.crtc.reset) {was_reset, fifty, x, y} <= {2'b10, 10'd0, 10'(DOWN_60[0])};
  end

  always_comb begin
    starts_in_reset: assert (was_reset || pipeline.crtc.reset);
    if (was_reset) begin
      line_period: assert (pipeline.crtc.hsync == (x >= across(0) && x < across(1)));
      frame_period: assert (pipeline.crtc.vsync == (y >= down(0) && y < down(1)));

      // For the induction.
      assert (x < across(2) && x == {pipeline.crtc.character, pipeline.divider.count});
      assert (y < down(2) && y == pipeline.crtc.line && fifty == pipeline.crtc.at_fifty);
    end
  end
endmodule
