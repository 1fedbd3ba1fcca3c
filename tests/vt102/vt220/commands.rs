//! Levels, reports and the screen.

use dotclock_sim::{Dot, Options, Video};
use dotclock_test_support::attribute::REVERSE;
use dotclock_test_support::{Pair, ncurses};

use super::{LATIN_1, send, sent, vt220};

#[test]
fn vt220_takes_eight_bit_controls_under_latin1() {
    let mut terminal = vt220(&[LATIN_1]);
    send(&mut terminal, "é\u{9b}3Cb\u{85}c\u{8d}d\u{90}q\u{e9}hidden\u{9c}\u{9d}0;title\u{9c}");
    assert_eq!(terminal.rows(), ["éd  b", "c"]);
    send(&mut terminal, "\u{9b}5i\u{9b}1mé\u{9b}4\u{9b}4ix");
    assert_eq!((terminal.printed(), terminal.row(0)), (b"\x9b1m\xe9\x9b4".into(), "édx b".into()));
    for (encoding, shown) in [("utf-8", "\u{fffd}3Cb"), ("cp437", "¢3Cb")] {
        assert_eq!(send(&mut vt220(&[("host-encoding", encoding)]), "\u{9b}3Cb").rows(), [shown]);
    }
}

#[test]
fn vt220_sends_eight_bit_controls_when_asked() {
    let seven = "␛[0n␛[1;1R␛[?10n␛[A␛OP␛[3~␛[17~␛[1;5D";
    let eight = seven.replace("␛[", "\u{9b}").replace("␛O", "\u{8f}");
    let ask = |terminal: &mut Pair, command: &str| {
        let terminal = send(terminal, &format!("{command}␛[5n␛[6n␛[?15n"));
        sent(terminal.keys("<Up><F1><Delete><F6><Ctrl-Left>"))
    };
    let mut terminal = vt220(&[LATIN_1]);
    for (command, wanted) in [
        ("", seven),
        ("␛ G", &eight),
        ("␛ F", seven),
        ("␛[62\"p", &eight),
        ("␛[62;1\"p", seven),
        ("␛[63;2\"p", &eight),
    ] {
        assert_eq!(ask(&mut terminal, command), wanted, "{command}");
    }
    assert_eq!(ask(&mut vt220(&[]), "␛ G"), seven);
}

#[test]
fn vt220_has_a_vt100_level() {
    let mut terminal = vt220(&[LATIN_1]);
    for enter in ["␛[61\"p", "␛[?2l␛<"] {
        send(&mut terminal, &format!("␛c␛ G{enter}␛ G␛[1\"qab␛[?2K\ré␛*0␛nq␛P1;1|17/41␛\\"));
        assert_eq!(terminal.rows(), ["iq"]);
        assert_eq!(sent(terminal.keys("<F6><F11><F12><Ctrl-F1><Ctrl-F2><Up>")), "␛\x08\n␛[A");
        assert_eq!(sent(send(&mut terminal, "␛[62;1\"pé").keys("<Shift-F6><F11>")), "␛[23~");
        assert_eq!(terminal.rows(), ["iqé"]);
    }
}

#[test]
fn vt220_soft_reset_ends_its_own_modes_too() {
    let mut terminal = vt220(&[LATIN_1]);
    for reset in ["␛[!p", "␛[62;1\"p"] {
        send(&mut terminal, &format!("␛c␛[?42;45h␛(K␛[1\"q{reset}gone␛[?2K\r[é␛[?42$p␛[?45$p"));
        assert_eq!(
            (terminal.row(0), sent(&mut terminal)),
            ("[é".into(), "␛[?42;2$y␛[?45;2$y".into())
        );
        assert_eq!(send(&mut terminal, "␛8é").row(0), "éé");
    }
}

#[test]
fn vt220_reports() {
    let mut terminal = vt220(&[]);
    for (question, answer) in [
        ("␛[c", "␛[?62;2;6;7;8;9c"),
        ("␛Z", "␛[?62;2;6;7;8;9c"),
        ("␛[>c", "␛[>1;10;0c"),
        ("␛[18t", "␛[8;24;80t"),
        ("␛[1c␛[>1c␛]2;rm -r\x07␛[20t␛[21t␛P$qrm -r␛\\␛P+q726d␛\\␛]52;c;?\x07", ""),
    ] {
        assert_eq!(sent(send(&mut terminal, question)), answer, "{question}");
    }
}

#[test]
fn vt220_reports_each_mode() {
    let mut terminal = vt220(&[]);
    let modes = "2 4 12 20 ?1 ?4 ?5 ?6 ?7 ?8 ?18 ?19 ?25 ?42 ?45 ?47 ?1047 ?1049 ?2004";
    for mode in modes.split(' ') {
        send(&mut terminal, &format!("␛[{mode}h␛[{mode}$p␛[{mode}l␛[{mode}$p"));
        assert_eq!(sent(&mut terminal), format!("␛[{mode};1$y␛[{mode};2$y"));
    }
    for (mode, state) in [("?2", 1), ("?3", 4), ("?2026", 0), ("25", 0), ("?65535", 0)] {
        assert_eq!(
            sent(send(&mut terminal, &format!("␛[{mode}$p"))),
            format!("␛[{mode};{state}$y")
        );
    }
}

#[test]
fn vt220_selective_erase_spares_protected_cells() {
    let mut terminal = vt220(&[]);
    let form = "␛ca␛[1\"q␛[7mB␛[mC␛7␛[0\"qd\r\nef␛[1\"qG␛[2\"qhi␛[1\"qJ␛[\"q\r\nkl␛[2;4H";
    for (erase, rows) in [
        ("␛[?K", "aBCd|efG  J|kl"),
        ("␛[?1K", "aBCd|  G iJ|kl"),
        ("␛[?2K", "aBCd|  G  J|kl"),
        ("␛[?J", "aBCd|efG  J"),
        ("␛[?1J", " BC|  G iJ|kl"),
        ("␛[?2J", " BC|  G  J"),
        ("␛8D␛[?2J", " BCD|  G  J"),
        ("␛[K␛[H␛[2X", "  Cd|efG|kl"),
        ("␛[2J", ""),
    ] {
        assert_eq!(
            send(&mut terminal, &format!("{form}{erase}")).rows().join("|"),
            rows,
            "{erase}"
        );
    }
}

#[test]
fn vt220_reverse_wrap_goes_to_the_row_above() {
    let mut terminal = vt220(&[]);
    for (input, cursor) in [
        ("␛[3H\x08", (1, 79)),
        ("␛[3;5H␛[86D", (0, 78)),
        ("␛[3;80Hx\x08", (2, 79)),
        ("␛[2;9r␛[4H␛[999D", (1, 0)),
        ("␛[H\x08", (0, 0)),
        ("␛[?7l␛[3H\x08", (2, 0)),
        ("␛[?45l␛[3H\x08␛[D", (2, 0)),
    ] {
        assert_eq!(send(&mut terminal, &format!("␛c␛[?45h{input}")).cursor(), cursor, "{input}");
    }
}

#[test]
fn vt220_smooth_scroll_glides_downwards() {
    // VGA shows all but the first of a row's ten lines twice.
    for (video, lines, top, bottom) in [(Video::Native, 10, 0, 23), (Video::Vga, 19, 2, 7)] {
        let all = [("terminal", "vt220"), ("baud", "921600"), ("status-line", "off")];
        let options =
            all.iter().try_fold(Options::default().video(video), |all, (key, to)| all.set(key, to));
        let mut terminal = Pair::start(options.unwrap());
        // A bar in the region's first row and its last, and then one in the row that comes in.
        let (first, last) = (top + 1, bottom + 1);
        send(
            &mut terminal,
            &format!("␛[?25l␛[7m␛[{first};{last}r␛[{last}H␛[2C ␛[{first}H␛[C \r␛[?4h"),
        );
        terminal.both(|each| each.host().queue(b"\x1bM "));
        let mut steps = Vec::new();
        for _ in 0..13 {
            let frame = terminal.next_frame();
            let lit = |column: usize| -> Vec<usize> {
                (0..25 * lines).filter(|&line| frame.line(line)[8 * column] != Dot::Dark).collect()
            };
            let step = lit(1)[0] - top * lines;
            assert_eq!(lit(0), Vec::from_iter(top * lines..top * lines + step));
            assert_eq!(lit(1).len(), lines);
            assert_eq!(lit(2), Vec::from_iter(bottom * lines + step..last * lines));
            steps.extend((step % lines != 0).then_some(step));
        }
        assert_eq!(
            steps,
            Vec::from_iter((1..10).map(|step| if lines == 10 { step } else { 2 * step }))
        );
        assert_eq!(terminal.send("").attributes(top + 1)[..2], [0, REVERSE]);
    }
}

#[test]
fn vt220_has_colour_from_the_start() {
    assert_eq!(send(&mut vt220(&[]), "␛[31mx").screen().foreground[0][0], Some(1));
}

#[test]
fn ncurses_agrees_with_the_vt220() {
    for seed in 1..=2 {
        let mut terminal = vt220(&[]);
        ncurses::draw("vt220", None, seed, 80)
            .check(&mut terminal)
            .check_standout(&terminal, REVERSE);
    }
}
