// Any frame is received once, with the right byte and flags, if two of the three samples of each
// bit are right: at 3/8, 4/8 and 5/8 of it. A bit of eight clocks or fewer has one sample, at 2/8,
// which counts as two. The line may do anything at all other times.
module receiver_proof import uart::*; (
  input wire clock, reset, line,
  input wire [15:0] baud,
  input wire [4:0] format,
  // What follows the start bit, right or wrong.
  input wire [10:1] any_levels
);
  wire done;
  wire [10:0] received;
  dotclock_serial_host_in in (.*);

  reg receiving = 0, finished = 0, was_high = 0;
  time_t now = 0;
  reg [15:0] its_baud = 0;
  format_t its_format = 0;
  reg [10:0] levels = 0;
  // How many of this bit's samples have been right so far, and how many wrong.
  reg [1:0] right = 0, wrong = 0;

  wire time_t next = now + step(its_baud);
  wire fast = step(its_baud) >= EIGHTH;
  wire sampled = receiving && (fast ? now.eighths < 2 && next.eighths >= 2
                                    : next.eighths != now.eighths && next.eighths inside {3, 4, 5});
  wire agrees = line == levels[now.whole];
  wire [3:0] stop = stop_bit(its_format);
  wire ends = sampled && agrees && (fast || right == 1) && now.whole == stop;

  always @(posedge clock) begin
    finished <= ends;
    if (receiving) begin
      {receiving, now} <= {!ends, next};
      if (sampled) {right, wrong} <= fast ? 4'b1000 : {right + 2'(agrees), wrong + 2'(!agrees)};
      if (next.whole != now.whole) {right, wrong} <= 0;
      if (ends) was_high <= line;
    end else begin
      {receiving, was_high} <= {was_high && !line, was_high || line};
      {now, right, wrong} <= 0;
      {its_baud, its_format, levels} <= {baud, format, any_levels, 1'b0};
    end
    if (reset) {receiving, was_high} <= 0;
  end

  wire [7:0] data = low_bits(levels[8:1], data_bits(its_format));
  wire framing_error = !levels[stop];
  wire is_break = (levels & ~(11'h7fe << stop)) == 0;
  wire parity_error = its_format.parity && !its_format.fixed && !framing_error
    && levels[stop-1] != parity_bit(its_format, data);

  // How many bits have been decided, and how many of those are data.
  wire [3:0] known = now.whole + (right >= 2);
  wire [3:0] shifted = known == 0 ? 0
    : known > data_bits(its_format) ? data_bits(its_format) : known - 1;
  wire [10:0] known_levels = levels & ~(11'h7ff << known);

  always_comb begin
    assume (!(sampled && !agrees && (fast || wrong == 1)));
    // It is reset only by a speed of 0, and what it reports on that very clock is not covered.
    assume (!(reset && ends));

    once_for_each_frame: assert (done == finished);
    byte_and_flags: assert (!done || received == {is_break, framing_error, parity_error, data});

    // For the induction.
    assert (in.busy == receiving && in.armed == was_high && !(finished && receiving));
    if (receiving) begin
      assert (was_high && !levels[0] && known <= stop);
      assert (in.timer.phase == now[23:0] && in.timer.rate == its_baud);
      assert (in.frame_format == its_format);
      if (fast) assert (wrong == 0 && right == (now.eighths < 2 ? 0 : 2));
      else begin
        assert (wrong <= 1);
        assert (right + wrong == (now.eighths < 3 ? 0 : now.eighths > 5 ? 3 : now.eighths - 2));
        assert (now.eighths != 3 || in.first_sample == (levels[now.whole] ^ wrong[0]));
        assert (now.eighths != 4 || in.tied == wrong[0]);
      end
      assert (in.position == (known <= data_bits(its_format) ? known : known + 10 - stop));
      assert (in.odd_ones == ^known_levels && in.any_ones == |known_levels);
      assert (8'(in.data >> 8 - shifted) == low_bits(data, shifted));
    end
  end
endmodule
