//! What becomes of a key: the fixed ones act at once, and the rest queue for the running type.

use dotclock_map::Register;
use dotclock_map::register::{received, status};

use super::{FamilyStore, Terminal};
use crate::keyboard::{Heard, Key, KeyPress, Port};
use crate::machine::{MILLISECOND, Source, notice};
use crate::screen::PAGE_ROWS;
use crate::{Hardware, settings};

const CLICK: u16 = 3 * MILLISECOND;

impl<H: Hardware, S: FamilyStore<H>> Terminal<H, S> {
    pub(super) fn serve_keyboard(&mut self, ticks: usize) {
        let word = self.machine.read(Register::Keyboard);
        if word & received::EMPTY == 0 {
            self.hear(word);
        } else if ticks == 0 {
            return;
        }
        if let Some(press) = self.scanner.repeat(ticks)
            && self.machine.settings.is_on(settings::KEY_REPEAT)
            && self.keys.is_empty()
        {
            self.key_pressed(press);
        }
        let leds = (self.machine.is_paused() as u8 * Port::SCROLL_LED)
            | (self.machine.modes.keyboard_locked as u8 * Port::NUM_LED)
            | (self.scanner.caps_lock as u8 * Port::CAPS_LED);
        self.keyboard.talk(self.machine.hardware(), ticks, leds);
    }

    fn hear(&mut self, word: u16) {
        match self.keyboard.hear(word) {
            Heard::Nothing => {}
            Heard::Started { passed } => {
                self.scanner.release_all();
                self.machine.withdraw(notice::KEYBOARD);
                self.machine.report(if passed { 0 } else { notice::KEYBOARD });
            }
            Heard::ScanCode(code) => {
                self.machine.clock.note_activity();
                let layout = self.machine.settings.get(settings::KEYBOARD);
                if let Some(press) = self.scanner.scan(code, layout) {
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

    fn setup_pressed(&mut self, save: bool) {
        let machine = &mut self.machine;
        if self.setup.is_open() {
            self.setup.close(machine);
            if save {
                self.saved.copy_from(&machine.settings);
                self.nvram.start_saving(machine.clock.now);
            }
            if self.running.is_outdated(machine) || self.running.fetch(machine).is_none() {
                self.start_type();
            }
            self.running.emulation().configure(&mut self.machine);
        } else if machine.status() & status::SETUP_LOCK == 0
            && !machine.settings.is_on(settings::SETUP_LOCK)
        {
            self.setup.open(machine);
            self.draw_setup();
        }
    }

    fn setup_key(&mut self, press: KeyPress) {
        self.setup.key(&mut self.machine, press);
        self.draw_setup();
    }

    /// The menus are those of the type that is chosen, which may not be the one that is running.
    fn draw_setup(&mut self) {
        let own_items = self.running.fetch(&mut self.machine);
        self.setup.show(&mut self.machine, own_items.unwrap_or_default());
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
