// A board on the bench: its oscillator, flash chip, host, keyboard and monitor.
// The test defines OSCILLATOR_HZ, HOST_RXD, HOST_TXD, METERS and one of NATIVE, VGA and DVI. With
// USB_KEYBOARD, that is plugged in, and the bench only waits for a key. With PS2_ADAPTER, the PS/2
// keyboard is in a USB socket.
`timescale 1ps / 1ps

module bench;
  // A long delay must be an integer: Verilator 5.006 cuts a real one to 32 bits.
  localparam time MICROSECOND = 1_000_000, MILLISECOND = 1000 * MICROSECOND;
  localparam real BIT_TIME = 1e12 / 921600;

  // Every port that one of the boards has.
  reg oscillator = 0, rxd = 1, aux_rxd = 1, usb_rxd = 1;
  wire button = 0, button_n = 1, cts_n = 0, dsr_n = 0, dcd_n = 0, aux_cts_n = 0;
  wire txd, rts_n, dtr_n, aux_txd, aux_rts_n, usb_txd, flash_cs_n, flash_sck, flash_mosi, flash_miso;
  wire beeper, i2s_clock, i2s_word, i2s_data, video, half, hsync, vsync;
  wire led_alive, led_picture, led_receive, led_transmit, led_keyboard, led_lost, led_traffic_n;
  wire led_alive_n, led_picture_n, led_receive_n, led_transmit_n, led_keyboard_n, led_lost_n;
  wire [3:0] red, green, blue, audio_left, audio_right, tmds_p, tmds_n, held_high;
  wire [1:0] pulled_up = 3, held_low;
  tri1 ps2_clock, ps2_data;

`ifdef USB_KEYBOARD
  tri1 keyboard_dp;
  tri0 keyboard_dm;
  usb_keyboard keyboard (keyboard_dp, keyboard_dm);
  board dut (.*);
  initial begin
    #(100 * MILLISECOND) @(negedge `HOST_TXD) #(5 * MILLISECOND) $finish;
  end
`elsif PS2_ADAPTER
  board dut (.keyboard_dp(ps2_clock), .keyboard_dm(ps2_data), .*);
`else
  board dut (.*);
`endif
  flash_chip flash (.cs_n(flash_cs_n), .sck(flash_sck), .mosi(flash_mosi), .miso(flash_miso));

  `METERS

  real next_edge = 0;
  initial forever begin
    next_edge = next_edge + 0.5e12 / `OSCILLATOR_HZ;
    #(next_edge - $realtime) oscillator = !oscillator;
  end

  initial #(700 * MILLISECOND) $fatal(1, "the terminal never came up");

  // The keyboard acknowledges the first command that it gets, passes its self-test, and then
  // acknowledges until it is left alone.
  reg clock_low = 0, data_low = 0, addressed = 0, typed = 0;
  assign ps2_clock = clock_low ? 1'b0 : 1'bz;
  assign ps2_data = data_low ? 1'b0 : 1'bz;

  task keyboard_pulse;
    #(15 * MICROSECOND) clock_low = 1;
    #(30 * MICROSECOND) clock_low = 0;
    #(15 * MICROSECOND);
  endtask

  task keyboard_send(input [7:0] code);
    reg [10:0] bits;
    while (!ps2_clock) #(10 * MICROSECOND);
    bits = {1'b1, ~^code, code, 1'b0};
    repeat (11) begin
      data_low = !bits[0];
      bits = bits >> 1;
      keyboard_pulse;
    end
    #(100 * MICROSECOND);
  endtask

  task keyboard_type(input extended, input [7:0] code);
    if (extended) keyboard_send(8'he0);
    keyboard_send(code);
    if (extended) keyboard_send(8'he0);
    keyboard_send(8'hf0);
    keyboard_send(code);
  endtask

  reg [9:0] command;
  integer quiet = 0;
  initial begin
    while (!addressed || quiet < 200) begin
      #(10 * MICROSECOND) quiet = quiet + 1;
      if (ps2_clock && !ps2_data && $realtime > 5 * MILLISECOND) begin
        repeat (10) begin
          keyboard_pulse;
          command = {ps2_data, command[9:1]};
        end
        data_low = 1;
        keyboard_pulse;
        data_low = 0;
        #(100 * MICROSECOND) keyboard_send(8'hfa);
        if (command[7:0] == 8'hff) keyboard_send(8'haa);
        addressed = 1;
        quiet = 0;
      end
    end
    // Setup, C, 2 and Setup step to the next terminal type. Then comes an A.
    keyboard_type(1, 8'h2f);
    keyboard_type(0, 8'h21);
    keyboard_type(0, 8'h1e);
    keyboard_type(1, 8'h2f);
    keyboard_type(0, 8'h1c);
    typed = 1;
  end

  // The host sends input.bin, and notes all that comes back.
  integer input_file, next_byte, picture_file = 0;
  reg [9:0] frame;
  initial begin
    while (!typed) #(100 * MICROSECOND);
    input_file = $fopen("input.bin", "rb");
    for (next_byte = $fgetc(input_file); next_byte >= 0; next_byte = $fgetc(input_file)) begin
      frame = {1'b1, next_byte[7:0], 1'b0};
      repeat (10) begin
        `HOST_RXD = frame[0];
        #(BIT_TIME) frame = frame >> 1;
      end
    end
    #(2 * MILLISECOND) picture_file = $fopen("picture.hex", "w");
    #(34 * MILLISECOND) $fclose(picture_file);
    $display("tones %0d", tones);
    $finish;
  end

  reg [7:0] reply;
  initial begin
    #(5 * MILLISECOND);
    forever begin
      @(negedge `HOST_TXD) #(BIT_TIME / 2);
      repeat (8) #(BIT_TIME) reply = {`HOST_TXD, reply[7:1]};
      #(BIT_TIME) $display("sent %0d", reply);
    end
  end

  integer tones = 0;
  wire sound = beeper ^ audio_left[1] ^ i2s_data;
  always @(posedge sound) if ($realtime > 5 * MILLISECOND) tones <= tones + 1;

  // The monitor writes a line for each dot. Only the moment to look is taken from inside.
`ifdef DVI
  reg [9:0] lane_0, lane_1, lane_2, lane_3;
  always @(posedge dut.bit_clock, negedge dut.bit_clock) if (picture_file != 0) begin
    lane_0 = {tmds_p[0], lane_0[9:1]};
    lane_1 = {tmds_p[1], lane_1[9:1]};
    lane_2 = {tmds_p[2], lane_2[9:1]};
    lane_3 = {tmds_p[3], lane_3[9:1]};
    if (lane_3 == 10'b0000011111) $fdisplay(picture_file, "%h", {lane_2, lane_1, lane_0});
  end
`elsif VGA
  always @(negedge dut.pixel_clock) if (picture_file != 0)
    $fdisplay(picture_file, "%h", {vsync, hsync, red, green, blue});
`else
  always @(negedge dut.dot_clock) if (picture_file != 0)
    $fdisplay(picture_file, "%h", {vsync, hsync, half, video});
`endif
endmodule

// Enough of a W25Q128 to be read: it starts asleep, as an FPGA leaves it.
module flash_chip (input wire cs_n, sck, mosi, output reg miso = 1);
  reg [7:0] bytes [0:'h3fffff];
  reg [31:0] taken = 0;
  reg [7:0] opcode = 0;
  reg awake = 0;
  integer count = 0;
  initial $readmemh("flash.hex", bytes);

  always @(posedge sck, posedge cs_n)
    if (cs_n) begin
      if (count == 8 && taken[7:0] == 8'hab && !awake) begin
        awake <= 1;
        $display("woken %0d", $time);
      end
      count <= 0;
    end else begin
      if (count < 8) opcode <= {opcode[6:0], mosi};
      if (count < 32) taken <= {taken[30:0], mosi};
      count <= count + 1;
    end

  always @(negedge sck)
    if (awake && count >= 32 && taken[31:24] == 8'h03)
      miso <= bytes[taken[21:0] + (count - 32) / 8][7 - count % 8];
    // Its status, after 05h, is all zeros: never busy.
    else miso <= !(awake && count >= 8 && opcode == 8'h05);
endmodule

// Prints a clock's name and its frequency in MHz, once all PLLs have long locked.
module meter #(parameter NAME = "") (input wire clock);
  localparam CYCLES = 2000;
  real start;
  initial begin
    #(64'd10_000_000_000) @(posedge clock) start = $realtime;
    repeat (CYCLES) @(posedge clock);
    $display("%0s %0f", NAME, 1e6 * CYCLES / ($realtime - start));
  end
endmodule
