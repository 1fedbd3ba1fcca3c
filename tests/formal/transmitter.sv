// On every clock the line has the level that the frame has at that time: for every byte, speed
// and format, and however those inputs change while the frame is under way.
module transmitter_proof import uart::*; (
  input wire clock, reset, send,
  input wire [15:0] baud,
  input wire [4:0] format,
  input wire [7:0] data
);
  wire busy, line;
  dotclock_serial_host_out out (.byte_(data), .*);

  reg sending = 0;
  time_t now = 0;
  reg [15:0] its_baud = 0;
  format_t its_format = 0;
  reg [7:0] its_data = 0;

  wire time_t next = now + step(its_baud);
  wire [3:0] last_bit = stop_bit(its_format) + its_format.two_stop_bits;
  always @(posedge clock) begin
    if (sending) {sending, now} <= {next.whole <= last_bit, next};
    else {sending, now, its_baud, its_format, its_data} <= {send, 28'd0, baud, format, data};
    if (reset) sending <= 0;
  end

  wire in_data = now.whole <= data_bits(its_format);
  wire level = !sending || now.whole >= stop_bit(its_format) ? 1
    : now.whole == 0 ? 0
    : in_data ? its_data[now.whole-1] : parity_bit(its_format, its_data);

  always_comb begin
    sends_the_frame: assert (line == level);
    busy_to_its_end: assert (busy == sending);

    // For the induction.
    if (sending) begin
      assert (now.whole <= last_bit);
      assert (out.timer.phase == now[23:0] && out.timer.rate == its_baud);
      assert (out.frame_format == its_format);
      assert (out.position == (now.whole < data_bits(its_format) ? now.whole
                               : now.whole + 10 - stop_bit(its_format)));
      assert (!in_data || out.data == its_data >> now.whole);
      assert (!in_data || out.odd_ones == ^low_bits(its_data, now.whole));
    end
  end
endmodule
