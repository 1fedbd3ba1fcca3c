// No one starves at display RAM. The row DMA has it at once and is done in time, the engine has
// every other clock, and the CPU waits for at most LONGEST_WAIT, whatever program it runs.
module arbitration_proof (input wire clock, reset);
  localparam ROW = 163, SHORTEST_LINE = 381;
  // The longest job, and five rows that each cost the engine a read as well.
  localparam LONGEST_JOB = 2 * 255, LONGEST_WAIT = LONGEST_JOB + 5 * (ROW + 1);

  dotclock top (.dot_clock(clock), .reset);

  wire dma = top.display.dma.read;
  wire fetch = top.display.dma.fetch;
  wire engine = top.engine.busy;
  wire cpu_waits = top.processor.bus.pending && !top.processor.bus.made;
  wire cpu_writes = top.processor.bus.cell_write && top.processor.bus.made;

  reg [8:0] since_fetch = SHORTEST_LINE;
  reg [10:0] waited = 0;
  // The fetches during this wait.
  reg [2:0] rows = 0;
  always @(posedge clock) begin
    since_fetch <= fetch ? 1 : since_fetch + (since_fetch != SHORTEST_LINE);
    waited <= cpu_waits ? waited + 1 : 0;
    rows <= cpu_waits ? rows + fetch : 0;
  end

  // The most clocks that each still needs. The DMA's states are numbered in their order.
  wire [2:0] state = top.display.dma.state;
  wire [7:0] column = top.display.dma.column, place = top.display.dma.place;
  wire [11:0] dma_left = state == 0 ? 0 : state == 4 ? 160 - column : ROW + 1 - state;
  wire [11:0] engine_left =
    top.engine.job == 0 ? top.engine.left : 2 * top.engine.left - top.engine.has_read;
  wire [11:0] still_to_wait = engine_left + dma_left + (state == 1);

  always_comb begin
    // Rows are fetched a scan line apart or more, and the window starts at column 80 or before.
    assume (!fetch || since_fetch == SHORTEST_LINE);
    assume (top.display.dma.first_column <= 80);
    // A stalled CPU starts no access. The other ports that can stall it are no part of this.
    assume (!top.processor.bus.stall || !top.processor.bus.load && !top.processor.bus.store);
    assume (!top.serial_ring_busy && !top.spi_busy && !top.display_busy);

    if (dma) begin
      dma_comes_first:
      assert (top.memory.cells.address == top.display.dma.address && !top.memory.cells.write);
    end else if (engine) begin
      engine_comes_next:
      assert (top.engine.granted && top.memory.cells.address == top.engine.address);
    end
    dma_is_in_time: assert (!dma || since_fetch <= ROW);
    cpu_is_served: assert (waited <= LONGEST_WAIT);
    if (cpu_writes) begin
      no_store_is_lost:
      assert (top.memory.cells.write && top.memory.cells.address == top.processor.cell_address
              && top.memory.cells.write_data == top.processor.data);
    end

    // For the induction: each clock of waiting uses up a clock of what was left.
    assert (state <= 4 && since_fetch <= SHORTEST_LINE);
    assert (state != 3 || column == 0 && place == 0);
    assert (state != 4 || place < 80 && column <= place + 80 && (place == 0 || column >= place));
    assert (!dma || since_fetch + dma_left <= ROW + 1);
    assert (!top.engine.has_read || engine && state <= 1 && top.engine.job != 0);
    assert (waited + still_to_wait <= LONGEST_JOB + (rows + 1) * (ROW + 1));
    assert (rows == 0 || rows <= 4 && waited >= (rows - 1) * SHORTEST_LINE + since_fetch);
  end
endmodule
