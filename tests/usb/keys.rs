//! Keys over USB do what they do over PS/2.

use dotclock_sim::keys::{Key, NAMES};
use dotclock_sim::usb::{Hub, Keyboard, Plugged};
use dotclock_sim::{Backend, Engine, Options, Personality, Simulator, Video};

use crate::bench::{ALL_PLUGGED, Bench, options, start};

const A: Key = Key(0x1c);

/// The same terminal twice, with a PS/2 keyboard and with a USB one.
fn twins(settings: &[(&str, &str)], engine: Engine) -> [Simulator; 2] {
    let set = |options: Options, &(key, value)| options.set(key, value).unwrap();
    let usb = settings.iter().fold(options(Plugged::FullSpeed).engine(engine), set);
    let mut ps2 = usb.clone();
    ps2.usb = None;
    [ps2, usb].map(|options| Simulator::start(&options).unwrap())
}

#[track_caller]
fn assert_alike(twins: &mut [Simulator; 2], script: &str) -> Vec<u8> {
    let [ps2, usb] = twins.each_mut().map(|terminal| {
        let result = terminal.type_keys(script);
        let host = terminal.host();
        (result, host.take_received(), host.breaks, terminal.screen().rows[..24].to_vec())
    });
    assert_eq!(ps2, usb, "{script}");
    usb.1
}

#[test]
fn each_kind_of_keyboard_types_and_shows_the_three_leds() {
    for plugged in ALL_PLUGGED {
        let mut terminal = Simulator::start(&options(plugged).backend(Backend::Verilator)).unwrap();
        terminal.assert_types();
        let leds = |terminal: &mut Simulator| {
            terminal.step_ms(15);
            match terminal.socket().device::<Hub>() {
                Some(hub) => hub.device::<Keyboard>(1).unwrap().leds(),
                None => terminal.plugged().leds(),
            }
        };
        terminal.type_keys("<CapsLock>").unwrap();
        assert_eq!(leds(&mut terminal), Some(2));
        terminal.send(b"\x1b}").unwrap();
        assert_eq!(leds(&mut terminal), Some(2 + 1), "the host has locked the keyboard");
        terminal.type_keys("<NoScroll><CapsLock>").unwrap();
        assert_eq!(leds(&mut terminal), Some(1 + 4));
    }
}

#[test]
fn it_works_with_vga_and_at_the_icebreakers_clock() {
    let mut options = options(Plugged::BehindHub).video(Video::Vga);
    options.board.clock_hz = 12_562_500;
    Simulator::start(&options).unwrap().assert_types();
}

#[test]
fn every_layout_types_all_of_its_characters() {
    let ascii: String = (' '..='~').collect();
    for (layout, others) in [("us", ""), ("uk", "£¬€"), ("de", "äÖß§€µ"), ("fr", "éàù£€")]
    {
        let mut twins = twins(&[("terminal", "vt102"), ("keyboard", layout)], Engine::Model);
        let text = ascii.clone() + others;
        assert_eq!(assert_alike(&mut twins, &text.replace('<', "<lt>")), text.as_bytes());
    }
}

#[test]
fn every_named_key_of_every_type_is_as_over_ps2() {
    // These open Setup, stop the screen or take long. The next test has them.
    let fixed = ["PrintScreen", "Menu", "Setup", "Pause", "Break", "ScrollLock", "NoScroll"];
    let names = NAMES.iter().map(|(name, _)| name).filter(|name| !fixed.contains(name));
    let prefixes: &[_] =
        if cfg!(feature = "full") { &["", "Shift-", "Ctrl-", "Alt-"] } else { &[""] };
    for terminal in Personality::all() {
        let mut twins = twins(&[("terminal", terminal.name())], Engine::Model);
        let mut sent = 0;
        for (name, prefix) in
            names.clone().flat_map(|name| prefixes.iter().map(move |it| (name, it)))
        {
            sent += assert_alike(&mut twins, &format!("<{prefix}{name}>")).len();
        }
        assert!(sent > 30, "{} sent only {sent} bytes", terminal.name());
    }
}

#[test]
fn setup_break_abort_and_reset_are_as_over_ps2() {
    let mut twins = twins(&[], Engine::Rtl);
    // Off line, a key is shown and not sent.
    assert_eq!(assert_alike(&mut twins, "<Setup>1<Menu>shown"), b"");
    assert_eq!(twins[1].screen().rows[0].trim_end(), "shown");
    assert_alike(&mut twins, "<Reset>");
    assert_eq!(twins[1].screen().rows[0].trim_end(), "");
    assert_eq!(assert_alike(&mut twins, "<Abort>a<Break>"), b"a");
    assert_eq!(twins[1].host().breaks, 1);
}

#[test]
fn a_held_key_repeats_for_as_long_as_it_is_held() {
    let mut terminal = Simulator::start(&options(Plugged::LowSpeed).engine(Engine::Model)).unwrap();
    terminal.keyboard().queue(&A.press());
    terminal.step_ms(490);
    assert_eq!(terminal.host().received(), b"a");
    // After 500 ms, then 125, 120 ... 55: the 16th repeat is at 1,850 ms, the 17th at 1,900.
    terminal.step_ms(1390);
    assert_eq!(terminal.host().take_received(), [b'a'; 17]);
    terminal.keyboard().queue(&A.release());
    terminal.step_ms(200);
    assert_eq!(terminal.host().received(), b"");
}

#[test]
fn rollover_gives_each_key_once() {
    let mut terminal = start(Plugged::FullSpeed);
    for (report, expected) in [
        (&[0, 0, 4, 0, 0, 0, 0, 0][..], "a"),
        (&[0, 0, 5, 4, 0, 0, 0, 0], "b"),
        // The places have no order, and a modifier in the same report counts.
        (&[0x20, 0, 4, 6, 0, 0, 5, 7], "CD"),
        (&[0, 0, 4, 5, 6, 7, 8, 9], "ef"),
        // A seventh key, and back to the same six.
        (&[0, 0, 1, 1, 1, 1, 1, 1], ""),
        (&[0, 0, 9, 8, 7, 6, 5, 4], ""),
        // The Windows keys, a key with no meaning here, one key twice, and ISO's key beside Enter.
        (&[0x88, 0, 0x73, 10, 10, 0x32, 0, 0], "g\\"),
        (&[], ""),
        (&[0, 0, 11], "h"),
        (&[0, 0, 0, 0, 0, 0, 0, 0, 12, 13], ""),
    ] {
        terminal.plugged().send_report(report);
        assert_eq!(terminal.sent(), expected, "{report:?}");
    }
}
