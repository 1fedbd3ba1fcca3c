//! Dots, lines and mosaics, as they leave the video pin.

use std::collections::BTreeSet;

use dotclock_sim::{Dot, Frame};
use dotclock_test_support::Pair;

use crate::{at, kaypro};

/// As y and x.
type Place = (u8, u8);

fn without_cursor() -> Pair {
    let mut terminal = kaypro();
    terminal.send("\x1bC4");
    terminal
}

fn command(letter: u8, places: &[Place]) -> Vec<u8> {
    [0x1b, letter].into_iter().chain(places.iter().flat_map(|(y, x)| [y + 32, x + 32])).collect()
}

/// The dots that are lit. Each must be so all over: four wide, and 3, 2, 2 or 3 lines high.
fn lit(terminal: &mut Pair) -> BTreeSet<Place> {
    let frame = terminal.frame();
    let place = |at: usize| {
        let (line, x) = (at / Frame::WIDTH, at % Frame::WIDTH);
        ((line / 10 * 4 + [0, 0, 0, 1, 1, 2, 2, 3, 3, 3][line % 10]) as u8, (x / 4) as u8)
    };
    let dots = || frame.dots().iter().enumerate().map(|(at, &dot)| (place(at), dot != Dot::Dark));
    let lit: BTreeSet<Place> = dots().filter(|(_, lit)| *lit).map(|(place, _)| place).collect();
    assert!(dots().all(|(place, is_lit)| is_lit == lit.contains(&place)), "a dot is lit in part");
    lit
}

#[test]
fn kaypro_lights_and_darkens_each_dot() {
    let (mut terminal, mut random) = (without_cursor(), fastrand::Rng::with_seed(1));
    let mut wanted = BTreeSet::from([(0, 0), (0, 159), (99, 0), (99, 159)]);
    let mut bytes: Vec<u8> = wanted.iter().flat_map(|&place| command(b'*', &[place])).collect();
    // Close together, so that they meet in the same cells, and down into line 25.
    for _ in 0..600 {
        let (place, lights) = ((random.u8(88..100), random.u8(90..110)), random.u8(..3) > 0);
        bytes.extend(command(if lights { b'*' } else { b' ' }, &[place]));
        if lights {
            wanted.insert(place)
        } else {
            wanted.remove(&place)
        };
    }
    bytes.extend([command(b'*', &[(100, 5)]), command(b'*', &[(5, 160)])].concat());
    assert_eq!(lit(terminal.send(bytes)), wanted);
    assert_eq!(terminal.cursor(), (0, 0));
}

#[test]
fn kaypro_dots_spare_text() {
    let mut terminal = kaypro();
    terminal.send("a \x1bGz\x1bA").send(command(b'L', &[(0, 0), (0, 7)]));
    assert_eq!(terminal.rows(), ["a⠉ζ⠉"]);
    assert_eq!(terminal.send(command(b'D', &[(0, 0), (0, 7)])).rows(), ["a ζ"]);
}

#[test]
fn kaypro_lines_take_the_nearest_dots() {
    // Their longer sides are odd, so that no dot is half way between two.
    let lines: [[Place; 2]; 8] = [
        [(0, 0), (99, 159)],
        [(99, 3), (2, 150)],
        [(10, 80), (95, 71)],
        [(90, 20), (5, 30)],
        [(50, 159), (50, 0)],
        [(0, 101), (99, 101)],
        [(20, 20), (41, 41)],
        [(7, 77), (7, 77)],
    ];
    let dots = |&[(y0, x0), (y1, x1)]: &[Place; 2]| {
        let steps = y0.abs_diff(y1).max(x0.abs_diff(x1));
        (0..=steps).map(move |step| {
            let part = f64::from(step) / f64::from(steps.max(1));
            let along = |a, b| (f64::from(a) * (1.0 - part) + f64::from(b) * part).round() as u8;
            (along(y0, y1), along(x0, x1))
        })
    };
    let mut terminal = without_cursor();
    terminal.send(lines.map(|ends| command(b'L', &ends)).concat());
    let all: BTreeSet<Place> = lines.iter().flat_map(dots).collect();
    assert_eq!(lit(&mut terminal), all);
    terminal.send(command(b'D', &[lines[0][1], lines[0][0]]));
    assert_eq!(lit(&mut terminal), &all - &dots(&lines[0]).collect());
}

#[test]
fn kaypro_mosaics_have_a_bit_for_each_dot() {
    // The user's guide's picture: where each bit's dot lies in its cell.
    const DOTS: [Place; 8] = [(0, 1), (0, 0), (1, 1), (1, 0), (2, 1), (2, 0), (3, 1), (3, 0)];
    let (mut bytes, mut wanted) = (Vec::new(), BTreeSet::new());
    let mut add = |row: u8, column: u8, codes: &[u8], pattern: u8| {
        bytes.extend([at(row, column).as_bytes(), codes].concat());
        let dots = (0..8).filter(|bit| pattern >> bit & 1 != 0).map(|bit| DOTS[bit]);
        wanted.extend(dots.map(|(y, x)| (4 * row + y, 2 * column + x)));
    };
    for pattern in 0..128 {
        let (row, column, code) = (pattern / 64, pattern % 64, 0x80 | pattern);
        add(row, column, &[code], pattern);
        add(4 + row, column, &[b"\x1bB0", &[code][..], b"\x1bC0"].concat(), !pattern);
        for corner in 0..2 {
            let codes = [b"\x1bB5", &[0x80 | corner, code][..], b"\x1bC5"].concat();
            add(21 + 2 * corner + row, column, &codes, corner << 7 | pattern);
        }
    }
    assert_eq!(lit(without_cursor().send(bytes)), wanted);
}
