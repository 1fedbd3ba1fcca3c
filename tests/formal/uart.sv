// What a speed and a format mean: see dotclock_map::register.
package uart;
  typedef struct packed {logic fixed, odd, parity, two_stop_bits, seven_bits;} format_t;

  // Time is counted in bits since the start bit began.
  typedef struct packed {
    logic [3:0] whole;
    logic [2:0] eighths;
    logic [20:0] rest;
  } time_t;

  // How much of a bit time one clock is. It is always less than a quarter.
  localparam EIGHTH = 1 << 21;
  function automatic [23:0] step(logic [15:0] baud);
    return baud[15] ? baud[14:0] << 7 : baud[14:0];
  endfunction

  function automatic [3:0] data_bits(format_t format);
    return format.seven_bits ? 7 : 8;
  endfunction

  // The number of the first stop bit. The start bit is 0.
  function automatic [3:0] stop_bit(format_t format);
    return 1 + data_bits(format) + format.parity;
  endfunction

  function automatic [7:0] low_bits(logic [7:0] bits, logic [3:0] count);
    return bits & ~(8'hff << count);
  endfunction

  function automatic parity_bit(format_t format, logic [7:0] data);
    return format.odd ^ (!format.fixed && ^low_bits(data, data_bits(format)));
  endfunction
endpackage
