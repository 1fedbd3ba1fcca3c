//! What becomes of a key: the fixed ones act at once, and the rest queue for the running type.

use dotclock_map::Register;
use dotclock_map::register::received;

use super::{FamilyStore, Terminal};
use crate::keyboard::{Health, Heard, Key, KeyPress, Leds, Ps2};
use crate::machine::{MILLISECOND, Source, notice};
use crate::screen::PAGE_ROWS;
use crate::{Hardware, settings};

const CLICK: u16 = 3 * MILLISECOND;
/// With this many of the host's bytes unread, USB must do with less of the CPU's time.
const BACKLOG: u16 = 64;

impl<H: Hardware, S: FamilyStore<H>> Terminal<H, S> {
    pub(super) fn serve_keyboard(&mut self, ticks: usize) {
        let word = self.machine.read(Register::Keyboard);
        if word & received::EMPTY == 0 || ticks != 0 {
            self.repeat_key(ticks as u16);
            if let Some(heard) = self.ps2.hear(word, ticks as u16) {
                self.hear(heard);
            }
            let leds = self.leds();
            self.ps2.talk(self.machine.hardware(), ticks as u16, leds);
        }
        if self.usb.is_due(ticks) {
            self.serve_usb(ticks as u16);
        }
    }

    fn serve_usb(&mut self, ticks: u16) {
        let ticks = self.usb.ration(ticks, self.machine.read(Register::ReceiveLevel) >= BACKLOG);
        if !self.usb.is_due(ticks.into()) {
            return;
        }
        let leds = self.leds();
        if let Some(heard) = self.usb.serve(self.machine.hardware(), ticks, leds) {
            self.hear(heard);
        }
    }

    fn repeat_key(&mut self, ticks: u16) {
        if let Some(press) = self.keyboard.repeat(ticks)
            && self.machine.settings.is_on(settings::KEY_REPEAT)
            && self.keys.is_empty()
        {
            self.key_pressed(press);
        }
    }

    fn leds(&self) -> Leds {
        Leds {
            caps_lock: self.keyboard.caps_lock(),
            num_lock: self.machine.modes.keyboard_locked,
            scroll_lock: self.machine.is_paused(),
        }
    }

    fn hear(&mut self, heard: Heard) {
        match heard {
            Heard::Ps2Keyboard => self.ps2 = Ps2::new(),
            Heard::Change(health) => {
                self.keyboard.release_all();
                self.machine
                    .withdraw(notice::KEYBOARD | notice::NO_USB_KEYBOARD | notice::USB_FAULT);
                self.machine.report(match health {
                    Health::Good => 0,
                    Health::FailedSelfTest => notice::KEYBOARD,
                    Health::NoUsbKeyboard => notice::NO_USB_KEYBOARD,
                    Health::UsbFault => notice::USB_FAULT,
                });
            }
            Heard::Key(event) => {
                self.machine.clock.note_activity();
                let layout = self.machine.settings.get(settings::KEYBOARD);
                let repeat = self.running.emulation().key_repeat();
                if let Some(press) = self.keyboard.take(event, layout, repeat) {
                    self.key_pressed(press);
                }
            }
        }
    }

    fn key_pressed(&mut self, press: KeyPress) {
        let machine = &mut self.machine;
        let is_fixed = matches!(press.key, Key::Setup | Key::CapsLock | Key::NoScroll);
        if !is_fixed && !self.setup.is_open() && !self.running.emulation::<H>().has_flow_control() {
            machine.overrule_xoff();
        }
        match press.key {
            Key::Reset => self.reset_pressed = true,
            Key::Setup => self.setup_pressed(press.shift()),
            Key::CapsLock => {}
            // The ADM 12's way out of a lock, which serves on every type.
            Key::Char(b'X') if press.shift() && press.ctrl() && machine.modes.keyboard_locked => {
                machine.modes.keyboard_locked = false;
            }
            _ if self.setup.is_open() => self.setup_key(press),
            Key::NoScroll
                if machine.settings.is_on(settings::HOLD_SCREEN) && !machine.is_paused() =>
            {
                machine.screen.allow_scrolls(if press.shift() { PAGE_ROWS } else { 1 });
            }
            Key::NoScroll => machine.toggle_pause(),
            Key::Abort => {
                machine.abort_output();
                self.keys.clear();
                self.keys.push(press);
            }
            _ if machine.modes.keyboard_locked => {
                machine.source = Source::Local;
                return self.running.emulation().locked_key(machine, press);
            }
            _ if self.keys.room() == 0 => return,
            Key::Break => machine.start_break(),
            _ => self.keys.push(press),
        }
        if self.machine.settings.is_on(settings::KEY_CLICK) {
            self.machine.chirp(CLICK);
        }
    }

    /// Hands the next key to the running type, if there is one and room for what it may send.
    pub(super) fn take_key(&mut self) -> bool {
        let machine = &mut self.machine;
        if !machine.has_room_for_key() {
            return false;
        }
        let Some(press) = self.keys.pop() else { return false };
        machine.source = Source::Local;
        self.running.emulation().key(machine, press);
        true
    }
}
