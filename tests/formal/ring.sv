// The receive ring neither loses nor invents a byte. The solver picks one entry to follow, and it
// may pick any: so whatever is read was put in, in its turn, and comes out unchanged.
module ring_proof (
  input wire clock, reset, push, pop, follow,
  input wire [10:0] entry,
  input wire [9:0] offset
);
  wire lost, high;
  wire [15:0] oldest;
  wire [10:0] level;
  dotclock_serial_ring ring (.*);

  wire empty = oldest[15];
  wire full = level == 1024;
  wire added = push && !full;
  wire taken = pop && !empty;

  reg [10:0] held = 0;
  reg just_popped = 0, gap = 0;
  // The entry that is followed, and how many are ahead of it.
  reg following = 0;
  reg [11:0] followed = 0;
  reg [9:0] ahead = 0;
  // What the last clock's offset asked for.
  reg asked_for_any = 0, asked_for_it = 0;

  always @(posedge clock) begin
    held <= held + added - taken;
    just_popped <= pop;
    if (push) gap <= full;
    asked_for_any <= offset < held;
    asked_for_it <= following && offset == ahead;
    if (following && taken) begin
      following <= ahead != 0;
      ahead <= ahead - 1;
    end else if (!following && follow && added) begin
      following <= 1;
      followed <= {gap, entry};
      ahead <= held - taken;
    end
    if (reset) {held, gap, following, asked_for_any, asked_for_it} <= 0;
  end

  wire [9:0] place = ring.tail + ahead;
  always_comb begin
    // The port's contract. The bus keeps it, since a load takes two clocks.
    assume (!(pop && just_popped));

    counts_what_it_holds: assert (level == held && held <= 1024);
    loses_only_when_full: assert (lost == (push && full));
    invents_nothing: assert (empty == !asked_for_any);
    gives_it_back: assert (!asked_for_it || oldest == {4'b0, followed});

    // For the induction.
    assert (ring.overrun == gap);
    assert (empty || just_popped || held != 0);
    assert (!following || ahead < held && ring.entries.words[place] == followed);
  end
endmodule
