//! A terminal that is switched on.

use dotclock_image::Factory;
use dotclock_map::register::{TICK_HZ, Waiting};

use crate::devices::{FlashChip, Keyboard, LineFormat, Peer};
use crate::keys::{self, Layout};
use crate::machine::Machine;
use crate::model::Model;
use crate::usb::Socket;
use crate::{Display, Engine, Error, Frame, Options, Rtl, Scene, Screen, Timing, Video};

/// How many more bytes than it received the terminal may send, before someone takes them.
pub const REPLY_LIMIT: usize = 1 << 18;
/// How long the terminal may be busy with nothing to show for it.
const PATIENCE_SECONDS: u64 = 5;
/// How long a frame is waited for in which all that blinks is lit. The slowest blink is 254.
const MOST_DARK_FRAMES: usize = 260;

enum Running {
    Rtl(Box<Rtl>),
    Model(Model),
}

/// A terminal with everything plugged in.
///
/// [`Self::send`] and [`Self::type_keys`] run until the terminal is done. To attach a live
/// program instead, queue its bytes at [`Self::host`], [`Self::step`], and take the replies there.
pub struct Simulator {
    running: Running,
    options: Options,
    layout: Layout,
    /// Counts of all that moves, and when they last changed.
    progress: [u64; 4],
    progress_at: u64,
}

impl Simulator {
    /// Switches a terminal on, and runs it until it takes data.
    pub fn start(options: &Options) -> Result<Self, Error> {
        let mut simulator = Self::power_on(options)?;
        simulator.settle()?;
        Ok(simulator)
    }

    /// Switches a terminal on and no more, so that its start-up can be watched or disturbed.
    pub fn power_on(options: &Options) -> Result<Self, Error> {
        let board = &options.board;
        if !(8_000_000..=32_000_000).contains(&board.clock_hz) {
            return Err(Error::Clock(board.clock_hz));
        }
        if options.font.is_tall() && options.video == Video::Native {
            return Err(Error::TallFont);
        }
        let defaults = options.factory.as_bytes();
        let baud = options.settings()?.baud();
        dotclock_image::check_speed(baud, board.clock_hz)
            .map_err(|too_fast| Error::Setting(too_fast.to_string()))?;
        let program = dotclock_image::program(&Factory {
            clock_hz: board.clock_hz,
            settings_address: board.settings_address,
            defaults,
        })?;
        let running = match options.engine {
            Engine::Rtl => Running::Rtl(Box::new(Rtl::new(options, &program)?)),
            Engine::Model => Running::Model(Model::new(options)?),
        };
        Ok(Self {
            running,
            options: options.clone(),
            layout: Layout::of(&options.settings()?),
            progress: [0; 4],
            progress_at: 0,
        })
    }

    /// Cuts the power and starts again, with only what the flash chip has kept.
    pub fn power_cycle(&mut self) -> Result<(), Error> {
        *self = Self::start(&self.options.with_only_saved(self.settings_area()))?;
        Ok(())
    }

    /// The host sends `bytes`, and the terminal handles them. If it is [`Error::Blocked`], the
    /// rest stay queued.
    pub fn send(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.host().queue(bytes);
        self.settle()
    }

    /// Types a script of [`keys`], and the terminal handles them.
    pub fn type_keys(&mut self, script: &str) -> Result<(), Error> {
        let scan_codes = self.scan_codes(script)?;
        self.keyboard().queue(&scan_codes);
        self.settle()
    }

    /// What the keyboard sends for a script, in the layout that the terminal started with.
    pub fn scan_codes(&self, script: &str) -> Result<Vec<u8>, Error> {
        keys::scan_codes(script, self.layout)
    }

    /// Runs until all that is queued is handled and every reply has left the line.
    pub fn settle(&mut self) -> Result<(), Error> {
        while !self.advance(u64::from(self.clock_hz()) * PATIENCE_SECONDS)? {}
        Ok(())
    }

    /// Does as [`Self::settle`] for at most `clocks`, and says whether that was enough.
    pub fn advance(&mut self, clocks: u64) -> Result<bool, Error> {
        let end = self.cycles() + clocks;
        let tick = u64::from(self.clock_hz() / TICK_HZ);
        let mut last_waiting = Waiting::Working;
        // A line such as CTS may have changed, and the firmware's word on it is not yet renewed.
        self.step(tick / 8);
        while self.cycles() < end || last_waiting != Waiting::Working {
            let clocks = end.saturating_sub(self.cycles()).min(200 * tick);
            self.machine_mut().run(clocks, true);
            self.check_progress()?;
            let waiting = self.waiting();
            let backlog = self.machine().unread()
                + self.machine().devices().peers.iter().map(Peer::queued).sum::<usize>();
            match waiting {
                Waiting::Working => {}
                Waiting::Idle if backlog == 0 => return Ok(true),
                // Whatever has just changed, the firmware is given time to notice.
                _ if waiting != last_waiting => self.step(4 * tick),
                Waiting::Setup | Waiting::Operator | Waiting::HoldScreen if backlog == 0 => {
                    return Ok(true);
                }
                _ => return Err(Error::Blocked(waiting)),
            }
            last_waiting = if self.waiting() == waiting { waiting } else { Waiting::Working };
        }
        Ok(false)
    }

    /// Runs for exactly `clocks` of the CPU.
    pub fn step(&mut self, clocks: u64) {
        self.machine_mut().run(clocks, false);
        self.progress_at += clocks;
    }

    /// Runs for `milliseconds` of the terminal's time.
    pub fn step_ms(&mut self, milliseconds: u64) {
        self.step(milliseconds * u64::from(self.clock_hz()) / 1000);
    }

    /// The next frame in which the cursor and blinking text are lit, and nothing changes.
    pub fn frame(&mut self) -> Result<Frame, Error> {
        for _ in 0..MOST_DARK_FRAMES {
            let (frame, before) = self.next_scene()?;
            let after = self.scene();
            let unchanged = (&after.display.cells, &after.ink, after.display.cursor)
                == (&before.display.cells, &before.ink, before.display.cursor);
            if !before.display.is_blinking_off() && unchanged {
                return Ok(frame);
            }
        }
        Ok(self.next_frame()?.0)
    }

    /// The very next whole frame, and the display as that began.
    pub fn next_frame(&mut self) -> Result<(Frame, Display), Error> {
        self.next_scene().map(|(frame, scene)| (frame, scene.display))
    }

    /// The same, with the whole scene.
    pub fn next_scene(&mut self) -> Result<(Frame, Scene), Error> {
        self.machine_mut().next_frame()
    }

    /// Counts edges at the pins over `frames` whole frames. The model engine has no pins.
    pub fn measure_timing(&mut self, frames: u64) -> Option<Timing> {
        // A new refresh rate holds from the next frame on.
        self.next_frame().ok();
        let tenth = u64::from(self.clock_hz() / 600);
        let rtl = self.rtl()?;
        rtl.attach_monitor();
        for _ in 0..15 * (frames + 2) {
            if rtl.monitor()?.timing().lines_per_frame.times < frames {
                rtl.run(tenth, false);
            }
        }
        Some(rtl.detach_monitor()?.timing().clone())
    }

    /// The screen as text.
    pub fn screen(&self) -> Screen {
        Screen::from(&self.scene())
    }

    /// Display RAM and the picture's registers.
    pub fn display(&self) -> Display {
        self.machine().display()
    }

    /// The same, with the colours and the soft glyphs.
    pub fn scene(&self) -> Scene {
        self.machine().scene()
    }

    /// Why the terminal has nothing to do, or `Working`.
    pub fn waiting(&self) -> Waiting {
        self.machine().waiting()
    }

    /// The computer at the far end of the line.
    pub fn host(&mut self) -> &mut Peer {
        let devices = self.machine_mut().devices_mut();
        &mut devices.peers[devices.host]
    }

    /// The speed and frame that the terminal's host port is set to now.
    pub fn host_format(&self) -> LineFormat {
        self.machine().host_format()
    }

    /// The device on the other connector.
    pub fn printer(&mut self) -> &mut Peer {
        let devices = self.machine_mut().devices_mut();
        &mut devices.peers[devices.host ^ 1]
    }

    /// The PS/2 keyboard. With [`Options::usb`], the USB keyboard types what is queued here.
    pub fn keyboard(&mut self) -> &mut Keyboard {
        &mut self.machine_mut().devices_mut().keyboard
    }

    /// The USB socket, with [`Options::usb`].
    pub fn usb(&mut self) -> Option<&mut Socket> {
        self.machine_mut().usb()
    }

    /// The flash chip.
    pub fn flash(&mut self) -> &mut FlashChip {
        &mut self.machine_mut().devices_mut().flash
    }

    /// The flash chip's settings area, as it would be found if the power failed now.
    pub fn settings_area(&self) -> Vec<u8> {
        self.machine().devices().flash.settings_area(self.cycles())
    }

    /// The gateware's pins and insides, unless this is the model engine.
    pub fn rtl(&mut self) -> Option<&mut Rtl> {
        match &mut self.running {
            Running::Rtl(rtl) => Some(rtl),
            Running::Model(_) => None,
        }
    }

    /// How often the bell has rung. Key clicks and the power-up beep do not count.
    pub fn bells(&self) -> u64 {
        self.machine().devices().bells
    }

    /// How many received bytes were dropped.
    pub fn lost(&self) -> u64 {
        self.machine().devices().lost
    }

    /// How many received bytes the firmware has not taken yet.
    pub fn unread(&self) -> usize {
        self.machine().unread()
    }

    /// The CPU's clocks since power-up. The `rtl` engine has simulated every one.
    pub fn cycles(&self) -> u64 {
        self.machine().now()
    }

    /// Their rate.
    pub fn clock_hz(&self) -> u32 {
        self.options.board.clock_hz
    }

    /// What it was started with.
    pub fn options(&self) -> &Options {
        &self.options
    }

    fn check_progress(&mut self) -> Result<(), Error> {
        let devices = self.machine().devices();
        let (sent, received) = devices
            .peers
            .iter()
            .map(Peer::traffic)
            .fold((0, 0), |all, one| (all.0 + one.0, all.1 + one.1));
        if devices.peers.iter().any(|peer| peer.received().len() as u64 > sent + REPLY_LIMIT as u64)
        {
            return Err(Error::TooManyReplies(REPLY_LIMIT));
        }
        let progress = [sent, received, self.unread() as u64, devices.keyboard.queued() as u64];
        if progress != self.progress || self.waiting() != Waiting::Working {
            (self.progress, self.progress_at) = (progress, self.cycles());
        } else if self.cycles().saturating_sub(self.progress_at)
            > PATIENCE_SECONDS * u64::from(self.clock_hz())
        {
            return Err(Error::Stuck(PATIENCE_SECONDS));
        }
        Ok(())
    }

    fn machine(&self) -> &dyn Machine {
        match &self.running {
            Running::Rtl(rtl) => rtl.as_ref(),
            Running::Model(model) => model,
        }
    }

    fn machine_mut(&mut self) -> &mut dyn Machine {
        match &mut self.running {
            Running::Rtl(rtl) => rtl.as_mut(),
            Running::Model(model) => model,
        }
    }
}
