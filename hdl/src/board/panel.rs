//! A board's button and LEDs. Synthesis drops the LEDs that a board does not have.

use rust_hdl::prelude::*;

use super::activity::Activity;
use super::lamps::Lamps;
use super::reset_button::ResetButton;

/// Makes the terminal's reset from a button and the PLL's lock, and lights the LEDs.
#[derive(LogicBlock)]
pub struct Panel {
    /// The CPU's clock.
    pub clock: Signal<In, Clock>,
    /// High once the PLL has locked. It may change at any time.
    pub locked: Signal<In, Bit>,
    /// High while the button is pressed. It may change at any time, and bounce.
    pub button: Signal<In, Bit>,
    /// Serial data from the host. It may change at any time.
    pub rxd: Signal<In, Bit>,
    /// Serial data to the host. It may change at any time.
    pub txd: Signal<In, Bit>,
    /// The level of the keyboard's clock line. It may change at any time.
    pub ps2_clock: Signal<In, Bit>,
    /// The terminal's vertical sync, on any clock.
    pub vsync: Signal<In, Bit>,
    /// High while the terminal itself pulls the keyboard's clock line low.
    pub ps2_clock_low: Signal<In, Bit>,
    /// The terminal's `waiting` pins: not 0 while the firmware has nothing to do.
    pub waiting: Signal<In, Bits<3>>,
    /// High for one clock when the terminal drops a received byte.
    pub lost: Signal<In, Bit>,
    /// High from power-up, and until a few milliseconds after the lock and the button's release.
    pub reset: Signal<Out, Bit>,
    /// High from the third second of a press until a second after its end.
    pub factory_defaults: Signal<Out, Bit>,

    /// High when lit, as are the other LEDs. It blinks once a second while the firmware runs.
    pub led_alive: Signal<Out, Bit>,
    /// Lit while vertical sync pulses come.
    pub led_picture: Signal<Out, Bit>,
    /// Lit for 64 ms after traffic from the host.
    pub led_receive: Signal<Out, Bit>,
    /// Lit for 64 ms after traffic to the host.
    pub led_transmit: Signal<Out, Bit>,
    /// Lit for 64 ms after traffic from the keyboard.
    pub led_keyboard: Signal<Out, Bit>,
    /// Lit from a lost byte until the next reset.
    pub led_lost: Signal<Out, Bit>,

    last_clock: Constant<Bits<15>>,
    clocks: DFF<Bits<15>>,
    millisecond: Signal<Local, Bit>,
    starter: ResetButton,
    lamps: Lamps,
    picture: Activity,
    receive: Activity,
    transmit: Activity,
    keyboard: Activity,
}

impl Panel {
    /// For a clock of 2 kHz to 32 MHz.
    pub fn new(clock_hz: u32) -> Self {
        assemble! {
            last_clock: Constant::new((clock_hz / 1000 - 1).to_bits()),
            .. clock, locked, button, rxd, txd, ps2_clock, vsync, ps2_clock_low, waiting, lost, reset,
               factory_defaults, led_alive, led_picture, led_receive, led_transmit, led_keyboard,
               led_lost, clocks, millisecond, starter, lamps, picture, receive, transmit, keyboard
        }
    }
}

impl Logic for Panel {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, clocks);
        clock!(self, clock, starter, lamps, picture, receive, transmit, keyboard);
        self.millisecond.next = self.clocks.q.val() == self.last_clock.val();
        self.clocks.d.next = self.clocks.q.val() + 1;
        if self.millisecond.val() {
            self.clocks.d.next = 0.into();
        }

        self.starter.millisecond.next = self.millisecond.val();
        self.starter.locked.next = self.locked.val();
        self.starter.button.next = self.button.val();
        self.reset.next = self.starter.reset.val();
        self.factory_defaults.next = self.starter.factory_defaults.val();

        self.lamps.millisecond.next = self.millisecond.val();
        self.lamps.reset.next = self.starter.reset.val();
        self.lamps.factory_defaults.next = self.starter.factory_defaults.val();
        self.lamps.resting.next = self.waiting.val().any();
        self.lamps.byte_lost.next = self.lost.val();
        self.led_alive.next = self.lamps.alive.val();
        self.led_lost.next = self.lamps.lost.val();

        self.picture.period.next = self.lamps.glance.val();
        self.picture.ignore.next = false;
        self.picture.line.next = self.vsync.val();
        self.led_picture.next = self.picture.lit.val();
        self.receive.period.next = self.lamps.glance.val();
        self.receive.ignore.next = false;
        self.receive.line.next = self.rxd.val();
        self.led_receive.next = self.receive.lit.val();
        self.transmit.period.next = self.lamps.glance.val();
        self.transmit.ignore.next = false;
        self.transmit.line.next = self.txd.val();
        self.led_transmit.next = self.transmit.lit.val();
        self.keyboard.period.next = self.lamps.glance.val();
        // The terminal pulls this line low too, and does so even with no keyboard there.
        self.keyboard.ignore.next = self.ps2_clock_low.val();
        self.keyboard.line.next = self.ps2_clock.val();
        self.led_keyboard.next = self.keyboard.lit.val();
    }
}
