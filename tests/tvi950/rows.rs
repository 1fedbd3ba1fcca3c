//! Scrolling, pages, locked rows and line 25.

use dotclock_test_support::attribute::UNDERLINE;

use crate::{at, check, escaped, reply, tvi};

#[test]
fn tvi_scrolls_both_ways() {
    check("a\r\nb", &[("\n", "a|b", (2, 1)), ("␛=7!\n", "b", (23, 1)), ("␛j␛j", "|a|b", (0, 1))]);
}

#[test]
fn tvi_has_two_pages_or_a_long_one() {
    let mut terminal = tvi();
    for (input, rows, cursor) in
        [("one␛Ksecond", "second", (0, 6)), ("␛J", "one", (0, 3)), ("␛-1 !x", "sxcond", (0, 2))]
    {
        terminal.send(escaped(input));
        assert_eq!((terminal.rows(), terminal.cursor()), (vec![rows.into()], cursor));
    }
    for length in ['2', '3'] {
        let lines: Vec<String> = (0..48).map(|line| line.to_string()).collect();
        assert_eq!(terminal.send(escaped(&format!("␛\\1␛\\{length}"))).rows(), [""; 0]);
        assert_eq!(terminal.send(lines.join("\r\n")).rows(), lines[24..]);
        assert_eq!(reply(&mut terminal, "␛?"), "O\"\r");
        assert_eq!(terminal.send("\x1e").rows(), lines[..24]);
    }
}

#[test]
fn tvi_auto_page_turns_in_place_of_a_scroll() {
    let mut terminal = tvi();
    assert_eq!(terminal.send(escaped("first␛v␛=7!\nsecond")).rows(), [" second"]);
    assert_eq!(terminal.send(at(23, 79) + " F").rows(), ["First"]);
    assert_eq!(terminal.send(escaped("␛w␛=7 \n")).rows(), [""; 0]);
}

#[test]
fn tvi_locked_rows_stay_while_the_others_scroll() {
    let letters = ('a'..='x').map(String::from).collect::<Vec<_>>().join("\r\n");
    let locks = |rows: &[u8]| rows.iter().map(|&row| at(row, 0) + "␛!1").collect::<String>();
    let mut terminal = tvi();
    for (locked, input, firsts, cursor) in [
        (&[0, 23][..], "␛=6 \n", "acdefghijklmnopqrstuvw x", (22, 0)),
        (&[2, 3, 7], "␛=7 \n", "becdfgihjklmnopqrstuvwx ", (23, 0)),
        (&[2, 3, 7], "␛=7o.Z", "becdfgihjklmnopqrstuvwxZ", (23, 1)),
        (&[0, 2, 3], "\x1e␛j", "a cdbefghijklmnopqrstuvw", (1, 0)),
        (&[5, 23], "␛=$ ␛E", "abcd feghijklmnopqrstuvx", (4, 0)),
        (&[5, 23], "␛=$ ␛R", "abcdgfhijklmnopqrstuvw x", (4, 0)),
        (&[2, 3], "␛=! \n1\x0b\r2", "a2cd1fghijklmnopqrstuvwx", (1, 1)),
        (&[0, 5], "␛!2␛=7 \n", "bcdefghijklmnopqrstuvwx ", (23, 0)),
    ] {
        terminal.send(escaped(&format!("␛*{letters}{}{input}", locks(locked))));
        let rows = terminal.screen().rows;
        let shown: String = rows[..24].iter().filter_map(|row| row.chars().next()).collect();
        assert_eq!((&*shown, terminal.cursor()), (firsts, cursor), "{locked:?} {input:?}");
    }
    let all: Vec<u8> = (0..24).collect();
    terminal.send(escaped(&format!("␛*{letters}{}\n", locks(&all))));
    assert_eq!(terminal.rows()[21..], ["v", "x"]);
}

#[test]
fn tvi_loads_shows_and_sends_the_user_line() {
    let mut terminal = tvi();
    assert!(terminal.send(escaped("a␛fold text\r␛fnew␛G8er\rb")).row(24).starts_with("1 01-03"));
    assert_eq!((terminal.send("\x1bg").row(24), terminal.row(0)), ("new er".into(), "ab".into()));
    assert_eq!(terminal.attributes(24)[2..5], [0, 0, UNDERLINE]);
    assert_eq!(reply(&mut terminal, "␛Z0"), format!("{:80}\r", "new er"));
    let full = "0123456789".repeat(8);
    assert_eq!(terminal.send(escaped(&format!("␛f{full}\rc␛f{full}d"))).row(24), full);
    assert_eq!(terminal.row(0), "abcd");
    assert!(terminal.send("\x1bh").row(24).starts_with("1 01-05"));
}

#[test]
fn tvi_status_line_names_its_modes() {
    let mut terminal = tvi();
    for (input, words) in [
        ("", "1 01-01 DUPE FDX 921600"),
        ("␛K␛=*o␛k␛N␛q␛&␛)␛$␛DH", "2 11-80 LOCE PAGE INS PROT W.P. GRAF HDX 921600"),
        ("␛l␛O␛r␛'␛(␛%␛B␛#", "2 11-80 DUPE KLOK BLK 921600"),
    ] {
        let sent = reply(&mut terminal, &format!("{input}␛Z1"));
        assert_eq!(sent, terminal.screen().rows[24].clone() + "\r");
        assert_eq!(sent.split_whitespace().collect::<Vec<_>>().join(" "), words);
    }
}
