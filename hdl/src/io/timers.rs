//! The tick, and the two things that count ticks: the beeper and the watchdog.

use rust_hdl::prelude::*;

use crate::constants::*;

/// The firmware sets the tick's period, so the timers serve at any clock frequency.
#[derive(LogicBlock, Default)]
pub struct Timers {
    /// The CPU's clock.
    pub clock: Signal<In, Clock>,
    /// Silences the beeper, and starts the count of ticks and the watchdog afresh.
    pub reset: Signal<In, Bit>,
    /// The number of the register that the CPU addresses.
    pub register: Signal<In, Bits<5>>,
    /// High for one clock as the CPU writes `data` to `register`.
    pub register_write: Signal<In, Bit>,
    /// What the CPU writes, valid with `register_write`.
    pub data: Signal<In, Bits<16>>,

    /// High for one clock, 2,000 times a second.
    pub tick: Signal<Out, Bit>,
    /// The value of the `Ticks` register.
    pub ticks: Signal<Out, Bits<16>>,
    /// A square wave of half the tick's rate, low when silent.
    pub beeper: Signal<Out, Bit>,
    /// High for one clock at each bell.
    pub bell: Signal<Out, Bit>,
    /// High for one clock when the watchdog runs out.
    pub starved: Signal<Out, Bit>,

    period: DFF<Bits<14>>,
    clocks_left: DFF<Bits<14>>,
    count: DFF<Bits<16>>,
    tone_left: DFF<Bits<9>>,
    tone: DFF<Bit>,
    ringing: DFF<Bit>,
    unfed: DFF<Bits<11>>,
}

impl Logic for Timers {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, period, clocks_left, count, tone_left, tone, ringing, unfed);
        self.tick.next = self.clocks_left.q.val() == 0;
        self.ticks.next = self.count.q.val();
        self.beeper.next = self.tone.q.val();
        self.bell.next = self.ringing.q.val();
        self.starved.next = self.unfed.q.val() >= WATCHDOG_TICKS;

        self.clocks_left.d.next = self.clocks_left.q.val() - 1;
        if self.tick.val() {
            self.clocks_left.d.next = self.period.q.val();
            self.count.d.next = self.count.q.val() + 1;
            self.unfed.d.next = self.unfed.q.val() + 1;
            self.tone.d.next = false;
            if self.tone_left.q.val() != 0 {
                self.tone_left.d.next = self.tone_left.q.val() - 1;
                self.tone.d.next = !self.tone.q.val();
            }
        }

        self.ringing.d.next = false;
        if self.register_write.val() {
            match self.register.val().index() {
                TICK_PERIOD => self.period.d.next = self.data.val().get_bits::<14>(0),
                WATCHDOG => self.unfed.d.next = 0.into(),
                BEEPER => {
                    self.tone_left.d.next = self.data.val().get_bits::<9>(0);
                    self.ringing.d.next = self.data.val().get_bit(BEEPER_BELL);
                }
                _ => {}
            }
        }
        if self.reset.val() || self.starved.val() {
            self.unfed.d.next = 0.into();
        }
        if self.reset.val() {
            self.period.d.next = 0x3fff.into();
            self.clocks_left.d.next = 0.into();
            self.count.d.next = 0.into();
            self.tone_left.d.next = 0.into();
        }
    }
}
