//! What an operator who has read nothing finds on the screen: Setup's pages, and why things stop.

mod menus;
mod pages;
mod stops;

use dotclock_test_support::Pair;

/// All 25 rows, with one space between words.
fn words(terminal: &Pair) -> String {
    terminal.screen().rows.join(" ").split_whitespace().collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_says(terminal: &Pair, text: &str) {
    assert!(words(terminal).contains(text), "{text:?} is not on\n{}", terminal.screen());
}
