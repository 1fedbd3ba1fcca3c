//! Keyboards with the interfaces and endpoints of real ones, and hubs.

use dotclock_sim::Engine;
use dotclock_sim::usb::Speed::{Full, Low};
use dotclock_sim::usb::{Hub, Interface, Keyboard, Speed};

use crate::bench::{Bench, NO_KEYBOARD, empty, with};

const CAPS_LOCK_LED: u8 = 2;

const fn keyboard(endpoint: u8, packet_bytes: u8, interval_ms: u8) -> Interface {
    Interface::new(1, endpoint, packet_bytes, interval_ms)
}

const fn mouse(endpoint: u8) -> Interface {
    Interface::new(2, endpoint, 8, 2)
}

const fn other(endpoint: u8) -> Interface {
    Interface::new(0, endpoint, 4, 255)
}

const fn with_out(mut interface: Interface) -> Interface {
    interface.out_bytes = 32;
    interface
}

/// The figures are from the devices' published descriptors.
struct Real {
    ids: [u16; 2],
    speed: Speed,
    packet_bytes: u8,
    configuration_bytes: usize,
    milliamps: u16,
}

impl Real {
    #[track_caller]
    fn types(&self, interfaces: &[Interface], typing_on: usize) {
        let mut device = Keyboard::with_interfaces(self.speed, self.packet_bytes, interfaces);
        let descriptors = device.descriptors();
        descriptors.device[8..12].copy_from_slice(&self.ids.map(u16::to_le_bytes).concat());
        descriptors.configuration[8] = (self.milliamps / 2) as u8;
        assert_eq!(descriptors.configuration.len(), self.configuration_bytes);

        let mut terminal = with(device.typing_on(Some(typing_on)));
        terminal.assert_types();
        assert_eq!(terminal.typed("<CapsLock>a"), "A");
        assert_eq!(terminal.plugged().leds(), Some(CAPS_LOCK_LED));
    }
}

const K120: Real = Real {
    ids: [0x046d, 0xc31c],
    speed: Low,
    packet_bytes: 8,
    configuration_bytes: 59,
    milliamps: 90,
};
const KEYCHRON: Real = Real {
    ids: [0x3434, 0xd030],
    speed: Full,
    packet_bytes: 8,
    configuration_bytes: 91,
    milliamps: 100,
};

#[test]
fn logitech_k120() {
    K120.types(&[keyboard(1, 8, 10), other(2)], 0);
}

#[test]
fn semico() {
    Real { ids: [0x1a2c, 0x2124], milliamps: 98, ..K120 }.types(&[keyboard(1, 8, 10), other(2)], 0);
}

#[test]
fn logitech_unifying_receiver_with_either_packet_size() {
    for packet_bytes in [32, 8] {
        let ids = [0x046d, 0xc52b];
        Real { ids, speed: Full, packet_bytes, configuration_bytes: 84, milliamps: 98 }
            .types(&[keyboard(1, 8, 8), mouse(2), other(3)], 0);
    }
}

#[test]
fn qmk() {
    let ids = [0xfeed, 0x6465];
    Real { ids, speed: Full, packet_bytes: 64, configuration_bytes: 59, milliamps: 500 }
        .types(&[keyboard(1, 8, 1), other(2)], 0);
}

#[test]
fn keychron_receiver_with_the_mouse_first_and_long_packets() {
    KEYCHRON.types(&[mouse(2), with_out(other(3)), keyboard(1, 32, 1)], 2);
}

#[test]
fn keychron_receiver_with_two_keyboards_types_on_either() {
    for typing_on in [1, 2] {
        let interfaces = [mouse(1), keyboard(4, 64, 1), keyboard(7, 32, 1), with_out(other(2))];
        Real { configuration_bytes: 116, ..KEYCHRON }.types(&interfaces, typing_on);
    }
}

fn only_a_mouse(speed: Speed) -> Keyboard {
    Keyboard::with_interfaces(speed, 8, &[mouse(1)])
}

#[test]
fn a_hub_serves_two_keyboards_of_either_speed_beside_a_mouse() {
    let hub = Hub::default()
        .with(1, only_a_mouse(Low))
        .with(2, Keyboard::new(Full).typing_on(None))
        .with(4, Keyboard::new(Low));
    let mut terminal = with(hub);
    terminal.assert_types();
    let hub: &mut Hub = terminal.socket().device().unwrap();
    hub.plug_in(2, Keyboard::new(Full));
    terminal.settle().unwrap();
    for (port, usage, expected) in [(2, 0x05, "b"), (4, 0x06, "c")] {
        let keyboard: &mut Keyboard =
            terminal.socket().device::<Hub>().unwrap().device(port).unwrap();
        keyboard.send_report(&[0, 0, usage, 0, 0, 0, 0, 0]);
        keyboard.send_report(&[0; 8]);
        assert_eq!(terminal.sent(), expected);
    }
    assert_eq!(terminal.socket().complaints(), [""; 0]);
}

#[test]
fn what_is_no_keyboard_gets_a_word_until_it_is_pulled_out() {
    let mut terminal = with(only_a_mouse(Low));
    terminal.await_news(NO_KEYBOARD);
    terminal.send(b"text goes on").unwrap();
    assert_eq!(terminal.screen().rows[0].trim_end(), "text goes on");
    terminal.socket().unplug();
    terminal.step_ms(20);
    assert_eq!(terminal.news(), "");
}

#[test]
fn so_does_an_empty_hub_and_a_hub_behind_a_hub_until_a_keyboard_joins_them() {
    for hub in [Hub::default(), Hub::default().with(1, Hub::default())] {
        let mut terminal = empty(Engine::Model);
        terminal.socket().plug_in(hub);
        terminal.await_news(NO_KEYBOARD);
        terminal.socket().device::<Hub>().unwrap().plug_in(3, Keyboard::new(Low));
        terminal.assert_types();
    }
}
