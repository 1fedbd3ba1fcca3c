//! The Kaypro's console, on the gateware and the model side by side.

mod graphics;
mod text;

use dotclock_test_support::Pair;

fn kaypro() -> Pair {
    Pair::new("kaypro")
}

fn at(row: u8, column: u8) -> String {
    format!("\x1b={}{}", char::from(row + 32), char::from(column + 32))
}
