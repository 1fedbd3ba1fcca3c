//! Keyboards that come and go at the worst moments.

use dotclock_sim::keys::Key;
use dotclock_sim::usb::Speed::{Full, Low};
use dotclock_sim::usb::{Hub, Keyboard, Plugged};
use dotclock_sim::{Engine, Input, Simulator};

use crate::bench::{Bench, empty, start, with};

const A: Key = Key(0x1c);

fn hold_shift_and_a(terminal: &mut Simulator) {
    terminal.keyboard().queue(&[Key::SHIFT.press(), A.press()].concat());
    assert_eq!(terminal.sent(), "A");
}

#[test]
fn pulled_out_with_keys_down_nothing_repeats_or_stays_shifted() {
    let mut terminal = start(Plugged::FullSpeed);
    hold_shift_and_a(&mut terminal);
    terminal.socket().unplug();
    terminal.step_ms(520);
    terminal.socket().plug_in(Keyboard::new(Low));
    terminal.assert_types();
}

#[test]
fn the_same_on_a_hubs_port_and_it_may_come_back_on_another() {
    let mut terminal = start(Plugged::BehindHub);
    hold_shift_and_a(&mut terminal);
    terminal.socket().device::<Hub>().unwrap().unplug(1);
    terminal.step_ms(520);
    terminal.socket().device::<Hub>().unwrap().plug_in(4, Keyboard::new(Full));
    terminal.assert_types();
}

#[test]
fn a_new_keyboard_is_shown_caps_lock() {
    let mut terminal = start(Plugged::FullSpeed);
    terminal.type_keys("<CapsLock>").unwrap();
    terminal.swap_for(Keyboard::new(Full));
    assert_eq!(terminal.typed("a"), "A");
    assert_eq!(terminal.plugged().leds(), Some(2));
}

#[test]
fn swapped_at_any_point_of_enumeration_and_in_mid_packet() {
    let mut terminal = empty(Engine::Model);
    let step = if cfg!(feature = "full") { 1 } else { 9 };
    // In the debounce, in the reset, and then all through the requests.
    for (index, milliseconds) in
        [50, 120, 151].into_iter().chain((170..210).step_by(step)).enumerate()
    {
        let [first, second] = if index % 2 == 0 { [Low, Full] } else { [Full, Low] };
        terminal.swap_for(Keyboard::new(first));
        terminal.step_ms(milliseconds);
        if milliseconds >= 170 {
            while !terminal.socket().is_in_packet() {
                terminal.step(5);
            }
            terminal.step(index as u64 * 3 % 30);
        }
        terminal.swap_for(Keyboard::new(second));
        terminal.assert_types();
    }
}

#[test]
fn half_a_report_types_nothing() {
    let mut terminal = start(Plugged::LowSpeed);
    terminal.plugged().send_report(&[0, 0, 4, 5, 6, 7, 8, 9]);
    // Past the token's 35 bits and the first five bytes of the answer, at ten clocks a bit.
    loop {
        terminal.step(5);
        if terminal.socket().is_in_packet() {
            terminal.step(900);
            if terminal.socket().is_in_packet() {
                break;
            }
        }
    }
    terminal.swap_for(Keyboard::new(Low));
    terminal.assert_types();
}

#[test]
fn a_reset_of_the_terminal_finds_the_keyboard_again() {
    let mut terminal = start(Plugged::FullSpeed);
    terminal.rtl().unwrap().force(Input::Reset, Some(true));
    terminal.step(100);
    terminal.rtl().unwrap().force(Input::Reset, None);
    terminal.assert_types();
}

#[test]
fn a_ps2_keyboard_is_told_by_its_two_pull_ups_and_lent_the_lines() {
    let mut terminal = with(Keyboard::new(Full));
    terminal.socket().plug_in_ps2();
    terminal.step_ms(90);
    assert!(!terminal.socket().is_lent_to_ps2());
    terminal.step_ms(20);
    assert!(terminal.socket().is_lent_to_ps2());
    terminal.swap_for(Keyboard::new(Full));
    terminal.assert_types();
    assert!(!terminal.socket().is_lent_to_ps2());
}
